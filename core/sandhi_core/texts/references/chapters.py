"""Chapters that are counted in words: *atha dvitīyo 'dhyāyaḥ*, *iti … dvitīyaḥ sargaḥ ‖ 2 ‖*.

A heading says what follows it, and a colophon what came before. Between two of them the chapter is
certain if they agree. If they do not, one has been missed, and each is trusted only as far as the
verses beside it count on without beginning again.
"""

from collections.abc import Iterator
from itertools import pairwise
from statistics import median

from sandhi_core.texts.references.colophons import Mention, find_mentions
from sandhi_core.texts.references.counting import Count
from sandhi_core.texts.references.labels import Labels
from sandhi_core.texts.scripts.schemes import Scheme

_NEAR = 200  # characters between a colophon and the heading after it
_LONGEST_CHAPTER = 20  # times the usual one
_TOO_SHORT = 80  # for a chapter: this is a table of contents
_EVERYDAY_WORDS, _FEWEST_OF_AN_EVERYDAY_WORD = ("pāda", "khaṇḍa"), 3
_DISTINCT_SHARE = 0.8


def find_chapters(text: str, scheme: Scheme, body: range, count: Count) -> Labels:
    """The chapters of the smallest unit that runs through the text."""
    by_unit = {
        unit: sorted(_stretches(_directed(mentions, body), body, count), key=lambda c: c.start)
        for unit, mentions in find_mentions(text, scheme, body).items()
    }
    ranked = sorted(
        (unit for unit, own in by_unit.items() if _runs_through(unit, own, body)),
        key=lambda unit: -len(by_unit[unit]),
    )
    if not ranked:
        return Labels()
    usual = median(chapter.end - chapter.start for chapter in by_unit[ranked[0]])
    chapters = [c for c in by_unit[ranked[0]] if c.end - c.start < _LONGEST_CHAPTER * usual]
    if len({chapter.number for chapter in chapters}) > _DISTINCT_SHARE * len(chapters):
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


def _runs_through(unit: str, chapters: list[Mention], body: range) -> bool:
    """A file may be one adhyāya, but a lone "first pāda" is more often that of a verse."""
    is_enough = len(chapters) >= _FEWEST_OF_AN_EVERYDAY_WORD or unit not in _EVERYDAY_WORDS
    return is_enough and sum(chapter.end - chapter.start for chapter in chapters) > len(body) / 4


def _directed(mentions: list[Mention], body: range) -> list[Mention]:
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


def _stretches(mentions: list[Mention], body: range, count: Count) -> Iterator[Mention]:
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
