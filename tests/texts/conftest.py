from pathlib import Path

import pytest

from sandhi_core.texts import Gap, document_from_text, read_document, read_sounds

GAP_SIGNS = {Gap.NONE: "", Gap.SOFT: "-", Gap.SPACE: " ", Gap.STOP: "|"}


@pytest.fixture(scope="session")
def etexts():
    return Path(__file__).parents[1] / "data" / "etexts"


@pytest.fixture(scope="session")
def heard():
    """The sounds of a document or a string in SLP1, with - for a soft gap and | for a stop."""

    def heard(source, *, scheme=None, notes=False):
        document = document_from_text(source, scheme=scheme) if isinstance(source, str) else source
        sounds = read_sounds(document, notes=notes)
        pairs = zip(sounds.gaps.tolist(), sounds.letters.tolist(), strict=True)
        return "".join(GAP_SIGNS[gap] + chr(letter) for gap, letter in pairs).removeprefix("|")

    return heard


@pytest.fixture
def opened(tmp_path):
    """Write a file and read it as a document."""

    def opened(content, name="text.txt", **options):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_document(path, **options)

    return opened
