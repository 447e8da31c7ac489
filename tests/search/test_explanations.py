"""Explanations of whole lines, from the analysis to the sūtras. The cases are model-labelled."""

import pytest

from sandhi_core.analysis.words import Analysis, TextWord
from sandhi_core.grammar import Tag, Word, to_iast
from sandhi_core.grammar.explain.notes import UNSURE
from sandhi_core.search.reasons import neighbourhood


@pytest.fixture
def explained(search_in):
    def explain(text, query):
        search = search_in(text, query)
        return search.explain(min(search.rows(), key=lambda row: row["tier"]))

    return explain


def labels(part):
    return [to_iast(reading.label) for reading in part.readings]


def test_a_merged_word_of_one_vowel_is_the_neighbour():
    def chosen(form, start, end):
        return TextWord(form, start, end, True, (Analysis(None, Tag(), 1.0),), key=start + end)

    ca, a, krtva = chosen("ca", 0, 2), chosen("a", 1, 2), chosen("kftvA", 2, 7)
    found = neighbourhood([Word("ca")], [ca, a, krtva], range(2))
    assert found.right == (Word("a"),)


def test_the_word_after_the_neighbour_is_no_rival_to_it(explained):
    right = explained("sītā cainaṃ dadarśa", "sītā").right
    assert (labels(right), right.notes) == (["sītā + ca"], ())


def test_an_avagraha_after_a_space_may_mark_a_merged_a(explained):
    found = explained("sa tathā 'pi gataḥ", "api")
    assert found.sutras == ("6.1.101",)
    assert found.is_derived
    assert found.replays_to_text()


def test_a_less_likely_ending_that_takes_other_sutras_is_offered(explained):
    left = explained("saṃtatiḥ śuddhavaṃśyā hi paratreha ca śarmaṇe", "hi").left
    assert set(labels(left)) == {"vaṃśyā + hi", "vaṃśyāḥ + hi"}
    assert UNSURE in left.notes


@pytest.mark.parametrize(
    ("text", "query"), [("ajantaḥ śabdaḥ", "antaḥ"), ("sa premṇā vadati", "na")]
)
def test_what_the_search_allows_on_the_left_is_explained(explained, text, query):
    assert explained(text, query).is_derived
