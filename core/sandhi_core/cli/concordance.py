"""Sort, judge, save, cite and export the hits of a query."""

import argparse
import re
from pathlib import Path

from sandhi_core.arrays import Rows
from sandhi_core.cli.console import Status, show, show_json
from sandhi_core.cli.studying import (
    add_output_options,
    add_search_arguments,
    counted_rows,
    progress_bar,
    run_search,
    status_of,
)
from sandhi_core.cli.tables import show_line
from sandhi_core.errors import SandhiError
from sandhi_core.search.rows import by_text
from sandhi_core.study import (
    SEARCH_SUFFIX,
    ExportFormat,
    Order,
    SearchState,
    Verdict,
    citation,
    concordance,
    export_hits,
    hit_records,
    save_search,
)
from sandhi_core.study.export import is_same_file

_PLACE = re.compile(r"(.+):(\d{1,10}):(\d{1,10})")
_JUDGING = {"accept": Verdict.ACCEPTED, "reject": Verdict.REJECTED, "unjudge": Verdict.NONE}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_search_arguments(parser)
    add_output_options(parser)
    parser.add_argument("--sort", type=Order, choices=list(Order), help="the order of the hits")
    for name in _JUDGING:
        parser.add_argument(
            f"--{name}",
            action="append",
            default=[],
            metavar="PATH:LINE:COLUMN",
            help=f"{name} the hit at this place (may be repeated)",
        )
    parser.add_argument(
        "--annotate",
        nargs=2,
        action="append",
        default=[],
        metavar=("PATH:LINE:COLUMN", "TEXT"),
        help="put your own note on the hit at this place (may be repeated)",
    )
    parser.add_argument("--save", type=Path, metavar="FILE", help="save the search and verdicts")
    parser.add_argument("--export", type=Path, metavar="FILE", help="write .csv, .jsonl or .html")
    parser.add_argument("--cite", action="store_true", help="print each hit as a citation")


def run(options: argparse.Namespace) -> Status:
    if options.export:
        ExportFormat.of(options.export)
    if options.save and options.save.suffix != SEARCH_SUFFIX:  # so that no text is overwritten
        raise SandhiError(f"{options.save}: the name must end in {SEARCH_SUFFIX}.")
    is_reopened = options.save and options.open and is_same_file(options.save, options.open)
    if options.save and options.save.exists() and not is_reopened:
        raise SandhiError(
            f"{options.save}: it exists, and may hold verdicts. --open it, or choose another name."
        )
    state, texts = run_search(options)
    for name, verdict in _JUDGING.items():
        for place in getattr(options, name):
            state = state.judged(_rows_at(state, place), verdict)
    for place, note in options.annotate:
        state = state.noted(_rows_at(state, place), note)
    if options.sort:
        state = state.sorted(options.sort)
    if options.save:
        save_search(options.save, state.to_save())

    rows = counted_rows(state)
    if options.export:
        bar = progress_bar("Exporting")
        export_hits(options.export, state.search, rows, options.script, state.verdicts, bar)
    else:
        _show(state, rows, options)
    return status_of(texts, bool(len(rows)))


def _show(state: SearchState, rows: Rows, options: argparse.Namespace) -> None:
    search, verdicts = state.search, state.verdicts
    if options.cite:
        for row in rows:
            cited = citation(search.corpus, row, options.script)
            show_json({"citation": cited}) if options.json else show(cited)
    elif options.json:
        for record in hit_records(search, rows, options.script, verdicts):
            show_json({"query": search.query.text} | record)
    else:
        lines = concordance(search.corpus, rows, options.script)
        for line, hit in zip(lines, state.counted.tolist(), strict=True):
            show_line(line, str(Verdict(state.verdict_of[hit]) or state.grade_of(hit)))


def _rows_at(state: SearchState, place: str) -> Rows:
    if not (parts := _PLACE.fullmatch(place)):
        raise SandhiError(f"“{place}” is no place. Give it as it is printed: PATH:LINE:COLUMN.")
    wanted = int(parts[2]), int(parts[3])
    for text, indices in by_text(state.corpus, state.found.rows):
        if text.path and is_same_file(Path(parts[1]), text.path):
            starts = state.search.spans(state.found.rows[indices])[0].tolist()
            is_there = [text.line_and_column(start) == wanted for start in starts]
            if any(is_there):
                return state.found.rows[indices[is_there]]
    raise SandhiError(f"{place}: no hit starts there.")
