from itertools import pairwise

import pytest

from sandhi_core.grammar import NotAWordError, Tag, Word, from_iast, join, to_iast
from sandhi_core.grammar.orthography import letters_of

SINGULAR = Tag("noun", case="nominative", number="singular")
DUAL = SINGULAR._replace(number="dual")


def joined(words, **options):
    return join(from_iast(words).split(), **options)


def step_of(words, number):
    return next(s for d in joined(words) for s in d.steps if s.sutra.number == number)


@pytest.mark.parametrize(
    ("words", "text"),
    [
        ("rāmaḥ iti", "rāma iti"),
        ("tau api", "tāv api"),
        ("te api", "te 'pi"),
        ("tān ca", "tāṃś ca"),
        ("tat śivaḥ", "tac chivaḥ"),
        ("vanaṃ gacchati", "vanaṃ gacchati"),
        ("vanaṃ atra", "vanam atra"),
        ("ud sthānam", "utthānam"),
        ("su āgatam", "svāgatam"),
        ("tad", "tat"),
        ("saṃjayaḥ uvāca", "saṃjaya uvāca"),
        ("tat ca api rāmaḥ eva", "tac cāpi rāma eva"),
        ("śiva ā ihi", "śivehi"),
        ("ca ahaḥ api", "cāhar api"),
        ("saḥ u ekāgniḥ", "sa u ekāgniḥ"),
        ("kim u uktam", "kim u uktam"),
        ("sam kartum", "saṃskartum"),
        ("sam karaḥ", "saṃkaraḥ"),
        ("upa karoti", "upakaroti"),
        ("rāma ayanam", "rāmāyaṇam"),
        ("pūrva ahnaḥ", "pūrvāhṇaḥ"),
        ("nir vānam", "nirvāṇam"),
        ("ayaḥ kāraḥ", "ayaskāraḥ"),
        ("rāmaḥ kāmaḥ", "rāmaḥ kāmaḥ"),
        ("yaśaḥ kṛtvā", "yaśaḥ kṛtvā"),
        ("sarpiḥ kalpam", "sarpiṣkalpam"),
        ("tiraḥ kṛtya", "tiraskṛtya"),
        ("tiraḥ paśyati", "tiraḥ paśyati"),
        ("kathaṃcit", "kathaṃcit"),
        ("su sthitaḥ", "susthitaḥ"),
        ("su suptiḥ", "suṣuptiḥ"),
        ("ava etat", "avaitat"),
    ],
)
def test_the_usual_spelling_comes_first(words, text):
    assert to_iast(joined(words).texts[0]) == text


@pytest.mark.parametrize(
    ("words", "sutras"),
    [
        ("dadhi atra", ("6.1.77",)),  # Kāśikā on 6.1.77
        ("dadhi indraḥ", ("6.1.101",)),
        ("ahar ahaḥ", ("8.2.69",)),
        ("abhi astaut", ("6.1.77", "8.3.63", "8.3.65", "8.4.41")),
        ("pari asunot", ("6.1.77", "8.3.63", "8.3.65", "8.4.1")),
        ("ni sasāda", ("8.3.64", "8.3.66")),  # Kāśikā on 8.3.66
        ("pari sasvaje", ("8.3.64", "8.3.65")),
        ("vi tastambha", ("8.3.64", "8.3.67", "8.4.41")),
        ("ni seduḥ", ("8.3.66",)),
        ("pra ni patati", ("8.4.17",)),
        ("pra nidhāya", ("8.4.17",)),
        ("pra nināya", ("8.4.14",)),
        ("mahā ṛṣiḥ", ("6.1.87", "1.1.51")),
        ("śivaḥ arcyaḥ", ("8.2.66", "6.1.113", "6.1.87", "6.1.109")),
        ("śiva chāyā", ("6.1.73", "8.2.39", "8.4.40", "8.4.55")),
        ("tān ca", ("8.3.7", "8.3.4", "8.3.15", "8.3.34", "8.4.40")),
    ],
)
def test_sutras_apply_in_their_order(words, sutras):
    assert joined(words).derivations[0].sutras == sutras


def test_a_prefix_stays_apart_from_r_only_before_what_is_no_verb():
    (apart,) = (d for d in joined("pra ṛcchati") if "6.1.128" in d.sutras)
    assert apart.conditions == ("the second word is no verb",)


@pytest.mark.parametrize(
    ("words", "offered", "refused"),
    [
        ("pra nṛtyati", "pranṛtyati", "praṇṛtyati"),
        ("pra nikaroti", "pranikaroti", "praṇikaroti"),  # Kāśikā on 8.4.18
        ("pra kampanam", "prakampanam", "prakampaṇam"),
        ("prati stabdhaḥ", "prati stabdhaḥ", "pratiṣṭabdhaḥ"),
        ("vi skabhnāti", "viṣkabhnāti", "viṣkabhṇāti"),
        ("bhāḥ karaṇam", "bhāḥ karaṇam", "bhāskaraṇam"),  # Kāśikā on 8.3.46
        ("namaḥ kṛṣṇāya", "namaḥ kṛṣṇāya", "namaskṛṣṇāya"),
        ("duḥ kham", "duḥkham", "duṣkham"),
        ("upa etya", "upetya", "upaitya"),
        ("sam rājate", "saṃrājate", "samrājate"),
        ("rāma ayanam", "rāmāyaṇam", "rāma ayaṇam"),
        ("tasmin eva", "tasminn eva", "tasmyeva"),
        ("vāc su", "vākṣu", "vāgṣu"),
        ("ud stambhanam", "uttambhanam", "utstambhanam"),
        ("śaṃkā", "śaṅkā", "śaṃkā"),
        ("asṛj", "asṛk", "asṛṭ"),
    ],
)
def test_examples_and_counter_examples(words, offered, refused):
    texts = [to_iast(text) for text in joined(words).texts]
    assert offered in texts
    assert refused not in texts


@pytest.mark.parametrize(
    ("words", "text"),
    [("vanam iti", "vanamiti"), ("kaḥ api", "ko'pi"), ("devāḥ iha", "devā iha")],
)
def test_a_syllabic_script_has_no_space_inside_a_syllable(words, text):
    assert to_iast(joined(words).derivations[0].printed(in_syllables=True)) == text


@pytest.mark.parametrize("words", ["upa ṛcchati", "ud hāraḥ"])
def test_letters_that_would_be_misread_together_are_printed_apart(words):
    assert from_iast(words) in joined(words).texts


def test_a_step_says_why_it_applies():
    assert step_of("dadhi atra", "6.1.77").reason == "i is in ik; a is in ac"


def test_an_exception_names_the_rule_that_would_have_applied():
    assert step_of("dadhi indraḥ", "6.1.101").overrides.number == "6.1.77"
    assert step_of("ca api", "6.1.101").overrides.number == "6.1.87"


def test_an_option_shows_its_other_branch():
    assert step_of("rāmaḥ iti", "8.3.19").other_branch == "rAmay iti"
    declined = joined("tau api").derivations[0].declined
    assert [(step.sutra.number, step.other_branch) for step in declined] == [("8.3.19", "tA api")]


def test_a_hidden_condition_is_named():
    conditions = {d.text: d.conditions for d in joined("harī etau")}
    assert conditions["harI etO"] == ("the first word is a dual",)
    assert conditions["hary etO"] == ()


def test_an_analysed_word_gives_only_what_its_grammar_allows():
    (dual,) = join([Word("harI", "hari", DUAL), "etO"])
    assert (dual.text, dual.conditions) == ("harI etO", ())
    assert "nadI atra" not in join([Word("nadI", "nadI", SINGULAR), "atra"]).texts


def test_the_lexicon_orders_the_results_and_removes_none():
    lexicon = {
        "harI": [Word("harI", "hari", DUAL)],
        "te": [Word("te", "tad", DUAL._replace(number="plural")), Word("te", "tad", DUAL)],
        "antaH": [Word("antaH", "anta", SINGULAR), Word("antar", "antar", Tag("adverb"))],
    }
    for words, first in (
        ("harī etau", "harI etO"),
        ("te api", "te 'pi"),
        ("antaḥ gataḥ", "anto gataH"),
        ("nadī atra", "nady atra"),
    ):
        texts = joined(words, look_up=lambda form: lexicon.get(form, [])).texts
        assert texts[0] == first
        assert set(texts) == set(joined(words).texts)


def test_a_derivation_starts_from_the_underlying_finals():
    derivation = joined("rāmaḥ punaḥ vanaṃ gataḥ").derivations[0]
    assert derivation.start == derivation.steps[0].before == "rAmas + punar + vanam + gataH"


def test_rare_options_are_left_out_unless_asked_for():
    assert joined("dharmaḥ karoti").texts == ("DarmaH karoti",)
    assert {"DarmmaH karoti", "DarmaZ karoti"} < set(joined("dharmaḥ karoti", rare=True).texts)


def test_the_limit_bounds_options_that_multiply():
    result = join(["Darme", "arTe"] * 12, rare=True, limit=40)
    assert (len(result), result.truncated) == (40, True)
    assert not joined("ca iti").truncated


@pytest.mark.parametrize("words", [[], [""], ["rAma", "r4ma"], ["rāma"]])
def test_what_is_not_a_word_is_refused(words):
    with pytest.raises(NotAWordError):
        join(words)


def test_each_step_begins_where_the_last_ended(vocabulary, rng):
    for _ in range(200):
        for derivation in join(rng.sample(vocabulary, rng.randint(1, 3)), rare=True, limit=30):
            for step, following in pairwise(derivation.steps):
                assert letters_of(step.after) == letters_of(following.before)
            for step in derivation.steps:
                assert step.before[: step.before_span[0]] == step.after[: step.after_span[0]]
                assert step.before[step.before_span[1] :] == step.after[step.after_span[1] :]
            if derivation.steps:
                assert letters_of(derivation.steps[-1].after) == letters_of(derivation.text)


@pytest.mark.parametrize(
    ("words", "text", "sutras"),
    [
        ("Siva A ihi", "Sivehi", ("6.1.87", "6.1.95")),
        ("Bo acyuta", "Bo acyuta", ("8.2.66", "8.3.17", "8.3.20")),
        ("su senaH", "suzeRaH", ("8.3.99", "8.4.1")),
    ],
)
def test_the_first_result_has_the_grammarians_derivation(words, text, sutras):
    first = join(words.split()).derivations[0]
    assert (first.text, first.sutras, first.words) == (text, sutras, tuple(words.split()))


def test_only_sedhati_takes_the_retroflex_and_not_sidhyati():
    assert not any("8.3.65" in found.sutras for found in join(["niH", "siDyati"]))
    assert "nizeDati" in join(["ni", "seDati"]).texts


def test_many_words_get_fewer_results_and_say_so():
    joined = join(["tAn", "ca"] * 50)
    assert (len(joined), joined.truncated) == (50, True)
