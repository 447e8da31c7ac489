"""How typing errors show in the scansion: python tests/benchmarks/metre.py TEXT...

It takes stanzas that scan, and changes one syllable's weight in each by the length of its vowel.
Where the metre leaves that syllable free there is nothing to find, so it changes only others.
"""

import argparse
import random
import time
from collections import Counter
from itertools import accumulate
from pathlib import Path

from sandhi_core.metre import HEAVY, LIGHT, METRES, Scansion
from sandhi_core.search import Corpus, load_library
from sandhi_core.texts import Scheme, document_from_text

OTHER_LENGTH = str.maketrans("aAiIuUfFeEoO", "AaIiUuFfiiuu")
UPAJATI = {"upajāti", "indravajrā", "upendravajrā", "vaṃśastha", "indravaṃśā", "śālinī", "vātormī"}


def text_of(padas):
    lines = ["".join(padas[0] + [" "] + padas[1]), "".join(padas[2] + [" "] + padas[3])]
    written = document_from_text("{} |\n{} ||".format(*lines), scheme=Scheme.SLP1)
    return Corpus.of([written]).texts[0]


def scans(name, number, weights):
    """By the table alone, in this metre or as a pāda of an upajāti that it is part of."""
    names = {name, "upajāti"} if name in UPAJATI else {name}
    metres = [metre for metre in METRES if metre.name in names and not metre.is_vedic]
    return any(weights in metre.halves[number // 2][number % 2].patterns for metre in metres)


def changeable(stanza):
    """The open syllables whose weight the metre fixes."""
    for number, pada in enumerate(stanza.padas):
        ends = accumulate(map(len, pada.syllables))
        for place, (syllable, end) in enumerate(zip(pada.syllables[:-1], ends, strict=False)):
            after = "".join(pada.syllables)[end : end + 2]
            is_open = is_vowel(syllable[-1]) and is_vowel(after[-1]) and after[0] != "C"
            other = LIGHT if pada.weights[place] == HEAVY else HEAVY
            weights = pada.weights[:place] + other + pada.weights[place + 1 :]
            if is_open and not scans(stanza.metre, number, weights):
                yield number, place


def is_vowel(letter):
    return ord(letter) in OTHER_LENGTH


def try_a_change(stanza, number, place):
    padas = [list(pada.syllables) for pada in stanza.padas]
    padas[number][place] = padas[number][place].translate(OTHER_LENGTH)
    found = next(Scansion(text_of(padas)).stanzas(), None)
    if found is None or found.metre != stanza.metre:
        print(f"{stanza.metre} became {found and found.metre}")
        return
    yield "named"
    faults = [(n, fault.syllable) for n, pada in enumerate(found.padas) for fault in pada.faults]
    if {n for n, _ in faults} == {number}:
        yield "marked in the right pāda alone"
    if faults == [(number, place)]:
        yield "marked at the very syllable"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("texts", type=Path, nargs="+")
    parser.add_argument("--stanzas", type=int, default=200)
    options = parser.parse_args()
    *_, loading = load_library(options.texts)
    start = time.process_time()
    stanzas = [stanza for text in loading.corpus.texts for stanza in Scansion(text).stanzas()]
    print(f"{len(stanzas):,} stanzas scanned in {time.process_time() - start:.1f} s")
    sound = [
        stanza
        for stanza in stanzas
        if len(stanza.padas) == 4 and all(pada.ganas and not pada.faults for pada in stanza.padas)
    ]
    chance = random.Random(0)
    chosen = chance.sample([stanza for stanza in sound if any(changeable(stanza))], options.stanzas)
    results = Counter(
        result
        for stanza in chosen
        for result in try_a_change(stanza, *chance.choice(list(changeable(stanza))))
    )
    for result, count in results.items():
        print(f"{count} of {len(chosen)} {result}")


if __name__ == "__main__":
    main()
