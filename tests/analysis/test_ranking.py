import pytest

from sandhi_core.index.spacing import spacing_of
from sandhi_core.search import Corpus, Ranker, Search, Tier, divide_text, parse_query
from sandhi_core.texts import Scheme, document_from_text, render

VERSE = "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ māmakāḥ pāṇḍavāś caiva kim akurvata saṃjaya"


def text_of(written):
    return Corpus.of([document_from_text(written)]).texts[0]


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
    assert (reason.left_word, reason.right_word) == neighbours


def test_a_likely_hit_names_what_else_it_may_be(search_in):
    search = search_in("tato 'rjuna uvāca taṃ devam", "arjunaḥ")
    [row] = search.rows()
    assert row["tier"] == Tier.LIKELY
    assert search.reason(row).describe() == "it stands as a word of its own, but it may be arjune"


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


def test_a_texts_habits_of_spacing_are_noticed():
    spaced = "rāmaḥ karoti rāmaś ca sītā ca vanam agacchat " * 20
    together = spaced.replace(" ", "")
    assert min(spacing_of(text_of(spaced).symbols)[:2]) > 2
    assert spacing_of(text_of(together).symbols) == (0, 0, 0)


@pytest.mark.parametrize("joiner", [" ", ""])
def test_a_text_is_divided_into_words(ranker, joiner):
    text = text_of(joiner.join(["sa", "rājāpi", "vanam", "agacchat"] * 20))
    words = [word.form for part in divide_text(text, ranker) for word in part]
    assert render(" ".join(words), Scheme.IAST).split().count("agacchat") == 20
    assert words[1:4] == ["rAjA", "api", "vanam"]


def test_a_library_teaches_a_word_that_the_lexicon_lacks(ranker):
    library = Corpus.of([document_from_text("tatra ḍiṭhukaḥ vasati | ḍiṭhukaḥ khādati\n" * 2000)])
    corpus = Corpus.of([document_from_text("tatrāgataḥḍiṭhukaḥpaśyatisma")])

    def tier_of_kah(judge):
        return Search(corpus, parse_query("kaḥ"), judge).rows()["tier"].tolist()

    learned = Ranker.learned_from(library, processes=False)
    assert tier_of_kah(learned) == [Tier.POSSIBLE]
    words = [word.form for part in divide_text(corpus.texts[0], learned) for word in part]
    assert "qiWukaH" in words
    assert len(learned.model.vocabulary.weight) > len(ranker.model.vocabulary.weight)


def test_cancelled_learning_leaves_the_built_in_lexicon(ranker):
    library = Corpus.of([document_from_text(VERSE)])
    assert Ranker.learned_from(library, cancelled=lambda: True).model is ranker.model
