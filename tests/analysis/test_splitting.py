"""Whole lines, divided into words."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sandhi_core import split
from sandhi_core.analysis.table import PROBABILITY_STEPS
from sandhi_core.arrays import spread
from sandhi_core.corpus.habits import spacing_of
from sandhi_core.index.lookup import table_of
from sandhi_core.lexicon.words import REGISTERS
from sandhi_core.progress import UNWATCHED
from sandhi_core.search import Corpus
from sandhi_core.texts import document_from_text

VEDIC = (
    "agnim īḷe purohitaṃ yajñasya devam ṛtvijam | hotāraṃ ratnadhātamam ||\n"
    "agniḥ pūrvebhir ṛṣibhir īḍyo nūtanair uta | sa devām̐ eha vakṣati ||\n"
)
CLASSICAL = (
    "vāgarthāv iva saṃpṛktau vāgarthapratipattaye | jagataḥ pitarau vande pārvatīparameśvarau\n"
)


def text_of(written):
    return Corpus.of([document_from_text(written)]).texts[0]


def letters_in_no_word(text):
    table = table_of(text, UNWATCHED)
    chosen = table.rows(np.flatnonzero(table.is_chosen))
    covered = spread(chosen.start, chosen.start + chosen.length)[1]
    return sorted(set(text.main) - set(covered.tolist()))


def forms(text):
    return " ".join(word.form + "-" * word.in_compound for word in split(text))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("māmakāḥ pāṇḍavāś caiva kim akurvata", "māmakāḥ pāṇḍavāḥ ca eva kim akurvata"),
        ("मामकाः पाण्डवाश्चैव किमकुर्वत", "māmakāḥ pāṇḍavāḥ ca eva kim akurvata"),
        ("sarājāpivanamagacchat", "saḥ rājā api vanam agacchat"),
        ("tac chrutvā so 'bravīt", "tat śrutvā saḥ abravīt"),
        ("devā stuvanti", "devāḥ stuvanti"),
        ("sukhaduḥkhe same kṛtvā", "sukha- duḥkhe same kṛtvā"),
        ("mahām̐ indraḥ paraś ca nu", "mahān indraḥ paraḥ ca nu"),
    ],
)
def test_a_line_is_divided_into_its_words_as_at_a_pause(text, words):
    assert forms(text) == words


@pytest.mark.parametrize(("text", "first"), [("puṇyā gaṅgā", "puṇyā"), ("devā gacchanti", "devāḥ")])
def test_agreement_decides_what_the_letters_cannot(text, first):
    assert forms(text).split()[0] == first


def test_a_word_has_its_lemma_its_grammar_and_its_place():
    _, forest, went = split("rāmo vanaṃ jagāma")
    assert (forest.lemma, forest.column, went.lemma) == ("vana", 6, "gam")
    assert "accusative singular neuter" in forest.analyses[0].grammar
    assert "perfect" in went.analyses[0].grammar
    assert went.probability > 0.9


def test_a_form_that_was_never_counted_is_inflected_from_its_lemma():
    [word] = split("kuñjarābhyām")
    assert (word.lemma, word.analyses[0].guessed) == ("kuñjara", False)


def test_an_unknown_word_with_a_proper_ending_is_a_word():
    word = list(split("tataḥ ḍiṭhukhasya gṛham agacchat"))[1]
    assert (word.form, word.lemma, word.analyses[0].guessed) == ("ḍiṭhukhasya", "ḍiṭhukha", True)
    assert "genitive singular" in word.analyses[0].grammar


@pytest.mark.parametrize("text", ["", "|| 12 ||", "* * *"])
def test_a_line_without_sanskrit_has_no_words(text):
    assert list(split(text)) == []


def test_a_line_far_longer_than_a_segment_keeps_all_its_words():
    assert forms("sarājāpivanamagacchat" * 300).count("vanam agacchat") == 300


@settings(max_examples=150)
@given(st.text("aāiīuṛeokgcjṭtdnpmyrvśṣshṃḥ' -|\n", max_size=60))
def test_any_letters_give_words_in_order_with_probabilities(text):
    words = split(text)
    places = [(word.line, word.column) for word in words]
    assert places == sorted(places)
    assert all(word.form for word in words)
    read = text_of(text)
    table = table_of(read, UNWATCHED)
    assert np.all(
        np.bincount(table.start, table.probability * (table.length > 1)) < 1.001 * PROBABILITY_STEPS
    )
    assert letters_in_no_word(read) == []


@pytest.mark.parametrize(
    "run", ["kaṃ" * 37, "a" * 110, "tā" * 55, "ṅ " * 110, "ā " * 110], ids=lambda run: run[:3]
)
def test_a_long_unlikely_run_leaves_no_letter_without_a_word(run):
    text = f"rāmo {run} vanaṃ jagāma"
    assert letters_in_no_word(text_of(text)) == []
    assert forms(text).startswith("rām")
    assert forms(text).endswith("jagāma")


def test_a_run_that_is_longer_than_a_segment_leaves_its_line_its_words():
    words = forms(f"sa rājā {'kaṃ' * 60} vanaṃ jagāma").split()
    assert (words[0], words[-1]) == ("saḥ", "jagāma")


def test_a_texts_habits_of_spacing_are_noticed():
    spaced = "rāmaḥ karoti rāmaś ca sītā ca vanam agacchat " * 20
    assert min(spacing_of(text_of(spaced).symbols)[:2]) > 2
    assert spacing_of(text_of(spaced.replace(" ", "")).symbols) == (0, 0, 0)


def test_a_texts_register_is_noticed():
    mantra = REGISTERS.index("mantra")
    assert text_of(VEDIC * 3).registers[mantra] > 10 * text_of(CLASSICAL * 3).registers[mantra]
