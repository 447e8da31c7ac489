"""Parallels as a file for a spreadsheet, a program or a browser."""

from collections.abc import Iterator
from pathlib import Path

from sandhi_core.arrays import Rows
from sandhi_core.progress import UNWATCHED, Progress
from sandhi_core.search import Hit
from sandhi_core.study.export import Page, Record, is_same_file, write_table
from sandhi_core.study.parallels import Parallels
from sandhi_core.system.files import UnwritableError
from sandhi_core.texts import Scheme, view_in

_SIDE = ("title", "ref", "text", "path", "line", "column")
_COLUMNS = ("similarity", "group", *_SIDE, *(f"other_{key}" for key in _SIDE))
_HEADINGS = {
    "ref": "Reference",
    "text": "Passage",
    "other_title": "Other text",
    "other_ref": "Reference",
    "other_text": "Parallel",
    "similarity": "Similarity",
    "group": "Group",
}


def export_parallels(
    path: Path,
    parallels: Parallels,
    rows: Rows,
    scheme: Scheme | None = None,
    progress: Progress = UNWATCHED,
) -> None:
    """The suffix names the format. On failure or cancelling, a file that was there is untouched."""
    sources = (text.path for text in (parallels.text, *parallels.corpus.texts) if text.path)
    if any(is_same_file(path, source) for source in sources):
        raise UnwritableError(f"{path}: it is one of the compared texts. Choose another name.")
    title, summary = f"Parallels of {parallels.text.title}", f"Pairs: {len(rows):,}"
    if parallels.caveat:
        summary += f". {parallels.caveat}"
    page = Page(title, summary, _HEADINGS, ("text", "other_text"), "td { vertical-align: top }\n")
    write_table(path, pair_records(parallels, rows, scheme, progress), _COLUMNS, page)
    progress.report(1)


def pair_records(
    parallels: Parallels, rows: Rows, scheme: Scheme | None = None, progress: Progress = UNWATCHED
) -> Iterator[Record]:
    """All that an export says about each row. Without a scheme, each text is in its own."""
    for number, pair in enumerate(parallels.pairs(rows)):
        progress.reach(number / len(rows))
        sides = *_side(pair.ours, scheme), *_side(pair.theirs, scheme)
        yield dict(zip(_COLUMNS, (pair.similarity, str(pair.group), *sides), strict=True))


def _side(hit: Hit, scheme: Scheme | None) -> tuple[str | int, ...]:
    text = view_in(hit.text, hit.scheme, scheme).text if scheme else hit.text
    return hit.title, hit.ref, text, str(hit.path or ""), hit.line, hit.column
