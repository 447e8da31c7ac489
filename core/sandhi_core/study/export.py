"""A concordance, or any other table, as a file for a spreadsheet, a program or a browser."""

import csv
import html
import io
import json
import os
import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import Any

import numpy as np

from sandhi_core.arrays import Rows
from sandhi_core.errors import SandhiError
from sandhi_core.notebook.verdicts import Verdict, Verdicts
from sandhi_core.progress import UNWATCHED, Progress
from sandhi_core.search import BaseSearch, PassageSearch, Tier
from sandhi_core.study.concordance import concordance
from sandhi_core.system.files import UnwritableError, write_atomically
from sandhi_core.texts import Scheme

Record = dict[str, Any]
_COLUMNS = (
    *("title", "ref", "before", "text", "after", "form", "tier", "verdict", "sutras"),
    *("path", "line", "column", "author", "note"),
)
_HEADINGS = {
    "title": "Text",
    "ref": "Reference",
    "before": "Before",
    "text": "Hit",
    "after": "After",
    "form": "Form",
    "tier": "Tier",
    "verdict": "Verdict",
    "sutras": "Sūtras",
    "author": "Author",
    "note": "Note",
}
_SANSKRIT = ("before", "text", "after", "form")
_ALIGNED_ON_THE_HIT = """td[lang] { white-space: pre }
tr > :nth-child(3) { text-align: right; padding-right: 0 }
tr > :nth-child(4) { text-align: center; font-weight: bold }
tr > :nth-child(5) { padding-left: 0 }
"""
_ROWS_BETWEEN_REPORTS = 50
_LINE_SEPARATORS = {code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)}
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]")
# Where the list separator is a semicolon, Excel begins a new cell at each.
_FORMULA = re.compile(r'(?:^|(?<=;))(?=[\s"]*[=+\-@＝＋－＠])')
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}"
_VALUE = re.compile(rf"(?=.*\d)(?:[\d\s.,:/()%$€£+e-]|[ap]m?\b|{_MONTH})+|true|false", re.I)
_PAGE_START = """<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="generator" content="Sandhi Search">
<title>{title}</title>
<style>
:root {{ color-scheme: light dark; font-family: "Noto Serif", "Noto Serif Devanagari", serif }}
table {{ border-collapse: collapse }}
th, td {{ padding: .25em .6em; text-align: left; border-bottom: 1px solid #8884 }}
{style}</style>
<h1>{title}</h1>
<p>{summary}</p>
<table>
<tr>{headings}</tr>
"""


class ExportFormat(StrEnum):
    """The values are the files' suffixes."""

    CSV = "csv"
    JSON_LINES = "jsonl"
    HTML = "html"

    @classmethod
    def of(cls, path: Path) -> "ExportFormat":
        try:
            return cls(path.suffix.lower().removeprefix("."))
        except ValueError:
            raise SandhiError(f"{path}: the name must end in .csv, .jsonl or .html.") from None


@dataclass(frozen=True, slots=True)
class Page:
    """How a table looks as a web page."""

    title: str
    summary: str
    headings: Mapping[str, str]  # of the columns that are shown, by their keys
    sanskrit: Collection[str] = ()  # the keys of the columns in that language
    style: str = ""  # more CSS


def export_hits(
    path: Path,
    search: BaseSearch,
    rows: Rows,
    scheme: Scheme | None = None,
    verdicts: Verdicts | None = None,
    progress: Progress = UNWATCHED,
) -> None:
    """Write the rows in their order, leaving out the rejected. The suffix names the format.

    Without a scheme, each hit is in its text's own. If the work fails or is cancelled, a file that
    was there is untouched.
    """
    kind = ExportFormat.of(path)
    if any(text.path and is_same_file(path, text.path) for text in search.corpus.texts):
        raise UnwritableError(f"{path}: it is one of the searched texts. Choose another name.")
    verdicts = verdicts or Verdicts()
    rows = rows[verdicts.of(search.corpus, rows) != Verdict.REJECTED]
    records = hit_records(search, rows, scheme, verdicts, progress)
    more = {"similarity": "Similarity"} if isinstance(search, PassageSearch) else {}
    if kind is ExportFormat.JSON_LINES:
        records = ({"query": search.query.text} | record for record in records)
    title = search.query.reading(scheme or Scheme.IAST)
    page = Page(title, _summary(search, rows), _HEADINGS | more, _SANSKRIT, _ALIGNED_ON_THE_HIT)
    write_table(path, records, (*_COLUMNS, *more), page)
    progress.report(1)


def _summary(search: BaseSearch, rows: Rows) -> str:
    """What a reader of the page must know to judge its count."""
    counts = {tier: np.count_nonzero(rows["tier"] == tier) for tier in Tier}
    tiers = ", ".join(f"{count:,} {tier}" for tier, count in counts.items() if count)
    hits = f"Hits: {len(rows):,}" + f" ({tiers})" * bool(tiers)
    return f"{hits}. Texts searched: {len(search.corpus.texts):,}. Rejected hits are left out."


def write_table(path: Path, records: Iterable[Record], columns: Sequence[str], page: Page) -> None:
    """Whole or not at all, in the format that the suffix names. `columns` are those of a CSV."""
    match ExportFormat.of(path):
        case ExportFormat.CSV:
            pieces = as_csv(records, columns)
        case ExportFormat.HTML:
            pieces = as_html(records, page)
        case ExportFormat.JSON_LINES:
            pieces = as_json_lines(records)
    write_atomically(path, (piece.encode(errors="backslashreplace") for piece in pieces))


def is_same_file(path: Path, other: Path) -> bool:
    """Whether both lead to one file, by whatever link or spelling."""
    try:
        return path.samefile(other)
    except OSError:
        return os.path.realpath(path) == os.path.realpath(other)


def spreadsheet_text(text: str) -> str:
    """With an apostrophe before what a spreadsheet would take for a formula, number or date."""
    text = _CONTROLS.sub(" ", text)
    return "'" + text if _VALUE.fullmatch(text) else _FORMULA.sub("'", text)


def hit_records(
    search: BaseSearch,
    rows: Rows,
    scheme: Scheme | None,
    verdicts: Verdicts,
    progress: Progress = UNWATCHED,
) -> Iterator[Record]:
    """All that an export says about each row, by the names of its columns."""
    judged, sutras = verdicts.of(search.corpus, rows), search.sutras(rows)
    notes = verdicts.notes_of(search.corpus, rows)
    similarities = search.similarities(rows).tolist() if isinstance(search, PassageSearch) else []
    for number, line in enumerate(concordance(search.corpus, rows, scheme)):
        if number % _ROWS_BETWEEN_REPORTS == 0:
            progress.reach(number / len(rows))
        worked_out = {
            "path": str(line.path or ""),
            "tier": str(line.tier),
            "verdict": str(Verdict(int(judged[number]))),
            "sutras": next(sutras),
            "note": notes.get(number, ""),
        }
        yield {
            key: worked_out[key] if key in worked_out else getattr(line, key) for key in _COLUMNS
        } | ({"similarity": round(similarities[number], 4)} if similarities else {})


def as_csv(records: Iterable[Record], columns: Sequence[str]) -> Iterator[str]:
    yield "\ufeff" + ",".join(columns) + "\r\n"  # without the mark, Excel assumes a code page
    for record in records:
        line, cells = io.StringIO(), (_cell(record[key]) for key in columns)
        as_text = [spreadsheet_text(cell) if isinstance(cell, str) else cell for cell in cells]
        csv.writer(line, quoting=csv.QUOTE_NONNUMERIC).writerow(as_text)
        yield line.getvalue()


def as_json_lines(records: Iterable[Record]) -> Iterator[str]:
    for record in records:
        yield json.dumps(record, ensure_ascii=False).translate(_LINE_SEPARATORS) + "\n"


def as_html(records: Iterable[Record], page: Page) -> Iterator[str]:
    yield _PAGE_START.format(
        title=html.escape(page.title),
        style=page.style,
        summary=html.escape(page.summary),
        headings="".join(f"<th>{html.escape(name)}</th>" for name in page.headings.values()),
    )
    tags = {key: '<td lang="sa">' if key in page.sanskrit else "<td>" for key in page.headings}
    for record in records:
        cells = (
            f"{tag}{html.escape(_CONTROLS.sub(' ', str(_cell(record[key]))))}</td>"
            for key, tag in tags.items()
        )
        yield f"<tr>{''.join(cells)}</tr>\n"
    yield "</table>\n</html>\n"


def _cell(value: object) -> object:
    return ", ".join(value) if isinstance(value, tuple) else value
