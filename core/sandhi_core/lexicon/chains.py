"""The preverbs one by one: the chains that they form, and how each is spelled before a letter.

`preverbs.py` puts a known chain before a known form. This is for reading, where neither is known.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import product

from sandhi_core.grammar import CONSONANTS, VOWELS, join
from sandhi_core.lexicon.preverbs import attach, blurred

_UPASARGAS = (
    "pra", "parA", "apa", "sam", "anu", "ava", "niH", "duH", "vi", "A",
    "ni", "aDi", "api", "ati", "su", "ut", "aBi", "prati", "pari", "upa",
)  # fmt: skip
_GATIS = ("antar", "acCA", "tiraH", "puraH", "namaH", "AviH", "prAduH", "bahiH", "alam", "Srat")
PREVERBS = (*_UPASARGAS, *_GATIS)

_LONGEST_CHAIN = 3  # preverbs
_LONGEST_JUNCTION = 7  # letters
# How a verb may begin, as far as a preverb can change it or be changed by it.
_BEGINNINGS = (*sorted(VOWELS | CONSONANTS), "sT", "st", "tr", "tv")
_RETROFLEXED = {"s": "z", "sT": "zW", "st": "zw", "n": "R"}


def chains() -> dict[tuple[str, ...], str]:
    """Each chain with its spelling. The shorter wins: upāva is upa + ava, not upa + ā + ava."""
    found: dict[tuple[str, ...], str] = {(): ""}
    spellings = set()
    for length in range(1, _LONGEST_CHAIN + 1):
        for chain in product(PREVERBS if length < _LONGEST_CHAIN else _UPASARGAS, repeat=length):
            if chain[:-1] in found and chain[-1] not in chain[-2:-1]:
                before, last = found[chain[:-1]], chain[-1]
                spelling = attach(before, last, last) if before else last
                if blurred(spelling) not in spellings and spelling.isalpha():  # not tiro'pa
                    spellings.add(blurred(spelling))
                    found[chain] = spelling
    return found


def divisions(word: str, most: int = 2) -> Iterator[tuple[tuple[str, ...], str]]:
    """Each way to take some preverbs off a word, with what is then left."""
    for length in range(1, min(len(word), _LONGEST_JUNCTION + 1)):
        for preverb, beginning in _junctions().get(word[:length], ()):
            rest = beginning + word[length:]
            yield (preverb,), rest
            for chain, last in divisions(rest, most - 1) if most > 1 else ():
                yield (preverb, *chain), last


def junctions_of(preverb: str) -> Iterator[tuple[str, str]]:
    """The preverb as written with each beginning of a verb, and that beginning: pro for pra + u."""
    for beginning in _BEGINNINGS:
        rest = "ta" if beginning in VOWELS else "a"
        base = beginning + rest
        texts = {attach(preverb, root, base) for root in (base, "i")}
        texts |= {text for text in join([preverb, base]).texts if " " not in text}
        if beginning in _RETROFLEXED and _can_retroflex(preverb, beginning):
            texts.add(attach(preverb, base, _RETROFLEXED[beginning] + rest))
        yield from ((text.removesuffix(rest), beginning) for text in sorted(texts))


@cache
def _junctions() -> dict[str, list[tuple[str, str]]]:
    found = defaultdict(list)
    for preverb in PREVERBS:
        for written, beginning in junctions_of(preverb):
            found[written].append((preverb, beginning))
    return dict(found)


def _can_retroflex(preverb: str, beginning: str) -> bool:
    """ṣ needs an i or u before it, but the cause of ṇ may be in an earlier preverb."""
    return beginning == "n" or preverb.removesuffix("H")[-1] in "iu"
