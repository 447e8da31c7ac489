import os

import pytest

from sandhi_core.corpus import loading, reading
from sandhi_core.search import Corpus, Search, cache_size, clear_cache, load_library, parse_query
from sandhi_core.texts import read_document

TEI = """<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><titleStmt>
<title>Gītā</title></titleStmt></fileDesc></teiHeader><text><body>
<lg xml:id="BhG_1.47"><l>evam uktvār<note>pāṭhāntare 'rjunaḥ</note>junaḥ saṃkhye</l></lg>
</body></text></TEI>"""


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("SANDHI_SEARCH_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def library(tmp_path, cache):
    folder = tmp_path / "ग्रन्थाः and more"
    folder.mkdir()
    (folder / "a.txt").write_text(
        "arjuna uvāca || 1 ||\n" + "vanaṃ gataḥ\n" * 900 + "so 'rjuno", "utf-8"
    )
    (folder / "b.txt").write_text("धनुष्मानर्जुनो बली ॥ २ ॥", "utf-16")
    (folder / "c.xml").write_text(TEI, "utf-8")
    (folder / "empty.txt").write_text("")
    return folder


@pytest.fixture
def files_read(monkeypatch):
    names = []

    def spy(path, **options):
        names.append(path.name)
        return read_document(path, **options)

    monkeypatch.setattr(reading, "read_document", spy)
    return names


def hits(corpus, notes=False):
    search = Search(corpus, parse_query("arjunaḥ"), ranked=False, notes=notes)
    return list(search.hits(search.rows()))


def opened(folder, **options):
    return [*load_library([folder], **options)][-1]


def uncached(folder):
    return hits(Corpus.of(map(read_document, sorted(folder.iterdir()))))


def test_hits_have_their_place_and_reference(library):
    found = [(h.path.name, h.ref, h.text) for h in hits(opened(library).corpus)]
    assert found[:2] == [("a.txt", "1", "arjuna"), ("b.txt", "2", "नर्जुनो")]
    assert found[2][:2] == ("c.xml", "BhG_1.47")
    for hit in hits(opened(library).corpus, notes=True):
        document = read_document(hit.path)
        assert document.text[hit.start : hit.end] == hit.text
        assert document.text.split("\n")[hit.line - 1].startswith(hit.text, hit.column - 1)


def test_notes_are_searched_on_request(library):
    corpus = opened(library).corpus
    assert [hit.text for hit in hits(corpus, notes=True)[len(hits(corpus)) :]] == ["'rjunaḥ"]


def test_cached_and_uncached_searches_agree(library, files_read):
    assert hits(opened(library).corpus) == uncached(library)
    files_read.clear()
    assert hits(opened(library).corpus) == uncached(library)
    assert files_read == []


def test_any_selection_of_texts_is_a_corpus(library):
    texts = opened(library).corpus.texts
    assert [hit.path.name for hit in hits(Corpus((texts[2], texts[0])))] == ["c.xml", "a.txt"]


def test_only_added_and_changed_files_are_read_again(library, files_read):
    opened(library)
    files_read.clear()
    before = (library / "b.txt").stat()
    (library / "b.txt").write_text("धनुष्मानर्जुनो गतः ॥ ३ ॥", "utf-16")
    os.utime(library / "b.txt", ns=(before.st_atime_ns, before.st_mtime_ns + 1000))
    (library / "d.txt").write_text("arjunaś ca", "utf-8")
    (library / "a.txt").unlink()
    assert hits(opened(library).corpus) == uncached(library)
    assert files_read == ["b.txt", "d.txt"]


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[: len(data) // 2],
        lambda data: data.replace(b"cache 2", b"cache 0"),
        lambda data: data.replace(b'"source"', b'"sourcf"'),
        lambda data: data[:-2000] + bytes(1000) + data[-1000:],
        lambda data: data[:22] + b"\xff" * 8 + data[30:],
    ],
)
def test_a_damaged_cache_is_rebuilt(library, cache, files_read, damage):
    opened(library)
    [file] = cache.iterdir()
    damaged = damage(file.read_bytes())
    file.unlink()
    file.write_bytes(damaged)
    assert hits(opened(library).corpus) == uncached(library)
    assert files_read.count("a.txt") == 2
    assert len(list(cache.iterdir())) == 1


def test_a_cache_that_cannot_be_written_changes_nothing(library, cache):
    cache.write_text("a file, where a folder should be")
    assert hits(opened(library).corpus) == uncached(library)


def test_what_a_killed_process_left_is_ignored_and_later_deleted(library, cache):
    cache.mkdir()
    left = cache / "left.sandhi-part"
    left.write_bytes(b"half")
    os.utime(left, (0, 0))
    assert hits(opened(library).corpus) == uncached(library)
    assert not left.exists()


def test_two_copies_at_once_get_the_same_hits(library):
    first, second = load_library([library]), load_library([library])
    next(first), next(second)
    assert hits([*first][-1].corpus) == hits([*second][-1].corpus) == uncached(library)


def test_clearing_deletes_only_the_apps_own_files(library, cache):
    opened(library)
    (cache / "thesis.txt").write_text("mine")
    assert cache_size() > 0
    clear_cache()
    assert cache_size() == 0
    assert [file.name for file in cache.iterdir()] == ["thesis.txt"]


def test_a_bad_file_is_named_and_the_others_are_searched(library):
    expected = uncached(library)
    (library / "broken.xml").write_text("<TEI><text>")
    (library / "photo.jpg").write_bytes(b"\xff\xd8")
    state = opened(library)
    assert hits(state.corpus) == expected
    assert ["broken.xml" in message for message in state.errors] == [True]
    assert state.passed_over == 1


def test_reading_on_several_processes_can_be_followed_and_cancelled(library, monkeypatch):
    monkeypatch.setattr(loading, "_WORTH_PROCESSES", 0)
    monkeypatch.setattr(loading, "_SMALLEST_SHARD", 1)
    assert opened(library, cancelled=lambda: True).corpus.texts == ()
    states = list(load_library([library]))
    assert len(states) > 2
    assert states[-1].bytes_read == states[-1].bytes_to_read
    assert hits(states[-1].corpus) == uncached(library)
