"""A derivation for the clipboard: as text, or as a table for a word processor."""

from PySide6.QtCore import QMimeData

from sandhi_core.texts import Scheme, render
from sandhi_gui.clipboard import table_data
from sandhi_gui.sutras.markup import UNDERLYING, facts_of, grammar_of, sutra_text
from sandhi_gui.sutras.walk import Section, Walk

_COLUMNS = ("Part", "Sūtra", "Text", "Before", "After", "Meaning", "Remarks")


def as_text(walk: Walk, script: Scheme) -> str:
    lines = []
    for section in walk.sections:
        lines.append(f"{section.title}: {render(section.reading.label, script)}")
        lines += (f"  {premise}" for premise in _premises(section, script))
        for step in section.reading.steps:
            name = f" ({step.sutra.name})" if step.sutra.name else ""
            lines += [
                f"  {step.sutra.citation} {sutra_text(step.sutra, script)}{name}",
                f"    {render(step.before, script)} → {render(step.after, script)}",
                f"    {step.sutra.gloss}",
                *(f"    {label}: {text}" for label, text in facts_of(step, script)),
            ]
        lines += (f"  {remark}" for remark in _remarks(section, script))
    return "\n".join(lines) + "\n"


def as_table(walk: Walk, script: Scheme) -> QMimeData:
    rows: list[tuple[str, ...]] = []
    for section in walk.sections:
        rows += (_remark_row(section, premise) for premise in _premises(section, script))
        for step in section.reading.steps:
            facts = " ".join(f"{label}: {text}" for label, text in facts_of(step, script))
            rows.append(
                (
                    section.title,
                    step.sutra.citation,
                    sutra_text(step.sutra, script),
                    render(step.before, script),
                    render(step.after, script),
                    step.sutra.gloss,
                    facts,
                )
            )
        rows += (_remark_row(section, remark) for remark in _remarks(section, script))
    return table_data(rows, _COLUMNS)


def _remark_row(section: Section, remark: str) -> tuple[str, ...]:
    return (section.title, *[""] * (len(_COLUMNS) - 2), remark)


def _premises(section: Section, script: Scheme) -> list[str]:
    reading = section.reading
    lines = [f"{form}: {grammar}" for form, grammar in grammar_of(reading, script)]
    if reading.underlying:
        lines.append(f"{UNDERLYING}: {render(reading.underlying, script)}")
    return lines


def _remarks(section: Section, script: Scheme) -> list[str]:
    remarks = [f"{label}: {text}" for label, text in section.remarks]
    labels = dict.fromkeys(reading.label for reading in section.readings)
    if others := [render(label, script) for label in labels if label != section.reading.label]:
        remarks.append(f"The letters also allow {', '.join(others)}")
    return remarks
