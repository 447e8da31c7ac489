"""Sanskrit, sūtras and steps as rich text, in the reader's script and the palette's colours."""

from dataclasses import dataclass
from html import escape

from sandhi_core.grammar import CONSONANTS, VOWELS, Reading, Step, Sutra, from_iast
from sandhi_core.grammar.splices import common_start
from sandhi_core.texts import Scheme, render, whole_aksharas
from sandhi_gui import theme

NOTHING = "∅"
UNDERLYING = "Underlying form"
SMALL, BODY, LARGE = 10.5, 11.5, 14.0


def colon(script: Scheme) -> str:
    """To follow a word in that script. After Devanāgarī, a real one would look like a visarga."""
    return " –" if script.is_indic else ":"


def sutra_text(sutra: Sutra, script: Scheme) -> str:
    return sutra.text if script is Scheme.IAST else render(from_iast(sutra.text), script)


def change_of(step: Step, script: Scheme) -> str:
    """Only the letters that a step changes: "a + i → e"."""
    old, new = step.before[slice(*step.before_span)], step.after[slice(*step.after_span)]
    old, new = _alone(old, script), _alone(new, script)
    return f"{old} stays" if old == new else f"{old} → {new}"


def _alone(slp1: str, script: Scheme) -> str:
    """Letters taken out of their word. A sign that needs a letter under it gets a dotted circle."""
    bearer = "◌" if script.is_indic and slp1[:1] in ("M", "H", "~") else ""
    return bearer + render(slp1, script) or NOTHING


def facts_of(step: Step, script: Scheme) -> list[tuple[str, str]]:
    """What there is to say of a step beyond its sūtra's meaning, each with a label."""
    facts = [("Why here", f"{step.reason}.")] if step.reason else []
    if step.condition:
        facts.append(("Only if", f"{step.condition}."))
    if step.other_branch is not None:
        facts.append(
            ("Otherwise" if step.condition else "Other option", render(step.other_branch, script))
        )
    if step.overrides:
        facts.append(
            ("Overrides", f"{step.overrides.citation} {sutra_text(step.overrides, script)}")
        )
    return facts


def grammar_of(reading: Reading, script: Scheme) -> list[tuple[str, str]]:
    """Each analysed word of a reading, and its grammar."""
    tags: dict[str, list[str]] = {}
    for word in reading.analyses:
        tags.setdefault(render(word.form, script), []).append(word.tag.describe())
    return [(form, "; or ".join(dict.fromkeys(found))) for form, found in tags.items()]


def rendered_span(slp1: str, span: tuple[int, int], script: Scheme) -> tuple[str, int, int]:
    """The text in a script, and the span in it, widened so that it breaks no akṣara."""
    text = render(slp1, script)
    start, end = (common_start(render(slp1[:at], script), text) for at in span)
    if span[0] == span[1]:
        return text, start, start
    is_vowel_sign = slp1[span[0]] in VOWELS and slp1[: span[0]][-1:] in CONSONANTS
    if script.is_indic and is_vowel_sign:
        start -= 1
    return text, *whole_aksharas(text, start, max(end, start + 1))


@dataclass(frozen=True)
class Markup:
    """Every method escapes the plain text that it is given, unless it says that it takes HTML."""

    script: Scheme
    colours: theme.Colours
    card_colour: str
    ink: str
    joins_words: bool

    def book(self, html: str, size: float = BODY) -> str:
        """Takes HTML."""
        families = ", ".join(f"'{family}'" for family in theme.book_font().families())
        return f'<span style="font-family: {families}; font-size: {size}pt">{html}</span>'

    def sanskrit(self, slp1: str, size: float = BODY) -> str:
        return self.book(escape(render(slp1, self.script)), size)

    def marked(
        self, slp1: str, span: tuple[int, int], size: float = LARGE, *, hit: bool = False
    ) -> str:
        text, start, end = rendered_span(slp1, span, self.script)
        middle = (self.found if hit else self.changed)(text[start:end])
        return self.book(escape(text[:start]) + middle + escape(text[end:]), size)

    def found(self, text: str) -> str:
        fill = self.colours.tier_fills[0].name()
        return f'<span style="background: {fill}">{escape(text)}</span>'

    def changed(self, text: str) -> str:
        ink, fill = self.colours.changed_ink.name(), self.colours.changed_fill.name()
        style = f"color: {ink}; background: {fill}; font-weight: 600"
        return f'<span style="{style}">{escape(text)}</span>'

    def dim(self, text: str) -> str:
        return f'<span style="color: {self.colours.dim.name()}">{escape(text)}</span>'

    def heading(self, text: str) -> str:
        style = f"color: {self.colours.dim.name()}; font-size: small; font-weight: 600"
        return paragraph(f'<span style="{style}">{escape(text.upper())}</span>', top=14)

    def fact(self, label: str, text: str) -> str:
        return paragraph(f"{self.dim(label + ':')} {escape(text)}", top=4)

    def title(self, sutra: Sutra, *, settled: bool = False) -> str:
        """The number, the common name, and the text in both scripts."""
        tags = " · ".join(filter(None, [sutra.name, *sutra.kinds(settled=settled)]))
        other = Scheme.DEVANAGARI if self.script is Scheme.IAST else Scheme.IAST
        return (
            paragraph(f"<b>{sutra.number}</b> &nbsp;{self.dim(tags)}")
            + paragraph(self.book(escape(sutra_text(sutra, self.script)), 13), top=2)
            + paragraph(self.book(self.dim(sutra_text(sutra, other)), SMALL))
        )

    def card(self, html: str) -> str:
        """Takes HTML."""
        return (
            '<table width="100%" cellspacing="0" cellpadding="8" style="margin: 4px 0"><tr>'
            f'<td bgcolor="{self.card_colour}">{html}</td></tr></table>'
        )


def paragraph(html: str, top: int = 0) -> str:
    return f'<p style="margin: {top}px 0 0 0">{html}</p>'


def link(target: str, html: str, colour: str = "") -> str:
    style = f"text-decoration: none; color: {colour}" if colour else "text-decoration: none"
    return f'<a href="{escape(target)}" style="{style}">{html}</a>'
