from collections import Counter

import pytest

from sandhi_core.grammar import CONSONANTS, VOWELS, from_iast
from sandhi_core.lexicon import Kind, word_forms


@pytest.fixture(scope="module")
def shares():
    shares = Counter()
    for form, kind, share in word_forms():
        shares[form, kind] += share
    return shares


def missing(shares, kind, words):
    return [word for word in words.split() if (from_iast(word), kind) not in shares]


@pytest.mark.parametrize(
    ("kind", "words"),
    [
        (Kind.NOUN, "devena rājñaḥ striyaḥ gacchan kriyamāṇam prahīṇaḥ niṣaṇṇaḥ tasthivān"),
        (Kind.STEM, "deva rāja ātma manaḥ jagat vāk mahā pitṛ mat tvat tat śuklī gantu"),
        (Kind.VERB, "uvāca abravīt āhuḥ kṛtvā śrotum kathayāmāsa"),
        (Kind.PARTICLE, "ca punar prātar saḥ me kaścit kiṃcana"),
        (Kind.PREFIX, "a an su duḥ niḥ sa pra"),
        (Kind.FINAL, "jaḥ tvam tayā vat vān mayī taḥ"),
        (Kind.FINAL_STEM, "ja tva kṛt"),
    ],
)
def test_each_kind_has_its_forms(shares, kind, words):
    assert missing(shares, kind, words) == []


@pytest.mark.parametrize(
    "words",
    [
        pytest.param("upāgacchat pratyuvāca samabhavat udatiṣṭhat", id="augment"),
        pytest.param("uttiṣṭha samutthāya uddhṛtya ucchidya niścitya viniṣkramya", id="consonants"),
        pytest.param("upaiti upetya avehi preṣayati prāpnoti vicchidya", id="vowels"),
        pytest.param("praṇamya pariṇamati nirṇīya prahiṇoti prāṇiti pranṛtyati", id="n"),
        pytest.param("niṣīdati abhyaṣiñcat adhiṣṭhāya anutaṣṭhau parisravati", id="s"),
        pytest.param(
            "saṃskṛtya samaskarot namaskṛtya namaścakre puraskṛtya āviṣkaroti alaṃkṛtya", id="kṛ"
        ),
    ],
)
def test_preverbs_join_their_verbs(shares, words):
    assert missing(shares, Kind.VERB, words) == []


@pytest.mark.parametrize("word", ["praṇṛtyati", "pariṣravati", "prāpṇoti", "pratiṣīdati", "upeti"])
def test_preverbs_change_no_more_than_they_should(shares, word):
    assert (from_iast(word), Kind.VERB) not in shares


def test_forms_are_slp1_in_pausa(shares):
    letters = VOWELS | CONSONANTS | set("MH")
    finals = VOWELS | set("HmntkwpNr")
    assert [form for form, _ in shares if form[-1] not in finals or set(form) - letters] == []


def test_shares_are_those_of_a_running_text(shares):
    assert shares.most_common(1)[0][0] == ("ca", Kind.PARTICLE)
    assert 0.8 < shares.total() < 1.3
