"""What the commands that study hits share: a query and its texts, or a saved search."""

import argparse
from dataclasses import replace
from functools import partial
from pathlib import Path

from sandhi_core.arrays import Rows
from sandhi_core.cli.console import Status, show_progress, tell
from sandhi_core.cli.options import (
    QUERY_OPTIONS,
    Texts,
    add_query_options,
    add_text_options,
    query_of,
    tell_reading,
)
from sandhi_core.errors import SandhiError
from sandhi_core.study import Progress, SavedSearch, SearchState, open_search, usual_order
from sandhi_core.texts import Scheme


def add_search_arguments(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s [options] QUERY PATH...\n       %(prog)s [options] --open FILE"
    parser.add_argument("arguments", nargs="*", metavar="QUERY PATH")
    parser.add_argument("--open", type=Path, metavar="FILE", help="a saved search, with verdicts")
    add_query_options(parser)
    add_text_options(parser)


def add_output_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object a line")
    parser.add_argument(
        "--script", type=Scheme, choices=list(Scheme), metavar="NAME", help="the script to write in"
    )


def progress_bar(what: str) -> Progress:
    return Progress(partial(show_progress, what))


def status_of(texts: Texts, found: bool) -> Status:
    return Status.ERROR if texts.had_errors else Status.FOUND if found else Status.NOTHING


def run_search(options: argparse.Namespace) -> tuple[SearchState, Texts]:
    """The search that the options ask for or name, and what opened its texts."""
    saved = _opened(options) if options.open else _asked(options)
    reading = {name: getattr(saved, name) for name in ("scheme", "encoding")}
    texts = Texts(argparse.Namespace(**vars(options) | reading))
    corpus = texts.load(saved.paths).corpus
    state = SearchState.run(saved, corpus, progress_bar("Searching"))
    tell_reading(saved.query)
    for judgement in state.lost:
        tell(f"This verdict has lost its hit: {judgement}")
    return state, texts


def counted_rows(state: SearchState) -> Rows:
    """The rows that count. It tells the user of the others."""
    if state.rejected:
        tell(f"Rejected, and left out: {state.rejected}.")
    if hidden := state.hidden_possible:
        tell(f"--all would add {hidden} possible hit{'s' * (hidden > 1)}.")
    return state.counted_rows()


def _asked(options: argparse.Namespace) -> SavedSearch:
    if len(options.arguments) < 2:
        raise SandhiError("Give a query and the files or folders to search, or --open FILE.")
    text, *paths = options.arguments
    query = query_of(text, options)
    return SavedSearch(
        query,
        tuple(map(Path, paths)),
        notes=options.notes,
        layer=options.layer,
        possible=options.all,
        order=usual_order(query.kind),
        scheme=options.scheme,
        encoding=options.encoding,
    )


def _opened(options: argparse.Namespace) -> SavedSearch:
    of_a_query = (
        "arguments",
        "query_scheme",
        *(name for name in QUERY_OPTIONS if name != "as_typed"),
    )
    if any(getattr(options, name) for name in of_a_query):
        raise SandhiError("A saved search has its own query and texts: give none with --open.")
    saved = open_search(options.open)
    return replace(
        saved,
        notes=options.notes or saved.notes,
        layer=options.layer or saved.layer,
        possible=options.all or saved.possible,
        scheme=options.scheme or saved.scheme,
        encoding=options.encoding or saved.encoding,
    )
