"""The selected word's entries, in the side panel."""

from functools import partial

from PySide6.QtCore import Signal

from sandhi_core.dictionaries import Match, entries_for
from sandhi_gui.meanings.entries import LOOK_UP, EntryList
from sandhi_gui.session import Session, WordSelection
from sandhi_gui.shared.markup import Markup, link, paragraph
from sandhi_gui.shared.sections import Section
from sandhi_gui.workers import Runner

_FOLDED_LENGTH, _SHOWN_EACH = 150, 2


def lack_of_dictionaries(markup: Markup, session: Session) -> str:
    """What to say while no dictionary is ready, or while one is being read."""
    dictionaries = session.dictionaries
    if dictionaries.is_loading:
        return paragraph(markup.dim(f"Reading dictionaries… {dictionaries.share_read:.0%}"), top=8)
    if dictionaries.failures.keys() & dictionaries.files:
        problem = markup.dim("A dictionary cannot be read.")
        return paragraph(f"{problem} {link('dictionaries:', 'See why')}", top=8)
    if dictionaries.opened:
        return ""
    advice = markup.dim("from the free indic-dict collection.")
    return paragraph(
        f"{markup.dim('For meanings,')} {link('dictionaries:', 'add a dictionary')} {advice}", top=8
    )


class MeaningsSection(Section):
    look_up_wanted = Signal(str)
    dictionaries_wanted = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session, self._runner = session, Runner(self)
        self._entries: EntryList | None = None
        session.selection_changed.connect(self._look_up)
        session.dictionaries.changed.connect(self._look_up)
        session.dictionaries.progressed.connect(self.changed)

    def html(self, markup: Markup) -> str:
        html = lack_of_dictionaries(markup, self._session)
        if self._entries is None:
            return html
        if not self._entries.matches:
            return html + paragraph(markup.dim("Your dictionaries have no entry for it."), top=8)
        return html + self._entries.html(markup)

    def obey(self, verb: str, argument: str) -> None:
        if verb == LOOK_UP:
            self.look_up_wanted.emit(argument)
        elif verb == "dictionaries":
            self.dictionaries_wanted.emit()
        elif self._entries and self._entries.obey(verb, argument):
            self.changed.emit()

    def _look_up(self) -> None:
        selection, opened = self._session.selection, self._session.dictionaries.opened
        self._runner.cancel()
        self._entries = None
        if isinstance(selection, WordSelection) and opened:
            word = selection.inspection.whole.base
            self._runner.run(partial(entries_for, word, opened), self._take)
        self.changed.emit()

    def _take(self, matches: list[Match]) -> None:
        self._entries = EntryList(matches, _FOLDED_LENGTH, _SHOWN_EACH)
        self.changed.emit()
