"""Join words by the sūtras, step by step. One word alone stands at a pause."""

import argparse
from collections.abc import Sequence
from pathlib import Path

from sandhi_core.analysis.lookup import readings_of
from sandhi_core.cli.console import Status, lines_of, show, show_json, tell
from sandhi_core.errors import SandhiError
from sandhi_core.grammar import Joined, join
from sandhi_core.texts import Scheme, read_query, render


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("words", nargs="*", metavar="WORD")
    parser.add_argument("--batch", type=Path, metavar="FILE", help="one join a line, with tabs")
    parser.add_argument(
        "--all", action="store_true", help="add the rare options: doubling, ẖ, ḫ, pluti"
    )
    parser.add_argument("--vedic", action="store_true", help="add what only the Veda allows")
    parser.add_argument("--json", action="store_true", help="print one JSON object a join")
    parser.add_argument("--scheme", type=Scheme, choices=list(Scheme), metavar="NAME")


def run(options: argparse.Namespace) -> Status:
    if not options.batch:
        if not options.words:
            raise SandhiError("Give the words to join: join rāmaḥ api")
        _answer(options.words, options)
        return Status.FOUND
    for number, line in enumerate(lines_of(options.batch), 1):
        words = [word.strip() for word in line.split("\t") if word.strip()]
        try:
            _answer(words, options)
        except SandhiError as error:
            if options.json:
                show_json({"words": words, "error": str(error), "results": []})
            else:
                show(f"{options.batch}, line {number}: {error}")
    return Status.FOUND


def _answer(words: Sequence[str], options: argparse.Namespace) -> None:
    reading = read_query(" ".join(words), options.scheme)
    joined = join(reading.slp1.split(), rare=options.all, look_up=readings_of, vedic=options.vedic)
    if options.json:
        _show_as_json(words, joined, reading.scheme, options.all)
    else:
        _show_for_people(joined, reading.scheme)
    if joined.truncated:
        tell(f"{' + '.join(words)}: stopped at {len(joined)} results.")


def _show_as_json(words: Sequence[str], joined: Joined, scheme: Scheme, repeats: bool) -> None:
    results, seen = [], set()
    for derivation in joined:
        if repeats or derivation.text not in seen:
            seen.add(derivation.text)
            steps = [
                {
                    "sutra": step.sutra.number,
                    "before": render(step.before, scheme),
                    "after": render(step.after, scheme),
                }
                for step in derivation.steps
            ]
            text = render(derivation.printed(in_syllables=scheme.is_indic), scheme)
            results.append({"text": text, "steps": steps, "conditions": derivation.conditions})
    show_json({"words": words, "results": results, "truncated": joined.truncated})


def _show_for_people(joined: Joined, scheme: Scheme) -> None:
    for derivation in joined:
        show(render(derivation.printed(in_syllables=scheme.is_indic), scheme))
        if underlying := derivation.as_reading().underlying:
            show(f"    {'':<8} {render(underlying, scheme)}")
        for step in derivation.steps:
            change = f"{render(step.before, scheme)} → {render(step.after, scheme)}"
            show(f"    {step.sutra.number:<8} {change}    {step.sutra.text}")
        for condition in derivation.conditions:
            show(f"    only if: {condition}")
        if derivation.is_vedic:
            show("    only in the Veda")
