"""Readings of the joined copy (`corpus/dividers.py`), brought back to the text.

tapovanam at the letters "tapo-vanaṃ" of the copy is a reading at "tapaḥ-vanaṃ" of the text.
"""

import numpy as np

from sandhi_core.arrays import Rows, spread
from sandhi_core.corpus.dividers import REACH

_CONTEXT = 2  # letters that a match may look at beside its own


def in_the_text(readings: Rows, dividers: Rows) -> Rows:
    """Those that have a divider inside them, once each, in the order of their starts."""
    starts, ends = readings["start"], readings["end"]
    firsts = dividers["copy_start"].searchsorted(starts, "right")
    stops = dividers["copy_stop"].searchsorted(ends)
    across = firsts < stops
    readings, firsts, stops = readings[across], firsts[across], stops[across]
    first, last = dividers[firsts], dividers[stops - 1]
    before, after = first["copy_start"] - readings["start"], readings["end"] - last["copy_stop"]
    # A reading may also start or end among the new letters of the next divider: a shared vowel.
    earlier, later = dividers[firsts - 1], dividers[stops % len(dividers)]
    starts_in = (firsts > 0) & (readings["start"] < earlier["copy_stop"])
    ends_in = (stops < len(dividers)) & (readings["end"] > later["copy_start"])
    readings["start"] = np.where(starts_in, earlier["place"], first["start"] - before)
    readings["end"] = np.where(ends_in, later["place"], last["stop"] + after)
    readings = readings[np.maximum(before, after) <= REACH - _CONTEXT]  # beyond, the copy is cut
    keys = readings["start"].astype(np.int64) << 32 | readings["word"]
    distinct: Rows = readings[np.unique(keys, return_index=True)[1]]
    return distinct


def with_others(readings: Rows, others: Rows) -> Rows:
    """Both in one order, without those `others` whose word is already found at their start."""
    if not len(others):
        return readings
    starts = np.ascontiguousarray(readings["start"])
    lows, highs = starts.searchsorted(others["start"]), starts.searchsorted(others["start"] + 1)
    owners, there = spread(lows, highs)
    is_new = np.ones(len(others), np.bool_)
    is_new[owners[readings["word"][there] == others["word"][owners]]] = False
    return np.insert(readings, highs[is_new], others[is_new])
