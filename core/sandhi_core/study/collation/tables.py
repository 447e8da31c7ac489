"""Two tables of a collation: which verses answer to each other, and how often witnesses agree."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import combinations, pairwise

import numpy as np

from sandhi_core.corpus.symbols import EDGE
from sandhi_core.passages.collation import ApparatusEntry, Collation, PieceKind, Witness
from sandhi_core.passages.collation.apparatus import is_long_omission
from sandhi_core.passages.collation.blocks import LONG
from sandhi_core.study.collation.places import Located, Places
from sandhi_core.study.export import Record


def verse_concordance(located: Located) -> Iterator[dict[str, str]]:
    """For each reference of the base, those of the witnesses, by their sigla.

    A verse that the base lacks has a row of its own, after the verse that it follows.
    """
    collation, verses = located.collation, _verses(located.base)
    empty = dict.fromkeys([collation.siglum, *(w.siglum for w in collation.witnesses)], "")
    rows = {reference: empty | {collation.siglum: reference} for reference in verses}
    added = defaultdict[str, list[dict[str, str]]](list)
    for witness, other in located.of.items():
        paired: set[str] = set()
        for reference, middles in verses.items():
            found = dict.fromkeys(
                other.reference(place, place + 1) for place in _counterparts(witness, middles)
            )
            rows[reference][witness.siglum] = ", ".join(found)
            paired |= found.keys()
        for position, reference in _added_verses(witness, other):
            if reference not in paired:
                after = located.base.reference(position, position) if position else ""
                added[after].append(empty | {witness.siglum: reference})
    yield from added[""]
    for reference, row in rows.items():
        yield row
        yield from added[reference]


def agreements(collation: Collation) -> Iterator[Record]:
    """For each two texts: the places of variation that both have, and at how many they agree."""
    sigla = [collation.siglum, *(witness.siglum for witness in collation.witnesses)]
    patterns = Counter(
        _readings_at(collation, entry) for entry in collation.entries if not entry.is_long
    )
    for (n, siglum), (m, other) in combinations(enumerate(sigla), 2):
        both = {p: count for p, count in patterns.items() if None not in (p[n], p[m])}
        places, agreeing = sum(both.values()), sum(c for p, c in both.items() if p[n] == p[m])
        yield {
            "siglum": siglum,
            "other_siglum": other,
            "places": places,
            "agreements": agreeing,
            "share": round(agreeing / places, 3) if places else None,
        }


def _readings_at(collation: Collation, entry: ApparatusEntry) -> tuple[int | None, ...]:
    """For each text the number of its reading, which is 0 for the base's. None if it has a gap."""
    numbers = {
        attestation.witness: number
        for number, reading in enumerate(entry.readings, 1)
        for attestation in reading.attestations
    }
    return 0, *(
        numbers.get(witness, 0 if entry.is_extant_in(witness) else None)
        for witness in collation.witnesses
    )


def _verses(places: Places) -> dict[str, list[int]]:
    """For each reference, the middle of each of its clauses."""
    verses = defaultdict[str, list[int]](list)
    stops = np.flatnonzero(places.text.symbols[1:] >= EDGE) + 1
    for start, end in pairwise([0, *stops.tolist(), len(places.starts)]):
        verses[places.reference(start, end)].append((start + end) // 2)
    return verses


def _counterparts(witness: Witness, positions: list[int]) -> Iterator[int]:
    for position in positions:
        piece = witness.piece_at(position)
        if not is_long_omission(piece):
            yield max(min(witness.counterpart(position), piece.other_end - 1), 0)


def _added_verses(witness: Witness, places: Places) -> Iterator[tuple[int, str]]:
    """The references of its long additions, each with its position in the base."""
    for start, _, other_start, other_end, kind in witness.pieces:
        if kind is PieceKind.ADDITION and other_end - other_start >= LONG:
            stops = np.flatnonzero(places.text.symbols[other_start:other_end] >= EDGE) + other_start
            for reference in dict.fromkeys(places.reference(n, n + 1) for n in stops.tolist()):
                yield start, reference
