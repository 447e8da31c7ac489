"""How e-text collections set a passage apart from the main text, without markup."""

import re
from collections.abc import Iterator

from sandhi_core.texts.editorial import find_rejected_letters
from sandhi_core.texts.patterns import regex
from sandhi_core.texts.spans import Spans

_LONGEST_HEADER = 8000
_GRETIL_ADDRESS = regex(r"^.*(?:/gretil\.htm|/gretdia[cs]\.pdf).*$", re.MULTILINE)
_BANNER = regex(r"\s*#{10,}.*\n(?:.*\n){1,80}?#{10,}.*(?:\n#.*)*")
_COMMENT_LINES = regex(r"(?:%.*\n){2,}")
_COLOGNE_SANSKRIT = regex(r"\{#[^#]*#\}")


def find_notes(text: str) -> Spans:
    """Headers, an editor's ce(ve)dam, and the English of a Cologne dictionary."""
    notes = Spans.of([*_headers(text[:_LONGEST_HEADER]), *find_rejected_letters(text)])
    if is_cologne(text):
        notes |= Spans.of(_spans(_COLOGNE_SANSKRIT, text)).complement(len(text))
    return notes


def is_cologne(text: str) -> bool:
    """Whether the text has its Sanskrit as SLP1 in {#…#}."""
    return len(_COLOGNE_SANSKRIT.findall(text, 0, _LONGEST_HEADER)) >= 2


def _headers(head: str) -> Iterator[tuple[int, int]]:
    if "GRETIL" in head:
        yield from ((0, end) for _, end in _spans(_GRETIL_ADDRESS, head))
    if header := _BANNER.match(head) or _COMMENT_LINES.match(head):
        yield header.span()


def _spans(pattern: re.Pattern[str], text: str) -> Iterator[tuple[int, int]]:
    return (match.span() for match in pattern.finditer(text))
