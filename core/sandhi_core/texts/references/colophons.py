"""Reads the headings and colophons that give a chapter's number, in words or in figures."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from sandhi_core.texts.patterns import regex
from sandhi_core.texts.references.labels import tidied
from sandhi_core.texts.references.ordinals import ordinal
from sandhi_core.texts.scripts.schemes import Scheme
from sandhi_core.texts.scripts.spelling import render
from sandhi_core.texts.scripts.views import view_in

# In SLP1. The first is without the a that sandhi takes from it.
_UNITS = (
    "DyAya", "sarga", "pawala", "paricCeda", "prakaraRa", "ullAsa", "ucCvAsa", "Ahnika", "KaRqa",
    "pAda", "parivarta", "taraNga", "upadeSa", "aDikAra", "stabaka", "vallI", "prapAWaka",
    "ASvAsa", "anuvAka", "uddeSa",
)  # fmt: skip
_BOOKS = "skandh|kāṇḍ|a?ṃś|parva|maṇḍal|adhikaraṇ|aṣṭak"
_LONGEST_COLOPHON, _LONGEST_HEADING = 400, 60
_LONGEST_MENTION = 120
# What may follow a unit in its line: its ending, at most two words, and numbers.
_LETTER = r"[^\s\d|/।॥.,]"
_AFTER_UNIT = regex(
    rf"{_LETTER}{{0,24}}+(?: {_LETTER}{{1,28}}+){{0,2}}+"
    r"[ \t\xa0\d|/।॥.,:*()\[\]=_—–-]{0,24}+(?=\n|$)"
)
_DIGIT = regex(r"\d")
_JOINED_PARTICLE = regex(r"(nām|\bath)(ā|ai|o)|\bity")
_SEPARATED = {"ā": "a a", "ai": "a e", "o": "a ū"}
_BOOK = regex(rf"(\w+?) ?'?(?:{_BOOKS})(?:e|ṇi)")
_LIKE_ORDINAL = regex(r"(?:tam|ś|īy)[ao]?$")
_OPENS = regex(r"\batha\b|prārabhyate|ārambh")
_CLOSES = regex(r"(?:\biti|\bnāma)\b|samāpt|sa[ṃm]pūrṇ")


class Mention(NamedTuple):
    """A heading or a colophon."""

    start: int
    end: int
    number: int
    opens: bool | None  # None if its words do not tell
    book: int | None  # as in "tṛtīyaskandhe"


def find_mentions(text: str, scheme: Scheme, body: range) -> dict[str, list[Mention]]:
    """By the name of their unit, the commonest units first."""
    lines = sorted(set(_lines_with_units(text, scheme, body)))
    written = "\n".join(text[start:end].replace("\n", " ") for start, end in lines)
    if scheme is not Scheme.IAST:
        written = view_in(written, scheme, Scheme.IAST).text
    written = unicodedata.normalize("NFC", written).lower().replace("’", "'").replace("ṁ", "ṃ")
    found: dict[str, list[Mention]] = {name: [] for name in _unit_names().values()}
    for (start, end), line in zip(lines, written.split("\n"), strict=False):
        if read := _read(line):
            unit, number, opens, book = read
            found[unit].append(Mention(start, end, number, opens, book))
    return {unit: mentions for unit, mentions in found.items() if mentions}


@cache
def _stems(scheme: Scheme) -> list[str]:
    """Each unit as a text writes it, whatever its ending and the sandhi at its start."""
    stop = None if scheme.is_indic else -1
    return [render(unit, scheme)[unit[0] in "aAu" : stop] for unit in _UNITS]


@cache
def _unit_names() -> dict[str, str]:
    """The name of each unit in IAST, by its stem."""
    names = ["adhyāya", *(render(unit, Scheme.IAST) for unit in _UNITS[1:])]
    return dict(zip(_stems(Scheme.IAST), names, strict=True))


def _lines_with_units(text: str, scheme: Scheme, body: range) -> Iterator[tuple[int, int]]:
    """The lines that name a unit near their end, each with the line before if that begins it."""
    iti = render("it", scheme)[:2]
    for stem in _stems(scheme):
        place = body.start
        while (place := text.find(stem, place, body.stop)) >= 0:
            place += len(stem)
            if tail := _AFTER_UNIT.match(text, place):
                earliest = max(body.start, place - _LONGEST_COLOPHON)
                *above, own = text[earliest:place].rsplit("\n", 2)
                before = above[-1] if above else ""
                is_begun = iti in before[:6] and stem not in before and not _DIGIT.search(before)
                yield place - len(own) - (len(before) + 1) * is_begun, tail.end()


def _read(line: str) -> tuple[str, int, bool | None, int | None] | None:
    """The unit that a line in IAST names, its number, whether it opens, and its book."""
    line = _JOINED_PARTICLE.sub(_separated, tidied(line))
    if not (found := _mention().search(line, max(0, len(line) - _LONGEST_MENTION))):
        return None
    before, after = found["before"] or "", found["after"] or ""
    in_words = next(filter(None, map(ordinal, (before, before + "a", after))), None)
    in_figures = int(found["digits"] or found["first"] or 0)
    closes, opens = bool(_CLOSES.search(line)), bool(_OPENS.search(line))
    is_sentence = not (closes or opens or len(line) < _LONGEST_HEADING)
    if in_words:
        # A colophon may lack its iti, or have begun on an earlier line.
        is_mention = not is_sentence or in_words == in_figures or len(line) < 2 * _LONGEST_HEADING
        closes |= is_sentence
    else:
        # Between daṇḍas a figure may count a verse, unless a misspelt ordinal vouches for it.
        is_vouched = found["ending"] and (opens or (closes and _LIKE_ORDINAL.search(before)))
        is_chapters = bool(is_vouched) or not (found["digits"] and "." in found["gap"])
        is_last_word = not after or bool(_CLOSES.match(after))
        is_mention = bool(in_figures) and is_chapters and is_last_word and not is_sentence
    if not is_mention:
        return None
    book = next(filter(None, (ordinal(named[1]) for named in _BOOK.finditer(line))), None)
    direction = not closes if closes or opens else None
    return _unit_names()[found["unit"]], in_words or in_figures, direction, book


def _separated(joined: re.Match[str]) -> str:
    """nāmaikādaśaḥ is nāma ekādaśaḥ."""
    return joined[1] + _SEPARATED[joined[2]] if joined[1] else "iti "


@cache
def _mention() -> re.Pattern[str]:
    """In IAST, and with daṇḍas as stops: "dvitīyo 'dhyāyaḥ .. 2 ..", or "sarga 3"."""
    return regex(
        rf"(?:^(?P<first>\d{{1,3}})\. (?=\S+\W*$))?(?<!\w)(?P<before>[^\W\d]+?)?[ '-]*[aāuo]?"
        rf"(?P<unit>{'|'.join(_unit_names())})(?:(?P<ending>a[ḥmṃsś:]|[oī])|a\b) ?'?"
        r"(?P<after>[^\W\d]+)?(?: (?:samāpt|sa[ṃm]pūrṇ|prārabh)\w+)?"
        r"(?P<gap>\W*)(?P<digits>\d{1,3})?[\W\d]*$"
    )
