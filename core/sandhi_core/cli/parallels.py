"""List every passage of a text that stands in other texts."""

import argparse
import re
from bisect import bisect_left
from pathlib import Path

import numpy as np

from sandhi_core.cli.console import Status, show, show_json, tell
from sandhi_core.cli.options import Texts, add_text_options
from sandhi_core.cli.studying import add_output_options, progress_bar, status_of
from sandhi_core.errors import SandhiError
from sandhi_core.search import Text
from sandhi_core.search.passage_search import as_percent
from sandhi_core.study import ExportFormat
from sandhi_core.study.export import Record
from sandhi_core.study.parallel_export import export_parallels, pair_records
from sandhi_core.study.parallels import Group, Parallels, find_parallels

_LINES = re.compile(r"([1-9]\d{0,9})(?:-([1-9]\d{0,9}))?")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("text", type=Path, metavar="TEXT")
    parser.add_argument("paths", type=Path, nargs="+", metavar="PATH", help="files and folders")
    parser.add_argument("--lines", metavar="FIRST-LAST", help="compare only these lines of TEXT")
    parser.add_argument(
        "--only",
        choices=list(map(str, Group)),
        action="append",
        help="give only this group of pairs (may be repeated)",
    )
    parser.add_argument("--by-text", action="store_true", help="say how much each text shares")
    parser.add_argument("--export", type=Path, metavar="FILE", help="write .csv, .jsonl or .html")
    add_output_options(parser)
    add_text_options(parser)


def run(options: argparse.Namespace) -> Status:
    if options.export:
        ExportFormat.of(options.export)
    if options.text.is_dir():
        raise SandhiError(f"{options.text}: it is a folder. Name one text, and then the library.")
    texts = Texts(options)
    own = texts.load([options.text]).corpus.texts
    if not own:
        return Status.ERROR
    selection = _selection(own[0], options.lines) if options.lines else None
    corpus = texts.load(options.paths).corpus
    parallels = find_parallels(own[0], corpus, selection, progress_bar("Comparing"))
    rows = parallels.rows
    if options.only:
        rows = rows[np.isin(rows["group"], [Group[name.upper()] for name in options.only])]
    rows = rows[np.argsort(rows["group"], kind="stable")]
    if options.export:
        export_parallels(options.export, parallels, rows, options.script, progress_bar("Exporting"))
    if options.by_text:
        _show_shares(parallels, options.json)
    elif not options.export:
        for record in pair_records(parallels, rows, options.script):
            show_json(record) if options.json else _show_pair(record)
    if parallels.caveat:
        tell(parallels.caveat)
    if not len(rows):
        tell(f"{options.text}: no parallels were found.")
    return status_of(texts, bool(len(rows)))


def _selection(text: Text, lines: str) -> tuple[int, int]:
    if not (numbers := _LINES.fullmatch(lines)):
        raise SandhiError(f"“{lines}” is no range of lines. Give it as in --lines 120-180.")
    first, last, offsets = int(numbers[1]), int(numbers[2] or numbers[1]), range(text.length)
    start, end = (bisect_left(offsets, (n, 0), key=text.line_and_column) for n in (first, last + 1))
    return start, end


def _show_pair(record: Record) -> None:
    ours, theirs = (" ".join(str(record[key]).split()) for key in ("text", "other_text"))
    show("{line}:{column}\t{ref}\t{group}\t".format_map(record) + ours)
    place = "    {other_path}:{other_line}:{other_column}\t{other_ref}\t"
    show(f"{place.format_map(record)}{as_percent(record['similarity'])}\t{theirs}")


def _show_shares(parallels: Parallels, as_json: bool) -> None:
    if not as_json:
        show("letters\tpairs\tcopy\ttitle\tpath")
    for other, pairs, letters, is_copy, _ in parallels.shares():
        if as_json:
            names = {"other_path": str(other.path), "other_title": other.title}
            show_json(names | {"letters": letters, "pairs": len(pairs), "copy": is_copy})
        else:
            show(f"{letters}\t{len(pairs)}\t{'yes' * is_copy}\t{other.title}\t{other.path}")
