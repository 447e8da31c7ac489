"""The part of the public API that `Library.collate` gives. Import it from `sandhi_core`."""

from collections.abc import Iterator
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from sandhi_core.choices import choice
from sandhi_core.study.collation.edition import Edition
from sandhi_core.study.collation.export import CollationTable, export_collation
from sandhi_core.study.collation.places import Located
from sandhi_core.study.collation.rows import difference_record, difference_rows
from sandhi_core.study.collation.tables import agreements, verse_concordance
from sandhi_core.texts import Scheme


@dataclass(frozen=True, slots=True, kw_only=True)
class Difference:
    """Words of one line of the base, and what a witness has for them."""

    kind: str
    lemma: str
    reading: str
    path: Path | None
    ref: str
    line: int
    column: int
    siglum: str
    other_path: Path | None
    other_ref: str
    other_line: int
    other_column: int


class Collation:
    """Witnesses set against a base, from start to end. It never changes."""

    def __init__(self, located: Located, script: Scheme) -> None:
        self._located, self._script = located, script

    def differences(self) -> Iterator[Difference]:
        """In the order of the base, with those of spelling."""
        for row in difference_rows(self._located):
            paths = {"path": row.witness.base.path, "other_path": row.witness.text.path}
            record = difference_record(self._located, row, self._script)
            record.update(paths)
            yield Difference(**record)

    def apparatus(self) -> list[str]:
        """A line for each place with variants. Witnesses that agree are named together."""
        return list(map(str, Edition(self._located, self._script).notes()))

    def verses(self) -> list[dict[str, str]]:
        """The references that answer to each other, by the sigla of their texts."""
        return list(verse_concordance(self._located))

    def agreement(self) -> dict[tuple[str, str], tuple[int, int]]:
        """For each two sigla: at how many places of variation they agree, and of how many."""
        return {
            (pair["siglum"], pair["other_siglum"]): (pair["agreements"], pair["places"])
            for pair in agreements(self._located.collation)
        }

    def export(self, path: str | PathLike[str], *, table: str = "apparatus") -> None:
        """Write .txt, .docx, .tex or .xml (TEI), or any of the tables as .csv, .jsonl or .html."""
        export_collation(Path(path), self._located, self._script, choice(CollationTable, table))
