"""Coverage-guided fuzzing of the readers. Needs atheris.

    python tests/fuzz/fuzz_readers.py CORPUS_FOLDER -max_total_time=300 -timeout=5

An empty corpus folder is seeded from the sample e-texts. The first two bytes of an input choose
the file's suffix and the schemes; the rest is its content.
"""

import contextlib
import io
import sys
import zipfile
from pathlib import Path

import atheris
import numpy as np

with atheris.instrument_imports(include=["sandhi_core"]):
    from sandhi_core import texts
    from sandhi_core.texts.files import decoding, line_ends, reading
    from sandhi_core.texts.formats import html, markdown, office, tei, tex  # noqa: F401

SAMPLES = Path(__file__).parents[1] / "data" / "etexts"
# A mutated archive fails its checksum, so the XML of these two is zipped after mutation.
MEMBERS = {"word": "word/document.xml", "writer": "content.xml"}
KINDS = [".txt", ".xml", ".htm", ".md", ".itx", ".dn", ".docx", ".odt", "", *MEMBERS]
SCHEMES = list(texts.Scheme)


def check(data):
    if len(data) < 2:
        return
    kind, content = KINDS[data[0] % len(KINDS)], data[2:]
    source, target = (SCHEMES[number] for number in divmod(data[1], len(SCHEMES)))
    if kind in MEMBERS:
        kind, content = ".docx", zipped(MEMBERS[kind], content)
    try:
        document = reading.document_from_bytes(content, Path("fuzz" + kind))
    except texts.ReadError:
        return
    check_sounds(document)
    if document.editable:
        storage = document.storage
        text = line_ends.restore_line_ends(document.text, document.text, storage.line_ends)
        assert decoding.encode(decoding.BOM * storage.has_bom + text, document.encoding) == content
    view = texts.view_in(document.text, source, target)
    assert view.text.count("\n") == document.text.count("\n")
    with contextlib.suppress(texts.NotSanskritError):
        assert texts.read_query(document.text[:20]).slp1.isascii()


def check_sounds(document):
    assert (np.diff(document.references.starts) > 0).all()
    assert document.reference_at(len(document.text) // 2)
    for notes in (False, True):
        sounds = texts.read_sounds(document, notes=notes)
        assert (np.diff(sounds.starts) >= 0).all()
        assert (np.diff(sounds.ends) >= 0).all()
        assert ((sounds.starts < sounds.ends) & (sounds.ends <= len(document.text))).all()
        assert (np.isin(sounds.starts, document.notes.offsets()) == notes).all()


def zipped(name, content):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr(name, content)
    return data.getvalue()


def seed(corpus):
    for sample in texts.find_texts([SAMPLES]).files:
        start = bytes([KINDS.index(sample.suffix), 16])
        (corpus / sample.name).write_bytes(start + sample.read_bytes())
        for kind, member in MEMBERS.items():
            if zipfile.is_zipfile(sample) and (part := zipfile.Path(sample, member)).exists():
                (corpus / kind).write_bytes(bytes([KINDS.index(kind), 16]) + part.read_bytes())


if __name__ == "__main__":
    corpus = Path(sys.argv[1])
    corpus.mkdir(parents=True, exist_ok=True)
    if not any(corpus.iterdir()):
        seed(corpus)
    atheris.Setup(sys.argv, check)
    atheris.Fuzz()
