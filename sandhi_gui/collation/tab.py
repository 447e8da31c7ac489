"""The Variants tab. It lists the readings, and shows the chosen one in the base and a witness."""

from PySide6.QtGui import QAction, QPalette, QShowEvent
from PySide6.QtWidgets import QComboBox, QProgressBar, QWidget

from sandhi_core.passages.collation import Witness
from sandhi_gui.collation.table import VariantView
from sandhi_gui.collation.variants import Variants
from sandhi_gui.session import Session, VariantSelection
from sandhi_gui.widgets import Banner, Hint, command_button, counted, in_column, in_row, menu_button
from sandhi_gui.workers import PROGRESS_STEPS

_WIDEST_NAME = 24  # characters


class VariantsTab(QWidget):
    def __init__(self, session: Session, exports: list[QAction], cancel: QAction) -> None:
        super().__init__()
        self._session = session
        self.variants: Variants | None = None
        self._witness: Witness | None = None  # the one that was last beside the base
        self.table = VariantView(session.script)
        self.notice, self.status = Banner(), Hint()
        self.witnesses = QComboBox(minimumContentsLength=_WIDEST_NAME)
        self.witnesses.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.witnesses.setAccessibleName("Whose variants are listed")
        self.progress = QProgressBar(maximum=PROGRESS_STEPS, textVisible=False)
        self.progress.setMaximumWidth(160)
        self.progress.hide()
        self._export, menu = menu_button("Export the collation", QPalette.ColorRole.Link)
        self._export.setText("Export")
        menu.addActions(exports)
        foot = in_row(
            self.witnesses,
            self.status,
            self.progress,
            self._export,
            grows=self.status,
            margins=(8, 0, 4, 0),
            spacing=8,
        )
        foot.addWidget(command_button(cancel))
        in_column(self, self.notice, self.table, foot, grows=self.table, spacing=2)
        self.setFocusProxy(self.table)
        self.witnesses.activated.connect(self._list_chosen_witness)
        self.table.row_chosen.connect(self.choose)
        session.picked.connect(self._follow_pick)
        self.show_variants(None)

    @property
    def witness_beside(self) -> Witness | None:
        shown, variants = self._session.side_by_side.shown, self.variants
        pairs = variants.juxtapositions.items() if variants else ()
        return next((witness for witness, own in pairs if own is shown), None)

    def show_variants(self, variants: Variants | None) -> None:
        if self.witness_beside:
            self._session.side_by_side.close()
        if isinstance(self._session.selection, VariantSelection):
            self._session.unselect()
        self.variants, self._witness = variants, None
        witnesses = variants.witnesses if variants else ()
        self.witnesses.clear()
        self.witnesses.addItems(["All witnesses", *map(_name, witnesses)])
        self.witnesses.setVisible(len(witnesses) > 1)
        self._export.setVisible(variants is not None)
        self.notice.hide()
        self._list(None)

    def show_beside(self, witness: Witness) -> None:
        assert self.variants is not None
        self._witness = witness
        self._session.side_by_side.show(self.variants.juxtapositions[witness], _name(witness))

    def sum_up(self) -> None:
        if self.variants is None:
            self.status.say("")
            return
        collation, rows = self.variants.located.collation, self.table.variants.rows
        told = counted(len(rows), "reading") if rows else "No variants"
        self.status.say(f"{told} · against {collation.siglum}, {collation.base.title}")

    def choose(self, row: int) -> None:
        """It is shown in the witness that is in view, if that has the reading."""
        assert self.variants is not None
        self.table.place_at(row)
        chosen = self.table.variants.rows[row]
        witness = self._witness if self._witness in chosen.witnesses else None
        located = self.variants.located
        self._session.select(
            VariantSelection(located, chosen.entry, witness or chosen.witnesses[0])
        )

    def step(self, by: int) -> None:
        """To the next reading or the previous: from the caret, if the user has moved it."""
        assert self.variants is not None
        rows, current = self.table.variants.rows, self.table.currentIndex().row()
        place = self._session.side_by_side.place_in(self.variants.located.base.text)
        if place is not None:
            wanted = int(self.variants.offsets(rows).searchsorted(place)) + min(by, 0)
        else:
            wanted = current + by if current >= 0 else min(by, 0)
        self.choose(wanted % len(rows))

    def showEvent(self, event: QShowEvent) -> None:
        self._take_keys()

    def _take_keys(self) -> None:
        self._session.step_keys.offer(self.step, has_rows=bool(self.table.variants.rows))

    def _list(self, witness: Witness | None) -> None:
        if variants := self.variants:
            self.table.variants.show(variants.located, variants.rows_of(witness))
        else:
            self.table.variants.show(None, ())
        self._take_keys()
        self.sum_up()

    def _list_chosen_witness(self, index: int) -> None:
        assert self.variants is not None
        witness = (None, *self.variants.witnesses)[index]
        self._list(witness)
        if witness:
            self.show_beside(witness)

    def _follow_pick(self) -> None:
        chosen = self._session.selection
        if isinstance(chosen, VariantSelection) and self.variants:
            self._witness = witness = chosen.witness
            spans = chosen.located.spans(chosen.entry, witness)
            self._session.side_by_side.show(
                self.variants.juxtapositions[witness], _name(witness), spans
            )
            self._take_keys()


def _name(witness: Witness) -> str:
    return f"{witness.siglum}, {witness.text.title}"
