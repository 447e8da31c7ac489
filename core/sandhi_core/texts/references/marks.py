"""Finds every number of a text that may be a label, with what stands around it."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from sandhi_core.texts.patterns import regex
from sandhi_core.texts.references.labels import PADAS_IN_DEVANAGARI, tidied
from sandhi_core.texts.references.signs import Signs
from sandhi_core.texts.spans import Offsets, Spans

_DANDAS = "|/।॥𑇅𑇆"
_PIECE = 1 << 17
_REACH = 48  # characters before a number
_SPACE = r"[ \t\xa0\u2003]"
_NUMBER = (
    r"(?![0०](?![.,।]?\d))"  # by itself it is an ornament, or the sign of an abbreviation
    r"\d(?:[\d.,:;_*@|।–-]{0,30}\d)?"
    rf"(?:(?:\. \d{{1,3}}){{1,3}}(?= ?[{_DANDAS}])|/\d{{1,4}}(?= \w))?"  # 3. 2. 4, or 3/84
    r"(?:[abrv]\d{1,2}\b|[a-fA-Frv]{1,4}\b(?::\d{1,3})?"  # a folio's line, or a verse's part
    rf"|(?:{'|'.join(PADAS_IN_DEVANAGARI)})(?![\u0900-\u0963]))?+"
    rf"(?:\*{{1,5}}(?= [{_DANDAS}]))?"
)
_AFTER = regex(
    rf"(?P<number>{_NUMBER})"
    r"(?:(?:\{[^{}\n]{1,8}\}|\[\d{1,4}\](?=\.\d))(?P<rest>\.\d+)?)?"  # a second count: 7,2{51}.12
    rf"(?: ?[(\[](?:=|\*|cf\.)[^\n()\[\]]{{1,24}}[)\]](?= [{_DANDAS}]))?"  # another: 26.2 (=171)
    rf"(?P<close>\.?{_SPACE}*+(?:[{_DANDAS}]++|\.\.)|(?:[ _#*-]*+[\])}}>])++"
    r"| \(\d{3,6}\)"  # a serial number: 3-2-4 (4103)
    r"|\.?[ *_=-]*+(?=\n|$)|[.:]?)"
    rf"(?P<last>{_SPACE}*+(?:\n\n?|$))?"
)
# The rest are matched against the reversed text, from the number backwards.
_BRACKETS = r"[_#* ]*+[(\[{<]++"
_VERSION = r"(?:\)\w{1,4}\()?"  # the (K) of Ragh(K)
_CAPITAL = "[A-ZĀĪŪṚŚṢ]"
_LINE_START = r"(?P<word> ?(?:TRATS|DNE))?(?P<first>[ \t\xa0*_=%-]*+(?:\n\n?|$))?"  # START, END
_BEFORE = regex(
    r"(?P<siglum>"
    rf"(?:(?:(?!__)[\w.,-]){{0,12}}_(?!_)| [\w.]{{1,12}}_){_VERSION}"
    r"(?:(?!__)[\w.-]){0,24}[^\W\d_]"  # Ragh_1, ŚsP_II-3, Śbh_Sh 3
    r"|(?: ?§ |[ .]{0,2})(?:[IVX]{1,5} )?(?:(?:p|egap)(?: ,?(?:de )?|\b))?"
    rf"{_VERSION}"
    r"[^\W\d]{0,14}?(?:-[^\W\d]{0,8}){0,2}"
    rf"{_CAPITAL}(?!\w)"  # Ragh 1, MSV II 3, Vaidya, p. 4
    r"|[ .]{1,2}(?:p|egap|lof)(?!\w)|[ .०-]{1,3}(?:up|ṛp|ृप)(?!\w)| ?§"
    r")?"
    rf"(?P<open>{_SPACE}*+(?:(?!/\d)[{_DANDAS}]++|\.\.|{_BRACKETS}))?{_LINE_START}"  # not 3/764
)
# Between brackets, anything short that begins with a capital is a siglum: (Bibl. Ind. 98, p. 2).
# So is an abbreviation that opens a line: [ku.3.307]. A semicolon may stand for the bracket:
# (fol. 2r; Ed 4).
_BEFORE_IN_BRACKETS = regex(
    rf"(?P<siglum>[^\n()\[\]{{}};]{{0,28}}{_CAPITAL}|\.[^\W\d]{{2,5}}(?=\[\n))"
    rf"(?P<open>{_BRACKETS}|(?<!:\d\w) ;){_LINE_START}"
)
_SUPPLIED = regex(rf"[{_DANDAS}] \[\d+\] [{_DANDAS}]")  # by the editor: // [12] //
_CLOSING_BRACKETS = frozenset(")]}>")
_LONG_VOWELS = frozenset("āīūAIUeo")


class Fence(Enum):
    NONE = auto()
    DANDAS = auto()
    BRACKET = auto()
    SERIAL = auto()  # a running number in brackets


class Setting(NamedTuple):
    """All of a mark but its number. That of `// Ragh_1.2 //` is "Ragh_" between daṇḍas."""

    siglum: str
    opener: Fence
    closer: Fence
    breaks_before: int  # 0 within a line, 1 at the start of a line, 2 of a paragraph
    breaks_after: int
    lead: int  # characters from its start to its number


@dataclass(frozen=True, eq=False)
class Marks:
    """The numbers that are set off from the words, in order. Most share a few settings."""

    starts: Offsets  # with their brackets, but not their daṇḍas
    ends: Offsets
    reaches: Offsets  # the ends with the daṇḍas
    depths: Offsets  # how many levels each number has
    setting_numbers: Offsets
    settings: list[Setting]
    numbers: list[str]

    def labels(self, indices: Offsets) -> list[str]:
        sigla, numbers = [setting.siglum for setting in self.settings], self.numbers
        pairs = zip(self.setting_numbers[indices].tolist(), indices.tolist(), strict=True)
        return [sigla[setting] + numbers[index] for setting, index in pairs]


def find_marks(text: str, signs: Signs, ignored: Spans) -> Marks:
    """This loop runs a million times for a library, so each setting is worked out only once."""
    places = signs.numbers[~ignored.hold(signs.numbers)]
    match_after, match_before, match_in_brackets = (
        pattern.match for pattern in (_AFTER, _BEFORE, _BEFORE_IN_BRACKETS)
    )
    known: dict[tuple[object, ...], int] = {}
    settings: list[Setting] = []
    columns: list[int] = []
    numbers: list[str] = []
    done = 0
    origins = range(0, len(text), _PIECE)
    for origin, own in zip(
        origins, np.split(places, places.searchsorted(origins[1:])), strict=False
    ):
        stop = min(origin + _PIECE, len(text))
        backwards = text[max(0, origin - _REACH) : stop][::-1] if len(own) else ""
        for place in own.tolist():
            if place < done or not (after := match_after(text, place)):
                continue
            number, rest, closer, last = after.groups()
            at = stop - place
            before = closer[-1:] in _CLOSING_BRACKETS and match_in_brackets(
                backwards, at, at + _REACH
            )
            before = before or match_before(backwards, at, at + _REACH)
            assert before is not None  # every part is optional
            lead = before.groups()
            is_supplied = lead[1] == "[" and bool(_SUPPLIED.match(text, place - 3))
            if (found := known.get(key := (lead, closer, last, is_supplied))) is None:
                setting = _setting(lead, closer, last, is_supplied=is_supplied)
                found = known[key] = len(settings) if setting else -1
                settings += [setting] if setting else []
            if found < 0 or (number == "3" and (lead[0] or " ")[0] in _LONG_VOWELS):  # pluti
                done = after.end("number")
                continue
            end, done = after.span("close")
            columns += place, end, done, found
            numbers.append(number + rest if rest else number)
    return _assembled(np.array(columns, np.int32).reshape(-1, 4), settings, numbers, signs)


def _assembled(rows: Offsets, settings: list[Setting], numbers: list[str], signs: Signs) -> Marks:
    places, number_ends, reaches, own = rows.T
    leads = np.array([setting.lead for setting in settings], np.int32)
    has_dandas = np.array([setting.closer is Fence.DANDAS for setting in settings], np.bool_)
    depths = signs.numbers.searchsorted(number_ends) - signs.numbers.searchsorted(places)
    numbers = tidied("\n".join(numbers)).replace(". ", ".").split("\n") if numbers else []
    ends = np.where(has_dandas[own], number_ends, reaches)
    return Marks(places - leads[own], ends, reaches, depths.astype("i4"), own, settings, numbers)


def _setting(
    before: tuple[str | None, ...], closer: str, last: str | None, *, is_supplied: bool
) -> Setting | None:
    """From the groups of the patterns. None for a number that stands among the words."""
    siglum, opener, word, first = before
    if not (siglum or opener or first is not None) or (word or "").endswith("DNE"):
        return None
    siglum, opener = (siglum or "")[::-1], opener or ""
    opens, closes = _fence(opener), _fence(closer)
    lead = len(siglum) + len(opener) * (opens is Fence.BRACKET)
    if is_supplied:
        opens = closes = Fence.DANDAS
    return Setting(siglum, opens, closes, _breaks(first), _breaks(last), lead)


def _fence(signs: str) -> Fence:
    if signs.endswith(("..", *_DANDAS)):
        return Fence.DANDAS
    if signs[-2:-1].isdigit():
        return Fence.SERIAL
    return Fence.BRACKET if signs.endswith(tuple("([{<)]}>;")) else Fence.NONE


def _breaks(space: str | None) -> int:
    """The ends of the text count as blank lines."""
    return 0 if space is None else space.count("\n") or 2
