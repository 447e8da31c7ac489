"""Turns a stretch that two texts share into pairs of passages that are alike."""

from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from sandhi_core.passages.alignment import Passage
from sandhi_core.passages.differences import cost, differences
from sandhi_core.passages.ends import rounded, widened

FEWEST_LETTERS = 22  # about a quarter of a śloka; shorter runs are mostly chance

_LEAST_SIMILARITY = 0.7
_SHORTEST_HALF = 10  # letters


class Alike(NamedTuple):
    ours: Passage
    theirs: Passage
    similarity: float


def alike_parts(ours: Passage, theirs: Passage) -> list[Alike]:
    """A stretch with too much between its parts, such as a gloss, is divided there."""
    if min(side.end - side.start for side in (ours, theirs)) < FEWEST_LETTERS:
        return []
    if alike := _if_alike(*_widened(ours, theirs)) or _if_alike(ours, theirs):
        return alike
    gap = max(differences(ours.wording, theirs.wording), key=lambda d: d.edits, default=None)
    if gap is None:
        return []
    rest, their_rest = ours.start + gap.ours.stop, theirs.start + gap.theirs.stop
    return [
        *alike_parts(ours.part(0, gap.ours.start), theirs.part(0, gap.theirs.start)),
        *alike_parts(ours._replace(start=rest), theirs._replace(start=their_rest)),
    ]


def halves(ours: Passage, theirs: Passage) -> list[Alike]:
    """Cut at the middle of ours, and at what answers to it."""
    own, other = ours.wording.letters, theirs.wording.letters
    middle = len(own) // 2
    block = next(block for block in Levenshtein.opcodes(own, other) if block.src_end > middle)
    cut = min(block.dest_start + middle - block.src_start, block.dest_end)
    if min(middle, cut, len(other) - cut) < _SHORTEST_HALF:
        return []
    return [
        *_if_alike(ours.part(0, middle), theirs.part(0, cut)),
        *_if_alike(ours.part(middle, len(own)), theirs.part(cut, len(other))),
    ]


def _widened(ours: Passage, theirs: Passage) -> tuple[Passage, Passage]:
    own, other = ours.text.shard.symbols, theirs.text.shard.symbols
    start, other_start = widened(own, ours.start, other, theirs.start, -1)
    end, other_end = widened(own, ours.end, other, theirs.end, 1)
    return Passage(ours.text, start, end), Passage(theirs.text, other_start, other_end)


def _if_alike(ours: Passage, theirs: Passage) -> list[Alike]:
    """The two with their ends at breaks, or else nothing."""
    ours, theirs = _rounded(ours), _rounded(theirs)
    longer = max(ours.end - ours.start, theirs.end - theirs.start)
    similarity = 1 - cost(ours.wording, theirs.wording) / longer
    return [Alike(ours, theirs, similarity)] if similarity >= _LEAST_SIMILARITY else []


def _rounded(passage: Passage) -> Passage:
    text, start, end = passage
    return Passage(text, *rounded(text.shard.symbols, start, end))
