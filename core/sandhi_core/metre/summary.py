"""How many stanzas of a text are in each metre."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from sandhi_core.metre.stanzas import Stanza


class MetreCount(NamedTuple):
    metre: str | None
    stanzas: int
    faulty_padas: int


def count_metres(stanzas: Iterable[Stanza]) -> list[MetreCount]:
    """The commonest first."""
    counts: Counter[str | None] = Counter()
    faulty: Counter[str | None] = Counter()
    for stanza in stanzas:
        counts[stanza.metre] += 1
        faulty[stanza.metre] += len(stanza.faulty_padas())
    return [MetreCount(metre, count, faulty[metre]) for metre, count in counts.most_common()]
