import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sandhi_core.grammar import CONSONANTS, VOWELS, from_iast, to_iast
from sandhi_core.lexicon import Kind, paradigm


def forms(lemma, label=None):
    return {to_iast(f.form) for f in paradigm(from_iast(lemma)) if label in (None, f.label)}


@pytest.mark.parametrize(
    ("lemma", "expected"),
    [
        ("rāma", "rāmaḥ rāmeṇa rāmāṇi rāmā rāmayā rāmī rāma"),
        ("muktā", "muktā muktābhiḥ muktaḥ muktaiḥ mukta"),
        ("pāpman", "pāpmā pāpmānam pāpmanā pāpma"),
        ("manas", "manaḥ manāḥ manasam manāṃsi"),
        ("guru", "guruḥ gurvī gurūṇi gurū"),
        ("tad", "saḥ sa sā tat tasmai tābhiḥ"),
        ("asmad", "aham me naḥ asmākam mat"),
        ("jhaṅkāraka", "jhaṅkārakeṇa jhaṅkārikā"),  # not in the lexicon
        ("candramukha", "candramukhena candramukheṇa candramukhī"),
        ("namat", "naman namantī"),
        ("kṣamat", "kṣaman kṣamantī kṣamān"),  # unlisted, so a participle or a possessive
        ("gam", "gacchati agacchat jagāma jagmuḥ agamat gamaḥ gataḥ gatvā gantum gamayati"),
        ("kṛ", "karoti kurvanti kuru kuryāt cakre akārṣīt kārṣīḥ kriyamāṇaḥ kurvatī kartavyam"),
        ("bhū", "bhavati babhūva abhūt bhūyāt bhūtvā bhaviṣyan bhūḥ bhuvi"),
        ("as", "asti santi āsīt syāt edhi san satī"),
        ("i", "eti yanti ait āyan iyāya"),
        ("duh", "dogdhi dhokṣi adhok dhukṣva"),
        ("grah", "gṛhṇāti gṛhāṇa agrahīṣṭām"),
        ("chid", "chinatti chindanti acchinat chindhi"),
        ("tud", "tudatī tudantī"),
        ("labh", "labdhā labdhāhe lipsuḥ"),
        ("praviś", "praviśati prāviśat praviśya praviṣṭaḥ praveśayāmāsa"),
        ("saṃgam", "saṃgacchate samagacchat"),
        ("utthā", "uttiṣṭha utthāya"),
    ],
)
def test_paradigm_has(lemma, expected):
    assert set(expected.split()) <= forms(lemma)


@pytest.mark.parametrize(
    ("lemma", "label", "expected"),
    [
        ("kṛ", "present 3rd singular", {"karoti", "kurute"}),
        ("han", "imperative 2nd singular", {"jahi"}),
        ("dā", "past participle, nominative plural", {"dattāḥ", "dattāni"}),
        ("śukla", "before kṛ or bhū", {"śuklī"}),
        ("ca", "indeclinable", {"ca"}),
    ],
)
def test_labels(lemma, label, expected):
    assert forms(lemma, label) == expected


@pytest.mark.parametrize(
    ("other", "ours"),
    [
        ("bhagavant", "bhagavat"),
        ("mahānt", "mahat"),
        ("pitar", "pitṛ"),
        ("manaḥ", "manas"),
        ("vidvāṃs", "vidvas"),
        ("tvad", "yuṣmad"),
        ("dhyai", "dhyā"),
    ],
)
def test_other_ways_to_cite_a_lemma(other, ours):
    assert forms(other) == forms(ours) != set()


def test_a_root_is_not_declined_unless_it_is_also_a_noun():
    assert not forms("kṛ", "nominative singular")
    assert "bhūḥ" in forms("bhū", "nominative singular")


def test_a_root_noun_that_only_ends_compounds_is_bound():
    assert {f.kind for f in paradigm("han") if f.form == "hA"} == {Kind.FINAL}


def test_the_listed_gender_has_the_larger_share():
    shares = {f.form: f.share for f in paradigm("senA") if f.label == "instrumental singular"}
    assert shares["senayA"] > 10 * shares["senena"]


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.text(sorted(VOWELS | CONSONANTS | set("MH")), max_size=6))
def test_any_lemma_gives_distinct_forms_whose_shares_add_up(lemma):
    found = paradigm(lemma)
    assert len({(f.form, f.kind, f.label) for f in found}) == len(found)
    assert all(f.form for f in found)
    assert not found or sum(f.share for f in found) == pytest.approx(1)
