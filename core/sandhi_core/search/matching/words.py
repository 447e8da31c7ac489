"""The shapes of words and phrases, made by running the grammar on them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from sandhi_core.analysis.word_ends import LOSS_OF_N
from sandhi_core.corpus.symbols import ANYTHING, plain
from sandhi_core.grammar import Edge, join
from sandhi_core.grammar.edges import end_representative
from sandhi_core.grammar.neighbours import FILLER
from sandhi_core.grammar.rules.reduplication import with_long_reduplication
from sandhi_core.lexicon.sounds import at_a_pause
from sandhi_core.search.matching.common_edges import ends, starts
from sandhi_core.search.matching.edges import OPEN_HEAD, OPEN_TAIL, heads_of, tails_of
from sandhi_core.search.matching.shape import Ending, Extent, Head, Shape, Tail

_LONG_WORD = 8  # letters; shorter strings cross a space too often by accident
_RUN_OF_WORDS = 25  # letters; a phrase typed without spaces, which may cross a line end
_END = 4  # letters, beyond which sandhi looks only for a word that a sūtra names
# Words of one vowel in a row have ever more joins. So many of the closest and the loosest are kept.
_MOST_JOINED = 64
_FAMILY_LIKENESS = 3  # forms that share so many letters are scanned for together


def extent_of(word: str) -> Extent:
    if len(word) >= _RUN_OF_WORDS:
        return Extent.PHRASE
    return Extent.LONG_WORD if len(word) >= _LONG_WORD or "'" in word else Extent.WORD


def word_shapes(words: Iterable[str], *, bare_stems: bool) -> list[Shape]:
    """A stem's forms make few shapes: those with the same first letters start alike.

    With `bare_stems`, a word in n is also found without it (8.2.7).
    """
    shapes: list[Shape] = []
    families: dict[str, Shape] = {}
    alike: dict[tuple[tuple[str, int], ...], Shape] = {}
    for word, original in _with_vedic_forms(words).items():
        reach, tails = _tails(end_representative(word), bare_stems)
        fixed = word[: len(word) - reach]
        if not fixed:
            shapes += _one_vowel_shapes(word)
            continue
        if (key := fixed[:_FAMILY_LIKENESS]) not in families:
            heads, _ = _start(word, key, open_start=False)
            shape = Shape(heads, [], [])
            families[key] = alike.setdefault(tuple((h.text, h.before) for h in heads), shape)
        heads, _, endings, _ = families[key]
        endings.append(Ending(word, fixed[len(heads[0].text) :], tails, extent_of(word), original))
    return [*shapes, *alike.values()]


def _with_vedic_forms(words: Iterable[str]) -> dict[str, str]:
    """The words, and those that 6.1.7 makes of them, each of these with its original."""
    originals = dict.fromkeys(words, "")
    for word in list(originals):
        if lengthened := with_long_reduplication(word):
            originals.setdefault(lengthened, word)
    return originals


@lru_cache(maxsize=1024)
def _tails(word: str, bare_stems: bool) -> tuple[int, list[Tail]]:
    """How many of a word's last letters sandhi can change, and the ways to write them."""
    reach = _reach(ends(word))
    edges = [edge for edge in ends(word) if bare_stems or LOSS_OF_N not in edge.sutras]
    return reach, tails_of(word, edges, len(word) - reach)


def wildcard_shape(letters: str, open_start: bool, open_end: bool, as_typed: bool) -> Shape:
    """A word's start, end or middle. An open side may be changed too: dharmopadeśa, maheśvara."""
    fixed = max(_unchanged_length(letters), 1)
    tails = tails_of(
        letters, [e for e in ends(letters) if e.replaces <= len(letters) - fixed], fixed
    )
    if open_end:
        changed = (t for t in tails if not (as_typed or t.is_verbatim or t.fused or t.is_bare_stem))
        tails = [replace(t, is_open=True) for t in changed]
        tails.append(replace(OPEN_TAIL, text=letters[fixed:]))
    heads, body = _start(letters + "a" * open_end, letters[:fixed], open_start=False)
    if open_start:
        changed_heads = (h for h in heads[1:] if h.lead and not (as_typed or h.fused))
        heads = [
            replace(h, is_open=True) for h in (replace(heads[0], before=ANYTHING), *changed_heads)
        ]
    return Shape(heads, [], [Ending(letters, body, tails, extent_of(letters))])


def phrase_shape(words: Sequence[str], open_start: bool, open_end: bool) -> Shape:
    """Words in a row, with or without sandhi between them."""
    # A word keeps its letters from `first` to `stop`, whatever its neighbours are.
    firsts = [0] + [_reach(starts(word)) for word in words[1:]]
    stops = [_unchanged_length(word) for word in words[:-1]]
    stops.append(len(words[-1]) if open_end else _unchanged_length(words[-1]))
    stops[0] = max(stops[0], 1) if len(words[0]) > 1 else 0
    steady = [n for n in range(1, len(words) - 1) if firsts[n] <= stops[n]]
    last = len(words) - 1
    stops[last] = max(stops[last], firsts[last])
    heads, start = _start(words[0], words[0][: stops[0]], open_start)
    inside: list[tuple[str, ...]] = [(start,)]
    for left, right in pairwise([0, *steady, last]):
        kept = (stops[left], len(words[right]) - firsts[right])
        inside.append(_junctions(words[left : right + 1], *kept))
        inside.append((words[right][firsts[right] : stops[right]],))
    if open_end:
        tails = [OPEN_TAIL]
    else:
        edges = [e for e in ends(words[last]) if e.replaces <= len(words[last]) - stops[last]]
        tails = tails_of(words[last], edges, stops[last])
    return Shape(heads, inside, [Ending(" ".join(words), "", tails, Extent.PHRASE)])


def _start(word: str, fixed: str, open_start: bool) -> tuple[list[Head], str]:
    """The heads of a word, and what is left of its `fixed` first letters after them."""
    if open_start or not fixed:
        return [OPEN_HEAD], fixed
    edges = [edge for edge in starts(word) if edge.replaces <= len(fixed)]
    reach = max(_reach(edges), 1)
    return heads_of(fixed[:reach], edges), fixed[reach:]


def _one_vowel_shapes(word: str) -> Iterator[Shape]:
    """Both neighbours change the same letter, so each start has ends of its own."""
    for head in heads_of(word, starts(word)):
        if head.text:
            tails = [tail for tail in tails_of(head.text, ends(head.text), 0) if tail.text]
            head = replace(head, text="")
        else:
            tails, head = [Tail("'", after=ANYTHING)], replace(head, before=ANYTHING)
        yield Shape([head], [], [Ending(word, "", tails, Extent.WORD)])


def _junctions(words: Sequence[str], kept_left: int, kept_right: int) -> tuple[str, ...]:
    """What may stand between the unchanged letters of the first and the last of some words."""
    written = {words[0], at_a_pause(words[0])}
    for word in words[1:]:
        joined = {text for left in written for text in _joined_on(left, word, len(words[0]))}
        ordered = sorted(joined, key=lambda text: (len(text), text))
        written = {*ordered[:_MOST_JOINED], *ordered[-_MOST_JOINED:]}
    written.add("".join(words))
    start, end = words[0][:kept_left], words[-1][len(words[-1]) - kept_right :]
    return tuple(
        sorted(
            text[kept_left : len(text) - kept_right]
            for text in written
            if text.startswith(start) and text.endswith(end) and len(text) >= len(start + end)
        )
    )


def _joined_on(left: str, right: str, first_length: int) -> set[str]:
    """Once `left` has outgrown its first word, only its end counts, and that comes again."""
    if len(left) <= first_length + _END:
        return set(_joined(left, right))
    return {left[:-_END] + text for text in _joined_ends(left[-_END:], right)}


@lru_cache(maxsize=4096)
def _joined_ends(end: str, right: str) -> set[str]:
    start = FILLER[:2]
    return {text.removeprefix(start) for text in _joined(start + end, right)}


def _joined(left: str, right: str) -> Iterator[str]:
    yield left + right
    yield at_a_pause(left) + right
    if left.endswith("m"):
        yield f"{left[:-1]}M{right}"
    for derivation in join([left, right], vedic=True).derivations:
        text = plain(derivation.text).replace(" ", "")
        yield text.replace("'", "")
        yield text.replace("'", "a")
        if "Mll" in text:
            yield from (text.replace("Mll", "Ml"), text.replace("Mll", "ll"))


def _unchanged_length(word: str) -> int:
    return len(word) - _reach(ends(word))


def _reach(edges: Sequence[Edge]) -> int:
    return max((edge.replaces for edge in edges), default=0)
