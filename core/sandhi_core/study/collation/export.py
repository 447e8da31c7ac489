"""A collation as a file. The suffix of its name says in which format."""

from collections.abc import Callable, Iterable, Iterator
from enum import StrEnum
from pathlib import Path

from sandhi_core.errors import SandhiError
from sandhi_core.progress import UNWATCHED, Progress
from sandhi_core.study import docx
from sandhi_core.study.collation.edition import Edition, Note
from sandhi_core.study.collation.latex import as_latex
from sandhi_core.study.collation.places import Located
from sandhi_core.study.collation.tables import agreements, verse_concordance
from sandhi_core.study.collation.tei import as_tei
from sandhi_core.study.export import ExportFormat, Page, Record, is_same_file, write_table
from sandhi_core.system.files import UnwritableError, write_atomically
from sandhi_core.texts import Scheme

_APPARATUS_HEADINGS = {
    "ref": "Reference",
    "lemma": "Lemma",
    "reading": "Reading",
    "kind": "Kind",
    "sigla": "Witnesses",
    "other_refs": "Their references",
}
_AGREEMENT_HEADINGS = {
    "siglum": "Witness",
    "other_siglum": "Other witness",
    "places": "Places",
    "agreements": "Agreements",
    "share": "Share",
}


class CollationTable(StrEnum):
    APPARATUS = "apparatus"
    VERSES = "verses"
    AGREEMENT = "agreement"


def table_records(edition: Edition, table: CollationTable) -> Iterable[Record]:
    match table:
        case CollationTable.APPARATUS:
            return _apparatus_records(edition)
        case CollationTable.VERSES:
            return verse_concordance(edition.located)
        case CollationTable.AGREEMENT:
            return agreements(edition.collation)


def check_export_name(path: Path, table: CollationTable) -> None:
    suffixes = [f".{kind}" for kind in ExportFormat]
    if table is CollationTable.APPARATUS:
        suffixes = [*_EDITIONS, *suffixes]
    if path.suffix.lower() not in suffixes:
        listed = f"{', '.join(suffixes[:-1])} or {suffixes[-1]}"
        raise SandhiError(f"{path}: the name must end in {listed}.")


def export_collation(
    path: Path,
    located: Located,
    scheme: Scheme,
    table: CollationTable = CollationTable.APPARATUS,
    progress: Progress = UNWATCHED,
) -> None:
    """On failure or cancelling, a file that was there is untouched."""
    check_export_name(path, table)
    texts = (located.base.text, *(witness.text for witness in located.of))
    if any(text.path and is_same_file(path, text.path) for text in texts):
        raise UnwritableError(f"{path}: it is one of the collated texts. Choose another name.")
    edition = Edition(located, scheme)
    if write := _EDITIONS.get(path.suffix.lower()):
        content = write(edition)
        progress.check()
        write_atomically(path, content)
        return
    headings = {
        CollationTable.APPARATUS: _APPARATUS_HEADINGS,
        CollationTable.VERSES: {siglum: siglum for siglum, _ in edition.witness_list()},
        CollationTable.AGREEMENT: _AGREEMENT_HEADINGS,
    }[table]
    summary = "; ".join(f"{siglum}: {name}" for siglum, name in edition.witness_list())
    page = Page(f"Collation of {edition.title}", summary, headings, ("lemma", "reading"))
    records = list(table_records(edition, table))
    progress.check()
    write_table(path, records, list(headings), page)


def apparatus_lines(edition: Edition) -> Iterator[str]:
    """The sigla, an empty line, and a line for each entry."""
    yield from (f"{siglum}\t{name}" for siglum, name in edition.witness_list())
    yield ""
    yield from map(str, edition.notes())


def _apparatus_records(edition: Edition) -> Iterator[Record]:
    for reference, lemma, readings in edition.notes():
        for kind, words, _, witnesses in readings:
            cells = reference, lemma, words, str(kind), *zip(*witnesses, strict=True)
            yield dict(zip(_APPARATUS_HEADINGS, cells, strict=True))


def _as_docx(edition: Edition) -> bytes:
    return docx.document(edition.title, _paragraphs(edition))


def _paragraphs(edition: Edition) -> Iterator[docx.Paragraph]:
    yield docx.Paragraph([docx.Span(edition.title)], docx.Style.TITLE)
    for siglum, name in edition.witness_list():
        yield docx.Paragraph([docx.Span(siglum, is_bold=True), docx.Span(f"\t{name}")])
    yield docx.Paragraph([])
    for runs, reference in edition.lines():
        content: list[docx.Span | docx.Footnote] = []
        for run in runs:
            content += [_sanskrit(run.words), *map(_footnote, run.notes), _sanskrit(run.after)]
        yield docx.Paragraph([*content, docx.Span(reference and f" {reference}")])


def _footnote(note: Note) -> docx.Footnote:
    spans = [_sanskrit(note.lemma)]
    for number, reading in enumerate(note.readings):
        spans += [
            docx.Span("; " if number else "] "),
            _sanskrit(reading.words and f"{reading.words} "),
            docx.Span(reading.remark and f"{reading.remark} ", is_italic=True),
            docx.Span(note.sigla(reading)),
        ]
    return docx.Footnote(spans)


def _sanskrit(words: str) -> docx.Span:
    return docx.Span(words, is_sanskrit=True)


def _encoded(pieces: Iterable[str]) -> bytes:
    return "".join(pieces).encode(errors="backslashreplace")


_EDITIONS: dict[str, Callable[[Edition], bytes]] = {
    ".txt": lambda edition: _encoded(f"{line}\n" for line in apparatus_lines(edition)),
    ".docx": _as_docx,
    ".tex": lambda edition: _encoded(as_latex(edition)),
    ".xml": as_tei,
}
