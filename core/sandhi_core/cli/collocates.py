"""List the words that stand near the hits of a query more often than elsewhere."""

import argparse

from sandhi_core.cli.console import Status
from sandhi_core.cli.studying import (
    add_search_arguments,
    counted_rows,
    progress_bar,
    run_search,
    status_of,
)
from sandhi_core.cli.tables import add_table_options, show_table
from sandhi_core.study import WordUnits, collocates

_COLUMNS = {"log_likelihood": "G²", "count": "near", "other_count": "elsewhere"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_search_arguments(parser)
    add_table_options(parser)
    parser.add_argument("--span", type=int, default=5, metavar="N", help="words on each side (5)")


def run(options: argparse.Namespace) -> Status:
    state, texts = run_search(options)
    words, bar = WordUnits(lemmas=options.lemmas), progress_bar("Counting")
    table = collocates(state.corpus, counted_rows(state), words, options.span, options.top, bar)
    show_table(table, words, _COLUMNS, options)
    return status_of(texts, bool(table.entries))
