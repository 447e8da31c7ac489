"""Coverage-guided fuzzing of the dictionaries' readers. Needs atheris.

    python tests/fuzz/fuzz_dictionaries.py CORPUS_FOLDER -max_total_time=300 -timeout=5

An input's first byte chooses its kind. StarDict's four files are parted by a mark.
"""

import gzip
import io
import struct
import sys
import tarfile
import zipfile
from pathlib import Path

import atheris

from sandhi_core.grammar import Sutra, Word
from sandhi_core.progress import UNWATCHED
from sandhi_core.texts.errors import ContentError

with atheris.instrument_imports(include=["sandhi_core"], exclude=["sandhi_core.analysis"]):
    from sandhi_core.dictionaries import Dictionary, commentary_on
    from sandhi_core.dictionaries.finding import dictionaries_in
    from sandhi_core.dictionaries.homonyms import fit_of
    from sandhi_core.dictionaries.indexing import index_of

KINDS = ["a.ifo", "a.babylon", "a.tar", "a.zip"]
PARTS = ["a.ifo", "a.idx", "a.syn", "a.dict.dz"]
MARK = b"\xfe\xfe"
SUTRA = Sutra("6.1.77", "iko yaṇaci", "", "")
SOURCE = "#bookname=A\n\nगम्|gam|ಗಮ್\n<b>गम्</b> गच्छति<br>go &#233;\n\nkRSNa 6.1.77\nm. <i>kṛṣṇá</i>\n"


def check(data):
    if not data:
        return
    name, content = KINDS[data[0] % len(KINDS)], data[1:]
    files = {name: content}
    if name == "a.ifo":
        files = dict(zip(PARTS, content.split(MARK), strict=False))
    try:
        found = dictionaries_in(name, files)
    except ContentError:
        return
    for contents in found:
        dictionary = Dictionary(contents.name, Path(name), index_of(contents, UNWATCHED))
        assert len(dictionary) == len(contents.texts)
        for entry in map(dictionary.entry, range(len(dictionary))):
            assert b"\x1b" not in entry.text.encode()
            fit_of(entry, Word("gacCati"), is_verb=True)
        assert all("go" in entry.text.lower() for entry in dictionary.mentioning("go", 5))
        dictionary.under("gam")
        commentary_on(SUTRA, dictionary)


def samples():
    index = "इको यणचि ६.१.७४".encode() + struct.pack(">xII", 0, 12)
    for types, text in (("h", b"<i>to go</i>"), ("", b"P\0\0\0\1xmto go\0")):
        info = f"StarDict's dict ifo file\nsametypesequence={types}\n".encode()
        yield "a.ifo", MARK.join([info, index, b"gam" + bytes(5), text])
    yield "a.babylon", SOURCE.encode()
    yield "a.babylon", gzip.compress(SOURCE.encode())
    tarred, zipped = io.BytesIO(), io.BytesIO()
    with tarfile.open(fileobj=tarred, mode="w") as archive:
        member = tarfile.TarInfo("ā.babylon")
        member.size = len(SOURCE.encode())
        archive.addfile(member, io.BytesIO(SOURCE.encode()))
    with zipfile.ZipFile(zipped, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.babylon", SOURCE)
    yield "a.tar", tarred.getvalue()[:3072]
    yield "a.zip", zipped.getvalue()


if __name__ == "__main__":
    corpus = Path(sys.argv[1])
    corpus.mkdir(parents=True, exist_ok=True)
    for number, (kind, content) in enumerate(samples()):
        (corpus / str(number)).write_bytes(bytes([KINDS.index(kind)]) + content)
    atheris.Setup(sys.argv, check)
    atheris.Fuzz()
