"""A hit's words and the sounds that really stand there, as the grammar needs them to explain it."""

from typing import NamedTuple

from sandhi_core.corpus.symbols import B_OR_V, spell_out
from sandhi_core.corpus.text import Text
from sandhi_core.grammar import Explanation, explain
from sandhi_core.lexicon.words import REGISTERS
from sandhi_core.search.matching.matcher import Matcher
from sandhi_core.search.matching.shape import Extent
from sandhi_core.search.reasons import Neighbourhood

_NEIGHBOURHOOD = 12  # sounds on either side
_VEDIC_TEXT = 0.3  # the share of mantras in a text whose sandhi is explained as Vedic
_BREAKS = "-| "
_BETWEEN_TEXTS = "||"
_LETTERS_ONLY = str.maketrans("", "", f"{_BREAKS}'")


class Excerpt(NamedTuple):
    words: list[str]
    before: str
    written: str
    after: str


def excerpt_at(text: Text, start: int, end: int, words: list[str]) -> Excerpt:
    symbols = text.shard.symbols
    before = spell_out(symbols[max(start - _NEIGHBOURHOOD, 0) : start])
    written, after = spell_out(symbols[start:end]), spell_out(symbols[end : end + _NEIGHBOURHOOD])
    before = before.rpartition(_BETWEEN_TEXTS)[2]
    if written[0] in _BREAKS:
        before, written = before + written[0], written[1:]
    if _BETWEEN_TEXTS in after:
        after = after[: after.index(_BETWEEN_TEXTS) + 1]
    return Excerpt(words, *(part.replace(B_OR_V, "b") for part in (before, written, after)))


def excerpt_of(matcher: Matcher, form: int, text: Text, start: int, end: int) -> Excerpt:
    shape, head, ending, tail = matcher.parts_of(form)
    words, before, written, after = excerpt_at(
        text, start, end, (ending.original or ending.word).split()
    )
    if shape.loose:  # it knows only the two ends of its word, and reads the rest from the text
        letters = written.translate(_LETTERS_ONLY)
        if tail.is_open or ending.extent is Extent.PHRASE:
            words = [head.initial + letters[head.lead :]]
        else:
            words = [
                head.initial + letters[head.lead : len(letters) - len(tail.text)] + ending.word
            ]
    if head.fused:
        before, written = before + head.fused[0], head.fused[1] + written[1:]
    if tail.fused:
        written, after = written[:-1] + tail.fused[0], tail.fused[1] + after
    return Excerpt(words, before, written, after)


def explain_between(excerpt: Excerpt, words: Neighbourhood, text: Text) -> Explanation:
    is_vedic = text.registers[REGISTERS.index("mantra")] >= _VEDIC_TEXT
    return explain(*excerpt, own=words.own, left=words.left, right=words.right, vedic=is_vedic)
