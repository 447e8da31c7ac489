"""Explanations of whole lines, from the analysis to the sūtras. The cases are model-labelled."""

import pytest

from sandhi_core.grammar import to_iast
from sandhi_core.grammar.explain.notes import UNSURE


@pytest.fixture
def explained(search_in):
    def explain(text, query):
        search = search_in(text, query)
        return search.explain(min(search.rows(), key=lambda row: row["tier"]))

    return explain


def labels(part):
    return [to_iast(reading.label) for reading in part.readings]


def test_a_merged_word_of_one_vowel_is_the_neighbour(explained):
    right = explained("pituś cāparitoṣeṇa", "ca").right
    assert labels(right)[0] == "ca + a"
    assert right.readings[0].sutras == ("6.1.101",)


def test_a_less_likely_ending_that_takes_other_sutras_is_offered(explained):
    left = explained("saṃtatiḥ śuddhavaṃśyā hi paratreha ca śarmaṇe", "hi").left
    assert set(labels(left)) == {"vaṃśyā + hi", "vaṃśyāḥ + hi"}
    assert UNSURE in left.notes
