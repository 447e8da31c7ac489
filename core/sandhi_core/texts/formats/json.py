"""JSON and JSON Lines. Each string is a line.

It is cited by the numbers that its record gives, or else by the keys that lead to it.
"""

import json
from collections.abc import Iterator
from typing import Any

from sandhi_core.texts.errors import ContentError
from sandhi_core.texts.formats import layout
from sandhi_core.texts.formats.layout import END_NOTE, LINE, NOTE, PARAGRAPH, Layout
from sandhi_core.texts.patterns import regex
from sandhi_core.texts.references import Layer
from sandhi_core.texts.references.records import Numbers, numbers_of
from sandhi_core.texts.references.titles import plain

MOST_DEPTH = 256

_LONGEST_PATH = 80
_COMMENTARY_KEY = regex(r"commentar|bhash?ya|^tika|vyakhya|भाष्य|टीका")
_SPACE = regex(r"[\s\ufeff]*")
_SURROGATE = regex("[\ud800-\udfff]")


class _Members(list[tuple[str, Any]]):
    """An object. A dict would lose the first of two members with the same key."""


class _Number(str):
    """A number as it is written."""


def read_json(text: str) -> Layout:
    """The reading view of one JSON value, or of several in a row."""
    try:
        values = list(_values(text))
        marked = "".join(_lines(values if len(values) > 1 else values[0], "", "", Numbers(), 0))
    except json.JSONDecodeError as error:
        cause = f"{error.msg.removesuffix(' at').lower()}, in line {error.lineno}"
        raise ContentError(f"its JSON is damaged: {cause}") from error
    except RecursionError as error:
        raise ContentError(f"its JSON is nested more than {MOST_DEPTH} deep") from error
    return layout.lay_out(_SURROGATE.sub("\ufffd", marked))


def _values(text: str) -> Iterator[object]:
    decoder = json.JSONDecoder(
        object_pairs_hook=_Members, parse_int=_Number, parse_float=_Number, strict=False
    )
    place = _after_space(text, 0)
    while True:
        value, place = decoder.raw_decode(text, place)
        yield value
        if (place := _after_space(text, place)) == len(text):
            return


def _after_space(text: str, place: int) -> int:
    space = _SPACE.match(text, place)
    return space.end() if space else place


def _lines(value: object, key: str, path: str, numbers: Numbers, depth: int) -> Iterator[str]:
    """A key is a note, unless its letters show that it is Sanskrit, as in a glossary."""
    if depth > MOST_DEPTH:
        raise RecursionError
    lead = key and (f"{NOTE}{key}{END_NOTE} = " if key.isascii() else f"{key} = ")
    if isinstance(value, str):
        shown = lead + layout.keeping_lines(layout.without_marks(value))
        if _COMMENTARY_KEY.search(plain(key)):
            shown = layout.unit(layout.LAYER, Layer.COMMENTARY, shown)
        is_cited = numbers.is_verse  # with all of its record
        yield LINE + (
            shown if is_cited else layout.unit(layout.SECTION, numbers.label or path, shown)
        )
    elif isinstance(value, list):
        is_object = isinstance(value, _Members)
        own = _record_numbers(value, numbers) if is_object else numbers
        yield (PARAGRAPH if is_object else LINE) + lead
        lines: list[str] = []
        for name, member in value if is_object else enumerate(value):
            name = " ".join(layout.without_marks(str(name)).split())
            inner = f"{path}/{name}"[-_LONGEST_PATH:]
            lines += _lines(member, name if is_object else "", inner, own, depth + 1)
        is_verse = own.is_verse and not numbers.is_verse
        yield from [layout.unit(layout.NAMED, own.label, "".join(lines))] if is_verse else lines
    elif not key.isascii():
        yield LINE + lead


def _record_numbers(record: list[tuple[str, Any]], outer: Numbers) -> Numbers:
    if outer.is_verse:
        return outer
    fields = [(key, value or "") for key, value in record if isinstance(value, str | None)]
    own = numbers_of(fields, outer.label)
    return own if own.label else outer
