"""The probability that a word really stands where its letters do."""

from collections.abc import Callable, Iterator
from typing import NamedTuple, Self

import numpy as np

from sandhi_core.analysis import weights
from sandhi_core.analysis.division import Word, divide
from sandhi_core.analysis.lattice import Lattice, Solution, Words
from sandhi_core.analysis.learning import learned_model
from sandhi_core.analysis.model import Model, built_in_model
from sandhi_core.analysis.windows import Windows
from sandhi_core.arrays import Floats, Ints, positions_in, selected, totals
from sandhi_core.index.corpus import Corpus
from sandhi_core.lexicon import Kind
from sandhi_core.processes import never

ANY = -2  # as an initial or a final: that side of the claim is left open
UNJUDGED = -1.0
_OVERWHELMING_WEIGHT = 1e12


class Claims(NamedTuple):
    """That a word stands in a window. Places are columns, as the lattice's starts and ends."""

    window: Ints
    initial: Ints
    after_initial: Ints
    final: Ints
    before_final: Ints
    share: Floats  # of the query's weight


class Ranker:
    """Holds a lexicon: the built-in one, or that and what a library has taught it."""

    def __init__(self, model: Model | None = None) -> None:
        self.model = model or built_in_model()

    @classmethod
    def learned_from(
        cls,
        corpus: Corpus,
        progress: Callable[[float], None] | None = None,
        cancelled: Callable[[], bool] = never,
        processes: bool = True,
    ) -> Self:
        """Slow the first time, then cached. If it is cancelled, the result has learned nothing."""
        return cls(learned_model(corpus, progress or (lambda _: None), cancelled, processes))

    def chances(self, windows: Windows, claims: Claims) -> Floats:
        """Each claim's probability, or `UNJUDGED` if it rests on a junction too rare to weigh."""
        lattice = Lattice(self.model, windows)
        starts, ends = _places(lattice, claims)
        is_word = (starts >= 0) & (ends >= 0)
        whole = np.flatnonzero(is_word)
        solution = lattice.solve(
            _expected(lattice, starts[whole], ends[whole], claims.share[whole])
        )
        chances = np.full(len(starts), UNJUDGED)
        chances[whole] = _word_chances(lattice, solution, starts[whole], ends[whole])
        if not is_word.all():
            begins, finishes = _boundary_chances(lattice, solution)
            only_start = (starts >= 0) & (claims.final == ANY)
            only_end = (ends >= 0) & (claims.initial == ANY)
            chances[only_start] = begins[starts[only_start]]
            chances[only_end] = finishes[ends[only_end]]
            chances[(claims.initial == ANY) & (claims.final == ANY)] = 1
        return chances

    def words(self, windows: Windows) -> Iterator[Word]:
        """The likeliest division of each window."""
        lattice = Lattice(self.model, windows)
        return divide(lattice, lattice.solve())

    def for_and_against(self, windows: Windows, claims: Claims) -> tuple[list[Word], list[Word]]:
        """The likeliest division that bears out each claim, and the likeliest that does not."""
        lattice = Lattice(self.model, windows)
        starts, ends = _places(lattice, claims)
        whole = (starts >= 0) & (ends >= 0)
        claimed = _expected(
            lattice, starts[whole], ends[whole], np.full(whole.sum(), _OVERWHELMING_WEIGHT)
        )
        supporting = list(divide(lattice, lattice.solve(claimed)))
        claimed_end = np.full(lattice.joints.starts.size, -1)
        claimed_end[starts[whole]] = ends[whole]
        is_other = claimed_end[lattice.words.start] != lattice.words.end
        lattice.words = selected(lattice.words, np.flatnonzero(is_other))
        return supporting, list(divide(lattice, lattice.solve()))


def _places(lattice: Lattice, claims: Claims) -> tuple[Ints, Ints]:
    origins, joints = lattice.windows.bounds[claims.window], lattice.joints
    starts = joints.starts.find(origins + claims.after_initial, claims.initial)
    ends = joints.ends.find(origins + claims.before_final, claims.final)
    backwards = (starts >= 0) & (claims.after_initial > claims.before_final)
    return starts, np.where(backwards, -1, ends)


def _expected(lattice: Lattice, starts: Ints, ends: Ints, shares: Floats) -> Words:
    """The query's word as a word of the lexicon: free or in a compound, as its ending suggests."""
    joints, endings = lattice.joints, lattice.endings(ends)
    crossing = lattice.crossing(joints.starts.position[starts], joints.ends.position[ends])
    weight = (weights.QUERY * shares * crossing / endings.sum(1))[:, None] * endings
    kinds = np.tile((Kind.NOUN, Kind.STEM), len(starts))
    return Words(starts.repeat(2), ends.repeat(2), kinds, weight.ravel())


def _word_chances(lattice: Lattice, solution: Solution, starts: Ints, ends: Ints) -> Floats:
    words, end_count = solution.words, lattice.joints.ends.size
    wanted, claim_numbers = np.unique(starts * end_count + ends, return_inverse=True)
    is_claimed = np.zeros(lattice.joints.starts.size, np.bool_)
    is_claimed[starts] = True
    arcs = np.flatnonzero(is_claimed[words.start] & (words.kind != Kind.PREFIX))
    numbers = positions_in(wanted, words.start[arcs] * end_count + words.end[arcs])
    arcs, numbers = arcs[numbers >= 0], numbers[numbers >= 0]
    chances = words.weight[arcs] * weights.STANDS_ALONE[solution.word_links[arcs]]
    return totals(numbers, chances, len(wanted))[claim_numbers]


def _boundary_chances(lattice: Lattice, solution: Solution) -> tuple[Floats, Floats]:
    """The probability that some word begins at each start, and that one finishes at each end."""
    joints = lattice.joints
    chances = solution.joint_chances * weights.STANDS_ALONE[solution.joint_links]
    return (
        totals(joints.start[solution.joints], chances, joints.starts.size),
        totals(joints.end[solution.joints], chances, joints.ends.size),
    )
