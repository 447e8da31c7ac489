"""How a word may start in a text: the grammar's edges, and what spelling adds to them."""

from collections.abc import Iterable, Iterator

from sandhi_core.grammar import CONSONANTS, VOWELS, Edge
from sandhi_core.search.matching.shape import Head
from sandhi_core.search.matching.spellings import doubled
from sandhi_core.search.symbols import ANYTHING, BREAK_BIT, FUSED, letter_mask, plain

_NASAL_PRINTED_FOR = {"M": "m", "Y": "n", "R": "n"}
OPEN_HEAD = Head("", initial="", lead=0, before=ANYTHING)


def heads_of(start: str, edges: Iterable[Edge]) -> list[Head]:
    """The ways to write `start`, a word's first letters, as far as any of its edges reaches."""
    heads: dict[tuple[str, bool], Head] = {}

    def allow(text: str, before: int, cerebral: bool = False) -> Head:
        head = heads.get((text, cerebral))
        if head is None:
            lead = 1 + len(text) - len(start)
            head = heads[text, cerebral] = Head(text, start[0], lead, cerebral=cerebral)
        head.before |= before
        return head

    # Sandhi may be left unapplied at a break, and a visarga is a break of itself.
    allow(start, BREAK_BIT | letter_mask("H"))
    for edge in edges:
        text, left = plain(edge.own + start[edge.replaces :]), plain(edge.context[-1:])
        if text.startswith("'"):
            allow(text[1:], letter_mask(left + "'")).edges.append(edge)
            continue
        if edge.cerebral or (edge.shared and not left):
            before = ANYTHING
        else:
            before = letter_mask(left) if left else BREAK_BIT
        allow(text, before, edge.cerebral).edges.append(edge)
        for printed, also_after in _printed_instead(text, left):
            allow(printed, letter_mask(also_after))
    return [*heads.values(), *_fused(start)]


def _printed_instead(text: str, left: str) -> Iterator[tuple[str, Iterable[str]]]:
    """Spellings that no sūtra of this junction prescribes, each with what may precede it."""
    if left in _NASAL_PRINTED_FOR:
        yield text, _NASAL_PRINTED_FOR[left]
    if text[0] == "C" and left in ("c", ""):
        yield text, VOWELS  # ch for cch
    if text[0] in VOWELS and left == "g":
        yield text, "j"  # the grammarians' own terms keep a palatal: ajanta
    if text[0] in CONSONANTS and left == "a":
        yield text, "'"
    if text[0] in CONSONANTS and left == "r":
        yield doubled(text[0]) + text[1:], "r"


def _fused(start: str) -> Iterator[Head]:
    for pair, letter in FUSED.items():
        if pair[1] == start[0]:
            yield Head(letter + start[1:], start[0], 1, ANYTHING, fused=pair)
