"""List the n-grams that most distinguish two texts or folders, by log-likelihood."""

import argparse
from pathlib import Path

from sandhi_core.cli.console import Status
from sandhi_core.cli.options import Texts
from sandhi_core.cli.studying import progress_bar, status_of
from sandhi_core.cli.tables import add_ngram_options, show_table, units_and_length
from sandhi_core.study import keyness

_COLUMNS = {
    "log_likelihood": "G²",
    "count": "in first",
    "rate": "per 10,000",
    "other_count": "in second",
    "other_rate": "per 10,000",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("first", type=Path, metavar="PATH")
    parser.add_argument("second", type=Path, metavar="OTHER", help="its n-grams score below zero")
    add_ngram_options(parser)


def run(options: argparse.Namespace) -> Status:
    texts = Texts(options)
    first, second = (texts.load([path]).corpus for path in (options.first, options.second))
    units, length = units_and_length(options)
    table = keyness(first, second, units, length, options.top, progress_bar("Counting"))
    show_table(table, units, _COLUMNS, options)
    return status_of(texts, bool(table.entries))
