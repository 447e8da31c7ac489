"""A letter stream, with what a scan needs: its folded letters, and their n-gram filter."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sandhi_core.arrays import Bytes, Ints
from sandhi_core.corpus.folding import fold
from sandhi_core.corpus.ngram_filter import blocks_of, build_filter, padded
from sandhi_core.corpus.symbols import EDGE, PADDING

_PADDING = np.full(PADDING, EDGE, np.uint8)


class Stream:
    def __init__(self, arrays: Mapping[str, NDArray[Any]], prefix: str = "") -> None:
        self.symbols: Bytes = arrays[f"{prefix}symbols"]
        self.folded: Bytes = arrays[f"{prefix}folded"]
        self.blocks = blocks_of(self.folded)
        self.ngram_filter: Bytes = arrays[f"{prefix}ngram_filter"]
        self._dropped_before: Ints = arrays[f"{prefix}dropped_before"]

    @property
    def folded_length(self) -> int:
        """Without the padding of the last block."""
        return len(self.symbols) - PADDING - len(self._dropped_before)

    def in_stream(self, positions: Ints) -> Ints:
        """Positions in the folded letters as positions in the letter stream."""
        return positions + np.searchsorted(self._dropped_before, positions.astype("i4"), "right")


def pack_stream(
    pieces: Iterable[Bytes], prefix: str = ""
) -> tuple[dict[str, NDArray[Any]], list[tuple[int, int]]]:
    """The arrays of a stream of these pieces, each padded, and their ranges of folded letters."""
    symbols, folded, dropped_before, ranges = [], [], [], []
    position = 0
    for piece in pieces:
        symbols.append(np.concatenate((_PADDING, piece, _PADDING)))
        letters, dropped = fold(symbols[-1])
        folded.append(letters)
        dropped_before.append(dropped - np.arange(len(dropped)) + position)
        ranges.append((position, position + len(letters)))
        position += len(letters)
    letters = padded(np.concatenate([*folded, _PADDING[:0]]))
    arrays = {
        "symbols": np.concatenate([*symbols, _PADDING]),
        "folded": letters,
        "ngram_filter": build_filter(letters),
        "dropped_before": np.concatenate([*dropped_before, np.zeros(0, np.intp)]).astype(np.int32),
    }
    return {prefix + name: array for name, array in arrays.items()}, ranges
