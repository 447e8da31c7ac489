"""An edition as TEI, by parallel segmentation: each `app` has a reading of every witness.

    <app><lem wit="#A #C">upahāsyatām</lem><rdg wit="#B">avahāsyatām</rdg></app>

So a witness can be read off from start to end. What has moved is therefore left out where the base
has it, and added where the witness does.
"""

from collections.abc import Iterator
from itertools import chain

from lxml import etree

from sandhi_core.passages.collation import PieceKind, SharedReading, Witness
from sandhi_core.passages.collation.apparatus import is_long_omission, lemmas
from sandhi_core.passages.collation.witness import pieces_between
from sandhi_core.study.collation.edition import Edition
from sandhi_core.study.docx import xml_text
from sandhi_core.texts import render
from sandhi_core.texts.scripts.spelling import clashes

_TEI = "http://www.tei-c.org/ns/1.0"
_XML = "{http://www.w3.org/XML/1998/namespace}"


def as_tei(edition: Edition) -> bytes:
    return _Writer(edition).document()


class _Writer:
    def __init__(self, edition: Edition) -> None:
        self._edition, self._witnesses = edition, edition.collation.witnesses
        self._ids = {
            siglum: siglum if siglum.isascii() and siglum.isalnum() else f"_{number}"
            for number, (siglum, _) in enumerate(edition.witness_list())
        }
        scheme = edition.scheme
        seconds = () if scheme.is_indic else {render(pair[1], scheme) for pair in clashes(scheme)}
        self._joining = tuple(seconds)  # letters that would be read as one with the letter before

    def document(self) -> bytes:
        root = etree.Element(f"{{{_TEI}}}TEI", nsmap={None: _TEI})  # type: ignore[dict-item]
        self._add_header(root)
        etree.indent(root)
        text = _add(root, "text")
        text.set(f"{_XML}lang", "sa" if self._edition.scheme.is_indic else "sa-Latn")
        self._add_lines(_add(text, "body", "\n"))
        return etree.tostring(root, encoding="utf-8", xml_declaration=True) + b"\n"

    def _add_header(self, root: etree._Element) -> None:
        header = _add(root, "teiHeader")
        description = _add(header, "fileDesc")
        _add(_add(description, "titleStmt"), "title", self._edition.title)
        _add(_add(description, "publicationStmt"), "p", "Collated with Sandhi Search.")
        listed = _add(_add(description, "sourceDesc"), "listWit")
        for siglum, name in self._edition.witness_list():
            _add(listed, "witness", name, n=siglum).set(f"{_XML}id", self._ids[siglum])
        encoding = _add(header, "encodingDesc")
        _add(encoding, "variantEncoding", method="parallel-segmentation", location="internal")

    def _add_lines(self, body: etree._Element) -> None:
        """Each reference has a block, in which the lines of the base are kept."""
        every = [witness.in_order for witness in self._witnesses]
        cuts = [edge for piece in chain(*every) if is_long_omission(piece) for edge in piece[:2]]
        block = None
        for runs, reference in self._edition.divided(lemmas(every), cuts):
            if block is None:
                block = _add(body, "ab")
                block.tail = "\n"
            else:
                _write(block, "\n")
                _add(block, "lb")
            for start, end, words, after, _ in runs:
                if not start:
                    self._add_additions(block, start)
                self._add_words(block, start, end, words)
                self._add_additions(block, end)
                _write(block, after)
            if reference:
                block.set("n", xml_text(reference))
                block = None

    def _add_additions(self, block: etree._Element, position: int) -> None:
        if readings := self._readings(position, position):
            _write(block, " ")
            self._add_app(block, "", readings)
            _write(block, " ")

    def _add_words(self, block: etree._Element, start: int, end: int, words: str) -> None:
        readings = self._readings(start, end)
        beginnings = (words, *(render(r.words, self._edition.scheme) for r in readings))
        if any(beginning.startswith(self._joining) for beginning in beginnings):
            _write(block, " ")
        if readings:
            self._add_app(block, words, readings)
        else:
            _write(block, words)

    def _readings(self, start: int, end: int) -> list[SharedReading]:
        found = ((w, pieces_between(w.in_order, start, end)) for w in self._witnesses)
        differing = [pair for pair in found if any(piece.is_reported for piece in pair[1])]
        return self._edition.collation.grouped(differing, is_empty=start == end)

    def _add_app(self, block: etree._Element, lemma: str, readings: list[SharedReading]) -> None:
        app = _add(block, "app")
        differing = {attestation.witness for r in readings for attestation in r.attestations}
        agreeing = (witness for witness in self._witnesses if witness not in differing)
        own = f"#{self._ids[self._edition.collation.siglum]}"
        _add(app, "lem", lemma, wit=" ".join([own, *self._pointers(agreeing)]))
        for kind, words, attestations in readings:
            pointers = " ".join(self._pointers(witness for witness, *_ in attestations))
            reading = _add(app, "rdg", render(words, self._edition.scheme), wit=pointers)
            if kind is not PieceKind.VARIANT:
                reading.set("type", kind)

    def _pointers(self, witnesses: Iterator[Witness]) -> Iterator[str]:
        return (f"#{self._ids[witness.siglum]}" for witness in witnesses)


def _add(parent: etree._Element, name: str, text: str = "", **attributes: str) -> etree._Element:
    element = etree.SubElement(parent, f"{{{_TEI}}}{name}", attributes)
    element.text = xml_text(text) or None
    return element


def _write(element: etree._Element, text: str) -> None:
    """Append to what it holds, but no space to a space."""
    last = next(element.iterchildren(reversed=True), None)
    known = (element.text if last is None else last.tail) or ""
    joined = known + (text.lstrip(" ") if known.endswith(" ") else text)
    if last is None:
        element.text = joined
    else:
        last.tail = joined
