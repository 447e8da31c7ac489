"""The selected word's stanza, with its gaṇas, weights, caesuras and faults over the syllables."""

from collections.abc import Iterator
from functools import partial
from html import escape
from math import ceil

from sandhi_core.metre import HEAVY, Gana, MetricalPlace, Pada, Scansion, Stanza, render_name
from sandhi_core.texts import Scheme, render
from sandhi_gui.session import Session, WordSelection
from sandhi_gui.shared.markup import SMALL, Markup, paragraph
from sandhi_gui.shared.sections import Section
from sandhi_gui.workers import Runner

# Widths count the letters of IAST, with one more for each syllable.
_ROW_WIDTH, _INDIC_ROW_WIDTH, _GANA_WIDTH = 40, 46, 5
_CAESURA = "‖"


class MetreSection(Section):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session, self._runner = session, Runner(self)
        self._scansion: Scansion | None = None
        self._stanza: Stanza | None = None
        self._word = range(0)
        session.selection_changed.connect(self._scan)

    def html(self, markup: Markup) -> str:
        if (stanza := self._stanza) is None:
            return ""
        name = markup.dim("None that the app knows")
        if stanza.metre:
            name = markup.book(f"<b>{escape(render_name(stanza.metre, markup.script))}</b>")
        padas = (_pada_html(markup, pada, self._word) for pada in stanza.padas)
        return markup.heading("Metre") + paragraph(name, top=2) + "".join(padas)

    def _scan(self) -> None:
        selection = self._session.selection
        self._runner.cancel()
        if not isinstance(selection, WordSelection):
            self._scansion = self._stanza = None
            return
        text, word = selection.inspection.text, selection.inspection.word
        if self._scansion is None or self._scansion.text is not text:
            self._scansion, self._stanza = Scansion(text), None
        self._word = range(word.start, word.end)
        if not (self._stanza and self._stanza.start <= word.start < self._stanza.stop):
            self._stanza = None
            self._runner.run(partial(self._scansion.place_of, word.start), self._take)

    def _take(self, place: MetricalPlace | None) -> None:
        self._stanza = place.stanza if place else None
        self.changed.emit()


def _pada_html(markup: Markup, pada: Pada, word: range) -> str:
    rows = enumerate(_rows(pada, markup.script))
    html = [_table(markup, pada, row, word, top=2 if number else 10) for number, row in rows]
    if pada.variety:
        html.append(paragraph(markup.dim(render_name(pada.variety, markup.script))))
    for fault in pada.faults:
        text = fault.describe(render(pada.syllables[fault.syllable], markup.script))
        html.append(paragraph(_in_red(markup, escape(f"{text[0].upper()}{text[1:]}."))))
    return "".join(html)


def _rows(pada: Pada, script: Scheme) -> Iterator[list[Gana]]:
    """Whole gaṇas, on as few lines as the pane allows, of much the same length."""
    ganas = pada.ganas or [Gana("", range(n, n + 1)) for n in range(len(pada.syllables))]
    widths = [
        len(render(syllable, Scheme.IAST)) + 1 + (number in pada.caesuras)
        for number, syllable in enumerate(pada.syllables, 1)
    ]
    most = _INDIC_ROW_WIDTH if script.is_indic else _ROW_WIDTH
    limit = min(most, sum(widths) / ceil(sum(widths) / most) + _GANA_WIDTH)
    row: list[Gana] = []
    for gana in ganas:
        if row and sum(widths[row[0].syllables.start : gana.syllables.stop]) > limit:
            yield row
            row = []
        row.append(gana)
    yield row


def _table(markup: Markup, pada: Pada, ganas: list[Gana], word: range, top: int) -> str:
    names, weights, syllables = [], [], []
    faulty = {fault.syllable for fault in pada.faults}
    for number, gana in enumerate(ganas):
        cell = partial(_cell, fill=markup.card_colour if gana.name and number % 2 == 0 else "")
        name = markup.dim(render_name(gana.name, markup.script))
        names.append(cell(f"<small>{name}</small>", span=len(gana.syllables)))
        for n in gana.syllables:
            sign = "–" if pada.weights[n] == HEAVY else "◡"
            text = render(pada.syllables[n], markup.script)
            is_of_word = pada.bounds[n] < word.stop and word.start < pada.bounds[n + 1] - 1
            html = markup.found(text) if is_of_word else escape(text)
            if n in faulty:
                sign, html = _in_red(markup, sign), _in_red(markup, f"<u>{html}</u>")
            caesura = f"&nbsp;{markup.dim(_CAESURA)}" * (n + 1 in pada.caesuras)
            weights.append(cell(sign))
            syllables.append(cell(markup.book(html, SMALL) + caesura))
    rows = (names, weights, syllables) if pada.ganas else (weights, syllables)
    html = "".join(f"<tr>{''.join(row)}</tr>" for row in rows)
    return f'<table cellspacing="0" cellpadding="0" style="margin-top: {top}px">{html}</table>'


def _cell(html: str, fill: str, span: int = 1) -> str:
    style = "white-space: nowrap; padding: 0 2px 0 1px" + f"; background-color: {fill}" * bool(fill)
    return f'<td align="center" colspan="{span}" style="{style}">{html}</td>'


def _in_red(markup: Markup, html: str) -> str:
    return f'<span style="color: {markup.colours.error.name()}">{html}</span>'
