"""What `ngrams`, `keyness` and `collocates` share: their options, and how a table is printed."""

import argparse
from collections.abc import Mapping

from sandhi_core.cli.console import show, show_json, tell
from sandhi_core.cli.options import add_text_options
from sandhi_core.cli.studying import add_output_options
from sandhi_core.errors import SandhiError
from sandhi_core.study import Aksharas, Line, Table, Tally, Units, WordUnits, concordance, rate
from sandhi_core.texts import Scheme, render


def add_table_options(parser: argparse.ArgumentParser) -> None:
    add_output_options(parser)
    parser.add_argument("--lemmas", action="store_true", help="count all forms of a word as one")
    parser.add_argument("--top", type=int, default=50, metavar="N", help="rows to give (50)")
    parser.add_argument("--row", type=int, metavar="RANK", help="print this row's concordance")


def add_ngram_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-n", type=int, help="units in an n-gram (3 akṣaras, or 2 words)")
    parser.add_argument("--words", action="store_true", help="count words, divided automatically")
    add_table_options(parser)
    add_text_options(parser)


def units_and_length(options: argparse.Namespace) -> tuple[Units, int]:
    is_words = options.words or options.lemmas
    length = (2 if is_words else 3) if options.n is None else options.n
    return WordUnits(lemmas=options.lemmas) if is_words else Aksharas(), length


def show_table(
    table: Table, units: Units, columns: Mapping[str, str], options: argparse.Namespace
) -> None:
    """`columns` gives the heading for each key of the JSON that the table has."""
    if isinstance(units, WordUnits):
        tell("Words are divided automatically, and some divisions are wrong.")
    if options.row is not None:
        _show_concordance(table, options)
        return
    if not options.json:
        show("\t".join(["rank", *columns.values(), units.name]))
    for rank, entry in enumerate(table.entries, 1):
        text = render(entry.text, options.script or Scheme.IAST)
        figures = {key: _figures(table, entry)[key] for key in columns}
        if options.json:
            show_json({"rank": rank, "text": text, **figures, "units": units.name})
        else:
            cells = (f"{n:.2f}" if isinstance(n, float) else str(n) for n in figures.values())
            show("\t".join([str(rank), *cells, text]))


def show_line(line: Line, *remarks: str) -> None:
    place, passage = f"{line.path}:{line.line}:{line.column}", f"[{line.text}]"
    show("\t".join([place, line.ref, *remarks, line.before + passage + line.after]))


def _figures(table: Table, entry: Tally) -> dict[str, float]:
    return {
        "count": entry.count,
        "rate": rate(entry.count, table.total),
        "other_count": entry.other_count,
        "other_rate": rate(entry.other_count, table.other_total),
        "log_likelihood": entry.score,
    }


def _show_concordance(table: Table, options: argparse.Namespace) -> None:
    if not 1 <= options.row <= len(table.entries):
        raise SandhiError(f"There is no row {options.row}: the table has {len(table.entries)}.")
    rows = table.occurrences(table.entries[options.row - 1])
    for line in concordance(table.corpus, rows, options.script):
        if options.json:
            keys = ("line", "column", "ref", "before", "text", "after")
            show_json({"path": str(line.path)} | {key: getattr(line, key) for key in keys})
        else:
            show_line(line)
