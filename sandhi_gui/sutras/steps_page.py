"""The panel's page: every step on a line, and the current one in full."""

import re
from bisect import bisect_left
from collections.abc import Callable
from html import escape
from itertools import count

from sandhi_core.grammar import CONSONANTS, Derivation, Explanation, Reading, Step, Sutra
from sandhi_core.texts import render
from sandhi_gui import theme
from sandhi_gui.shared.markup import (
    LARGE,
    SMALL,
    UNDERLYING,
    Markup,
    change_of,
    facts_of,
    grammar_of,
    link,
    paragraph,
    sutra_text,
)
from sandhi_gui.sutras.stepper import StepGroup, Stepper

StepNote = Callable[[Markup, Sutra], str]  # HTML for the end of the current step's card

_SUTRA_LETTERS = 26
_CONTEXT_LETTERS = 8
_SPACE_IN_A_SYLLABLE = re.compile(f"(?<=[{''.join(CONSONANTS)}]) (?=[a-zA-Z])| (?=')")


def hit_header(markup: Markup, explanation: Explanation, tier: str, reason: str) -> str:
    before = _shortened(explanation.before.rpartition("|")[2].lstrip()[::-1])[::-1]
    after = _shortened(explanation.after.partition("|")[0].rstrip())
    written = explanation.written.replace("|", " ")
    whole, span = before + written + after, (len(before), len(before) + len(written))
    if markup.joins_words:
        spaces = [space.start() for space in _SPACE_IN_A_SYLLABLE.finditer(whole)]
        whole = _SPACE_IN_A_SYLLABLE.sub("", whole)
        span = span[0] - bisect_left(spaces, span[0]), span[1] - bisect_left(spaces, span[1])
    passage = markup.marked(whole, span, hit=True)
    return paragraph(passage) + tier_line(markup, tier, reason)


def tier_line(markup: Markup, tier: str, reason: str, top: int = 2) -> str:
    verdict = escape(tier)
    if tier in theme.TIER_NAMES:
        rank = theme.TIER_NAMES.index(tier)
        ink = markup.colours.tier_inks[rank].name()
        verdict = f'<b style="color: {ink}">{theme.TIER_MARKS[rank]} {tier}</b>'
    return paragraph(f"{verdict} &nbsp;{markup.dim(reason)}", top)


def _shortened(context: str) -> str:
    """Its beginning, cut between two words if it has two."""
    if len(context) <= _CONTEXT_LETTERS:
        return context
    whole_words = context[: _CONTEXT_LETTERS + 1].rpartition(" ")[0]
    return f"{whole_words} …" if whole_words.strip() else f"{context[:_CONTEXT_LETTERS]}…"


def result_header(markup: Markup, derivation: Derivation) -> str:
    text = derivation.printed(in_syllables=markup.script.is_indic)
    return paragraph(markup.sanskrit(text, LARGE))


def steps_html(markup: Markup, stepper: Stepper, step_note: StepNote | None) -> str:
    positions = count()
    html = []
    for index, group in enumerate(stepper.groups):
        html += [markup.heading(group.title), _readings(markup, group, index)]
        html += _premises(markup, group.reading)
        for step in group.reading.steps:
            position = next(positions)
            if position == stepper.position:
                html.append(_card(markup, step, step_note(markup, step.sutra) if step_note else ""))
            else:
                html.append(_line(markup, step, position))
        html += _remarks(markup, group)
    return "".join(html)


def _readings(markup: Markup, group: StepGroup, index: int) -> str:
    html = paragraph(markup.sanskrit(group.reading.label, 13), top=2)
    if len(group.readings) == 1:
        return html
    others = []
    for number, reading in enumerate(group.readings):
        if number != group.chosen:
            same = reading.label == group.reading.label
            label = f"derivation {number + 1}" if same else markup.sanskrit(reading.label, SMALL)
            others.append(link(f"reading:{index}.{number}", label.replace(" + ", "&nbsp;+&nbsp;")))
    return html + paragraph(
        f"{markup.dim('The letters also allow')} {markup.dim(', ').join(others)}"
    )


def _premises(markup: Markup, reading: Reading) -> list[str]:
    """What the steps start from: the words' grammar, and the final that a visarga stands for."""
    html = [
        paragraph(f"{markup.book(escape(form), SMALL)} {markup.dim(grammar)}")
        for form, grammar in grammar_of(reading, markup.script)
    ]
    if reading.underlying:
        state = markup.sanskrit(reading.underlying, SMALL)
        html.append(paragraph(f"{markup.dim(f'{UNDERLYING}:')} {state}", top=3))
    return html


def _line(markup: Markup, step: Step, position: int) -> str:
    text = sutra_text(step.sutra, markup.script)
    if len(text) > _SUTRA_LETTERS:
        text = step.sutra.name or "…"
    change = markup.dim(change_of(step, markup.script).replace(" ", "\N{NO-BREAK SPACE}"))
    html = f"{step.sutra.number} &nbsp;{markup.book(f'{escape(text)} &nbsp;{change}', SMALL)}"
    return paragraph(link(f"step:{position}", html, markup.ink), top=3)


def _card(markup: Markup, step: Step, note: str) -> str:
    before = f"{markup.marked(step.before, step.before_span)} &nbsp;{markup.dim('→')}"
    states = paragraph(before, top=6) + paragraph(markup.marked(step.after, step.after_span))
    facts = "".join(markup.fact(*fact) for fact in facts_of(step, markup.script))
    gloss = paragraph(escape(step.sutra.gloss), top=6)
    return markup.card(
        markup.title(step.sutra, settled=not step.condition) + states + gloss + facts + note
    )


def _remarks(markup: Markup, group: StepGroup) -> list[str]:
    reading = group.reading
    html = [markup.fact(*remark) for remark in group.remarks]
    if not reading.steps and not group.notes:
        html.append(paragraph(markup.dim("Nothing changes here.")))
    for step in group.declined[group.chosen] if group.declined else ():
        other = render(step.other_branch or "", markup.script)
        proviso = f", if {step.condition}" if step.condition else ""
        html.append(markup.fact("Not taken", f"{step.sutra.citation} would give {other}{proviso}."))
    return html
