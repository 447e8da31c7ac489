"""What the user's commentaries on Pāṇini say of the sūtra of a step."""

from sandhi_core.dictionaries import Entry, commentary_on
from sandhi_core.grammar import Sutra
from sandhi_gui.meanings.entries import entry_html
from sandhi_gui.session import Session
from sandhi_gui.shared.markup import Markup, link, paragraph
from sandhi_gui.shared.sections import StepSection

_VERB = "commentary"


class Commentaries(StepSection):
    """One that has been opened stays open from step to step."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._dictionaries = session.dictionaries
        self._entries: dict[str, dict[int, Entry]] = {}  # by citation, and then by dictionary
        self._open: set[int] = set()
        session.dictionaries.changed.connect(self._forget)

    def html_at(self, markup: Markup, sutra: Sutra) -> str:
        html = []
        for number, entry in self._entries_on(sutra).items():
            verb = "Hide" if number in self._open else "Read"
            offer = link(f"{_VERB}:{number}", f"{verb} the commentary")
            html.append(paragraph(f"{offer} {markup.dim(f'in {entry.dictionary}')}", top=6))
            if number in self._open:
                html.append(paragraph(entry_html(markup, entry, entry.runs), top=4))
        return "".join(html)

    def obey(self, verb: str, argument: str) -> None:
        if verb == _VERB:
            self._open ^= {int(argument)}
            self.changed.emit()

    def _entries_on(self, sutra: Sutra) -> dict[int, Entry]:
        if sutra.citation not in self._entries:
            found = (commentary_on(sutra, dictionary) for dictionary in self._dictionaries.opened)
            self._entries[sutra.citation] = {n: entry for n, entry in enumerate(found) if entry}
        return self._entries[sutra.citation]

    def _forget(self) -> None:
        self._entries, self._open = {}, set()
        self.changed.emit()
