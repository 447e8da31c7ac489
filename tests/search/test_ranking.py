import pytest

from sandhi_core.search import Tier

VERSE = "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ māmakāḥ pāṇḍavāś caiva kim akurvata saṃjaya"


@pytest.mark.parametrize(
    ("query", "text", "rival"),
    [
        ("padam", "sa mahatīm āpadaṃ prāptaḥ", "āpadam"),
        ("samāḥ", "tasya samādhir acalaḥ", "samādhiḥ"),
        ("agra", "dhanur jagrāha vīraḥ", "jagrāha"),
        ("na", "rāmeṇa bāṇena hataḥ", "bāṇena"),
    ],
)
def test_an_accident_is_kept_as_possible_with_its_better_reading(search_in, query, text, rival):
    search = search_in(text, query)
    rows = search.rows()
    assert set(rows["tier"]) == {Tier.POSSIBLE}
    assert search.reason(rows[-1]).describe() == f"more likely {rival}"


@pytest.mark.parametrize(
    ("query", "text", "division", "neighbours"),
    [
        ("arjunaḥ", "evam uktvārjunaḥ saṃkhye", "uktvā + arjunaḥ", ("uktvA", "saMKye")),
        ("api", "sa tathāpi gataḥ", "tathā + api", ("taTA", "gataH")),
        ("na", "तस्मान्नास्ति भयम्", "tasmāt + na + asti", ("tasmAt", "asti")),
    ],
)
def test_a_real_hit_has_a_division_that_supports_it(search_in, query, text, division, neighbours):
    search = search_in(text, query)
    [row] = search.rows()
    reason = search.reason(row)
    assert row["tier"] != Tier.POSSIBLE
    assert reason.describe().startswith(f"the text divides as {division}")
    assert (reason.words.left[0].form, reason.words.right[0].form) == neighbours


def test_a_likely_hit_names_what_else_it_may_be(search_in):
    search = search_in("sītā vadanti", "sītāḥ")
    [row] = search.rows()
    assert row["tier"] == Tier.LIKELY
    assert search.reason(row).describe() == "it stands as a word of its own, but it may be sītā"


def test_listed_sutras_are_those_of_each_hits_own_explanation(search_in):
    search = search_in("tan mano jñeyam | tasya doṣā manaḥ | samanantaram\n" * 120, "manaḥ")
    rows = search.rows()
    listed = list(search.sutras(rows))
    assert "8.4.45" in listed[0]
    assert listed[-3:] == [search.explain(row, search.reason(row)).sutras for row in rows[-3:]]


@pytest.mark.parametrize(
    ("query", "text", "written"),
    [
        ("uvāca", "गुरुः उवाच: विद्या ददाति विनयम्", "उवाच"),
        ("aham", "tvaṃ vadasi so'haṃ", "'haṃ"),
        ("maṅgalam", "ಸರ್ವತ್ರ ಮಂಗಳಂ ಭವತು", "ಮಂಗಳಂ"),
        ("ಮಂಗಳಂ", "sarvatra maṅgalaṃ bhavatu", "maṅgalaṃ"),
        ("īḍe", "agnim īḷe purohitam", "īḷe"),
    ],
)
def test_a_printers_habit_does_not_hide_a_hit(shown, query, text, written):
    assert shown(text, query) == [written]


def test_a_member_is_shown_though_the_lexicon_has_its_compound(shown):
    assert shown("sa brahmalokaṃ gataḥ", "brahma") == ["brahma"]


def test_a_name_that_no_lexicon_has_is_still_a_word(shown):
    assert shown("tataḥ ḍitthakaśarmāpy uvāca", "api") == ["āpy"]
    assert shown("तत्रागच्छड्डित्थकोऽपि राजा", "ḍitthakaḥ") == ["डित्थको"]


@pytest.mark.parametrize("query", ["na", "ca", "eva", "kṣetre", "samāḥ", "kim akurvata"])
def test_ranking_never_removes_a_hit(search_in, query):
    ranked, unranked = (search_in(VERSE * 3, query, ranked=r).rows() for r in (True, False))
    assert ranked[["start", "end"]].tolist() == unranked[["start", "end"]].tolist()


def test_a_hit_is_judged_alike_in_any_batch(search_in):
    once = search_in(VERSE, "ca").rows()["tier"].tolist()
    assert search_in(f"{VERSE}\n" * 400, "ca").rows()["tier"].tolist() == once * 400


@pytest.mark.parametrize(
    ("stem", "text", "written"),
    [
        ("han", "sa ripum avadhīt", ["avadhīt"]),
        ("vidhā", "sahasā vidadhīta na kriyām", ["vidadhīta"]),
        ("tan", "tataḥ sa nagaraṃ yayau | sa yajñaṃ tanoti", ["tanoti"]),
        ("gam", "sa vanaṃ gatvā punar gṛhaṃ jagāma", ["gatvā", "jagāma"]),
    ],
)
def test_a_root_shows_its_own_forms_and_not_their_homonyms(shown, stem, text, written):
    assert shown(text, stem, stem=True) == written


@pytest.mark.parametrize(
    ("query", "hits"), [("*āt", ["ān"]), ("*ān", []), ("*ḥ", ["ḥ"]), ("*aḥ", ["aḥ"])]
)
def test_a_word_must_end_as_a_wildcard_query_does(shown, query, hits):
    assert shown("snehān na mumoca putraḥ", query) == hits
