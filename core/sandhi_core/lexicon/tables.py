"""Reading the lexicon's files, whose notation its README describes."""

from collections.abc import Iterator
from typing import Generic, TypeVar

from sandhi_core.grammar import VOWELS
from sandhi_resources import FOLDER

LEXICON_FOLDER = FOLDER / "lexicon"
ABSENT = "-"

# The files hold nothing but lower-case NFC IAST, which plain replacement converts many times
# faster than the readers of users' texts can. Digraphs come first.
_IAST = "ai au kh gh ch jh ṭh ḍh th dh ph bh ā ī ū ṛ ṝ ḷ ṃ ḥ ṅ ñ ṭ ḍ ṇ ś ṣ"
_SLP1 = "EOKGCJWQTDPBAIUfFxMHNYwqRSz"

_LEVEL_6_SHARE = 1e-3
_LEVEL_STEP = 3.5

Row = TypeVar("Row")


def read_table(name: str) -> list[list[str]]:
    """Return the rows of a lexicon file, in SLP1."""
    text = (LEXICON_FOLDER / f"{name}.tsv").read_text(encoding="utf-8")
    for iast, slp1 in zip(_IAST.split(), _SLP1, strict=True):
        text = text.replace(iast, slp1)
    return [line.split("\t") for line in text.splitlines() if line and line[0] != "#"]


def share_of_text(level: int) -> float:
    """Convert a frequency level, 1 to 9, to a share of running words."""
    return _LEVEL_6_SHARE * _LEVEL_STEP ** (level - 6)


def alternatives(cell: str) -> Iterator[tuple[str, float]]:
    """Yield the forms and weights of a cell such as `mAm/mA:0.1`."""
    if cell != ABSENT:
        for alternative in cell.split("/"):
            form, _, weight = alternative.partition(":")
            yield form, float(weight or 1)


class Models(Generic[Row]):
    """Rows of endings, found by the most specific pattern that a word fits.

    In a pattern, `*` is any beginning and `+` any consonant. The endings replace what follows
    the hyphen: `*+m-an` fits Atman and leaves the base Atm.
    """

    def __init__(self) -> None:
        self._rows: dict[str, list[tuple[int, Row]]] = {}
        self._tails: set[str] = set()  # every way in which some pattern ends

    def add(self, patterns: str, row: Row) -> None:
        for pattern in patterns.split():
            kept, replaced = pattern.split("-")
            key = kept + replaced
            self._rows.setdefault(key, []).append((len(replaced), row))
            self._tails.update(key[start:] for start in range(len(key)))

    def match(self, word: str) -> list[tuple[str, Row]]:
        """Return each row of the best pattern with the base it leaves; none if nothing fits."""
        rows = self._rows.get(word) or self._longest_by_ending(word)
        return [(word[: len(word) - cut], row) for cut, row in rows]

    def _longest_by_ending(self, word: str) -> list[tuple[int, Row]]:
        best: list[tuple[int, Row]] = []
        tail = ""
        for letter in reversed(word):
            if letter not in VOWELS:
                best = self._rows.get("*+" + tail, best)
            tail = letter + tail
            if tail not in self._tails:
                break
            best = self._rows.get("*" + tail, best)
        return best
