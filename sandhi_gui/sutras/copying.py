"""A derivation for the clipboard: as text, or as a table for a word processor."""

from PySide6.QtCore import QMimeData

from sandhi_core.texts import Scheme, render
from sandhi_gui.shared.clipboard import table_data
from sandhi_gui.shared.markup import UNDERLYING, colon, facts_of, grammar_of, sutra_text
from sandhi_gui.sutras.stepper import StepGroup, Stepper

_COLUMNS = ("Part", "Sūtra", "Text", "Before", "After", "Meaning", "Remarks")


def as_text(stepper: Stepper, script: Scheme) -> str:
    lines = []
    for group in stepper.groups:
        lines.append(f"{group.title}: {render(group.reading.label, script)}")
        lines += (f"  {premise}" for premise in _premises(group, script))
        for step in group.reading.steps:
            name = f" ({step.sutra.name})" if step.sutra.name else ""
            lines += [
                f"  {step.sutra.citation} {sutra_text(step.sutra, script)}{name}",
                f"    {render(step.before, script)} → {render(step.after, script)}",
                f"    {step.sutra.gloss}",
                *(f"    {label}: {text}" for label, text in facts_of(step, script)),
            ]
        lines += (f"  {remark}" for remark in _remarks(group, script))
    return "\n".join(lines) + "\n"


def as_table(stepper: Stepper, script: Scheme) -> QMimeData:
    rows: list[tuple[str, ...]] = []
    for group in stepper.groups:
        rows += (_remark_row(group, premise) for premise in _premises(group, script))
        for step in group.reading.steps:
            facts = " ".join(f"{label}: {text}" for label, text in facts_of(step, script))
            rows.append(
                (
                    group.title,
                    step.sutra.citation,
                    sutra_text(step.sutra, script),
                    render(step.before, script),
                    render(step.after, script),
                    step.sutra.gloss,
                    facts,
                )
            )
        rows += (_remark_row(group, remark) for remark in _remarks(group, script))
    return table_data(rows, _COLUMNS)


def _remark_row(group: StepGroup, remark: str) -> tuple[str, ...]:
    return (group.title, *[""] * (len(_COLUMNS) - 2), remark)


def _premises(group: StepGroup, script: Scheme) -> list[str]:
    reading = group.reading
    lines = [f"{form}{colon(script)} {grammar}" for form, grammar in grammar_of(reading, script)]
    if reading.underlying:
        lines.append(f"{UNDERLYING}: {render(reading.underlying, script)}")
    return lines


def _remarks(group: StepGroup, script: Scheme) -> list[str]:
    remarks = [f"{label}: {text}" for label, text in group.remarks]
    labels = dict.fromkeys(reading.label for reading in group.readings)
    if others := [render(label, script) for label in labels if label != group.reading.label]:
        remarks.append(f"The letters also allow {', '.join(others)}")
    return remarks
