"""Put one query's readings to a ranker, and remember its answers for strings that recur.

arjunaḥ in "uktvārjunaḥ" becomes a window, which is that string, and a claim: that a word with the
initial a and the final aḥ stands at these columns. The ranker gives the claim its probability.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from sandhi_core.analysis import weights
from sandhi_core.analysis.ranker import ANY, UNJUDGED, Claims, Ranker
from sandhi_core.analysis.windows import (
    Windows,
    cut_windows,
    hashes,
    joined,
    scrambled,
    strings_around,
)
from sandhi_core.arrays import (
    Bytes,
    Flags,
    Floats,
    Ints,
    Rows,
    concatenated,
    positions_in,
    selected,
)
from sandhi_core.index.symbols import (
    AVAGRAHA,
    CODE_MASK,
    FIRST_SOFT,
    FIRST_SPACED,
    LETTERS,
    encode,
)
from sandhi_core.search.matching.matcher import Matcher
from sandhi_core.search.matching.shape import Extent

_COLON = FIRST_SOFT + LETTERS.index("H")  # after an Indic word: a visarga, or only punctuation
_LONGEST_WORD = 40  # a longer hit is judged by its two ends, as a phrase is
_END_OF_A_PHRASE = 8
_WINDOWS_AT_ONCE = 500  # so that the lattice stays in the processor's cache
_MOST_REMEMBERED = 1 << 20


class Case(NamedTuple):
    """Readings, copied out of their shard and ready to be judged."""

    windows: Windows
    claims: Claims  # one a window
    reading: Ints  # whose claim each is; a phrase has two
    is_bounded: Flags  # for each reading: spaces stand on both sides,
    is_verbatim: Flags  # and it is spelled just as the query is


class HitScorer:
    def __init__(self, matcher: Matcher, ranker: Ranker) -> None:
        self.ranker = ranker
        heads, tails = matcher.heads, matcher.tails
        self._initial = np.array([encode(h.initial)[0] if h.initial else ANY for h in heads], "i8")
        self._lead = np.array([head.lead for head in heads])
        self._final = np.array([ANY if tail.is_open else tail.final for tail in tails])
        self._back = np.array([tail.back for tail in tails])
        self._share = np.array([tail.share for tail in tails])
        self._is_phrase = np.array([s.extent is Extent.PHRASE for s in matcher.shape_of_tail])
        self._plain_head = np.array([h.text[:1] == h.initial or not h.text for h in heads])
        self._plain_tail = np.array([tail.is_verbatim for tail in tails])
        self._known_keys: Ints = np.zeros(0, np.int64)
        self._known_chances: Floats = np.zeros(0)

    def case(self, symbols: Bytes, readings: Rows, spacing: Bytes) -> Case:
        starts, ends = readings["start"].astype(np.intp), readings["end"].astype(np.intp)
        heads, tails = readings["head"], readings["tail"]
        is_followed_by_a_break = (symbols[ends] >= FIRST_SPACED) | (symbols[ends] == _COLON)
        is_bounded = (symbols[starts] >= FIRST_SPACED) & is_followed_by_a_break
        is_verbatim = is_bounded & self._plain_head[heads] & self._plain_tail[tails]
        after_initial = starts + self._lead[heads] + ((symbols[starts] & CODE_MASK) == AVAGRAHA)
        before_final = ends - self._back[tails]
        long = np.flatnonzero(self._is_phrase[tails] | (ends - starts > _LONGEST_WORD))
        reading = np.concatenate((np.arange(len(starts)), long))
        initial, final = self._initial[heads][reading], self._final[tails][reading]
        final[long] = initial[len(starts) :] = ANY
        lows, highs = starts[reading], ends[reading]
        highs[long] = np.minimum(starts[long] + _END_OF_A_PHRASE, ends[long])
        lows[len(starts) :] = np.maximum(ends[long] - _END_OF_A_PHRASE, starts[long])
        firsts, stops = strings_around(symbols, lows, highs)
        claims = Claims(
            np.arange(len(reading)),
            initial,
            (after_initial[reading] - firsts + 1) * (initial != ANY),
            final,
            (before_final[reading] - firsts + 1) * (final != ANY),
            self._share[tails][reading],
        )
        windows = cut_windows(symbols, firsts, stops, spacing[reading])
        return Case(windows, claims, reading, is_bounded, is_verbatim)

    def chances(self, cases: Sequence[Case]) -> list[Floats]:
        """For each case, the probability of each of its readings."""
        windows = joined([case.windows for case in cases])
        claims = concatenated([case.claims for case in cases])
        judged = self._recall_or_judge(windows, claims)
        bounds = np.cumsum([case.windows.size for case in cases])[:-1]
        return [_combined(*pair) for pair in zip(cases, np.split(judged, bounds), strict=True)]

    def _recall_or_judge(self, windows: Windows, claims: Claims) -> Floats:
        window_keys = hashes(windows)
        place = (claims.after_initial << 8 | claims.before_final) << 16
        keys = window_keys + scrambled(place + claims.initial * len(LETTERS) + claims.final << 24)
        distinct, examples, numbers = np.unique(keys, return_index=True, return_inverse=True)
        remembered = positions_in(self._known_keys, distinct)
        is_new = remembered < 0
        chances = np.empty(len(distinct))
        chances[~is_new] = self._known_chances[remembered[~is_new]]
        chances[is_new] = self._judge(windows, claims, examples[is_new], window_keys)
        if len(self._known_keys) < _MOST_REMEMBERED:
            places = np.searchsorted(self._known_keys, distinct[is_new])
            self._known_keys = np.insert(self._known_keys, places, distinct[is_new])
            self._known_chances = np.insert(self._known_chances, places, chances[is_new])
        return chances[numbers]

    def _judge(self, windows: Windows, claims: Claims, chosen: Ints, window_keys: Ints) -> Floats:
        """Claims on equal windows share a lattice, so the forms of a stem compete in it."""
        _, examples, numbers = np.unique(
            window_keys[chosen], return_index=True, return_inverse=True
        )
        chances = np.empty(len(chosen))
        for first in range(0, len(examples), _WINDOWS_AT_ONCE):
            part = windows.take(chosen[examples[first : first + _WINDOWS_AT_ONCE]])
            inside = np.flatnonzero((numbers >= first) & (numbers < first + part.size))
            own = selected(claims, chosen[inside])._replace(window=numbers[inside] - first)
            chances[inside] = self.ranker.chances(part, own)
        return chances


def _combined(case: Case, judged: Floats) -> Floats:
    count = len(case.is_bounded)
    unjudged = np.where(case.is_bounded[case.reading], weights.LIKELY, 0)
    judged = np.where(judged == UNJUDGED, unjudged, judged)
    chances = judged[:count].copy()
    chances[case.reading[count:]] *= judged[count:]
    # What an ordinary search would show is never hidden.
    return np.where(case.is_verbatim, np.maximum(chances, weights.LIKELY), chances)
