"""Comparing two spellings, and putting a changed start and a changed end on one word."""

from functools import lru_cache

from rapidfuzz.distance import Levenshtein


def common_start(one: str, other: str) -> int:
    """How many letters the two share from the beginning."""
    for count, (mine, theirs) in enumerate(zip(one, other, strict=False)):
        if mine != theirs:
            return count
    return min(len(one), len(other))


def common_end(one: str, other: str) -> int:
    return common_start(one[::-1], other[::-1])


def distance(one: str, other: str) -> int:
    """How many letters must be changed, added or dropped."""
    return Levenshtein.distance(one, other)


@lru_cache(maxsize=4096)
def with_both_edges(text: str, start: tuple[str, str], end: tuple[str, str]) -> str | None:
    """The text with its first word's start and its last word's end changed, unless they overlap.

    `start` and `end` are each a word, and what has become of it.
    """
    kept_end, kept_start = common_end(*start), common_start(*end)
    cut_start, cut_end = len(start[0]) - kept_end, len(end[0]) - kept_start
    if cut_start + cut_end > len(text):
        return None
    head = start[1][: len(start[1]) - kept_end]
    return head + text[cut_start : len(text) - cut_end] + end[1][kept_start:]
