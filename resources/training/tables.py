"""Writes a table as the lexicon's README describes: in IAST, sorted, under its credit."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from sandhi_core.grammar import to_iast as iast

__all__ = ["iast", "write_table"]

_CREDIT = "Oliver Hellwig, The Digital Corpus of Sanskrit (DCS), 2010-2024, CC BY 4.0."


def write_table(
    path: Path, columns: str, rows: Iterable[Sequence[str]], source: str = "Counted in the DCS."
) -> None:
    header = f"# Made by `python -m training`. {source}\n# {_CREDIT}\n# {columns}\n"
    path.write_bytes((header + "".join(sorted("\t".join(row) + "\n" for row in rows))).encode())
