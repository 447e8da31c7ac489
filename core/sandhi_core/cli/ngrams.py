"""List the commonest sequences of akṣaras or of words in files and folders."""

import argparse
from pathlib import Path

from sandhi_core.cli.console import Status
from sandhi_core.cli.options import Texts
from sandhi_core.cli.studying import progress_bar, status_of
from sandhi_core.cli.tables import add_ngram_options, show_table, units_and_length
from sandhi_core.study import ngrams

_COLUMNS = {"count": "count", "rate": "per 10,000"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH")
    add_ngram_options(parser)


def run(options: argparse.Namespace) -> Status:
    texts = Texts(options)
    corpus = texts.load(options.paths).corpus
    units, length = units_and_length(options)
    table = ngrams(corpus, units, length, options.top, progress_bar("Counting"))
    show_table(table, units, _COLUMNS, options)
    return status_of(texts, bool(table.entries))
