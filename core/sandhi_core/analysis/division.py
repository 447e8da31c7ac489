"""The likeliest division of each window into words."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from sandhi_core.analysis.junctions import OPENING
from sandhi_core.analysis.lattice import Lattice, Solution
from sandhi_core.analysis.weights import Link
from sandhi_core.analysis.word_ends import FINALS
from sandhi_core.arrays import firsts, totals
from sandhi_core.index.symbols import B_OR_V, LETTERS, decode


class Word(NamedTuple):
    form: str  # SLP1, as at a pause
    window: int
    start: int  # columns in the window; a merged vowel belongs to both of its words
    end: int
    in_compound: bool  # it is a member, and not the last
    final: int


def divide(lattice: Lattice, solution: Solution) -> Iterator[Word]:
    """Cut wherever a joint is more likely than not. Words that a window cuts short are left out."""
    joints, windows, junctions = lattice.joints, lattice.windows, lattice.model.junctions
    between_words = np.flatnonzero(solution.joint_links != Link.PREFIX)
    numbers, chances = solution.joints[between_words], solution.joint_chances[between_words]
    stops = joints.stop[numbers]
    cuts = np.flatnonzero(totals(stops, chances)[stops] > 0.5)
    cuts = cuts[np.lexsort((-chances[cuts], stops[cuts]))]
    cuts = cuts[firsts(stops[cuts])]
    chosen = numbers[cuts]
    origins, stops, entries = joints.origin[chosen], joints.stop[chosen], joints.entry[chosen]
    splits = junctions.split[entries]
    window = lattice.window_at[origins]
    finals = junctions.final[entries]
    rows = zip(
        window[1:].tolist(),
        (window[:-1] == window[1:]).tolist(),
        junctions.initial[entries[:-1]].tolist(),
        stops[:-1].tolist(),
        origins[1:].tolist(),
        finals[1:].tolist(),
        (np.where(splits >= 0, origins + splits, stops - 1) - windows.bounds[window]).tolist(),
        (np.where(splits >= 0, origins + splits, stops) - windows.bounds[window])[1:].tolist(),
        (solution.joint_links[between_words[cuts]] == Link.COMPOUND)[1:].tolist(),
        strict=False,
    )
    letters = decode(windows.symbols).replace(B_OR_V, "v")
    for number, same_window, initial, first, stop, final, start, end, in_compound in rows:
        if same_window and first <= stop and final != OPENING:
            body = letters[first:stop].replace("'", "")
            yield Word(
                LETTERS[initial] + body + FINALS[final].letters,
                number,
                start,
                end,
                in_compound,
                final,
            )
