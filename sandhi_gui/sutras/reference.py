"""Every rule, searchable by number, name or text, each with an example that runs."""

import unicodedata
from functools import cache
from html import escape

from PySide6.QtWidgets import QLineEdit, QTabWidget, QWidget

from sandhi_core.grammar import PAPER, SUTRAS, Sutra, derivation_of_example, sutra_numbered
from sandhi_core.grammar.rules import pratyaharas_of
from sandhi_core.texts import Scheme
from sandhi_gui import theme, widgets
from sandhi_gui.script import ScriptChoice
from sandhi_gui.shared.markup import Markup, link, paragraph, sutra_text
from sandhi_gui.shared.rich_page import RichPage
from sandhi_gui.sutras.letters_page import LettersPage
from sandhi_gui.sutras.list_and_details import ListAndDetails, book_list, fill_tool
from sandhi_gui.sutras.panel import SutraPanel

_IGNORED = str.maketrans("", "", " '-ऽ्")
_VOWEL_SIGNS = str.maketrans("आइईउऊऋएऐओऔ", "ािीुूृेैोौ", "अ")


def _folded(text: str) -> str:
    """Without case, spaces or Latin diacritics, so "iko yan aci" finds iko yaṇaci."""
    decomposed = unicodedata.normalize("NFD", text.lower()).translate(_IGNORED)
    return "".join(c for c in decomposed if not "\u0300" <= c <= "\u036f").translate(_VOWEL_SIGNS)


@cache
def _searchable(sutra: Sutra) -> str:
    fields = (
        sutra.name,
        sutra.text,
        sutra_text(sutra, Scheme.DEVANAGARI),
        sutra.gloss,
        *sutra.kinds(),
    )
    return "\n".join(map(_folded, fields))


def matching_sutras(query: str) -> list[Sutra]:
    """A number matches from its start, and a whole number comes first."""
    wanted = _folded(query)
    if wanted[:1].isdigit():
        return sorted(
            (s for s in SUTRAS if s.number.startswith(wanted)), key=lambda s: s.number != wanted
        )
    found = [sutra for sutra in SUTRAS if wanted in _searchable(sutra)]
    return sorted(found, key=lambda s: wanted not in _folded(f"{s.name}\n{s.text}"))


class SutraReference(QWidget):
    def __init__(self, script: ScriptChoice, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setAccessibleName("Sūtra reference")
        self._shown: list[Sutra] = []
        self.search = QLineEdit(placeholderText="Number, name or text", clearButtonEnabled=True)
        self.search.setAccessibleName("Search the sūtras")
        self.search.setFont(theme.interface_font())
        self.hint = widgets.Hint()
        self.listing = book_list("Sūtras")
        self.details = RichPage("The chosen sūtra", script, self._compose)
        self.example = SutraPanel(script, "Choose a sūtra to step through its example.")
        self.letters = LettersPage(script)
        self.tabs = QTabWidget(documentMode=True)
        self.tabs.setAccessibleName("Pages of the reference")
        self.tabs.addTab(self.details, "Rule")
        self.tabs.addTab(self.example, "Example")
        self.tabs.addTab(self.letters, "Letters")
        self.setFocusProxy(self.search)

        self.search.textChanged.connect(self._filter)
        self.search.returnPressed.connect(self.listing.setFocus)
        self.listing.currentRowChanged.connect(self._show_current)
        self.listing.activated.connect(lambda: self._obey("example", ""))
        self.details.commanded.connect(self._obey)
        script.changed.connect(self._relabel)
        fill_tool(self, [self.search, self.hint], ListAndDetails(self.listing, self.tabs))
        self._filter()

    @property
    def current(self) -> Sutra | None:
        row = self.listing.currentRow()
        return self._shown[row] if row >= 0 else None

    def show_sutra(self, number: str) -> None:
        self.search.clear()
        self.listing.setCurrentRow(self._shown.index(sutra_numbered(number)))
        self.tabs.setCurrentWidget(self.details)

    def _relabel(self) -> None:
        for row, sutra in enumerate(self._shown):
            self.listing.item(row).setText(self._label(sutra))

    def _label(self, sutra: Sutra) -> str:
        return f"{sutra.number}{' vt.' * sutra.varttika}  {sutra_text(sutra, self.details.script)}"

    def _filter(self) -> None:
        self.listing.clear()
        self._shown = matching_sutras(self.search.text())
        self.listing.addItems([self._label(sutra) for sutra in self._shown])
        self.listing.setCurrentRow(0)
        self.hint.say(
            widgets.counted(len(self._shown), "rule") if self._shown else "No rule matches."
        )

    def _show_current(self) -> None:
        self.details.redraw(from_top=True)
        if sutra := self.current:
            self.example.show_derivation(derivation_of_example(sutra), at=sutra)
        else:
            self.example.clear()

    def _obey(self, verb: str, argument: str) -> None:
        if verb == "sutra":
            self.show_sutra(argument)
        elif verb == "pratyahara":
            self.letters.pratyahara.setCurrentText(argument)
            self.tabs.setCurrentWidget(self.letters)
        else:
            self.tabs.setCurrentWidget(self.example)
            self.example.setFocus()

    def _compose(self, markup: Markup) -> str:
        return _details_html(markup, self.current) if self.current else ""


def _details_html(markup: Markup, sutra: Sutra) -> str:
    html = [markup.title(sutra), paragraph(escape(sutra.gloss), top=8)]
    if sutra.condition:
        html.append(markup.fact("Only if", f"{sutra.condition.text}."))
    for label, verb, targets in (
        ("Overrides:", "sutra", sutra.overrides),
        ("Pratyāhāras:", "pratyahara", pratyaharas_of(sutra)),
    ):
        if targets:
            links = ", ".join(link(f"{verb}:{target}", escape(target)) for target in targets)
            html.append(paragraph(f"{markup.dim(label)} {links}", top=4))
    derivation = derivation_of_example(sutra)
    html += [
        markup.heading("Example"),
        paragraph(markup.sanskrit(f"{' + '.join(derivation.words)} → {derivation.text}", 13)),
        paragraph(link("example:run", "Step through it"), top=2),
        markup.heading("In the paper on which the program is based"),
        paragraph(escape(sutra.in_the_paper), top=2),
        paragraph(markup.dim(PAPER), top=4),
    ]
    return "".join(html)
