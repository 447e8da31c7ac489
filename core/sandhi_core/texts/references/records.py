"""The reference of a record, from its own fields: book 6, chapter 23 and shloka 2 are 6.23.2."""

import csv
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from sandhi_core.texts.patterns import regex
from sandhi_core.texts.references.labels import Labels, tidied
from sandhi_core.texts.references.markup import MarkupLabels
from sandhi_core.texts.references.titles import plain

# From the largest unit to the smallest, as `plain` spells them, in several romanisations.
_SECTIONS = (
    r"book|volume|ka+nda?m?|parva?n?|mandala?m?|skandha?|canto|काण्ड|पर्व|मण्डल|स्कन्ध",
    r"chapter|chap|ch|adhya+ya?|sarga?|patala|prapathaka|अध्याय|सर्ग",
    r"section|su+kta?m?|hymn|khanda|anuvaka|सूक्त",
)
_VERSE = r"verse|sh?loka?|stanza|su+tra|mantra|ri?[kc]|karika|श्लोक|सूत्र|मन्त्र"
_KEY = regex(
    r"(?:(?:" + "|".join(f"({words})" for words in (*_SECTIONS, _VERSE)) + r")[hःम्]{0,2}"
    r"[ _-]?(?:number|num|no|nr|id)?\.?|(number|num|no|n|ref|reference|label|id))"
)
_VERSE_RANK = len(_SECTIONS) + 1
_NUMBER = regex(r"(?:[^\W\d_]{1,8}[ _.]?)?\d{1,6}(?:[.,:_-]\d{1,6}){0,4}[a-f]{0,4}")
_WHOLE = regex(r"^(\d+)\.0$")  # as a program writes a column that has gaps
_MISSING = ("", "na", "n/a", "nan", "null", "none", "-")
_DELIMITERS = "\t;,"


class Numbers(NamedTuple):
    label: str = ""
    is_verse: bool = False


def numbers_of(fields: Iterable[tuple[str, str]], outer: str = "") -> Numbers:
    """`outer` is the label of the record that holds this one."""
    ranked = {}
    for key, value in fields:
        if rank := _rank(key):
            number = _WHOLE.sub(r"\1", tidied(value.strip()))
            if _NUMBER.fullmatch(number):
                ranked[rank] = number
            elif number.lower() in _MISSING and rank <= _VERSE_RANK:  # the rest would mislead
                return Numbers()
    general = ranked.pop(_VERSE_RANK + 1, "")  # by itself, an id of 17 may be a mere row number
    if general and (not general.isdecimal() or (outer and not ranked)):
        ranked.setdefault(_VERSE_RANK, general)
    label = outer
    for _, number in sorted(ranked.items()):
        is_whole = not (label and number.rstrip("abcdef").replace("-", "").isdecimal())
        label = number if is_whole else f"{label}.{number}"
    return Numbers(label, _VERSE_RANK in ranked) if ranked else Numbers()


def _rank(key: str) -> int | None:
    found = _KEY.fullmatch(plain(key).strip())
    return found.lastindex if found else None


def table_markup(text: str) -> MarkupLabels:
    """The labels of a table's rows, if its first row names columns of numbers."""
    lines = text.split("\n")
    rows = csv.reader(
        (f"{line}\n" for line in lines), delimiter=max(_DELIMITERS, key=lines[0].count)
    )
    starts = [0]
    for line in lines:
        starts.append(min(len(text), starts[-1] + len(line) + 1))

    def numbered() -> Iterator[tuple[int, int, Numbers]]:
        header = next(rows, [])
        columns = [column for column, key in enumerate(header) if _rank(key)]
        first = rows.line_num
        for row in rows if columns else ():
            fields = [(header[column], row[column]) for column in columns if column < len(row)]
            yield starts[first], starts[rows.line_num], numbers_of(fields)
            first = rows.line_num

    try:
        found = list(numbered())
    except csv.Error:  # it is still a text, and can be searched
        return MarkupLabels()
    return MarkupLabels(
        Labels.of((start, end, own.label) for start, end, own in found if own.is_verse),
        Labels.of((start, end, own.label) for start, end, own in found if not own.is_verse),
    )
