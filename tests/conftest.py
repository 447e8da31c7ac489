import gzip
import os
import struct
from pathlib import Path

import pytest
from hypothesis import settings

from sandhi_core.cli import main
from sandhi_core.search import Corpus, Search, Tier, parse_query
from sandhi_core.search.preparing import compile_all
from sandhi_core.texts import document_from_text

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_sessionstart(session):
    """What an edit has outdated is compiled once, into a folder that outlasts the private cache."""
    kept = (
        os.environ.get("SANDHI_SEARCH_CACHE") or session.config.rootpath / ".pytest_cache/compiled"
    )
    os.environ.setdefault("SANDHI_SEARCH_COMPILED", str(Path(kept).absolute()))
    if session.config.getoption("numprocesses", None):  # xdist's workers start after this
        compile_all()


def pytest_collection_finish(session):
    """Other tests compile what they need, but those of the window wait for a limited time."""
    if any("qtbot" in item.fixturenames for item in session.items):
        compile_all()


@pytest.fixture(scope="session", autouse=True)
def _private_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SANDHI_SEARCH_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session")
def search_in():
    def search(text, query, *, ranked=True, scheme=None, **options):
        corpus = Corpus.of([document_from_text(text, scheme=scheme)])
        return Search(corpus, parse_query(query, **options), ranked=ranked)

    return search


@pytest.fixture(scope="session")
def found(search_in):
    """All hits, as written."""

    def find(text, query, **options):
        search = search_in(text, query, ranked=False, **options)
        return [hit.text for hit in search.hits(search.rows())]

    return find


@pytest.fixture(scope="session")
def shown(search_in):
    """The sure and likely hits, as written."""

    def find(text, query, **options):
        search = search_in(text, query, **options)
        return [hit.text for hit in search.hits(search.rows()) if hit.tier is not Tier.POSSIBLE]

    return find


@pytest.fixture
def run(capsys):
    def command(*arguments):
        status = main([str(argument) for argument in arguments])
        captured = capsys.readouterr()
        return status, captured.out.splitlines(), captured.err

    return command


@pytest.fixture
def stardict(tmp_path):
    """Writes a StarDict dictionary from (headwords, text) pairs, and gives its .ifo file."""

    def write(name, entries, types="h", packed=False):
        data, index, synonyms = b"", b"", b""
        for number, (headwords, text) in enumerate(entries):
            first, *others = headwords.encode().split(b"|")
            text = text if isinstance(text, bytes) else text.encode()
            index += first + struct.pack(">xII", len(data), len(text))
            synonyms += b"".join(word + struct.pack(">xI", number) for word in others)
            data += text
        folder = tmp_path / name
        folder.mkdir(exist_ok=True)
        for suffix, packing, content in ((".dict", ".dz", data), (".idx", ".gz", index)):
            path = folder / (name + suffix + packing * packed)
            path.write_bytes(gzip.compress(content) if packed else content)
        (folder / f"{name}.syn").write_bytes(synonyms)
        info = f"bookname={name}\nwordcount={len(entries)}\nsametypesequence={types}\n"
        (folder / f"{name}.ifo").write_text(f"StarDict's dict ifo file\n{info}", "utf-8")
        return folder / f"{name}.ifo"

    return write
