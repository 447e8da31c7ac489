"""How a word may end in a text: the grammar's edges, and what spelling adds to them."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from sandhi_core.grammar import CONSONANTS, Edge
from sandhi_core.search.matching.shape import Tail
from sandhi_core.search.matching.spellings import doubled
from sandhi_core.search.symbols import ANYTHING, BREAK_BIT, FUSED, letter_mask, plain
from sandhi_core.search.word_ends import FINALS, LOSS_OF_N, UNUSUAL, at_a_pause, final_of

# Where the avagraha is not printed, any consonant may follow; and some editors print the a.
_ELIDED_A = letter_mask(["'", "a", *CONSONANTS])


def open_tail(word: str) -> Tail:
    return Tail("", word, after=ANYTHING, is_open=True)


def tails_of(word: str, edges: Sequence[Edge], fixed: int) -> list[Tail]:
    """The ways to write what follows the word's first `fixed` letters, which no edge changes."""
    tails: dict[str, Tail] = {}
    pausa = at_a_pause(word)
    with_r = pausa[:-1] + "r"
    has_original_r = pausa.endswith("aH") and any(edge.own == "r" for edge in edges)

    def tail_for(text: str) -> Tail:
        if text not in tails:
            shows_s = text.endswith(("o", "a", "y")) or not text
            final = final_of(with_r if has_original_r and not shows_s else pausa)
            body = len(word) - len(FINALS[final].letters)
            tails[text] = Tail(text, word, final, back=fixed + len(text) - body)
        return tails[text]

    verbatim = tail_for(word[fixed:])
    verbatim.after, verbatim.is_verbatim = BREAK_BIT, True
    for edge in edges:
        text = plain(word[fixed : len(word) - edge.replaces] + edge.own)
        tail = tail_for(text)
        tail.edges.append(edge)
        after, first, second = _context_masks(edge.context, edge.shared)
        tail.after |= after
        if first:
            tail.pair = (tail.pair[0] | first, tail.pair[1] | second)
    for tail in list(tails.values()):
        if tail.edges and all(LOSS_OF_N in edge.sutras for edge in tail.edges):
            tail.final = UNUSUAL  # the bare stem, not this word: never more than possible
        for text, after in _printed_instead(tail, pausa):
            tail_for(text).after |= after
    return [*tails.values(), *_fused(tails.values())]


def _fused(tails: Iterable[Tail]) -> Iterator[Tail]:
    for tail in tails:
        for pair, letter in FUSED.items():
            if tail.text.endswith(pair[0]) and tail.after & letter_mask(pair[1]):
                text = tail.text[:-1] + letter
                yield Tail(text, tail.word, tail.final, tail.back, ANYTHING, fused=pair)


@lru_cache(maxsize=1024)
def _context_masks(context: str, shared: bool) -> tuple[int, int, int]:
    letters = plain(context)
    if not letters:
        return ANYTHING if shared else BREAK_BIT, 0, 0
    if letters[0] == "'":
        return _ELIDED_A, 0, 0
    if len(letters) == 1:
        return letter_mask(letters), 0, 0
    return 0, letter_mask(letters[0]), letter_mask(letters[1] + doubled(letters[0])[0])


def _printed_instead(tail: Tail, pausa: str) -> Iterator[tuple[str, int]]:
    """Spellings of this ending that no sūtra prescribes, each with what may follow it."""
    text, last = tail.text, tail.text[-1:]
    if last == "H":
        yield text, ANYTHING
        yield text[:-1] + "s", BREAK_BIT
    elif last in ("a", "A"):
        yield text, letter_mask("'")
    elif last == "M" and pausa.endswith("m"):
        yield text, BREAK_BIT
        yield text[:-1] + "m", tail.after
    elif last in ("Y", "R") and pausa.endswith("n"):
        yield text[:-1] + "M", tail.after
        yield text[:-1] + "n", tail.after
    elif text.endswith("Ml") and pausa.endswith("n"):
        yield text[:-1], tail.after
        yield text[:-2] + "l", tail.after
    elif last == "c":
        yield text[:-1], letter_mask("C")
    if last and last in CONSONANTS and last not in "rh":
        yield text + last, tail.after & letter_mask(CONSONANTS)
