"""Reading the lexicon's files, whose notation its README describes."""

import mmap
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Generic, NamedTuple, TypeVar

from sandhi_core.grammar import VOWELS, to_iast
from sandhi_resources import FOLDER

LEXICON_FOLDER = FOLDER / "lexicon"
ABSENT = "-"
IRREGULAR = "*"

# The files hold nothing but lower-case NFC IAST, which plain replacement converts many times
# faster than the readers of users' texts can. Digraphs come first.
_IAST = "ai au kh gh ch jh ṭh ḍh th dh ph bh ā ī ū ṛ ṝ ḷ ḹ ṃ ḥ ṅ ñ ṭ ḍ ṇ ś ṣ"
_SLP1 = "EOKGCJWQTDPBAIUfFxXMHNYwqRSz"


Row = TypeVar("Row")


class Alternative(NamedTuple):
    form: str
    share: float
    is_regular: bool


def read_table(name: str, folder: Path = LEXICON_FOLDER) -> list[list[str]]:
    """The rows of a lexicon file, in SLP1."""
    return _rows((folder / f"{name}.tsv").read_bytes())


def rows_of(name: str, key: str) -> list[list[str]]:
    """The rows that begin with `key`, found in a sorted file without reading all of it."""
    data, wanted = _mapped(name), f"{to_iast(key)}\t".encode()

    def line_at(offset: int) -> bytes:
        start = data.rfind(b"\n", 0, offset) + 1
        return data[start : start + len(wanted)]

    first = bisect_left(range(len(data)), wanted, key=line_at)
    return _rows(data[first : bisect_right(range(len(data)), wanted, first, key=line_at)])


@cache
def _mapped(name: str) -> mmap.mmap:
    with (LEXICON_FOLDER / f"{name}.tsv").open("rb") as file:
        return mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)


def _rows(data: bytes) -> list[list[str]]:
    text = data.decode()
    for iast, slp1 in zip(_IAST.split(), _SLP1, strict=True):
        text = text.replace(iast, slp1)
    return [line.split("\t") for line in text.splitlines() if line and line[0] != "#"]


def alternatives(cell: str) -> Iterator[Alternative]:
    """The forms of a cell such as `mAm/mA:0.1` or `EH/*eBiH`."""
    if cell != ABSENT:
        for alternative in cell.split("/"):
            form, _, share = alternative.removeprefix(IRREGULAR).partition(":")
            yield Alternative(form, float(share or 1), not alternative.startswith(IRREGULAR))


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
