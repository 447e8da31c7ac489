"""Name the metre of each stanza, and show where it does not scan. Prose is passed over."""

import argparse
from collections.abc import Iterable
from typing import Any

from sandhi_core.cli.console import Status, show, show_json
from sandhi_core.cli.one_text import add_file_or_text, file_or_text
from sandhi_core.cli.options import Texts, add_text_options
from sandhi_core.cli.studying import add_output_options, progress_bar, status_of
from sandhi_core.metre import Pada, Scansion, Stanza, count_metres, render_name
from sandhi_core.search import Text
from sandhi_core.texts import Scheme, render


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_file_or_text(parser, "scan")
    parser.add_argument(
        "--summary", action="store_true", help="count the metres, and list only the faults"
    )
    add_output_options(parser)
    add_text_options(parser)


def run(options: argparse.Namespace) -> Status:
    texts, found = Texts(options), False
    script = options.script or Scheme.IAST
    for text in file_or_text(options, texts, "scan").texts:
        stanzas = list(Scansion(text).stanzas(progress_bar("Scanning")))
        found = bool(stanzas)
        if options.summary:
            _show_counts(stanzas, script, options.json)
            stanzas = [stanza for stanza in stanzas if stanza.faulty_padas()]
        for stanza in stanzas:
            if options.json:
                show_json(_stanza_record(text, stanza, script))
            elif options.summary:
                _show_faults(text, stanza, script)
            else:
                _show_stanza(text, stanza, script)
    return status_of(texts, found)


def _show_counts(stanzas: Iterable[Stanza], script: Scheme, as_json: bool) -> None:
    counts = count_metres(stanzas)
    if as_json:
        show_json({"metres": [count._asdict() for count in counts]})
        return
    show("stanzas\tfaulty pādas\tmetre")
    for count in counts:
        show(f"{count.stanzas}\t{count.faulty_padas}\t{_name(count.metre, script)}")


def _show_stanza(text: Text, stanza: Stanza, script: Scheme) -> None:
    place = _place(text, stanza.start)
    show(f"{place['line']}:{place['column']}\t{place['ref']}\t{_name(stanza.metre, script)}")
    for pada in stanza.padas:
        cells = (_scheme_of(pada), render(" ".join(pada.syllables), script))
        show("\t".join(["", *cells, render_name(pada.variety, script)]).rstrip())
        for fault in pada.faults:
            show(f"\t! {fault.describe(render(pada.syllables[fault.syllable], script))}")


def _show_faults(text: Text, stanza: Stanza, script: Scheme) -> None:
    for letter, pada in stanza.faulty_padas():
        for fault in pada.faults:
            place = _place(text, pada.bounds[fault.syllable])
            what = fault.describe(render(pada.syllables[fault.syllable], script))
            cells = (place["ref"], _name(stanza.metre, script), f"pāda {letter}: {what}")
            show("\t".join([f"{place['line']}:{place['column']}", *cells]))


def _name(metre: str | None, script: Scheme) -> str:
    return render_name(metre, script) if metre else "unknown"


def _scheme_of(pada: Pada) -> str:
    """Its weights, with a space between gaṇas and a comma at a caesura."""
    starts = {gana.syllables.start for gana in pada.ganas}
    return "".join(
        "," * (number in pada.caesuras) + " " * (number in starts) + weight
        for number, weight in enumerate(pada.weights)
    ).strip()


def _stanza_record(text: Text, stanza: Stanza, script: Scheme) -> dict[str, Any]:
    padas = [_pada_record(text, pada, script) for pada in stanza.padas]
    return _place(text, stanza.start) | {"metre": stanza.metre, "padas": padas}


def _pada_record(text: Text, pada: Pada, script: Scheme) -> dict[str, Any]:
    return {
        "syllables": [render(syllable, script) for syllable in pada.syllables],
        "weights": pada.weights,
        "variety": pada.variety or None,
        "ganas": [gana.name for gana in pada.ganas],
        "caesuras": pada.caesuras,
        "faults": [
            {"syllable": fault.syllable + 1, "expected": fault.expected}
            | _place(text, pada.bounds[fault.syllable])
            for fault in pada.faults
        ],
    }


def _place(text: Text, position: int) -> dict[str, Any]:
    offset, _ = text.span(position, position + 1)
    line, column = text.line_and_column(offset)
    return {"line": line, "column": column, "ref": text.reference_at(offset)}
