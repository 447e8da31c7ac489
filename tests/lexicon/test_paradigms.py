import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sandhi_core.grammar import CONSONANTS, VOWELS, from_iast, to_iast
from sandhi_core.lexicon import Lemma, lemmas_cited_as, paradigm
from sandhi_core.lexicon.paradigms import as_a_stem
from sandhi_core.lexicon.tag_codes import tag_of


def forms(lemma, label=None):
    name = from_iast(lemma)
    return {
        to_iast(form.form)
        for cited in lemmas_cited_as(name) or [as_a_stem(name)]
        for form in paradigm(cited)
        if label is None or (form.is_regular and form.tag.describe() == label)
    }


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
        ("gam", "jigamiṣati jigaṃsate jaṅgamyate"),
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
        ("nidhā", "nyadhāyi nyadhāyiṣātām nidhāyam"),
        ("dharma", "dharmataḥ dharmu dharmasmi dharmehi"),
        ("bhū", "bhoti bhonti bheṣyati abhūṣi bhavitva"),
        ("śru", "śruṇitva śruṇāhi śrutvāna"),
    ],
)
def test_paradigm_has(lemma, expected):
    assert set(expected.split()) <= forms(lemma)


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
    assert len(forms(other) & forms(ours)) > 0.7 * len(forms(ours))


@pytest.mark.parametrize(
    ("lemma", "label", "expected"),
    [
        ("kṛ", "present active, 3rd singular", "karoti"),
        ("han", "present imperative active, 2nd singular", "jahi"),
        ("senā", "noun, instrumental singular feminine", "senayā"),
    ],
)
def test_a_regular_form_has_its_grammar(lemma, label, expected):
    assert expected in forms(lemma, label)


@pytest.mark.parametrize(
    ("verb", "words"),
    [
        ("upāgam", "upāgacchat"),
        ("prativac", "pratyuvāca"),
        ("utthā", "udatiṣṭhat"),
        ("viniṣkram", "viniṣkramya"),
        ("upe", "upaiti upetya"),
        ("prāp", "prāpnoti"),
        ("pariṇam", "pariṇamati"),
        ("niṣad", "niṣīdati"),
        ("abhiṣic", "abhyaṣiñcat"),
        ("saṃskṛ", "saṃskṛtya samaskarot"),
        ("namaskṛ", "namaskṛtya namaścakre"),
        ("abhipratyanugam", "abhipratyanvagacchat"),  # which no text has
    ],
)
def test_preverbs_join_their_verbs(verb, words):
    assert set(words.split()) <= forms(verb)


def test_a_spelling_may_be_both_a_noun_and_a_verb():
    assert lemmas_cited_as("viDA") == [Lemma("viDA"), Lemma("viDA", is_verb=True)]


@settings(max_examples=200)
@given(st.text(sorted(VOWELS | CONSONANTS | set("MH")), min_size=1, max_size=6), st.booleans())
def test_any_lemma_gives_forms_of_sanskrit_letters(name, is_verb):
    for inflected in paradigm(Lemma(name, is_verb)):
        assert inflected.form
        assert set(inflected.form) <= VOWELS | CONSONANTS | set("MH")


def test_a_root_aorist_is_not_called_a_causative():
    forms = paradigm(Lemma("BU", is_verb=True))
    assert {f.tag.derivation for f in forms if f.form in ("aBUt", "BUt", "BUH")} == {""}
    assert {f.tag.derivation for f in forms if f.form == "abIBavat"} == {"causative"}


def test_a_past_that_the_paradigm_does_not_settle_is_named_as_either():
    assert tag_of("past.sub.3s").describe() == "aorist or perfect subjunctive, 3rd singular"
