"""The index changes no hit and no tier, whatever happens to it."""

import pytest

from sandhi_core import cache, study
from sandhi_core.cli import main
from sandhi_core.index.indexing import index_shards, unindexed
from sandhi_core.search import Search, load_library, parse_query
from sandhi_resources import FOLDER

SAMPLE = (FOLDER / "sample.txt").read_text("utf-8")
QUERIES = [
    *(parse_query(word) for word in ("ca", "na", "arjunaḥ", "dharma*", "*tvam", "kim akurvata")),
    *(parse_query(stem, stem=True) for stem in ("kṛ", "dharma")),
    parse_query("karma", loose=True),
]


@pytest.fixture(autouse=True)
def _own_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("SANDHI_SEARCH_CACHE", str(tmp_path / "cache"))


@pytest.fixture
def folders(tmp_path):
    for name, text in (("a", SAMPLE), ("b", SAMPLE.replace(" ", ""))):
        (tmp_path / name).mkdir()
        (tmp_path / name / "text.txt").write_text(text, "utf-8")
        corpus_of([tmp_path / name])  # so that each has a shard of its own
    return [tmp_path / "a", tmp_path / "b"]


def corpus_of(folders):
    *_, loading = load_library(folders)
    return loading.corpus


def results(folders):
    corpus = corpus_of(folders)
    counted = [study.ngrams(corpus, study.WordUnits(lemmas=lemmas), 2) for lemmas in (False, True)]
    hits = [Search(corpus, query).rows().tolist() for query in QUERIES]
    return hits, [[(entry.text, entry.count) for entry in table.entries] for table in counted]


def index(folders):
    return main(["index", *map(str, folders)])


def test_the_index_changes_no_result(folders):
    before = results(folders)
    assert all(before[0])
    assert index(folders) == 0
    assert unindexed(corpus_of(folders).texts) == []
    assert results(folders) == before


@pytest.mark.parametrize(
    "damage",
    [lambda data: data[: len(data) // 2], lambda data: data[:-99] + bytes(99), lambda _: b""],
    ids=["cut short", "overwritten", "empty"],
)
def test_a_damaged_index_is_not_used_and_is_made_again(folders, damage):
    before = results(folders)
    index(folders)
    for path in cache.cached_files("words"):
        damaged = damage(path.read_bytes())
        path.unlink()
        path.write_bytes(damaged)
    assert results(folders) == before
    assert len(unindexed(corpus_of(folders).texts)) == 2
    index(folders)
    assert unindexed(corpus_of(folders).texts) == []


def test_a_full_disk_is_reported_and_changes_no_result(folders, monkeypatch, capsys):
    before = results(folders)
    monkeypatch.setattr(cache, "store", lambda *_: False)
    assert index(folders) == 2
    assert "the index cannot be written there" in capsys.readouterr().err
    assert results(folders) == before


def test_indexing_goes_on_where_it_stopped(folders):
    first, second = unindexed(corpus_of(folders).texts)
    next(index_shards([first, second], processes=False))
    assert [shard.path for shard in unindexed(corpus_of(folders).texts)] == [second.path]


def test_two_copies_of_the_app_may_index_the_same_texts(folders):
    before = results(folders)
    ours, theirs = (unindexed(corpus_of(folders).texts) for _ in range(2))
    for shards in (theirs, ours):
        assert all(is_kept for _, is_kept in index_shards(shards))
    assert results(folders) == before


def test_a_changed_file_is_analysed_again_alone(folders):
    index(folders)
    (folders[1] / "text.txt").write_text(SAMPLE + "rāmaś ca", "utf-8")
    corpus = corpus_of(folders)
    assert unindexed(corpus.texts) == [corpus.texts[1].shard]
    index(folders)
    assert len(list(cache.cached_files("words"))) == 2


def test_a_sketch_settles_some_hits_as_the_index_does(folders):
    """Every string of the text, and every other run of its letters, is sought."""
    letters = "".join(filter(str.isalpha, SAMPLE.split("\n\n", 1)[1]))
    strings = {string for string in SAMPLE.split() if string.isalpha() and string.islower()}
    words = [*sorted(strings)[::8], *(letters[n : n + 3] + "a" for n in range(0, 400, 20))]

    def hits():
        corpus = corpus_of(folders)
        return [Search(corpus, parse_query(word)).rows().tolist() for word in words]

    before = hits()
    assert {hit[-1] for own in before for hit in own} == {0, 1, 2}
    index(folders)
    assert hits() == before
