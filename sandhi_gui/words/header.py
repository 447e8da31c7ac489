"""The head of the side panel for a word: its line divided, its grammar, and its other readings."""

from html import escape

from sandhi_core.analysis.derivation import VerbStructure
from sandhi_core.analysis.words import Analysis, TextWord
from sandhi_core.lexicon import Lemma
from sandhi_core.search.query import cited
from sandhi_core.study.inspecting import Inspection
from sandhi_core.study.whole_words import NEGATIVE, Part, WholeWord
from sandhi_core.texts import render
from sandhi_gui.shared.markup import BODY, LARGE, Markup, colon, link, paragraph

_MOST_READINGS = 4
_WORTH_SHOWING = 0.03
_COMMANDS = {"word": "Find this word", "stem": "Find its stem", "dictionary": "Dictionary"}


def word_header(markup: Markup, found: Inspection, *, shows_members: bool = False) -> str:
    line = " ".join(_in_line(markup, whole, whole is found.whole) for whole in found.line)
    commands = _COMMANDS | ({"members": "Members"} if found.members and not shows_members else {})
    links = (link(f"{verb}:", text.replace(" ", "&nbsp;")) for verb, text in commands.items())
    return "".join(
        [
            paragraph(markup.dim("Automatic analysis, which may be wrong")),
            paragraph(line, top=2),
            _whole_word(markup, found),
            _members(markup, found.members) if shows_members else "",
            *(paragraph(f"{markup.dim('or')} {html}", top=1) for html in _others(markup, found)),
            paragraph(" &nbsp;·&nbsp; ".join(links), top=6),
        ]
    )


def _whole_word(markup: Markup, found: Inspection) -> str:
    """A word with affixes has a line for each of its parts."""
    parts = found.whole.parts
    title = f"<b>{'-'.join(markup.sanskrit(part.word.form, LARGE) for part in parts)}</b>"
    if len(parts) == 1:
        return paragraph(f"{title} {_reading(markup, found, found.word.analyses[0])}", top=8)
    lines = "".join(paragraph(_part(markup, found, part), top=1) for part in parts)
    return f'{paragraph(title, top=8)}<div style="margin-left: 12px">{lines}</div>'


def _part(markup: Markup, found: Inspection, part: Part) -> str:
    word, analysis = part.word, part.word.analyses[0]
    if part.affix == NEGATIVE:
        said = part.affix
    elif part.affix:
        ending = analysis.tag._replace(part_of_speech="").describe()
        said = escape(f"{part.affix}{': ' * bool(ending)}{ending}")
    elif word is found.whole.last:
        said = _reading(markup, found, analysis)
    else:  # it is no member of a compound, though the corpus counts it as one
        said = _reading(markup, found, analysis, grammar=analysis.tag._replace(case="").describe())
    form = markup.sanskrit(word.form)
    return f"{f'<b>{form}</b>' if word is found.word else _link(word, form)} {said}"


def _members(markup: Markup, members: tuple[str, ...]) -> str:
    stems = (link(f"stem:{member}", markup.sanskrit(member)) for member in members)
    return paragraph(f"{markup.dim('perhaps made of')} {' + '.join(stems)}", top=1)


def _others(markup: Markup, found: Inspection) -> list[str]:
    """The word's other readings, and its rivals."""
    readings = [(a.probability, _reading(markup, found, a)) for a in found.word.analyses[1:]]
    for rival in found.rivals:
        form = _link(rival, markup.sanskrit(rival.form) + "-" * rival.in_compound)
        said = _reading(markup, found, rival.analyses[0], share=rival.probability)
        readings.append((rival.probability, f"{form} {said}"))
    likeliest = sorted((r for r in readings if r[0] >= _WORTH_SHOWING), key=lambda r: -r[0])
    return [html for _, html in likeliest[:_MOST_READINGS]]


def _in_line(markup: Markup, whole: WholeWord, is_current: bool) -> str:
    forms = [part.word.form for part in whole.parts]
    hyphen = "-" * whole.last.in_compound
    if is_current:
        marked = (markup.marked(form, (0, len(form)), BODY, hit=True) for form in forms)
        return "-".join(marked) + hyphen
    return _link(whole.base, "-".join(map(markup.sanskrit, forms)) + hyphen, markup.ink)


def _link(word: TextWord, html: str, colour: str = "") -> str:
    return link(f"show:{word.start}.{word.key}", html, colour)


def _reading(
    markup: Markup, found: Inspection, analysis: Analysis, *, grammar: str = "", share: float = 0
) -> str:
    """`grammar` and `share` stand in for the analysis's own."""
    grammar, share = escape(grammar or analysis.tag.describe()), share or analysis.probability
    if analysis.is_guess:
        grammar = f"not in the lexicon{'; perhaps ' * bool(grammar)}{grammar}"
    origin = ""
    if analysis.lemma:
        lemma = cited(analysis.lemma, markup.script)
        if derivation := found.derivations[analysis]:
            lemma += _made_of(markup, derivation)
        origin = f"from {markup.book(escape(lemma))}{colon(markup.script)} "
    percentage = "over 99%" if share > 0.995 else f"{share:.0%}"
    return f"{origin}{grammar} {markup.dim(f'({percentage})')}"


def _made_of(markup: Markup, derivation: VerbStructure) -> str:
    """As (pra + √dṛś + ṇic). A bare root needs nothing."""
    preverbs, root, suffix, _ = derivation
    parts = [
        *(render(preverb, markup.script) for preverb in preverbs),
        cited(Lemma(root, is_verb=True), markup.script),
        *([render(suffix, markup.script)] if suffix else []),
    ]
    return f" ({' + '.join(parts)})" if len(parts) > 1 else ""
