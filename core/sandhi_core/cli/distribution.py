"""Show where the hits of a query fall in each text, and their number per 10,000 syllables."""

import argparse
from pathlib import Path

from sandhi_core.cli.console import Status, show, show_json
from sandhi_core.cli.studying import (
    add_output_options,
    add_search_arguments,
    counted_rows,
    run_search,
    status_of,
)
from sandhi_core.errors import SandhiError
from sandhi_core.study import Spread, distribution, distribution_svg
from sandhi_core.system.files import write_atomically
from sandhi_core.texts import Scheme

_BLOCKS = "▁▂▃▄▅▆▇█"
_STRIP_WIDTH = 40


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_search_arguments(parser)
    add_output_options(parser)
    parser.add_argument("--svg", type=Path, metavar="FILE", help="plot the texts that have hits")


def run(options: argparse.Namespace) -> Status:
    if options.svg and options.svg.suffix.lower() != ".svg":
        raise SandhiError(f"{options.svg}: the name must end in .svg.")
    state, texts = run_search(options)
    spreads = distribution(state.corpus, counted_rows(state))
    with_hits = [spread for spread in spreads if spread.hits]
    if options.svg:
        heading = state.search.query.reading(options.script or Scheme.IAST)
        write_atomically(options.svg, distribution_svg(with_hits, heading).encode())
    if not options.json:
        show(f"{'start to end':<{_STRIP_WIDTH}}\thits\tper 10,000 syllables\ttext")
    for spread in spreads:
        (_show_as_json if options.json else _show_for_people)(spread)
    return status_of(texts, bool(with_hits))


def _show_as_json(spread: Spread) -> None:
    show_json(
        {
            "path": str(spread.text.path),
            "title": spread.text.title,
            "hits": spread.hits,
            "syllables": spread.text.syllables,
            "rate": spread.rate,
            "positions": spread.positions.round(8).tolist(),
        }
    )


def _show_for_people(spread: Spread) -> None:
    strip = ["·"] * _STRIP_WIDTH
    for part, height in spread.bars(_STRIP_WIDTH):
        strip[part] = _BLOCKS[round(height * (len(_BLOCKS) - 1))]
    show(f"{''.join(strip)}\t{spread.hits}\t{spread.rate:.2f}\t{spread.text.path}")
