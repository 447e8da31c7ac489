"""The two measures that the tables give."""

import numpy as np

from sandhi_core.arrays import Floats, Ints

RATE_BASE = 10_000


def rate(count: int, total: int) -> float:
    """So many in 10,000."""
    return RATE_BASE * count / total if total else 0.0


def log_likelihood(counts: Ints, total: int, other_counts: Ints, other_total: int) -> Floats:
    """G² = 2 Σ O ln(O / E) over the four cells of each item's table (Dunning 1993).

    It is negative where the item is relatively commoner in the other sample.
    """
    here, there = counts.astype(np.float64), other_counts.astype(np.float64)
    share = (here + there) / max(total + other_total, 1)
    score = np.zeros(len(counts))
    for seen, size in ((here, total), (there, other_total)):
        for observed, expected in ((seen, size * share), (size - seen, size * (1 - share))):
            ratio = np.divide(observed, expected, out=np.ones(len(score)), where=observed > 0)
            score += 2 * observed * np.log(ratio)
    signed: Floats = np.abs(score) * np.sign(here * other_total - there * total)
    return signed
