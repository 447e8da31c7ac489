"""Find a word in all its sandhi forms, a passage with its variants, or characters as written."""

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
from sandhi_core.search import (
    BaseSearch,
    Hit,
    PassageSearch,
    Query,
    QueryError,
    SearchKind,
    Tier,
    as_passage,
    search_for,
)
from sandhi_core.search.base import Grounds
from sandhi_core.search.passage_search import as_percent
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
    parser.add_argument(
        "--collate",
        choices=["table", "apparatus"],
        help="with --passage, set the hits' words against the query's",
    )
    add_query_options(parser)
    add_text_options(parser)


def run(options: argparse.Namespace) -> Status:
    arguments = list(options.arguments)
    if len(arguments) < (1 if options.queries else 2):
        raise SandhiError("Give a query, and the files or folders to search: find QUERY PATH...")
    if options.collate and (not options.passage or options.count or options.json):
        raise SandhiError("--collate needs --passage, and does not go with --count or --json.")
    if options.queries:
        queries, all_readable = _read_queries(options)
    else:
        queries, all_readable = [query_of(arguments.pop(0), options)], True
    texts = Texts(options)
    corpus = texts.load([Path(argument) for argument in arguments]).corpus
    is_ranked = not (options.count and options.all)
    searches = (
        search_for(corpus, q, notes=options.notes, layer=options.layer, ranked=is_ranked)
        for q in queries
    )
    shown = sum(
        (_report_passage(s, options) if isinstance(s, PassageSearch) else _report(s, options))
        for s in searches
    )
    if texts.had_errors or not all_readable:
        return Status.ERROR
    return Status.FOUND if shown else Status.NOTHING


def _read_queries(options: argparse.Namespace) -> tuple[list[Query], bool]:
    queries, all_readable = [], True
    for number, line in enumerate(lines_of(options.queries), 1):
        try:
            if line.strip():
                is_exact = options.literal or options.regex  # Spaces then count.
                queries.append(query_of(line if is_exact else line.strip(), options))
        except QueryError as error:
            tell(f"{options.queries}, line {number}: {error}")
            all_readable = False
    if all_readable and not queries:
        raise SandhiError(f"{options.queries}: it has no queries. Write one on each line.")
    return queries, all_readable


def _report_passage(search: PassageSearch, options: argparse.Namespace) -> int:
    rows = search.rows()
    rows = rows[search.closest_first(rows)]
    if options.count:
        show(f"{search.query.text}\t{len(rows)}")
    elif not len(rows):
        if not options.queries:
            tell(f"No passage is like this one (read as {search.query.scheme.label}).")
    elif options.collate == "table":
        for cells in search.collation(rows).table():
            show("\t".join(cells))
    elif options.collate:
        for line in search.collation(rows).apparatus() or ["The hits have no variants."]:
            show(line)
    else:
        hits = search.hits(rows, context=0)
        for hit, similarity in zip(hits, search.similarities(rows).tolist(), strict=True):
            if options.json:
                show_json(_record(search, hit, Grounds()) | {"similarity": round(similarity, 4)})
            else:
                place, percent = f"{hit.path}:{hit.line}:{hit.column}", as_percent(similarity)
                show(f"{place}\t{hit.ref}\t{percent}\t{' '.join(hit.text.split())}")
    return len(rows)


def _report(search: BaseSearch, options: argparse.Namespace) -> int:
    """Print one query's hits, and return how many there were."""
    shown = hidden = 0
    tell_reading(search.query)
    for found in search.batches():
        is_shown = (found["tier"] != Tier.POSSIBLE) | options.all
        count = int(is_shown.sum())
        shown, hidden = shown + count, hidden + len(found) - count
        if not options.count:
            (_show_as_json if options.json else _show_for_people)(search, found[is_shown])
    query, is_exact = search.query, search.query.kind is SearchKind.EXACT
    if options.count:
        show(f"{query.text}\t{shown}")
    if hidden:
        tell(f"{query.text}: --all would add {hidden} possible hit{'s' * (hidden > 1)}.")
    elif not (shown or options.count or options.queries or query.is_loose or is_exact):
        reading = query.reading(Scheme.IAST)
        tell(f"No hits for {reading} (read as {query.scheme.label}). --loose matches by ear.")
        _offer_passage(search)
    return shown


def _offer_passage(search: BaseSearch) -> None:
    passage = as_passage(search.query)
    as_one = passage and search_for(search.corpus, passage, notes=search.notes, layer=search.layer)
    if as_one and (count := len(as_one.rows())):
        tell(f"--passage finds {count} like it.")


def _show_as_json(search: BaseSearch, rows: Rows) -> None:
    for hit, grounds in zip(search.hits(rows, context=0), search.grounds(rows), strict=True):
        show_json(_record(search, hit, grounds))


def _record(search: BaseSearch, hit: Hit, grounds: Grounds) -> dict[str, object]:
    return {
        "query": search.query.text,
        "path": str(hit.path),
        "line": hit.line,
        "column": hit.column,
        "text": hit.text,
        "author": hit.author,
        "title": hit.title,
        "ref": hit.ref,
        "tier": str(hit.tier),
        "sutras": grounds.sutras,
        "conditions": grounds.conditions,
    }


def _show_for_people(search: BaseSearch, rows: Rows) -> None:
    for hit in search.hits(rows, _CONTEXT):
        around = hit.before + hit.text + hit.after
        start, end = whole_aksharas(around, len(hit.before), len(hit.before) + len(hit.text))
        passage = " ".join(f"{around[:start]}[{around[start:end]}]{around[end:]}".split())
        show(f"{hit.path}:{hit.line}:{hit.column}\t{hit.ref}\t{hit.tier}\t{passage}")
