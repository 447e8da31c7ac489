"""List the forms that sandhi gives a word, each with the neighbours that it needs."""

import argparse
from collections.abc import Sequence

from sandhi_core.cli.console import Status, show, show_json, tell
from sandhi_core.errors import SandhiError
from sandhi_core.grammar import FORMS_LIMIT, forms
from sandhi_core.texts import Scheme, read_query, render


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("word", metavar="WORD")
    parser.add_argument("--all", action="store_true", help="add the rare spellings")
    parser.add_argument("--json", action="store_true", help="print one JSON object a form")
    parser.add_argument("--scheme", type=Scheme, choices=list(Scheme), metavar="NAME")


def run(options: argparse.Namespace) -> Status:
    reading = read_query(options.word, options.scheme)
    if " " in reading.slp1:
        raise SandhiError("`forms` takes one word. `join` joins several.")

    def written(neighbours: Sequence[str]) -> list[str]:
        return [render(neighbour, reading.scheme) for neighbour in neighbours]

    found = forms(reading.slp1, rare=options.all)
    for form in found:
        text, after, before = render(form.text, reading.scheme), form.after, form.before
        if options.json:
            neighbours = {"after": written(after), "before": written(before)}
            show_json(
                {"form": text, "sutras": form.sutras, **neighbours, "conditions": form.conditions}
            )
        else:
            needs = [
                f"{side} {' '.join(neighbour or '(pause)' for neighbour in written(neighbours))}"
                for side, neighbours in (("after", after), ("before", before))
                if neighbours
            ]
            show(f"{text}\t{' '.join(form.sutras)}\t{'; '.join(needs)}")
    if found.truncated:
        tell(f"Stopped at {FORMS_LIMIT} forms.")
    return Status.FOUND
