"""A hit's words and the sounds that really stand there, as the grammar needs them to explain it."""

from typing import NamedTuple

from sandhi_core.analysis.word_ends import FINALS, UNUSUAL
from sandhi_core.index.symbols import B_OR_V, spell_out
from sandhi_core.index.text import Text
from sandhi_core.search.forms import head_and_tail
from sandhi_core.search.matching.matcher import Matcher
from sandhi_core.search.matching.shape import Extent, Head, Shape, Tail

_NEIGHBOURHOOD = 12  # sounds on either side
_BREAKS = "-| "
_BETWEEN_TEXTS = "||"
_LETTERS_ONLY = str.maketrans("", "", f"{_BREAKS}'")


class Excerpt(NamedTuple):
    words: list[str]
    before: str
    written: str
    after: str


def excerpt_of(matcher: Matcher, form: int, text: Text, start: int, end: int) -> Excerpt:
    head_number, tail_number = head_and_tail(form)
    head, tail = matcher.heads[head_number], matcher.tails[tail_number]
    symbols = text.shard.symbols
    before = spell_out(symbols[max(start - _NEIGHBOURHOOD, 0) : start])
    written, after = spell_out(symbols[start:end]), spell_out(symbols[end : end + _NEIGHBOURHOOD])
    before = before.rpartition(_BETWEEN_TEXTS)[2]
    if written[0] in _BREAKS:
        before, written = before + written[0], written[1:]
    if _BETWEEN_TEXTS in after:
        after = after[: after.index(_BETWEEN_TEXTS) + 1]
    words = _words(matcher.shape_of_tail[tail_number], head, tail, written)
    if head.fused:
        before, written = before + head.fused[0], head.fused[1] + written[1:]
    if tail.fused:
        written, after = written[:-1] + tail.fused[0], tail.fused[1] + after
    return Excerpt(words, *(part.replace(B_OR_V, "b") for part in (before, written, after)))


def _words(shape: Shape, head: Head, tail: Tail, written: str) -> list[str]:
    """A loose search knows only the two ends of its word, and reads the rest from the text."""
    if not shape.loose:
        return tail.word.split()
    letters = written.translate(_LETTERS_ONLY).replace(B_OR_V, "v")
    if tail.is_open or tail.final == UNUSUAL or shape.extent is Extent.PHRASE:
        return [head.initial + letters[head.lead :]]
    body = letters[head.lead : len(letters) - tail.back]
    return [head.initial + body + FINALS[tail.final].letters]
