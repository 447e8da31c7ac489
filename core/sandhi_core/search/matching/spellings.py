"""The spellings of the same sounds: doubled consonants, and the ways to write a nasal."""

import re
from functools import lru_cache
from itertools import product

from sandhi_core.grammar.orthography import UNASPIRATED, doubled
from sandhi_core.index.symbols import B_OR_V, NASALS, STOPS, VOWEL_LETTERS

_CLUSTER = re.compile(f"([^{VOWEL_LETTERS}]+)")
_CLASS_NASAL = {stop: NASALS[place // 4] for place, stop in enumerate(STOPS)} | {B_OR_V: "m"}
_NEVER_DOUBLED = "rhMH"
_MOST_SPELLINGS = 4096  # of one cluster; only a string that is no Sanskrit has more


@lru_cache(maxsize=8192)
def spellings(sounds: str) -> tuple[str, ...]:
    """Every way in which texts write these sounds, the given one first."""
    parts = _CLUSTER.split(sounds.replace("'", ""))
    choices = [_cluster_spellings(part) if n % 2 else (part,) for n, part in enumerate(parts)]
    return tuple(map("".join, product(*choices)))


@lru_cache(maxsize=4096)
def _cluster_spellings(cluster: str) -> tuple[str, ...]:
    single = _undoubled(cluster)
    if cluster in ("nn", "mm", "Mn", "Mm"):
        found = [2 * cluster[1], "M" + cluster[1], 3 * cluster[1]]
    elif len(single) == 1 and single != "C":
        # Between vowels a double consonant is another word: datta is not data.
        found = [cluster, cluster[0] + cluster] if len(cluster) > 1 else [*_either_b_or_v(single)]
    else:
        choices = [_letter_spellings(single, place, cluster) for place in range(len(single))]
        spelled = zip(range(_MOST_SPELLINGS), product(*choices), strict=False)
        found = ["".join(letters) for _, letters in spelled]
    return tuple(dict.fromkeys([cluster, *found]))


def _undoubled(cluster: str) -> str:
    following = cluster[1:] + " "
    return "".join(
        letter
        for letter, after in zip(cluster, following, strict=True)
        if letter not in (after, UNASPIRATED.get(after)) and letter + after not in ("Mn", "Mm")
    )


def _letter_spellings(cluster: str, place: int, given: str) -> list[str]:
    letter, after = cluster[place], cluster[place + 1 : place + 2]
    nasal = _CLASS_NASAL.get(after)
    if nasal and letter in ("M", nasal):
        return list(dict.fromkeys(["M", nasal, "n", 2 * nasal]))
    if letter in _NEVER_DOUBLED:
        return [letter, *("m" if letter + after == "Mv" else "")]
    found = []
    for written in _either_b_or_v(letter):
        double = doubled(written)
        found += [written, double]
        if double in given or (place and cluster[place - 1] in "rh"):
            found.append(double[0] + double)
    if place == 0 and letter in "nm":
        found.append("M" + letter)
    return found


def _either_b_or_v(letter: str) -> str:
    return letter + B_OR_V if letter in "bv" else letter
