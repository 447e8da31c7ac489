"""Collates whole witnesses with a base. docs/collation.md describes the results.

`anchors.py` finds runs of letters that two texts share, `blocks.py` the parts that run together or
have moved, and `pieces.py` divides those into the words that agree and those that do not.
`witness.py` puts these steps together for one witness, and `apparatus.py` groups the readings of
several. Positions count the letters of a main text from its start.
"""

from sandhi_core.passages.collation.apparatus import (
    ApparatusEntry,
    Collation,
    SharedReading,
    collate,
)
from sandhi_core.passages.collation.pieces import Piece, PieceKind
from sandhi_core.passages.collation.spellings import Spelling
from sandhi_core.passages.collation.witness import Witness

__all__ = [
    "ApparatusEntry",
    "Collation",
    "Piece",
    "PieceKind",
    "SharedReading",
    "Spelling",
    "Witness",
    "collate",
]
