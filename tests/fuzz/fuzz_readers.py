"""Coverage-guided fuzzing of the readers. Needs atheris.

    python tests/fuzz/fuzz_readers.py CORPUS_FOLDER -max_total_time=300 -timeout=5

An empty corpus folder is seeded from the sample e-texts. The first two bytes of an input choose
the file's suffix and the schemes; the rest is its content.
"""

import contextlib
import importlib
import io
import os
import pkgutil
import sys
import zipfile
from pathlib import Path

import atheris
import numpy as np

os.environ["NUMBA_BOUNDSCHECK"] = "1"
# A kernel cannot be compiled once its bytecode is instrumented.
WITH_KERNELS = ["scripts.glyphs", "scripts.letters", "scripts.gaps", "detect.english"]

with atheris.instrument_imports(
    include=["sandhi_core.texts"], exclude=[f"sandhi_core.texts.{name}" for name in WITH_KERNELS]
):
    from sandhi_core import texts
    from sandhi_core.texts import formats
    from sandhi_core.texts.files import decoding, line_ends, reading

    for module in pkgutil.iter_modules(formats.__path__, f"{formats.__name__}."):
        importlib.import_module(module.name)

DATA = Path(__file__).parents[1] / "data"
# A mutated archive fails its checksum, so these parts are zipped after mutation.
PARTS = ["word/document.xml", "word/styles.xml", "_rels/.rels", "content.xml", "EPUB/content.opf"]
# Those that are not read without the rest of a file.
WHOLES = {
    "EPUB/content.opf": DATA / "etexts-2" / "verses.epub",
    "word/styles.xml": DATA / "etexts-3" / "sym.docx",
}
# Likewise a mutated PDF is mostly refused, so this kind is what a page draws.
DRAWING = "drawing"
KINDS = ["", *sorted(texts.TEXT_SUFFIXES), *PARTS, DRAWING]
SCHEMES = list(texts.Scheme)
PDF = b"""%%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Pages/Kids[3 0 R 3 0 R]/Count 2/MediaBox[0 0 600 800]>> endobj
3 0 obj <</Type/Page/Parent 2 0 R/Contents 4 0 R
/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Times-Roman>>>>>>>> endobj
4 0 obj <</Length %d>> stream
%b
endstream endobj
trailer <</Root 1 0 R>>"""
SAMPLE_DRAWING = rb"""BT /F 9 Tf 9 99 Td [(r\305) 400 (am)] TJ 14 -2 Td (.) Tj 0 -20 Td (7) Tj
/S <</ActualText <FEFF093F>>> BDC (m) Tj EMC 3 0 Td /S <</ActualText <FEFF0915>>> BDC (k) Tj EMC
/S <</ActualText <FEFF0930094D>>> BDC (.) Tj EMC /S <</ActualText <FEFF0902>>> BDC ( ) Tj EMC ET"""


def check(data):
    if len(data) < 2:
        return
    kind, content = KINDS[data[0] % len(KINDS)], data[2:]
    source, target = (SCHEMES[number % len(SCHEMES)] for number in (data[1], data[1] // 7))
    if kind in PARTS:
        kind, content = ".docx", zipped(kind, content)
    elif kind == DRAWING:
        kind, content = ".pdf", PDF % (len(content), content)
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
    assert (np.diff(document.references.verses.starts) > 0).all()
    assert document.reference_at(len(document.text) // 2)
    for notes in (False, True):
        sounds = texts.read_sounds(document, notes=notes)
        assert (np.diff(sounds.starts) >= 0).all()
        assert (np.diff(sounds.ends) >= 0).all()
        assert ((sounds.starts < sounds.ends) & (sounds.ends <= len(document.text))).all()
        assert (np.isin(sounds.starts, document.notes.offsets()) == notes).all()
    for notice in texts.find_notices(document, texts.read_sounds(document)):
        assert 1 <= notice.line <= len(document.line_starts)
        assert str(notice).encode()


def zipped(name, content):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr(name, content)
        if name in WHOLES:
            with zipfile.ZipFile(WHOLES[name]) as whole:
                for other in set(whole.namelist()) - {name}:
                    archive.writestr(other, whole.read(other))
    return data.getvalue()


def seed(corpus):
    samples = [(DRAWING, SAMPLE_DRAWING)]
    for sample in texts.find_texts(DATA.glob("etexts*")).files:
        samples.append((sample.suffix, sample.read_bytes()))
        if zipfile.is_zipfile(sample):
            parts = (zipfile.Path(sample, name) for name in PARTS)
            samples += [(part.at, part.read_bytes()) for part in parts if part.exists()]
    for number, (kind, content) in enumerate(samples):
        (corpus / str(number)).write_bytes(bytes([KINDS.index(kind), 1]) + content)


if __name__ == "__main__":
    corpus = Path(sys.argv[1])
    corpus.mkdir(parents=True, exist_ok=True)
    if not any(corpus.iterdir()):
        seed(corpus)
    check(bytes(2) + "rāmaḥ".encode())  # compiles the kernels, outside the time limit
    atheris.Setup(sys.argv, check)
    atheris.Fuzz()
