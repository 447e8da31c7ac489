"""Collate whole witnesses with a base, into an apparatus."""

import argparse
from pathlib import Path

from sandhi_core.cli.console import Status, show, show_json, tell
from sandhi_core.cli.options import Texts, add_text_options
from sandhi_core.cli.studying import add_output_options, progress_bar, status_of
from sandhi_core.errors import SandhiError
from sandhi_core.passages.collation import Spelling, collate
from sandhi_core.search import Text
from sandhi_core.study.collation.edition import Edition
from sandhi_core.study.collation.export import (
    CollationTable,
    apparatus_lines,
    check_export_name,
    export_collation,
    table_records,
)
from sandhi_core.study.collation.places import Located
from sandhi_core.study.collation.rows import difference_record, difference_rows
from sandhi_core.study.export import is_same_file
from sandhi_core.texts import Scheme


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("base", type=Path, metavar="BASE")
    parser.add_argument("others", type=Path, nargs="+", metavar="OTHER", help="files and folders")
    parser.add_argument("--sigla", metavar="A,B,...", help="the texts' sigla, the base's first")
    parser.add_argument(
        "--distinguish",
        type=Spelling,
        choices=list(Spelling),
        action="append",
        default=[],
        help="count this kind of spelling as a variant (may be repeated)",
    )
    parser.add_argument(
        "--table",
        type=CollationTable,
        choices=list(CollationTable),
        help="give a table: of readings, of verse numbers, or of how often the texts agree",
    )
    parser.add_argument(
        "--export",
        type=Path,
        metavar="FILE",
        help="write .txt, .docx, .tex (reledmac) or .xml (TEI); a table as .csv, .jsonl or .html",
    )
    add_output_options(parser)
    add_text_options(parser)


def run(options: argparse.Namespace) -> Status:
    table, scheme = options.table or CollationTable.APPARATUS, options.script or Scheme.IAST
    if options.export:
        check_export_name(options.export, table)
    texts = Texts(options)
    loaded = _load(texts, options.base, options.others)
    if texts.had_errors:  # Without that text, the others would get the wrong sigla.
        return Status.ERROR
    sigla = None if options.sigla is None else [s.strip() for s in options.sigla.split(",")]
    located = Located(collate(loaded, sigla, options.distinguish, progress_bar("Collating")))
    if options.export:
        export_collation(options.export, located, scheme, table)
    elif options.table:
        _show_table(Edition(located, scheme), table, as_json=options.json)
    elif options.json:
        for row in difference_rows(located):
            show_json(difference_record(located, row, options.script))
    else:
        for line in apparatus_lines(Edition(located, scheme)):
            show(line)
    if not located.collation.entries:
        tell("The texts have no variants.")
    return status_of(texts, bool(located.collation.entries))


def _load(texts: Texts, base: Path, others: list[Path]) -> list[Text]:
    """In the order of the arguments. A folder gives all its texts but the base."""
    if base.is_dir():
        raise SandhiError(f"{base}: it is a folder. Name the base, and then the other witnesses.")
    return [
        text
        for path in (base, *others)
        for text in texts.load([path]).corpus.texts
        if not (path.is_dir() and text.path and is_same_file(text.path, base))
    ]


def _show_table(edition: Edition, table: CollationTable, *, as_json: bool) -> None:
    for number, record in enumerate(table_records(edition, table)):
        if as_json:
            show_json(record)
            continue
        if not number:
            show("\t".join(record))
        cells = (", ".join(cell) if isinstance(cell, tuple) else cell for cell in record.values())
        show("\t".join("" if cell is None else str(cell) for cell in cells))
