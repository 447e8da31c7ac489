"""The side panel's page for a variant: what each witness has at that place."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from html import escape

from sandhi_core.passages.collation import PieceKind, Witness
from sandhi_gui.collation.table import edition_in, shortened
from sandhi_gui.session import Selection, Session, VariantSelection
from sandhi_gui.shared.markup import LARGE, Markup, link, paragraph
from sandhi_gui.shared.rich_page import RichPage
from sandhi_gui.side_panel import SidePage
from sandhi_gui.widgets import in_column

_HEADINGS = {
    PieceKind.VARIANT: "Variant",
    PieceKind.OMISSION: "Left out",
    PieceKind.ADDITION: "Added",
    PieceKind.MOVED: "Stands elsewhere",
}


class VariantPage(SidePage):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._chosen: VariantSelection | None = None
        self.page = RichPage("Readings", session.script, self._compose)
        self.page.commanded.connect(self._show_witness)
        self.setFocusProxy(self.page)
        in_column(self, self.page)

    def can_show(self, selection: Selection | None) -> bool:
        return isinstance(selection, VariantSelection)

    def present(self, selection: Selection | None) -> str:
        assert isinstance(selection, VariantSelection)
        self._chosen = selection
        self.page.redraw(from_top=True)
        return "Readings"

    def _show_witness(self, _verb: str, number: str) -> None:
        if chosen := self._chosen:
            witness = chosen.located.collation.witnesses[int(number)]
            self._session.select(replace(chosen, witness=witness))

    def _compose(self, markup: Markup) -> str:
        if (chosen := self._chosen) is None:
            return ""
        entry, collation = chosen.entry, chosen.located.collation
        note = edition_in(chosen.located, self._session.script.chosen).note(entry)
        groups = [[witness for witness, *_ in reading.attestations] for reading in entry.readings]
        rest = [w for w in collation.witnesses if not any(w in group for group in groups)]
        agreeing = [witness for witness in rest if entry.is_extant_in(witness)]
        lacking = [witness for witness in rest if witness not in agreeing]
        parts = [
            _words(markup, note.lemma * (entry.start < entry.end)),
            paragraph(f"<b>{escape(collation.siglum)}</b> {markup.dim(note.reference)}"),
            *_cited(markup, chosen, agreeing),
        ]
        for reading, group in zip(note.readings, groups, strict=True):
            parts += [markup.heading(_HEADINGS[reading.kind]), _words(markup, reading.words)]
            parts += _cited(markup, chosen, group)
        if lacking:
            parts += [markup.heading("Without this passage"), *_cited(markup, chosen, lacking)]
        return "".join(parts)


def _words(markup: Markup, words: str) -> str:
    return words and paragraph(markup.book(escape(shortened(words)), LARGE))


def _cited(markup: Markup, chosen: VariantSelection, witnesses: Iterable[Witness]) -> Iterator[str]:
    """Each is a link that brings it beside the base."""
    for witness in witnesses:
        number = chosen.located.collation.witnesses.index(witness)
        reference = chosen.located.of[witness].reference(*chosen.entry.place_in(witness))
        name = f"<b>{escape(witness.siglum)}</b> {escape(witness.text.title)}"
        yield paragraph(f"{link(f'show:{number}', name)} {markup.dim(reference)}", top=2)
