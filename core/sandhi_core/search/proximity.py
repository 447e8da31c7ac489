"""Keep the hits that have another hit near them.

For `rāmaḥ &8 sītā`, each rāmaḥ is compared with the last sītā before it and the first after it.
"""

from collections.abc import Sequence

import numpy as np

from sandhi_core.arrays import Flags, Ints, Rows
from sandhi_core.corpus.symbols import is_vowel
from sandhi_core.corpus.text import Text
from sandhi_core.search.hits import Tier


def near(texts: Sequence[Text], hits: Rows, others: Rows, within: int | None) -> Rows:
    """Hits with one of `others` in the same verse, or at most `within` syllables away.

    A pair is as certain as the less certain of the two.
    """
    kept = [hits[:0]]
    for number in np.intersect1d(hits["text"], others["text"]).tolist():
        own, partners = (rows[_range_of(rows, number)] for rows in (hits, others))
        best = np.full(len(own), len(Tier), np.uint8)
        for tier in reversed(Tier):
            certain = partners[partners["tier"] <= tier]
            if len(certain):
                best[_has_partner(texts[number], own, certain, within)] = tier
        own = own.copy()
        own["tier"] = np.maximum(own["tier"], best)
        kept.append(own[best < len(Tier)])
    return np.concatenate(kept)


def _range_of(rows: Rows, text_number: int) -> slice:
    return slice(*np.searchsorted(rows["text"], (text_number, text_number + 1)))


def _has_partner(text: Text, own: Rows, partners: Rows, within: int | None) -> Flags:
    """Only the nearest partner on either side matters. One merged vowel may belong to both."""
    by_end = partners[np.argsort(partners["end"], kind="stable")]
    before = np.searchsorted(by_end["end"], own["start"] + 1, "right") - 1
    after = np.searchsorted(partners["start"], own["end"] - 1)
    earlier, later = by_end[before], partners[np.minimum(after, len(partners) - 1)]
    has_earlier = (before >= 0) & _are_near(text, earlier, own, within)
    has_later = (after < len(partners)) & _are_near(text, own, later, within)
    found: Flags = has_earlier | has_later
    return found


def _are_near(text: Text, first: Rows, second: Rows, within: int | None) -> Flags:
    is_possible: Flags = (first["start"] < second["start"]) & (
        (first["start"] < text.main.stop) == (second["start"] < text.main.stop)
    )
    if within is None:
        verses = [text.verses_at(text.spans(r["start"], r["end"])[0]) for r in (first, second)]
        is_near: Flags = verses[0] == verses[1]
    else:
        between = _syllables_before(text, second["start"]) - _syllables_before(text, first["end"])
        is_near = between <= within
    return is_possible & is_near


def _syllables_before(text: Text, positions: Ints) -> Ints:
    counts = np.zeros(len(positions), np.intp)
    for part in (text.main, text.notes):
        inside = (positions >= part.start) & (positions <= part.stop)
        if inside.any():
            vowels = np.flatnonzero(is_vowel(text.shard.symbols[part.start : part.stop]))
            counts[inside] = np.searchsorted(vowels, positions[inside] - part.start)
    return counts
