"""Asks for the base, the witnesses, their sigla, and the kinds of spelling that count."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QGroupBox,
    QHeaderView,
    QLabel,
    QMenu,
    QPushButton,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from sandhi_core.errors import SandhiError
from sandhi_core.passages.collation import Spelling
from sandhi_core.passages.collation.apparatus import check_witnesses, usual_sigla
from sandhi_gui.collation.plan import Plan, Source
from sandhi_gui.settings import Settings
from sandhi_gui.shared.dialogs import ask_for_texts
from sandhi_gui.widgets import action, in_row, resize_within_screen, tooltip, without_mnemonics

SIGLUM, TEXT = 0, 1  # the columns
_SPELLINGS = {
    Spelling.B_AND_V: "b and &v (bala, vala)",
    Spelling.DOUBLING: "&Doubling (dharma, dharmma)",
    Spelling.NASALS: "&Nasals (śaṃkara, śaṅkara)",
    Spelling.SIBILANTS: "S&ibilants (raśmi, rasmi)",
    Spelling.SANDHI: "&Sandhi (rāmaḥ ca, rāmaś ca)",
}
_ADVICE = "The first text is the base. To change a siglum, click it and type."


class CollateDialog(QDialog):
    def __init__(
        self, parent: QWidget, settings: Settings, plan: Plan, open_texts: list[Source]
    ) -> None:
        super().__init__(parent)
        self._settings = settings
        self.setWindowTitle("Collate")
        self._sources = list(plan.sources)
        usual = usual_sigla(len(plan.sigla))
        #: Those that the user has typed. The others follow the order of the texts.
        self._sigla = {
            source: siglum
            for source, siglum, default in zip(plan.sources, plan.sigla, usual, strict=False)
            if siglum != default
        }
        self.table = self._make_table()
        self.add_menu = self._make_add_menu(open_texts)
        self.make_base, self.remove = QPushButton("Make It the &Base"), QPushButton("&Remove")
        self.spellings = {kind: QCheckBox(label) for kind, label in _SPELLINGS.items()}
        for kind in plan.counted:
            self.spellings[kind].setChecked(True)
        self.message = QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.start = buttons.addButton("&Collate", QDialogButtonBox.ButtonRole.AcceptRole)
        self._lay_out(buttons)

        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.make_base.clicked.connect(self._make_base)
        self.remove.clicked.connect(self._remove)
        self.table.itemChanged.connect(self._take_siglum)
        self.table.currentCellChanged.connect(self._enable)
        self._list(0)

    @property
    def plan(self) -> Plan:
        typed = [self._sigla.get(source) for source in self._sources]
        usual = usual_sigla(len(typed))
        free = (siglum for siglum in usual if siglum not in typed)
        sigla = tuple(siglum or next(free, "") for siglum in typed)
        counted = frozenset(kind for kind, box in self.spellings.items() if box.isChecked())
        return Plan(tuple(self._sources), sigla, counted)

    def _make_table(self) -> QTableWidget:
        table = QTableWidget(0, 2)
        table.setAccessibleName("Texts to collate")
        table.setHorizontalHeaderLabels(["Siglum", "Text"])
        table.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        table.horizontalHeader().setSectionResizeMode(TEXT, QHeaderView.ResizeMode.Stretch)
        table.verticalHeader().hide()
        table.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
        table.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        table.setTabKeyNavigation(False)
        table.setShowGrid(False)
        return table

    def _make_add_menu(self, open_texts: list[Source]) -> QMenu:
        menu = QMenu(self)
        menu.addAction(action(menu, "&Files…", self._add_files))
        menu.addSeparator()
        for source in open_texts:
            title = without_mnemonics(source.title)
            menu.addAction(action(menu, title, partial(self._add, [source])))
        return menu

    def _lay_out(self, buttons: QDialogButtonBox) -> None:
        add, spacer = QPushButton("&Add"), QWidget()
        add.setMenu(self.add_menu)
        for button in (add, self.make_base, self.remove):
            button.setAutoDefault(False)
        kinds = QGroupBox("Count these as variants, and not as mere spelling")
        grid = QGridLayout(kinds)
        for number, box in enumerate(self.spellings.values()):
            grid.addWidget(box, *divmod(number, 2))
        column = QVBoxLayout(self)
        column.addWidget(self.table, 1)
        column.addLayout(in_row(add, self.make_base, self.remove, spacer, grows=spacer))
        for part in (kinds, self.message, buttons):
            column.addWidget(part)
        self.start.setDefault(True)
        resize_within_screen(self, 620, 440)

    def _add_files(self) -> None:
        self._add(
            [Source.of_file(path) for path in ask_for_texts(self, self._settings, "Add Witnesses")]
        )

    def _add(self, sources: list[Source]) -> None:
        for source in sources:
            if not any(source.is_same(known) for known in self._sources):
                self._sources.append(source)
        self._list(len(self._sources) - 1)

    def _make_base(self) -> None:
        self._sources.insert(0, self._sources.pop(self.table.currentRow()))
        self._list(0)

    def _remove(self) -> None:
        del self._sources[row := self.table.currentRow()]
        self._list(min(row, len(self._sources) - 1))

    def _take_siglum(self, item: QTableWidgetItem) -> None:
        self._sigla[self._sources[item.row()]] = item.text().strip()
        self._list(item.row())

    def _list(self, current: int) -> None:
        table, plan = self.table, self.plan
        table.blockSignals(True)
        table.setRowCount(len(plan.sources))
        for row, (source, siglum) in enumerate(zip(plan.sources, plan.sigla, strict=True)):
            self._cell(row, SIGLUM).setText(siglum)
            name = self._cell(row, TEXT)
            name.setText(source.title + " (base)" * (row == 0))
            name.setToolTip(tooltip(str(source.path or source.title)))
            name.setFlags(name.flags() & ~Qt.ItemFlag.ItemIsEditable)
        table.setCurrentCell(current, SIGLUM)
        table.blockSignals(False)
        self._enable()

    def _cell(self, row: int, column: int) -> QTableWidgetItem:
        if (item := self.table.item(row, column)) is None:
            self.table.setItem(row, column, item := QTableWidgetItem())
        return item

    def _enable(self) -> None:
        self.make_base.setEnabled(self.table.currentRow() > 0)
        self.remove.setEnabled(self.table.currentRow() >= 0)
        fault = ""
        try:
            check_witnesses(len(self._sources), self.plan.sigla)
        except SandhiError as error:
            fault = str(error)
        self.message.setText(fault or _ADVICE)
        self.start.setEnabled(not fault)
