"""The head of the side panel for a word: its line divided, its grammar, and its other readings."""

from html import escape

from sandhi_core.analysis.words import Analysis, TextWord
from sandhi_core.search.query import cited
from sandhi_core.study.inspecting import Inspection
from sandhi_gui.shared.markup import BODY, LARGE, Markup, link, paragraph

_MOST_READINGS = 4
_WORTH_SHOWING = 0.03
_COMMANDS = {"word": "Find this word", "stem": "Find its stem", "dictionary": "Dictionary"}


def word_header(markup: Markup, found: Inspection) -> str:
    word = found.word
    first, *others = word.analyses
    line = " ".join(_in_line(markup, other, other is word) for other in found.line)
    commands = " &nbsp;·&nbsp; ".join(link(f"{verb}:", text) for verb, text in _COMMANDS.items())
    readings = [(a.probability, _reading(markup, word, a)) for a in others]
    readings += [
        (rival.probability, f"{_linked(markup, rival)} {_reading(markup, rival, None)}")
        for rival in found.rivals
    ]
    likeliest = sorted((r for r in readings if r[0] >= _WORTH_SHOWING), key=lambda r: -r[0])
    return "".join(
        [
            paragraph(markup.dim("Automatic analysis, which may be wrong")),
            paragraph(line, top=2),
            paragraph(
                f"<b>{markup.sanskrit(word.form, LARGE)}</b> {_reading(markup, word, first)}", top=8
            ),
            *(
                paragraph(f"{markup.dim('or')} {html}", top=1)
                for _, html in likeliest[:_MOST_READINGS]
            ),
            paragraph(commands, top=6),
        ]
    )


def _in_line(markup: Markup, word: TextWord, is_current: bool) -> str:
    if is_current:
        return (
            markup.marked(word.form, (0, len(word.form)), BODY, hit=True) + "-" * word.in_compound
        )
    return _linked(markup, word, markup.ink)


def _linked(markup: Markup, word: TextWord, colour: str = "") -> str:
    html = markup.sanskrit(word.form) + "-" * word.in_compound
    return link(f"show:{word.start}.{word.key}", html, colour)


def _reading(markup: Markup, word: TextWord, analysis: Analysis | None) -> str:
    """Without an `analysis`, the word's first, with the probability of them all."""
    probability = analysis.probability if analysis else word.probability
    analysis = analysis or word.analyses[0]
    lemma = markup.book(escape(cited(analysis.lemma, markup.script))) if analysis.lemma else ""
    grammar = escape(analysis.tag.describe())
    if analysis.is_guess:
        grammar = f"not in the lexicon{'; perhaps ' * bool(grammar)}{grammar}"
    share = "over 99%" if probability > 0.995 else f"{probability:.0%}"
    return f"{'from ' * bool(lemma)}{lemma}{': ' * bool(lemma)}{grammar} {markup.dim(f'({share})')}"
