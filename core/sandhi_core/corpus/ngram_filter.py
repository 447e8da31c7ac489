"""Which blocks of the folded letters can hold a string, so that a scan may pass over the others.

Each run of four letters is hashed to a row of bits, with one bit a block. "arjuna" has the runs
arju, rjun and juna: only a block whose bit is set in all three of their rows needs scanning.
"""

import numpy as np

from sandhi_core.arrays import Bytes, Ints

BLOCK = 1024  # letters
OVERLAP = 12  # letters of the next block that count as a block's too: the longest string to ask for
RUN = 4
_ROW_BITS = 12
_ROWS = 1 << _ROW_BITS
_BLOCKS_AT_ONCE = 64
_BITS = np.arange(8, dtype=np.uint8)[:, None]


def padded(letters: Bytes) -> Bytes:
    """Folded letters lengthened to whole bytes of blocks, and the last one's overlap."""
    return np.pad(letters, (0, -len(letters) % (8 * BLOCK) + OVERLAP))


def blocks_of(letters: Bytes) -> Bytes:
    """Padded folded letters as a row for each block, without copying it."""
    return np.ndarray((len(letters) // BLOCK, BLOCK + OVERLAP), np.uint8, letters, 0, (BLOCK, 1))


def build_filter(letters: Bytes) -> Bytes:
    blocks = blocks_of(letters)
    columns = np.empty((len(blocks) // 8, _ROWS), np.uint8)
    for first in range(0, len(blocks), _BLOCKS_AT_ONCE):
        rows = _rows_for(blocks[first : first + _BLOCKS_AT_ONCE].copy())
        has = np.zeros(len(rows) * _ROWS, np.uint8)
        has[rows + np.arange(0, len(has), _ROWS)[:, None]] = 1
        packed = np.bitwise_or.reduce(has.reshape(-1, 8, _ROWS) << _BITS, axis=1)
        columns[first // 8 : first // 8 + len(packed)] = packed
    return columns.T.ravel()


def probes_for(string: bytes) -> Ints:
    """What to ask the filter about a string. Nothing, if the string is too short."""
    if len(string) < RUN:
        return np.zeros(0, np.intp)
    return _rows_for(np.frombuffer(string[:OVERLAP], np.uint8)[None]).ravel()


def blocks_with(rows: Bytes, probes: Ints) -> Ints:
    """The blocks in which the string may start."""
    bits = np.bitwise_and.reduce(rows.reshape(_ROWS, -1)[probes])
    return np.flatnonzero(np.unpackbits(bits, bitorder="little").view(np.bool_))


def _rows_for(strings: Bytes) -> Ints:
    count, length = strings.shape
    runs = np.ndarray((count, length - RUN + 1), "<u4", strings, 0, (length, 1))
    rows: Ints = runs * np.uint32(0x9E3779B1) >> (32 - _ROW_BITS)
    return rows
