import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sandhi_core.search import Corpus, Tier
from sandhi_core.study import Choices, Found, SearchState, Verdict, Verdicts

LINES = {
    "A": "rāmo rājamaṇiḥ sadā vijayate",
    "a": "rāmo rājamaṇiḥ sadā virājate",  # A with a word changed
    "B": "rāmo vigrahavān dharmaḥ sādhuḥ satyaparākramaḥ",
    "P": "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ",
    "Q": "māmakāḥ pāṇḍavāś caiva kim akurvata saṃjaya",
    "R": "karmaṇy evādhikāras te mā phaleṣu kadācana",
    "S": "yogasthaḥ kuru karmāṇi saṅgaṃ tyaktvā dhanaṃjaya",
}


def text_of(plan):
    """ "A3*" is line A, with the number 3 and with the verdict."""
    names = [name.rstrip("*") for name in plan.split()]
    return "".join(LINES[n[0]] + (f" || Ra_1.{n[1:]} ||\n" if n[1:] else " |\n") for n in names)


def starred(plan):
    return [number for number, name in enumerate(plan.split(), 1) if "*" in name]


def judge(find, plan):
    search, rows = find("rāmaḥ", text_of(plan))
    chosen = [hit.line in starred(plan) for hit in search.hits(rows)]
    return Verdicts().with_verdict(search.corpus, rows[chosen], Verdict.REJECTED)


def carry(find, verdicts, plan):
    search, rows = find("rāmaḥ", text_of(plan))
    verdicts = verdicts.carried_to(search.corpus)
    lines = [hit.line for hit in search.hits(rows[verdicts.of(search.corpus, rows) > 0])]
    return verdicts, lines, verdicts.lost(search.corpus, rows)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("P A* Q", "P A* Q"),
        ("P A* Q", "R S P A* Q"),
        ("P A* Q", "P B A* B Q"),
        ("P A* Q", "A*"),
        ("P A* Q R", "P Q R A*"),
        ("P A* Q", "P a* Q"),
        ("P A* Q", "A R P A* Q"),
        ("P A Q A* R", "S P A Q A* R"),
        ("P A Q A* R", "P Q A* R"),
        ("P A Q A* R", "P A Q S A* R"),
        ("P A A* A R", "S P A A* A R"),
        ("P1 A2 A3* R4", "P1 A3* R4"),
        ("P1 A2* Q3", "S1 P2 A3* Q4"),
        ("P1 A2* Q3 A4", "S1 P2 A3* Q4 A5"),
        # Lost: the passage is gone, or nothing tells which copy it is.
        ("P A* Q", "P Q"),
        ("P A* B Q", "P B Q"),
        ("P A* B Q", "P B Q B"),
        ("P A* a Q", "P a Q"),
        ("P A* a Q", "P a Q B"),
        ("P A* Q A R", "P Q A R"),
        ("P A* Q A R", "P A R"),
        ("P A Q A* R", "P A R"),
        ("P A* Q A R", "P Q A R A"),
        ("P A* A R", "P A R"),
        ("P A A* A R", "P A A R"),
        ("P A* R", "P A A R"),
        ("P1 A2* A3 R4", "P1 A3 R4"),
        ("P1 A2* Q3 A4 B5 Q6", "P1 A4 Q6"),
        ("P1 A2* Q3 A4", "P1 A4 R5 A6"),
        ("P1 A2* Q3 A4 R5", "P1 Q2 A3 R4"),
        ("P1 A2* Q3 A4 R5", "P1 Q3 A4 R5 A6"),
    ],
)
def test_a_verdict_stays_with_its_passage_or_is_lost(find, old, new):
    verdicts, lines, lost = carry(find, judge(find, old), new)
    assert lines == starred(new)
    assert len(lost) == (not lines)
    assert len(verdicts) == 1


@settings(max_examples=200)
@given(st.data())
def test_no_edit_of_numbered_verses_moves_a_verdict(find, data):
    verses = st.sampled_from("AAaBPQ")
    old = [f"{v}{n}" for n, v in enumerate(data.draw(st.lists(verses, max_size=6)), 1)]
    old.insert(data.draw(st.integers(0, len(old))), "A9*")
    new = [verse for verse in old if data.draw(st.booleans())]
    if "A9*" not in new:
        verses = st.sampled_from("aBPQ")  # to type it in again is to renumber it
    for number, verse in enumerate(data.draw(st.lists(verses, max_size=3)), 11):
        new.insert(data.draw(st.integers(0, len(new))), f"{verse}{number}")
    _, lines, _ = carry(find, judge(find, " ".join(old)), " ".join(new))
    assert lines in ([], starred(" ".join(new)))


def test_a_lost_verdict_is_described_and_returns_with_its_passage(find):
    verdicts, _, (lost,) = carry(find, judge(find, "P1 A2* Q3"), "P1 Q3")
    assert str(lost) == "Text 1, Ra_1.2: [rāmo] rājamaṇiḥ sadā vijayate || Ra_1.2 || (rejected)"
    assert carry(find, verdicts, "P1 A2 Q3")[1:] == ([2], [])


def test_one_of_two_hits_in_a_line_is_deleted(find):
    search, rows = find("rāmaḥ", "tato rāmo gataḥ rāmo gataḥ punaḥ")
    verdicts = Verdicts().with_verdict(search.corpus, rows[:1], Verdict.ACCEPTED)
    search, rows = find("rāmaḥ", "tato rāmo gataḥ punaḥ")
    assert verdicts.carried_to(search.corpus).of(search.corpus, rows).tolist() == [0]


def test_verdicts_outlast_a_new_ranking_and_another_order_of_texts(find):
    search, rows = find("rāmaḥ", text_of("A B"), text_of("B"))
    verdicts = Verdicts().with_verdict(search.corpus, rows[1:2], Verdict.ACCEPTED)
    search, rows = find("rāmaḥ", text_of("A B"), text_of("B"), ranked=True)
    corpus = Corpus(search.corpus.texts[::-1])
    rows["text"] = 1 - rows["text"]
    assert verdicts.carried_to(corpus).of(corpus, rows).tolist() == [0, 1, 0]


def test_counts_follow_verdicts_and_a_verdict_can_be_taken_back(find):
    search, rows = find("rāmaḥ", text_of("A B A B"))
    corpus = search.corpus
    rows["tier"] = [Tier.SURE, Tier.SURE, Tier.POSSIBLE, Tier.POSSIBLE]
    verdicts = Verdicts().with_verdict(corpus, rows[[0, 2]], Verdict.ACCEPTED)
    verdicts = verdicts.with_verdict(corpus, rows[:1], Verdict.REJECTED)
    found = Found(search, rows)
    assert SearchState.of(found, Choices(), verdicts).counted.tolist() == [1, 2]
    assert SearchState.of(found, Choices(possible=True), verdicts).counted.tolist() == [1, 2, 3]
    assert len(verdicts.with_verdict(corpus, rows, Verdict.NONE)) == 0


def test_two_hits_that_start_in_one_character_are_told_apart(find):
    search, rows = find("kaliḥ", "कलिः")
    rows = rows.repeat(2)
    rows["start"][1] += 1  # the a of क
    assert search.spans(rows)[0].tolist() == [0, 0]
    verdicts = Verdicts().with_verdict(search.corpus, rows[1:], Verdict.REJECTED)
    assert verdicts.of(search.corpus, rows).tolist() == [0, 2]


def test_a_text_left_out_of_the_search_loses_nothing_unless_its_file_is_gone(find, tmp_path):
    path = tmp_path / "a.txt"
    path.touch()
    search, rows = find("rāmaḥ", text_of("A"), path=path)
    verdicts = Verdicts().with_verdict(search.corpus, rows, Verdict.REJECTED)
    verdicts, lines, lost = carry(find, verdicts, "A")
    assert (lines, lost) == ([], [])
    path.unlink()
    assert len(carry(find, verdicts, "A")[2]) == 1
