"""All divisions of some windows into words, with the probability of each word and joint.

The graph has a vertex for each start and each end, by link; and one for each position, which
an unknown word passes through. Words lead from starts to ends, and joints back to starts.
"""

from typing import NamedTuple

import numpy as np

from sandhi_core.analysis import weights
from sandhi_core.analysis.graph import Arcs, path_sums
from sandhi_core.analysis.joints import Joints
from sandhi_core.analysis.junctions import MERGED, RUN_TOGETHER
from sandhi_core.analysis.model import Model
from sandhi_core.analysis.vocabulary import FINAL_COUNT, ONE_SPELLING, folded, letter_pairs
from sandhi_core.analysis.weights import Link
from sandhi_core.analysis.windows import Windows
from sandhi_core.arrays import Flags, Floats, Ints, concatenated, selected, spread, totals
from sandhi_core.index.symbols import (
    CODE_COUNT,
    FIRST_SPACED,
    GAP_SHIFT,
    LETTER_BIT,
    LETTERS,
    letter_table,
)
from sandhi_core.texts import Gap

LINKS = len(Link)
_SHORTEST_UNKNOWN = 2  # letters between its initial and its final
_ELIDES_A = letter_table("eo")
_SHORT_A = LETTERS.index("a")
_NEGLIGIBLE = 1e-4  # an ending this unlikely inside a compound is not tried there
_ONE = np.uint64(1)


class Words(NamedTuple):
    start: Ints
    end: Ints
    kind: Ints
    weight: Floats


class Lattice:
    def __init__(self, model: Model, windows: Windows) -> None:
        self.model, self.windows = model, windows
        self.joints = Joints(model.junctions, windows)
        self.window_at = np.repeat(np.arange(windows.size), np.diff(windows.bounds))
        self._column = np.arange(len(windows.symbols)) - windows.bounds[self.window_at]
        self._codes, self._idle = folded(windows.symbols)
        self._pairs = letter_pairs(self._codes)
        self._gaps = windows.symbols >> GAP_SHIFT
        self._crossing = weights.INSIDE_A_WORD[self._gaps]
        self._crossing[windows.bounds[:-1] + 1] = 1
        self._crossed = np.concatenate(([0], np.cumsum(np.log(self._crossing))))
        self._first_end = self.joints.starts.size * LINKS
        self._first_passage = self._first_end + self.joints.ends.size * LINKS
        self.words = self._known_words()

    def endings(self, ends: Ints) -> Floats:
        """How well each end suits an unknown word: as a free word, and inside a compound."""
        places = self._pairs[self.joints.ends.position[ends]] * FINAL_COUNT
        return self.model.spelling.ending.reshape(-1, 2).take(places + self.joints.final[ends], 0)

    def crossing(self, first: Ints, stop: Ints) -> Floats:
        """What it costs a word to run over the breaks before the letters `first:stop`."""
        cost: Floats = np.exp(self._crossed[stop] - self._crossed[first])
        return cost

    def solve(self, extra: Words | None = None) -> "Solution":
        words = self.words if extra is None else concatenated([self.words, extra])
        entries, exits = self._entries(), self._exits()
        joint_arcs, joints = self._joint_arcs(words)
        reached = np.zeros(self._first_end, np.bool_)
        reached[joint_arcs.target] = True
        word_arcs, word_numbers = self._word_arcs(words, reached)
        arcs = [joint_arcs, word_arcs, *self._unknown_arcs(np.flatnonzero(reached))]
        forward, backward = path_sums(arcs, entries, exits)
        opened = np.flatnonzero(entries)
        all_paths = totals(self._window_of(opened), backward[opened], self.windows.size)
        all_paths[all_paths == 0] = 1

        def chances(part: Arcs, positions: Ints) -> Floats:
            paths = forward[part.source] * part.weight * backward[part.target]
            shares: Floats = paths / all_paths[self.window_at[positions]]
            return shares

        word_chances = chances(word_arcs, self.joints.starts.position[word_arcs.source // LINKS])
        return Solution(
            selected(words, word_numbers)._replace(weight=word_chances),
            word_arcs.source % LINKS,
            joints,
            joint_arcs.target % LINKS,
            chances(joint_arcs, self.joints.origin[joints]),
        )

    def _known_words(self) -> Words:
        vocabulary, starts, ends = self.model.vocabulary, self.joints.starts, self.joints.ends
        bits = LETTER_BIT[self._codes]
        initials = LETTER_BIT[ONE_SPELLING[self.joints.initial]]
        goes_on, states = vocabulary.trie.step(np.zeros(starts.size, np.intp), initials)
        walkers = np.flatnonzero(goes_on)
        positions, states = starts.position[walkers], states[walkers]
        found = [(walkers[:0], positions[:0], states[:0])]
        while len(walkers):
            ending = np.flatnonzero(vocabulary.finals_of_state[states] & ends.masks[positions])
            found.append((walkers[ending], positions[ending], states[ending]))
            goes_on, children = vocabulary.trie.step(states, bits[positions])
            idle = self._idle[positions]
            alive = np.flatnonzero(goes_on | idle)
            states = np.where(idle, states, children)[alive]
            walkers, positions = walkers[alive], positions[alive] + 1
        walkers, positions, states = map(np.concatenate, zip(*found, strict=True))
        owners, entries = spread(vocabulary.bounds[states], vocabulary.bounds[states + 1])
        finals, positions = vocabulary.final[entries], positions[owners]
        fits = np.flatnonzero((ends.masks[positions] >> finals) & _ONE)
        start, positions, entries = walkers[owners[fits]], positions[fits], entries[fits]
        weight = vocabulary.weight[entries] * self.crossing(starts.position[start], positions)
        return Words(start, ends.number(positions, finals[fits]), vocabulary.kind[entries], weight)

    def _word_arcs(self, words: Words, reached: Flags) -> tuple[Arcs, Ints]:
        numbers, links = np.nonzero(reached.reshape(-1, LINKS)[words.start])
        start, kind = words.start[numbers], words.kind[numbers]
        return Arcs(
            start * LINKS + links,
            self._first_end + words.end[numbers] * LINKS + weights.LINK_AFTER[kind],
            words.weight[numbers] * weights.FOLLOWS[links, kind],
            2 * self._column[self.joints.starts.position[start]],
        ), numbers

    def _joint_arcs(self, words: Words) -> tuple[Arcs, Ints]:
        joints = self.joints
        reached = np.zeros((joints.ends.size, LINKS), np.bool_)
        reached[:, Link.FREE] = True
        reached[:, Link.COMPOUND] = self.endings(np.arange(joints.ends.size))[:, 1] > _NEGLIGIBLE
        reached[words.end, weights.LINK_AFTER[words.kind]] = True
        numbers, links = np.nonzero(reached[joints.end])
        return Arcs(
            self._first_end + joints.end[numbers] * LINKS + links,
            joints.start[numbers] * LINKS + links,
            self._joint_weights()[numbers, links],
            2 * self._column[joints.origin[numbers]] + 1,
        ), numbers

    def _joint_weights(self) -> Floats:
        """By joint and link: how well the break there, or the lack of one, suits it."""
        joints, junctions = self.joints, self.model.junctions
        split = junctions.split[joints.entry]
        is_split = split >= 0
        gaps = np.where(is_split, self._gaps[joints.origin + split], Gap.NONE)
        weight = junctions.weight[joints.entry * len(Gap) + gaps]
        weight *= self.crossing(joints.origin, joints.stop)
        counted = is_split & (joints.origin + split < joints.stop)
        weight[counted] /= self._crossing[(joints.origin + split)[counted]]
        by_link: Floats = weights.AT_A_LINK.T.take(gaps, 0)
        unbroken = np.flatnonzero((split != MERGED) & (gaps == Gap.NONE))
        left_out = (0.5**self.windows.spacing).T[:, self.window_at[joints.origin[unbroken]]]
        after_open, after_closed, in_compounds = left_out
        closed = junctions.closed[joints.entry[unbroken]]
        by_link[unbroken, Link.FREE] = np.where(closed, after_closed, after_open)
        by_link[unbroken, Link.COMPOUND] = in_compounds
        weight[unbroken] *= (split[unbroken] != RUN_TOGETHER) | (after_open == 1)
        by_link *= weight[:, None]
        return by_link

    def _unknown_arcs(self, start_vertices: Ints) -> list[Arcs]:
        joints, spelling, passage = self.joints, self.model.spelling, self._first_passage
        letters = spelling.next_letter[self._pairs * CODE_COUNT + self._codes] * self._crossing
        letters[self._idle] = 1
        letters[self.windows.bounds[1:] - 1] = 0
        starts, links = np.divmod(start_vertices, LINKS)
        first = joints.starts.position[starts]
        weight = weights.UNKNOWN[links] * spelling.initial[joints.initial[starts]]
        for step in range(_SHORTEST_UNKNOWN):
            weight *= letters.take(first + step, mode="clip")
        reached = np.minimum(first + _SHORTEST_UNKNOWN, len(letters) - 1)
        positions, ends = np.arange(len(letters) - 1), np.arange(joints.ends.size)
        last = joints.ends.position.repeat(2)
        return [
            Arcs(start_vertices, passage + reached, weight, 2 * self._column[first]),
            Arcs(passage + positions, passage + positions + 1, letters[:-1], 2 * self._column[:-1]),
            Arcs(
                passage + last,
                self._first_end + (ends[:, None] * LINKS + (Link.FREE, Link.COMPOUND)).ravel(),
                self.endings(ends).ravel(),
                2 * self._column[last],
            ),
        ]

    def _entries(self) -> Floats:
        entries = np.zeros(self._first_passage + len(self._codes))
        opening = np.flatnonzero(self._column[self.joints.ends.position] == 0)
        entries[self._first_end + opening * LINKS + Link.FREE] = 1
        first = self.windows.bounds[:-1] + 1
        entries[self._first_passage + first] = self.windows.symbols[first] < FIRST_SPACED
        return entries

    def _exits(self) -> Floats:
        exits = np.zeros(self._first_passage + len(self._codes))
        symbols, position = self.windows.symbols, self.joints.starts.position
        barrier = self.windows.bounds[1:] - 1
        short_of_it = barrier[self.window_at[position]] - position
        has_lost_its_a = (short_of_it == 1) & _ELIDES_A[symbols[position - 1]]
        has_lost_its_a &= self.joints.initial == _SHORT_A
        exits[: self._first_end] = ((short_of_it == 0) | has_lost_its_a).repeat(LINKS)
        exits[self._first_passage + barrier] = symbols[barrier - 1] < FIRST_SPACED
        return exits

    def _window_of(self, entry_vertices: Ints) -> Ints:
        is_end = entry_vertices < self._first_passage
        ends = (entry_vertices - self._first_end) // LINKS * is_end
        passages = entry_vertices - self._first_passage
        return self.window_at[np.where(is_end, self.joints.ends.position[ends], passages)]


class Solution(NamedTuple):
    """Each word and joint once for every link before it, with its probability."""

    words: Words
    word_links: Ints
    joints: Ints
    joint_links: Ints
    joint_chances: Floats
