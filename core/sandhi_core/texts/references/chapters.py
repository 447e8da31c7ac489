"""Chapters that are counted in words: *atha dvitīyo 'dhyāyaḥ*, *iti … dvitīyaḥ sargaḥ ‖ 2 ‖*.

A heading says what follows it, and a colophon what came before. Between two of them the chapter is
certain if they agree. If they do not, one has been missed, and each is trusted only as far as the
verses beside it count on without beginning again.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from sandhi_core.texts.patterns import regex
from sandhi_core.texts.references.counting import Count
from sandhi_core.texts.references.labels import Labels, tidied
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
_NEAR = 200  # characters between a colophon and the heading after it
_LONGEST_CHAPTER = 20  # times the usual one
_TOO_SHORT = 80  # for a chapter: this is a table of contents
_JOINED_PARTICLE = regex(r"(nām|\bath)(ā|ai|o)|\bity")
_SEPARATED = {"ā": "a a", "ai": "a e", "o": "a ū"}
_BOOK = regex(rf"(\w+?) ?'?(?:{_BOOKS})(?:e|ṇi)")
_LIKE_ORDINAL = regex(r"(?:tam|ś|īy)[ao]?$")
_OPENS = regex(r"\batha\b|prārabhyate|ārambh")
_CLOSES = regex(r"(?:\biti|\bnāma)\b|samāpt|sa[ṃm]pūrṇ")


class _Mention(NamedTuple):
    """A heading or a colophon."""

    start: int
    end: int
    number: int
    opens: bool | None  # None if its words do not tell
    book: int | None  # as in "tṛtīyaskandhe"


def find_chapters(text: str, scheme: Scheme, body: range, count: Count) -> Labels:
    """The chapters of the smallest unit that runs through the text."""
    by_unit = {
        unit: sorted(_stretches(_directed(mentions, body), body, count))
        for unit, mentions in _mentions(text, scheme, body).items()
    }
    names = list(_unit_names().values())
    ranked = sorted(
        (unit for unit, own in by_unit.items() if _size(own) > len(body) / 4),
        key=lambda unit: (-len(by_unit[unit]), names.index(unit)),
    )
    if not ranked:
        return Labels()
    usual = median(chapter.end - chapter.start for chapter in by_unit[ranked[0]])
    chapters = [c for c in by_unit[ranked[0]] if c.end - c.start < _LONGEST_CHAPTER * usual]
    if len({chapter.number for chapter in chapters}) > 0.8 * len(chapters):
        return Labels.of((c.start, c.end, f"{ranked[0]} {c.number}") for c in chapters)
    # The numbers recur, so they need that of the book.
    books = Labels.of(
        (b.start, b.end, str(b.number)) for unit in ranked[1:2] for b in by_unit[unit]
    )
    return Labels.of(
        (c.start, c.end, f"{book}.{c.number}" if book else f"{ranked[0]} {c.number}")
        for c in chapters
        for book in [books.at((c.start + c.end) // 2).number or c.book]
    )


def _size(chapters: list[_Mention]) -> int:
    return sum(chapter.end - chapter.start for chapter in chapters)


@cache
def _stems(scheme: Scheme) -> list[str]:
    """Each unit as a text writes it, whatever its ending and the sandhi at its start."""
    stems = [render(unit, scheme) for unit in _UNITS]
    if scheme.is_indic:
        return [
            stem[1:] if unit[0] in "aAu" else stem for unit, stem in zip(_UNITS, stems, strict=True)
        ]
    return [stem[unit[0] in "aAu" : -1] for unit, stem in zip(_UNITS, stems, strict=True)]


@cache
def _unit_names() -> dict[str, str]:
    """The name of each unit in IAST, by its stem."""
    names = ["adhyāya", *(render(unit, Scheme.IAST) for unit in _UNITS[1:])]
    return dict(zip(_stems(Scheme.IAST), names, strict=True))


def _mentions(text: str, scheme: Scheme, body: range) -> dict[str, list[_Mention]]:
    lines = sorted(set(_lines_with_units(text, scheme, body)))
    written = "\n".join(text[start:end].replace("\n", " ") for start, end in lines)
    if scheme is not Scheme.IAST:
        written = view_in(written, scheme, Scheme.IAST).text
    written = unicodedata.normalize("NFC", written).lower().replace("’", "'").replace("ṁ", "ṃ")
    found = defaultdict(list)
    for (start, end), line in zip(lines, written.split("\n"), strict=False):
        if read := _read(line):
            unit, number, opens, book = read
            found[unit].append(_Mention(start, end, number, opens, book))
    return found


def _lines_with_units(text: str, scheme: Scheme, body: range) -> Iterator[tuple[int, int]]:
    """The lines that name a unit near their end, each with the line before if that begins it."""
    iti, candidate = render("it", scheme)[:2], _candidate(scheme).match
    for stem in _stems(scheme):
        place = body.start
        while (place := text.find(stem, place, body.stop)) >= 0:
            place += len(stem)
            if tail := candidate(text, place):
                start = text.rfind("\n", max(0, place - _LONGEST_COLOPHON), place) + 1
                start = max(start, place - _LONGEST_COLOPHON, body.start)
                above = text.rfind("\n", 0, max(0, start - 1)) + 1
                is_begun = start - above < _NEAR and iti in text[above : above + 6]
                is_begun &= (
                    not any(map(str.isdigit, text[above:start])) and stem not in text[above:start]
                )
                yield above if is_begun else start, tail.end()


@cache
def _candidate(scheme: Scheme) -> re.Pattern[str]:
    """What may follow a unit in its line: its ending, at most two words, and numbers."""
    word, rest = r"[^\s\d|/।॥.,]", r"[\s\d|/।॥.,:*()\[\]=_—–-]"
    return regex(rf"{word}{{0,24}}+(?: {word}{{1,28}}+){{0,2}}+(?:(?!\n){rest}){{0,24}}+(?=\n|$)")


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
    return regex(
        rf"(?:^(?P<first>\d{{1,3}})\. (?=\S+\W*$))?(?<!\w)(?P<before>[^\W\d]+?)?[ '-]*[aāuo]?"
        rf"(?P<unit>{'|'.join(_unit_names())})(?:(?P<ending>a[ḥmṃsś:]|[oī])|a\b) ?'?"
        r"(?P<after>[^\W\d]+)?(?: (?:samāpt|sa[ṃm]pūrṇ|prārabh)\w+)?"
        r"(?P<gap>\W*)(?P<digits>\d{1,3})?[\W\d]*$"
    )


def _directed(mentions: list[_Mention], body: range) -> list[_Mention]:
    """A bare *dvitīyaḥ sargaḥ* may open or close. Its neighbours tell, or else the text's ends."""
    mostly_opens = mentions[0].start - body.start < body.stop - mentions[-1].end
    if mentions[0].opens is not None:
        mostly_opens = mentions[0].opens
    directed = []
    for before, own, after in zip([None, *mentions], mentions, [*mentions[1:], None], strict=False):
        opens = own.opens
        if opens is None:
            is_new = before and before.number != own.number and own.start - before.end < _NEAR
            is_over = after and after.number != own.number and after.start - own.end < _NEAR
            closes_later = after and after.number == own.number and after.start - own.end > _NEAR
            was_opened = before and before.number == own.number and own.start - before.end > _NEAR
            opens = bool(is_new or closes_later) or (mostly_opens and not (is_over or was_opened))
        directed.append(own._replace(opens=opens))
    return directed


def _stretches(mentions: list[_Mention], body: range, count: Count) -> Iterator[_Mention]:
    """The chapters, each from its start to its end."""
    for before, after in pairwise([None, *mentions, None]):
        start = (before.start if before.opens else before.end) if before else body.start
        end = (after.start if after.opens else after.end) if after else body.stop
        inside = count.restarts_within(start, end)
        from_before = before and before.number + (not before.opens)
        from_after = after and after.number - bool(after.opens)
        is_first = not before and from_after == 1 and len(inside) <= 1
        is_certain = from_before == from_after or is_first
        is_bounded = bool(inside) or not (before and after) or (after.number == 1)
        if after and not after.opens and (is_certain or is_bounded):
            yield after._replace(start=inside[-1] if inside and not is_certain else start, end=end)
            if is_certain or not inside:
                continue
        if before and before.opens and (is_certain or is_bounded) and end - start > _TOO_SHORT:
            yield before._replace(start=start, end=inside[0] if inside and not is_certain else end)
