import json
from dataclasses import replace

import pytest

from sandhi_core.search import parse_query
from sandhi_core.study import (
    Order,
    SavedSearch,
    SavedSearchError,
    Verdict,
    Verdicts,
    open_search,
    save_search,
)
from sandhi_core.texts import Scheme

TEXT = "rāmo rājamaṇiḥ sadā vijayate |\nrāmo vigrahavān dharmaḥ |\n"


@pytest.fixture
def file(find, tmp_path):
    text = tmp_path / "work" / "rāma.txt"
    text.parent.mkdir()
    text.write_text(TEXT, "utf-8")
    search, rows = find("rāmaḥ", TEXT, path=text)
    verdicts = Verdicts().with_verdict(search.corpus, rows[1:], Verdict.REJECTED)
    save_search(text.with_name("a.sandhi"), SavedSearch(search.query, (text,), verdicts))
    return text.with_name("a.sandhi")


def verdicts_in(find, saved, text):
    search, rows = find("rāmaḥ", text, path=saved.paths[0])
    verdicts = saved.verdicts.carried_to(search.corpus)
    return verdicts, verdicts.of(search.corpus, rows).tolist()


@pytest.mark.parametrize(
    "query",
    [
        parse_query("rAmaH &8 sItA"),
        parse_query("rAma", scheme=Scheme.SLP1, stem=True),
        parse_query("krishna", loose=True),
        parse_query("rAmaH | सीता"),
    ],
)
def test_every_option_comes_back(tmp_path, query):
    saved = SavedSearch(
        query, (tmp_path,), Verdicts(), True, True, Order.LEFT, Scheme.HK, "csx", (tmp_path / "b",)
    )
    save_search(tmp_path / "a.sandhi", saved)
    assert replace(open_search(tmp_path / "a.sandhi"), verdicts=saved.verdicts) == saved


def test_a_lost_verdict_is_kept_in_the_file(find, file):
    saved = open_search(file)
    verdicts, found = verdicts_in(find, saved, TEXT.splitlines()[0])
    assert found == [0]
    save_search(file, replace(saved, verdicts=verdicts))
    assert verdicts_in(find, open_search(file), "atha\n" + TEXT)[1] == [0, 2]


def test_a_folder_can_be_moved_with_its_search(find, file, tmp_path):
    moved = file.parent.rename(tmp_path / "elsewhere")
    saved = open_search(moved / file.name)
    assert saved.paths == (moved / "rāma.txt",)
    assert verdicts_in(find, saved, TEXT)[1] == [0, 2]


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: text[:200], "damaged"),
        (lambda text: "", "damaged"),
        (lambda text: "[" * 100_000, "damaged"),
        (lambda text: "[1]", "not a saved search"),
        (lambda text: text.replace('"version": 3', '"version": 4'), "newer Sandhi Search"),
        (lambda text: text.replace('"copy": 0', '"copy": 7'), "no possible place"),
        (lambda text: text.replace('"rejected"', '"maybe"'), "neither accepted nor rejected"),
        (lambda text: text.replace('"query": "rāmaḥ"', '"query": "*"'), "damaged"),
    ],
)
def test_a_bad_file_gets_a_message_that_names_it(file, damage, message):
    file.write_text(damage(file.read_text("utf-8")), "utf-8")
    with pytest.raises(SavedSearchError, match=rf"a\.sandhi: .*{message}"):
        open_search(file)


def test_a_wrong_type_anywhere_is_refused(file):
    content = json.loads(file.read_bytes())
    for part in (content, content["verdicts"][0]):
        for key, value in list(part.items()):
            part[key] = [[1]]
            file.write_text(json.dumps(content))
            with pytest.raises(SavedSearchError):
                open_search(file)
            part[key] = value


def test_a_missing_file_and_a_folder(tmp_path):
    with pytest.raises(SavedSearchError, match="cannot be read"):
        open_search(tmp_path / "none.sandhi")
    with pytest.raises(SavedSearchError, match="not a saved search"):
        open_search(tmp_path)
