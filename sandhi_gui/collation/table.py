"""The table of the Variants tab: a row for each reading, with the witnesses that have it."""

from collections.abc import Iterable, Sequence
from enum import IntEnum

from PySide6.QtCore import QItemSelection, Signal
from PySide6.QtGui import QFont
from PySide6.QtWidgets import QHeaderView

from sandhi_core.study.collation.edition import Edition
from sandhi_core.study.collation.places import Located
from sandhi_core.texts import Scheme
from sandhi_gui import theme
from sandhi_gui.collation.variants import VariantRow
from sandhi_gui.script import ScriptChoice
from sandhi_gui.shared.tables import Index, LineModel, Role, RowView
from sandhi_gui.widgets import tooltip

_LONGEST_CELL = 300  # characters; a witness may add whole chapters


class VariantColumn(IntEnum):
    REFERENCE = 0
    LEMMA = 1
    READING = 2
    KIND = 3
    WITNESSES = 4


_WIDTHS: dict[int, float] = {
    VariantColumn.REFERENCE: 0.14,
    VariantColumn.LEMMA: 0.26,
    VariantColumn.KIND: 0.1,
    VariantColumn.WITNESSES: 0.2,
}


def edition_in(located: Located, chosen: Scheme | None) -> Edition:
    """An apparatus has one script, so "as written" means as the base is, or else IAST."""
    written = located.base.text.scheme
    return Edition(located, chosen or (written if written.is_indic else Scheme.IAST))


def shortened(words: str) -> str:
    return words if len(words) <= _LONGEST_CELL else f"{words[:_LONGEST_CELL]}…"


class VariantModel(LineModel[tuple[str, ...]]):
    headings = ("Here", "Base", "Reading", "Kind", "Witnesses")
    rows: Sequence[VariantRow] = ()
    _located: Located | None = None

    def show(self, located: Located | None, rows: Sequence[VariantRow]) -> None:
        self.beginResetModel()
        self._located, self.rows, self.size = located, rows, len(rows)
        self.endResetModel()

    def read_lines(self, rows: slice, script: Scheme | None) -> Iterable[tuple[str, ...]]:
        assert self._located is not None
        edition = edition_in(self._located, script)
        for entry, number in self.rows[rows]:
            reference, lemma, readings = edition.note(entry)
            kind, words, _, witnesses = readings[number]
            cited = ", ".join(f"{siglum} {place}" for siglum, place in witnesses)
            yield reference, lemma * (entry.start < entry.end), shortened(words), str(kind), cited

    def cell(self, row: int, column: int) -> str:
        return self.line(row)[column]

    def font(self, column: int) -> QFont | None:
        is_sanskrit = column in (VariantColumn.LEMMA, VariantColumn.READING)
        return theme.book_font(theme.LIST_SIZE) if is_sanskrit else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if role == Role.ToolTipRole and index.isValid():
            return (cell := self.cell(index.row(), index.column())) and tooltip(cell)
        return super().data(index, role)


class VariantView(RowView):
    row_chosen = Signal(int)  # by the user

    def __init__(self, script: ScriptChoice) -> None:
        self.variants = VariantModel(script)
        super().__init__(self.variants, "Variants", _WIDTHS)
        self.horizontalHeader().setSectionResizeMode(
            VariantColumn.READING, QHeaderView.ResizeMode.Stretch
        )
        self.activated.connect(lambda index: self.row_chosen.emit(index.row()))

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        if selected.indexes() and not self.is_placing:
            self.row_chosen.emit(selected.indexes()[0].row())
