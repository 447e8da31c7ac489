"""Parallels as a file for a spreadsheet, a program or a browser."""

import csv
import html
import io
import json
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from sandhi_core.arrays import Rows
from sandhi_core.files import UnwritableError, write_atomically
from sandhi_core.progress import UNWATCHED, Progress
from sandhi_core.search import Hit
from sandhi_core.study.export import ExportFormat, is_same_file, spreadsheet_text
from sandhi_core.study.parallels import Parallels
from sandhi_core.texts import Scheme, view_in

_Record = dict[str, Any]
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
_LINE_SEPARATORS = {code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)}
_PAGE_START = """<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="generator" content="Sandhi Search">
<title>{title}</title>
<style>
:root {{ color-scheme: light dark; font-family: "Noto Serif", "Noto Serif Devanagari", serif }}
table {{ border-collapse: collapse }}
th, td {{ padding: .25em .6em; text-align: left; vertical-align: top; border-top: 1px solid #8884 }}
</style>
<h1>{title}</h1>
<table>
<tr>{headings}</tr>
"""


def export_parallels(
    path: Path,
    parallels: Parallels,
    rows: Rows,
    scheme: Scheme | None = None,
    progress: Progress = UNWATCHED,
) -> None:
    """The suffix names the format. On failure or cancelling, a file that was there is untouched."""
    kind = ExportFormat.of(path)
    sources = (text.path for text in (parallels.text, *parallels.corpus.texts) if text.path)
    if any(is_same_file(path, source) for source in sources):
        raise UnwritableError(f"{path}: it is one of the compared texts. Choose another name.")
    records = pair_records(parallels, rows, scheme, progress)
    if kind is ExportFormat.CSV:
        pieces = _as_csv(records)
    elif kind is ExportFormat.HTML:
        pieces = _as_html(records, f"Parallels of {parallels.text.title}")
    else:
        lines = (json.dumps(record, ensure_ascii=False) for record in records)
        pieces = (line.translate(_LINE_SEPARATORS) + "\n" for line in lines)
    write_atomically(path, (piece.encode(errors="backslashreplace") for piece in pieces))
    progress.report(1)


def pair_records(
    parallels: Parallels, rows: Rows, scheme: Scheme | None = None, progress: Progress = UNWATCHED
) -> Iterator[_Record]:
    """All that an export says about each row. Without a scheme, each text is in its own."""
    for number, pair in enumerate(parallels.pairs(rows)):
        progress.reach(number / len(rows))
        sides = *_side(pair.ours, scheme), *_side(pair.theirs, scheme)
        yield dict(zip(_COLUMNS, (pair.similarity, str(pair.group), *sides), strict=True))


def _side(hit: Hit, scheme: Scheme | None) -> tuple[str | int, ...]:
    text = view_in(hit.text, hit.scheme, scheme).text if scheme else hit.text
    return hit.title, hit.ref, text, str(hit.path or ""), hit.line, hit.column


def _as_csv(records: Iterable[_Record]) -> Iterator[str]:
    yield "\ufeff" + ",".join(_COLUMNS) + "\r\n"
    for record in records:
        cells = [spreadsheet_text(c) if isinstance(c, str) else c for c in record.values()]
        csv.writer(line := io.StringIO(), quoting=csv.QUOTE_NONNUMERIC).writerow(cells)
        yield line.getvalue()


def _as_html(records: Iterable[_Record], title: str) -> Iterator[str]:
    headings = "".join(f"<th>{heading}</th>" for heading in _HEADINGS.values())
    yield _PAGE_START.format(title=html.escape(title), headings=headings)
    sanskrit = dict.fromkeys(("text", "other_text"), ' lang="sa"')
    for record in records:
        cells = (f"<td{sanskrit.get(k, '')}>{html.escape(str(record[k]))}</td>" for k in _HEADINGS)
        yield f"<tr>{''.join(cells)}</tr>\n"
    yield "</table>\n</html>\n"
