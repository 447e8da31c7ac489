"""How a word may start (its heads) and end (its tails) in a text.

These are the grammar's edges, and what editors' spellings add to them. For arjunaḥ the heads are
a, ā after a consonant, and nothing after e or o; the tails are aḥ, o before a voiced sound, etc.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from sandhi_core.analysis.word_ends import LOSS_OF_N
from sandhi_core.corpus.symbols import ANYTHING, BREAK_BIT, letter_mask, plain
from sandhi_core.grammar import CONSONANTS, Edge
from sandhi_core.grammar.orthography import (
    ANYWHERE,
    AT_A_BREAK,
    FUSED,
    Reach,
    doubled,
    end_spellings,
    printed_before,
)
from sandhi_core.lexicon.sounds import at_a_pause
from sandhi_core.search.matching.shape import Head, Tail

# Where the avagraha is not printed, any consonant may follow; and some editors print the a.
_ELIDED_A = letter_mask(["'", "a", *CONSONANTS])

OPEN_HEAD = Head("", initial="", lead=0, before=ANYTHING, is_open=True)
OPEN_TAIL = Tail("", after=ANYTHING, is_open=True)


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
        if also_after := printed_before(text[0], left):
            allow(text, letter_mask(also_after))
        if text[0] in CONSONANTS and left == "r":
            allow(doubled(text[0]) + text[1:], letter_mask("r"))
    return [*heads.values(), *_fused_heads(start)]


def _fused_heads(start: str) -> Iterator[Head]:
    for pair, letter in FUSED.items():
        if pair[1] == start[0]:
            yield Head(letter + start[1:], start[0], 1, ANYTHING, fused=pair)


def tails_of(word: str, edges: Sequence[Edge], fixed: int) -> list[Tail]:
    """The ways to write what follows the word's first `fixed` letters, which no edge changes."""
    tails: dict[str, Tail] = {}
    pausa = at_a_pause(word)

    def tail_for(text: str) -> Tail:
        return tails.setdefault(text, Tail(text))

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
        tail.is_bare_stem = bool(tail.edges) and all(LOSS_OF_N in e.sutras for e in tail.edges)
        for text, after in _printed_instead(tail, pausa):
            tail_for(text).after |= after
    return [*tails.values(), *_fused_tails(tails.values())]


def _fused_tails(tails: Iterable[Tail]) -> Iterator[Tail]:
    for tail in tails:
        for pair, letter in FUSED.items():
            if tail.text.endswith(pair[0]) and tail.after & letter_mask(pair[1]):
                text = tail.text[:-1] + letter
                yield Tail(text, ANYTHING, fused=pair)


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
    contexts = {"": tail.after, AT_A_BREAK: BREAK_BIT, ANYWHERE: ANYTHING}
    for text, spelling in end_spellings(tail.text, pausa[-1], Reach.SEARCHED):
        before = spelling.before
        yield text, contexts[before] if before in contexts else letter_mask(before)
    last = tail.text[-1:]
    if last and last in CONSONANTS and last not in "rh":
        yield tail.text + last, tail.after & letter_mask(CONSONANTS)
