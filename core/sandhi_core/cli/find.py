"""Find a word, in all its sandhi forms, in files and folders."""

import argparse
from pathlib import Path

from sandhi_core.arrays import Rows
from sandhi_core.cli.console import Status, lines_of, show, show_json, tell
from sandhi_core.cli.options import (
    Texts,
    add_query_options,
    add_text_options,
    query_of,
    tell_reading,
)
from sandhi_core.errors import SandhiError
from sandhi_core.search import Query, QueryError, Search, Tier
from sandhi_core.texts import Scheme, whole_aksharas

_CONTEXT = 30  # characters on either side, for people


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s [options] QUERY PATH...\n       %(prog)s --queries FILE PATH..."
    parser.add_argument(
        "arguments", nargs="*", metavar="QUERY PATH", help="a folder means its texts"
    )
    parser.add_argument("--queries", type=Path, metavar="FILE", help="one query a line")
    parser.add_argument("--count", action="store_true", help="print QUERY<tab>N")
    parser.add_argument("--json", action="store_true", help="print one JSON object a hit")
    add_query_options(parser)
    add_text_options(parser)


def run(options: argparse.Namespace) -> Status:
    arguments = list(options.arguments)
    if len(arguments) < (1 if options.queries else 2):
        raise SandhiError("Give a query, and the files or folders to search: find QUERY PATH...")
    if options.queries:
        queries, all_readable = _read_queries(options)
    else:
        queries, all_readable = [query_of(arguments.pop(0), options)], True
    texts = Texts(options)
    corpus = texts.load([Path(argument) for argument in arguments]).corpus
    is_ranked = not (options.count and options.all)
    shown = sum(
        _report(Search(corpus, q, notes=options.notes, ranked=is_ranked), options) for q in queries
    )
    if texts.had_errors or not all_readable:
        return Status.ERROR
    return Status.FOUND if shown else Status.NOTHING


def _read_queries(options: argparse.Namespace) -> tuple[list[Query], bool]:
    queries, all_readable = [], True
    for number, line in enumerate(lines_of(options.queries), 1):
        try:
            if line.strip():
                queries.append(query_of(line.strip(), options))
        except QueryError as error:
            tell(f"{options.queries}, line {number}: {error}")
            all_readable = False
    return queries, all_readable


def _report(search: Search, options: argparse.Namespace) -> int:
    """Print one query's hits, and return how many there were."""
    shown = hidden = 0
    tell_reading(search.query)
    for found in search.batches():
        is_shown = (found["tier"] != Tier.POSSIBLE) | options.all
        count = int(is_shown.sum())
        shown, hidden = shown + count, hidden + len(found) - count
        if not options.count:
            (_show_as_json if options.json else _show_for_people)(search, found[is_shown])
    query = search.query
    if options.count:
        show(f"{query.text}\t{shown}")
    if hidden:
        tell(f"{query.text}: --all would add {hidden} possible hit{'s' * (hidden > 1)}.")
    elif not (shown or options.count or options.queries or query.loose):
        reading = query.reading(Scheme.IAST)
        tell(f"No hits for {reading} (read as {query.scheme.label}). --loose matches by ear.")
    return shown


def _show_as_json(search: Search, rows: Rows) -> None:
    for hit, sutras in zip(search.hits(rows, context=0), search.sutras(rows), strict=True):
        show_json(
            {
                "query": search.query.text,
                "path": str(hit.path),
                "line": hit.line,
                "column": hit.column,
                "text": hit.text,
                "author": hit.author,
                "title": hit.title,
                "ref": hit.ref,
                "tier": str(hit.tier),
                "sutras": sutras,
            }
        )


def _show_for_people(search: Search, rows: Rows) -> None:
    for hit in search.hits(rows, _CONTEXT):
        around = hit.before + hit.text + hit.after
        start, end = whole_aksharas(around, len(hit.before), len(hit.before) + len(hit.text))
        passage = " ".join(f"{around[:start]}[{around[start:end]}]{around[end:]}".split())
        show(f"{hit.path}:{hit.line}:{hit.column}\t{hit.ref}\t{hit.tier}\t{passage}")
