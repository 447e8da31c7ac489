"""The shapes of words and phrases, made by running the grammar on them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from os.path import commonprefix

from sandhi_core.analysis.word_ends import UNUSUAL, at_a_pause
from sandhi_core.grammar import NATVA_TRANSPARENT, Edge, ends, join, starts
from sandhi_core.index.symbols import ANYTHING, plain
from sandhi_core.search.matching.edges import OPEN_HEAD, heads_of, open_tail, tails_of
from sandhi_core.search.matching.shape import Extent, Head, Shape, Tail

_LONG_WORD = 8  # letters; shorter strings cross a space too often by accident
_RUN_OF_WORDS = 25  # letters; a phrase typed without spaces, which may cross a line end
_FAMILY_LIKENESS = 3  # forms that share so many letters are scanned for together
_LETS_CEREBRAL_THROUGH = "".join(NATVA_TRANSPARENT)


def extent_of(word: str) -> Extent:
    if len(word) >= _RUN_OF_WORDS:
        return Extent.PHRASE
    return Extent.LONG_WORD if len(word) >= _LONG_WORD or "'" in word else Extent.WORD


def word_shapes(shares: Mapping[str, float]) -> Iterator[Shape]:
    """Shapes for some words, each given with its share. The forms of a stem make few shapes."""
    families: dict[str, list[str]] = defaultdict(list)
    for word in sorted(shares, key=_unchanged_length):
        key = word[: min(_unchanged_length(word), _FAMILY_LIKENESS)]
        if key:
            families[key[:2] if key[:2] in families else key].append(word)
        else:
            yield from _one_vowel_shapes(word)
    for words in families.values():
        yield _family_shape(words, shares)


def wildcard_shape(letters: str, open_start: bool, open_end: bool) -> Shape:
    """The shape of a word's start, end or middle."""
    fixed = len(letters) if open_end else _unchanged_length(letters)
    tails = [open_tail(letters)] if open_end else tails_of(letters, ends(letters), fixed)
    heads, inside = _start(letters + "a" * open_end, letters[:fixed], open_start)
    return Shape(heads, [(inside,)], tails, extent_of(letters))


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
        tails = [open_tail(words[last])]
    else:
        edges = [e for e in ends(words[last]) if e.replaces <= len(words[last]) - stops[last]]
        tails = tails_of(words[last], edges, stops[last])
    return Shape(heads, inside, [replace(t, word=" ".join(words)) for t in tails], Extent.PHRASE)


def _family_shape(words: Sequence[str], shares: Mapping[str, float]) -> Shape:
    common = commonprefix([word[: _unchanged_length(word)] for word in words])
    heads, inside = _start(words[0], common, open_start=False)
    tails: list[Tail] = []
    for word in words:
        own = tails_of(word, ends(word), len(common))
        own += _with_distant_n_changed(own, word, len(common))
        for tail in own:
            tail.share = shares[word]
        tails += own
    return Shape(heads, [(inside,)], tails, extent_of(min(words, key=len)))


def _start(word: str, fixed: str, open_start: bool) -> tuple[list[Head], str]:
    """The heads of a word, and what is left of its `fixed` first letters after them."""
    if open_start or not fixed:
        return [OPEN_HEAD], fixed
    edges = [edge for edge in starts(word) if edge.replaces <= len(fixed)]
    reach = max(_reach(edges), 1)
    return heads_of(fixed[:reach], edges), fixed[reach:]


def _with_distant_n_changed(tails: Sequence[Tail], word: str, fixed: int) -> list[Tail]:
    """The same tails with the ṇ that a preceding member may cause in them."""
    if word.lstrip(_LETS_CEREBRAL_THROUGH)[:1] != "n":
        return []  # asking the grammar would be slow for a root's thousand forms
    places = {e.replaces - 1 - fixed for e in starts(word) if e.cerebral and e.replaces > fixed}
    return [
        replace(tail, text=f"{tail.text[:place]}R{tail.text[place + 1 :]}", cerebral=True)
        for place in places
        for tail in tails
        if tail.text[place : place + 1] == "n"
    ]


def _one_vowel_shapes(word: str) -> Iterator[Shape]:
    """Both neighbours change the same letter, so each start has ends of its own."""
    for head in heads_of(word, starts(word)):
        if head.text:
            tails = [
                replace(tail, word=word, final=UNUSUAL)
                for tail in tails_of(head.text, ends(head.text), 0)
                if tail.text
            ]
            yield Shape([replace(head, text="")], [], tails, Extent.WORD)
        else:
            elided = Tail("'", word, after=ANYTHING)
            yield Shape([replace(head, before=ANYTHING)], [], [elided], Extent.WORD)


def _junctions(words: Sequence[str], kept_left: int, kept_right: int) -> tuple[str, ...]:
    """What may stand between the unchanged letters of the first and the last of some words."""
    written = {words[0], at_a_pause(words[0])}
    for word in words[1:]:
        written = {text for left in written for text in _joined(left, word)}
    start, end = words[0][:kept_left], words[-1][len(words[-1]) - kept_right :]
    return tuple(
        sorted(
            text[kept_left : len(text) - kept_right]
            for text in written
            if text.startswith(start) and text.endswith(end) and len(text) >= len(start + end)
        )
    )


def _joined(left: str, right: str) -> Iterator[str]:
    yield left + right
    yield at_a_pause(left) + right
    if left.endswith("m"):
        yield f"{left[:-1]}M{right}"
    for derivation in join([left, right]).derivations:
        text = plain(derivation.text).replace(" ", "")
        yield text.replace("'", "")
        yield text.replace("'", "a")
        if "Mll" in text:
            yield from (text.replace("Mll", "Ml"), text.replace("Mll", "ll"))


def _unchanged_length(word: str) -> int:
    return len(word) - _reach(ends(word))


def _reach(edges: Sequence[Edge]) -> int:
    return max((edge.replaces for edge in edges), default=0)
