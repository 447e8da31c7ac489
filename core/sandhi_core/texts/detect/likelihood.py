"""How much a string of letters looks like Sanskrit: the ground of every guess at a scheme."""

import math
import re
from collections.abc import Callable

from sandhi_core.texts.patterns import regex
from sandhi_core.texts.scripts.schemes import CONSONANTS, VOWELS, Scheme
from sandhi_core.texts.scripts.spelling import UNREADABLE, read_ascii

WordCost = Callable[[str], float]

# Rough occurrences in a thousand sounds of running text (model-written).
_FREQUENCIES = {
    "a": 200, "A": 80, "t": 65, "ri": 50, "nvym": 42, "s": 35, "eud": 27, "pkM": 22,
    "oSH": 16, "zcIB": 13, "Rhj": 10, "gDlfU": 8, "TEb": 5, "YwN'": 3, "OKqC": 2,
    "GWP": 1, "Q~": 0.3, "JFL": 0.1, "xXZV": 0.02,
}  # fmt: skip
_COSTS = {
    letter: -math.log(frequency / 1000)
    for letters, frequency in _FREQUENCIES.items()
    for letter in letters
}
_UNREADABLE_COST = 14.0
_ODDITY_COST = 6.0
_CAPITALS_COST = 3.0
_RARE_SPELLING_COST = 3.0
_RARE_IN_ITRANS = "EOwx"

# Neighbours that a Sanskrit word all but never has, however it is joined to the next.
ODD_PAIR = regex(
    "|".join(
        [
            re.escape(UNREADABLE),
            f"[{VOWELS}](?=[{VOWELS}])",
            f"[{CONSONANTS}](?=[MH])",
            f"[MH](?=[{VOWELS}MH])",
            "[KGCJWQTDPB](?=[kKgGcCjJwWqQtTdDpPbBSzsh])",
            "[cj](?=[kKgGNwWqQRtTdDnpPbBlSzsh])",
            "[kwtp](?=[gGjJqQdDbB])|[gqdb](?=[kKcCwWtTpPSzs])",
            "[Szs](?=[gGNjJYqQdDbBh])|S(?=[NRtTwW])|z(?=[tTcCN])|s(?=[wWR])",
            "N(?=[cCjJwWqQpPbB])|Y(?=[kKgGwWqQtTdDpPbB])|R(?=[kKgGcCtTdDSzsr])",
            "n(?=[wWqQ])|[td](?=[wWqQ])|[kp](?=R)|k(?=S)",
            "[yv](?=[kKgGcCjJwWqQtTdDpPbBmSzsh])|h(?=[kKgGcCjJwWqQtTdDpPbBSzsh])",
            "r(?=[rs])|l(?=[tTdDsnr])",
        ]
    )
)
_ODD_EDGE = regex(
    f"^[MH~NYRLQWq]|^z(?![aw])|^[rlmn][^{VOWELS}yrlnmv]|[KGCJWQTDPBh]$"
    f"|[{CONSONANTS}][kcwtpgjqdbnmSzslr]$|^[^{VOWELS}]+$"
)


def oddities(slp1: str) -> int:
    """How many things in a word go against the sound patterns of Sanskrit."""
    return len(ODD_PAIR.findall(slp1)) + len(_ODD_EDGE.findall(slp1))


def letter_costs(slp1: str) -> float:
    """How surprising some sounds are (in nats), each taken by itself."""
    return sum([_COSTS.get(letter, _UNREADABLE_COST) for letter in slp1])


def rare_spellings(word: str, scheme: Scheme) -> int:
    """How many letters of a word the scheme allows, although few of its users type them."""
    return sum(map(word.count, _RARE_IN_ITRANS)) if scheme is Scheme.ITRANS else 0


def weigh(word: str, scheme: Scheme, cost_of: WordCost = letter_costs) -> tuple[float, str]:
    """How surprising an ASCII word is in a scheme (in nats), and its SLP1 there."""
    slp1 = read_ascii(word, scheme)
    cost = cost_of(slp1) + _ODDITY_COST * oddities(slp1)
    cost += _RARE_SPELLING_COST * rare_spellings(word, scheme)
    if not scheme.is_ascii and not word.islower():
        cost += _CAPITALS_COST if word.istitle() or word.isupper() else _UNREADABLE_COST
    return cost, slp1
