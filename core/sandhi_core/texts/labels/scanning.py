"""Finds every number of a text that may be a label, with what stands around it."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from sandhi_core.texts.patterns import regex
from sandhi_core.texts.scripts.glyphs import classify
from sandhi_core.texts.spans import Spans, code_points

DANDAS = "|/।॥𑇅𑇆"
_PIECE = 1 << 17
_REACH = 48  # characters before a number
_SPACE = r"[ \t\xa0\u2003]"
_BRACKETS = r"[_#* ]*+[(\[{]++"
_VERSION = r"(?:\)\w{1,4}\()?"  # reversed: the (K) of Ragh(K)
_LINE_START = r"(?P<word> ?(?:TRATS|DNE))?(?P<first>[ \t\xa0*_=-]*+(?:\n\n?|$))?"  # START, END
_AFTER = regex(
    rf"(?P<number>\d(?:[\d.,:;_*@|।-]{{0,30}}\d)?(?:/\d{{1,4}}(?= \w))?"
    r"(?:[abrv]\d{1,2}\b|[a-fA-Frv]{1,4}\b(?::\d{1,3})?)?+"  # a folio's line, or a verse's part
    rf"(?:\*{{1,5}}(?= [{DANDAS}]))?)"
    rf"(?:\{{[^{{}}\n]{{1,8}}\}}(?P<rest>\.\d+)?)?"  # a second count: 7,2{51}.12
    rf"(?: ?[(\[](?:=|\*|cf\.)[^\n()\[\]]{{1,24}}[)\]](?= [{DANDAS}]))?"  # another: 26.2 (=171)
    rf"(?P<close>\.?{_SPACE}*+(?:[{DANDAS}]++|\.\.)|(?:[ _#*>-]*+[\])}}])++"
    r"|\.?[ *_=-]*+(?=\n|$)|[.:]?)"
    rf"(?P<last>{_SPACE}*+(?:\n\n?|$))?"
)
# Matched against the reversed text, from the number backwards.
_BEFORE = regex(
    r"(?P<siglum>"
    rf"(?:[\w.,-]{{0,12}}_| [\w.]{{1,12}}_){_VERSION}"
    r"[\w.-]{0,24}[^\W\d_]"  # Ragh_1, ŚsP_II-3, Śbh_Sh 3
    r"|(?: ?§ |[ .]{0,2})(?:[IVX]{1,5} )?(?:(?:p|egap)(?: ,?(?:de )?|\b))?"
    rf"{_VERSION}"
    r"[^\W\d]{0,14}?(?:-[^\W\d]{0,8}){0,2}"
    r"[A-ZĀĪŪṚŚṢ](?!\w)"  # Ragh 1, MSV II 3, Vaidya, p. 4
    r"|[ .]{1,2}(?:p|egap|lof)(?!\w)| ?§"
    r")?"
    rf"(?P<open>{_SPACE}*+(?:[{DANDAS}]++|\.\.|{_BRACKETS}))?{_LINE_START}"
)
# Between brackets, anything short that begins with a capital is a siglum: (Bibl. Ind. 98, p. 2).
# Failing that, it may follow a semicolon: (fol. 2r; Ed 4).
_BEFORE_IN_BRACKETS = regex(
    rf"(?P<siglum>[^\n()\[\]{{}}]{{0,28}}[A-ZĀĪŪṚŚṢ])(?P<open>{_BRACKETS}| ;){_LINE_START}"
)
_SUPPLIED = regex(rf"[{DANDAS}] \[\d+\] [{DANDAS}]")  # by the editor: // [12] //
_INDIC_DIGIT = regex(r"[^\D0-9]")
_LONG_VOWELS = "āīūAIUeo"


class Mark(NamedTuple):
    """`// Ragh_1.2 //` has the siglum "Ragh_", the number "1.2", and daṇḍas on both sides."""

    start: int  # with its brackets, but not its daṇḍas
    end: int
    siglum: str
    number: str
    opener: str  # "|" for any daṇḍas, "(" for any brackets, or ""
    closer: str
    breaks_before: int  # 0 within a line, 1 at the start of a line, 2 of a paragraph
    breaks_after: int

    @property
    def label(self) -> str:
        return self.siglum + self.number


def find_marks(text: str, ignored: Spans) -> Iterator[Mark]:
    """The numbers that are set off from the words, in order."""
    done = 0
    for origin in range(0, len(text), _PIECE):
        stop = min(origin + _PIECE, len(text))
        backwards = text[max(0, origin - _REACH) : stop][::-1]
        for place in _number_starts(text, origin, stop, ignored):
            if place >= done and (after := _AFTER.match(text, place)):
                done = after.end("number")
                number, rest, closer, last = after.groups("")
                closes, window = _kind(closer), (backwards, stop - place, stop - place + _REACH)
                before = _BEFORE_IN_BRACKETS.match(*window) if closes == "(" else None
                before = before or _BEFORE.match(*window)
                assert before is not None  # every part is optional
                siglum, opener, word, first = before.groups("")
                is_first = before.start("first") >= 0
                if not (siglum or opener or is_first) or word.endswith("DNE"):
                    continue
                if number == "3" and siglum and siglum[0] in _LONG_VOWELS:  # a drawn-out vowel
                    continue
                if opener == "/" and text[place - 2].isdigit():  # 3/764 is one number
                    continue
                if number == "०":  # an ornament, or the sign of an abbreviation
                    continue
                start, end = place - len(siglum), after.end("close")
                opens = _kind(opener)
                done = end
                start -= len(opener) * (opens == "(")
                end = after.start("close") if closes == "|" else end
                if opener == "[" and _SUPPLIED.match(text, start - 2):
                    opens = closes = "|"
                yield Mark(
                    start,
                    end,
                    siglum[::-1],
                    tidied(number + rest),
                    opens,
                    closes,
                    (first.count("\n") or 2) if is_first else 0,
                    (last.count("\n") or 2) if after.start("last") >= 0 else 0,
                )


def tidied(label: str) -> str:
    """A label as it is cited: १।२ is 1.2."""
    if not label.isascii():
        label = _INDIC_DIGIT.sub(lambda digit: str(int(digit[0])), label.replace("।", "."))
    return label.replace("|", ".")


def _kind(signs: str) -> str:
    if not signs:
        return ""
    if signs[-1] in DANDAS or signs.endswith(".."):
        return "|"
    return "(" if signs[-1] in "([{)]};" else ""


def _number_starts(text: str, start: int, stop: int, ignored: Spans) -> list[int]:
    keys, _ = classify(code_points(text[start:stop]))
    digits = np.flatnonzero(keys == ord("0"))
    places = digits[np.diff(digits, prepend=-2) > 1] + start
    found: list[int] = places[~ignored.hold(places)].tolist()
    return found
