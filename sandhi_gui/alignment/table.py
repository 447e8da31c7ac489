"""A comparison as rich text: the base down the left, and the witnesses' readings beside it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from html import escape
from itertools import groupby

from sandhi_core.passages.differences import Change
from sandhi_core.passages.synopsis import Reading, SynopsisRow
from sandhi_core.search.passage_search import as_percent
from sandhi_gui.alignment.comparison import Comparison
from sandhi_gui.shared.markup import Markup, link, paragraph
from sandhi_gui.widgets import counted

OURS, THEIRS = "ours", "theirs"  # the links to the sides of a pair
_LABELS = {
    Change.SPELLING: "≈\u00a0spelling",
    Change.SANDHI: "≈\u00a0sandhi",
    Change.VARIANT: "≠\u00a0variant",
    Change.LACKING: "not reached",
}


def comparison_html(markup: Markup, comparison: Comparison) -> str:
    head = _witnesses(markup, comparison) if comparison.is_of_several else ""
    rows = [_headings(markup, comparison)]
    for entry in _with_runs_joined(comparison.collation.entries):
        readings = "".join(_readings(markup, entry.readings))
        lemma = _words(markup, entry.lemma.written(markup.script), is_variant=entry.has_variant)
        rows.append(_row(markup, lemma, readings))
    table = (
        '<table width="100%" cellpadding="3" style="border-collapse: collapse; margin-top: 8px">'
    )
    return f"{paragraph(_summary(markup, comparison))}{head}{table}{''.join(rows)}</table>"


def _summary(markup: Markup, comparison: Comparison) -> str:
    variants = comparison.variants
    if not comparison.is_of_several:
        told = counted(variants, "variant") if variants else "no variant"
        return f"<b>{as_percent(comparison.similarities[0])} alike</b> {markup.dim(f'· {told}')}"
    shown = len(comparison.sources)
    hits = f"{shown} hits"
    if comparison.left_out:
        hits = f"The first {shown} of {shown + comparison.left_out:,} hits"
    told = f"variants in {counted(variants, 'place')}" if variants else "no variant"
    return f"<b>{hits}</b> {markup.dim(f'· {told}')}"


def _witnesses(markup: Markup, comparison: Comparison) -> str:
    witnesses = zip(comparison.sources, comparison.similarities, strict=True)
    return "".join(
        paragraph(f"<b>{number}</b>&nbsp; {escape(source)} {markup.dim(as_percent(alike))}", top=3)
        for number, (source, alike) in enumerate(witnesses, 1)
    )


def _headings(markup: Markup, comparison: Comparison) -> str:
    ours, theirs = comparison.base, "Hits" if comparison.is_of_several else comparison.sources[0]
    if comparison.is_pair:
        return _row(markup, link(f"go:{OURS}", escape(ours)), link(f"go:{THEIRS}", escape(theirs)))
    return _row(markup, markup.dim(ours), markup.dim(theirs))


def _row(markup: Markup, *cells: str) -> str:
    style = f"border-bottom: 1px solid {markup.colours.rule.name()}"
    inside = "".join(f'<td width="50%" style="{style}">{cell}</td>' for cell in cells)
    return f"<tr>{inside}</tr>"


def _readings(markup: Markup, readings: Sequence[Reading]) -> Iterator[str]:
    """Witnesses that read alike share a line, with their numbers unless it has them all."""
    agreeing = defaultdict[tuple[Change, str], list[str]](list)
    for number, reading in enumerate(readings, 1):
        agreeing[reading.change, reading.written(markup.script)].append(str(number))
    for (change, written), numbers in sorted(agreeing.items(), key=lambda item: item[0][0]):
        words = _words(markup, written, is_variant=change is Change.VARIANT)
        sigla = ", ".join(numbers) if len(agreeing) > 1 else ""
        remark = f"{sigla} {_LABELS.get(change, '')}".strip()
        yield paragraph(f"{words} <small>{markup.dim(remark)}</small>")


def _words(markup: Markup, written: str, *, is_variant: bool) -> str:
    return markup.book(markup.changed(written) if is_variant else escape(written))


def _with_runs_joined(entries: Sequence[SynopsisRow]) -> Iterator[SynopsisRow]:
    """Neighbours in which no witness differs become one, so that the differences stay in sight."""
    for changes, grouped in groupby(entries, lambda entry: [r.change for r in entry.readings]):
        run = list(grouped)
        if set(changes) <= {Change.NONE, Change.LACKING}:
            first, last = run[0], run[-1]
            readings = (
                start._replace(passage=start.passage._replace(end=end.passage.end))
                for start, end in zip(first.readings, last.readings, strict=True)
            )
            yield SynopsisRow(first.lemma._replace(end=last.lemma.end), tuple(readings))
        else:
            yield from run
