"""Explanations from analysed words. A case is written "before[hit]after", in IAST."""

import re

import pytest

from sandhi_core.grammar import Tag, Word, explain, from_iast, join, to_iast
from sandhi_core.grammar.explain.notes import UNAPPLIED, UNSURE
from sandhi_core.grammar.tags import IN_COMPOUND

FEMININE = Tag("noun", case="nominative", number="singular", gender="feminine")
MASCULINE = Tag("noun", case="nominative", number="singular", gender="masculine")
PLURAL = MASCULINE._replace(number="plural")
DUAL = MASCULINE._replace(number="dual")
VOCATIVE = MASCULINE._replace(case="vocative")
NEUTER = MASCULINE._replace(gender="neuter")
MEMBER = Tag("noun", case=IN_COMPOUND)
VERB = Tag("verb", person="3rd", number="singular")
PARTICLE = Tag("particle")


def word(form, tag, lemma=""):
    return Word(from_iast(form), from_iast(lemma), tag)


def explained(query, text, **analysis):
    return explain([from_iast(query)], *re.split(r"[][]", from_iast(text)), **analysis)


def after(*words):
    return {"left": words}


def conditions(explanation):
    return [c for part in explanation.parts for c in part.readings[0].conditions]


AS_PLURAL = "8.2.66 8.3.17 8.3.19 8.3.22"
# The query, the text, its analysis, what must be cited, and what must not be. Model-labelled.
FROM_THE_LETTERS_TOO = [
    ("chāyā", "vṛkṣac[chāyā]|", after(word("vṛkṣa", MEMBER)), "6.1.73", ""),
    ("chedaḥ", "pada[cchedaḥ]|", after(word("pada", MEMBER)), "6.1.73", ""),
    ("chāyā", "|tac[chāyā]|", after(word("tat", MEMBER)), "8.4.40", "6.1.73"),
    ("chādayati", "vastram āc[chādayati]|", after(word("ā", PARTICLE)), "6.1.74", "6.1.76"),
    ("gaṅgā", "puṇyā [gaṅgā]|", after(word("puṇyā", FEMININE)), "", AS_PLURAL),
    ("uvāca", "citragrīva [uvāca]|", after(word("citragrīvaḥ", MASCULINE)), "8.3.17", "6.1.78"),
    ("iva", "vajra [ivā]vabhajya", after(word("vajraḥ", MASCULINE)), "8.3.17", "6.1.78"),
    ("harī", "|[harī] etau", {"own": [word("harī", DUAL)]}, "1.1.11 6.1.125", ""),
    ("iti", "pacete [iti]|", after(word("pacete", VERB._replace(number="dual"))), "1.1.11", ""),
    ("imau", "viṣṇū [imau]|", after(word("viṣṇū", DUAL)), "1.1.11 6.1.125", ""),
    ("antaḥ", "caiv[āntaḥ]śarīra", {"own": [word("antar", PARTICLE)]}, "8.3.15", "8.2.66"),
    ("mātaḥ", "he [mātas] tvam", {"own": [word("mātaḥ", VOCATIVE, "mātṛ")]}, "8.3.34", "8.2.66"),
    ("om", "śivāy[oṃ] namaḥ", after(word("śivāya", MASCULINE)), "6.1.95", "8.2.66 8.3.17"),
    ("oṣṭhaḥ", "bimb[oṣṭhaḥ]|", after(word("bimba", MEMBER)), "6.1.94", "8.2.39"),
    ("deva", "bho [deva]|", after(word("bhoḥ", PARTICLE)), "8.3.22", "6.1.114 6.1.87"),
    ("pāṇiḥ", "dhanuṣ[pāṇiḥ]|", after(word("dhanus", MEMBER, "dhanus")), "8.3.45", "8.3.44"),
    ("dhanuḥ", "|[dhanuṣ]pāṇiḥ", {"own": [word("dhanus", MEMBER)]}, "8.3.45", "8.3.44"),
    ("pāti", "dhanuṣ [pāti]|", after(word("dhanuḥ", NEUTER, "dhanus")), "8.3.44", "8.3.45"),
    ("candraḥ", "hariś[candraḥ]|", after(word("hari", MEMBER)), "6.1.153", "8.2.66"),
    ("patiḥ", "vanas[patiḥ]|", after(word("vana", MEMBER)), "6.1.157", "8.3.48"),
    ("saḥ", "|[sai]ṣa rāmaḥ", {"right": [word("eṣaḥ", MASCULINE)]}, "6.1.134", "8.3.98"),
    ("āsīt", "aparaṃ ca-[āsīd] vīraḥ", after(word("ca", PARTICLE)), "", "6.1.101"),
    ("eva", "|[evā] hi vīra", {"right": [word("hi", PARTICLE)]}, "6.3.136", "6.1.101"),
    ("gacchati", "|[gacchatī] āho", {"right": [word("āho", PARTICLE)]}, "8.2.82", "6.1.101"),
    ("gacchati", "|[gacchatī]|āho", {"own": [word("gacchati", VERB)]}, "8.2.82", "6.1.101"),
    ("bharata", "|[bharata]rṣabha", {"right": [word("ṛṣabha", VOCATIVE)]}, "6.1.87 1.1.51", ""),
    ("abhivādya", "pūjyān an[abhivādya]|", after(word("an", PARTICLE)), "6.3.74", "8.3.32"),
    ("asiñcat", "|abhy[aṣiñcat]|", after(word("abhi", PARTICLE)), "8.3.63 8.3.65", ""),
    ("sasāda", "|ni[ṣasāda]|", after(word("ni", PARTICLE)), "8.3.64 8.3.66", "8.3.98"),
    ("stabhya", "|ava[ṣṭabhya]|", after(word("ava", PARTICLE)), "8.3.68", ""),
    ("nipatya", "|pra[ṇipatya]|", after(word("pra", PARTICLE)), "8.4.17", "8.4.14"),
]
ONLY_FROM_THE_ANALYSIS = [
    ("uvāca", "sītā [uvāca]|", after(word("sītā", FEMININE)), "", AS_PLURAL),
    ("gacchanti", "devā [gacchanti]|", after(word("devāḥ", PLURAL)), "8.3.22", ""),
    ("api", "te [api]|", after(word("te", PLURAL)), "", "1.1.11"),
    ("antaḥ", "|[antaḥ] sa", {"own": [word("antaḥ", MASCULINE, "anta")]}, "8.2.66", ""),
    ("kaḥ", "|[kar] iti", {"own": [word("kaḥ", VERB, "kṛ")]}, "", "8.2.66"),
    ("giraḥ", "|[giro] vadati", {"own": [word("giraḥ", PLURAL, "gir")]}, "6.1.114", ""),
    ("puruṣaḥ", "rāja[puruṣaḥ]|", after(word("rājan", MEMBER)), "8.2.7", ""),
    ("pā", "tapuṣ[pā]|", after(word("tapus", MEMBER, "tapus")), "8.3.45", ""),
    ("phalam", "sa[phalam]|", after(word("sa", PARTICLE)), "", "6.1.132"),
    ("nu", "eto [nu]|", after(word("u", PARTICLE)), "", "6.1.114"),
    ("abhi", "|[abhi]ṣiñcati", {"right": [word("siñcati", VERB)]}, "8.3.65", ""),
]


def check(explanation, must, must_not):
    assert set(must.split()) <= set(explanation.sutras)
    assert not set(must_not.split()) & set(explanation.sutras)
    assert explanation.is_derived
    assert explanation.replays_to_text()


@pytest.mark.parametrize(
    ("query", "text", "analysis", "must", "must_not"), FROM_THE_LETTERS_TOO + ONLY_FROM_THE_ANALYSIS
)
def test_with_the_analysis(query, text, analysis, must, must_not):
    check(explained(query, text, **analysis), must, must_not)


@pytest.mark.parametrize(("query", "text", "analysis", "must", "must_not"), FROM_THE_LETTERS_TOO)
def test_from_the_letters_alone(query, text, analysis, must, must_not):
    check(explained(query, text), must, must_not)


@pytest.mark.parametrize(
    ("query", "text", "analysis"),
    [
        ("etau", "harī [etau]|", after(word("harī", DUAL))),
        ("pāṇiḥ", "dhanuṣ[pāṇiḥ]|", after(word("dhanus", MEMBER))),
        ("namati", "pra[ṇamati]|", {**after(word("pra", PARTICLE)), "own": [word("namati", VERB)]}),
        ("antaḥ", "|[antaḥ]pure", {"own": [word("antaḥ", PARTICLE, "antar")]}),
    ],
)
def test_a_condition_that_the_tags_settle_is_not_shown(query, text, analysis):
    assert conditions(explained(query, text))
    explanation = explained(query, text, **analysis)
    assert explanation.sutras == explained(query, text).sutras
    assert not conditions(explanation)
    assert not any(step.condition for part in explanation.parts for step in part.readings[0].steps)


def test_a_doubled_nasal_is_cited_as_such_only_where_it_is_printed():
    left = [word("kurvan", MASCULINE)]
    assert explained("api", "kurvann [api]|", left=left).sutras == ("8.3.32",)
    assert explained("api", "kurvan [api]|", left=left).notes == (UNAPPLIED,)


def test_the_whole_neighbour_is_named_even_where_sandhi_is_unapplied():
    explanation = explained("uvāca", "sītā [uvāca]|", left=[word("sītā", FEMININE)])
    assert [to_iast(reading.label) for reading in explanation.left.readings] == ["sītā + uvāca"]
    assert explanation.notes == (UNAPPLIED,)


def test_an_unsure_analysis_says_so_and_offers_each_reading_that_gives_the_letters():
    readings = [word("kanyā", FEMININE), word("kanyau", DUAL), word("kanyāḥ", PLURAL)]
    left = explained("gatā", "kanyā [gatā]|", left=readings).left
    assert [to_iast(reading.label) for reading in left.readings] == [
        "kanyā + gatā",
        "kanyāḥ + gatā",
    ]
    assert left.notes == (UNSURE,)


def test_readings_with_the_same_steps_are_shown_as_one():
    readings = (word("vanam", NEUTER), word("vanam", NEUTER._replace(case="accusative")))
    (reading,) = explained("ca", "vanaṃ [ca]|", left=readings).left.readings
    assert reading.analyses == readings


@pytest.mark.parametrize(
    ("query", "text", "analysis", "sutra"),
    [
        ("api", "te ['pi]|", after(word("te", DUAL)), "6.1.109"),
        ("harī", "|[hary] etau", {"own": [word("harī", DUAL)]}, "6.1.77"),
        ("candraḥ", "hariś[candraḥ]|", {"own": [word("hariścandraḥ", MASCULINE)]}, "6.1.153"),
        ("candraḥ", "hariś[candraḥ]|", after(word("hariḥ", MASCULINE)), "6.1.153"),
        ("iti", "c[eti]|", {"own": [Word("")], "left": [Word("r4ma")]}, "6.1.87"),
    ],
)
def test_an_analysis_that_does_not_give_the_letters_is_set_aside(query, text, analysis, sutra):
    check(explained(query, text, **analysis), sutra, "")


def test_the_words_of_a_phrase_are_analysed_too():
    own = [word("harī", DUAL), word("etau", DUAL)]
    inside = explain(["harI", "etO"], "|", "harI etO", "|", own=own).inside.readings[0]
    assert (inside.sutras, inside.conditions) == (("1.1.11", "6.1.125"), ())


def test_any_joined_pair_is_explained_from_its_own_words(vocabulary, rng):
    tags = (FEMININE, PLURAL, DUAL, MEMBER, VERB, PARTICLE)
    long = [form for form in vocabulary if len(form) > 3 and form not in ("punaH", "ahaH")]
    for _ in range(300):
        left, own = (Word(rng.choice(long), tag=rng.choice(tags)) for _ in range(2))
        text = join([left, own]).texts[0]
        before, space, written = text.rpartition(" ")
        if space and written == own.form:
            (first, *_) = explain(
                [own.form], before + " ", written, "|", left=[left], own=[own]
            ).left.readings
            assert first.label == f"{left.form} + {own.form}"
            assert first.notes == (), text


def test_no_analysis_makes_it_raise(vocabulary, rng):
    tags = (Tag(), FEMININE, DUAL, VOCATIVE, MEMBER, VERB, PARTICLE)
    forms = [*vocabulary, "a", "A", "u", "an", "sa", "div", "H", "y"]

    def words(count):
        return [Word(*rng.choices(forms, k=2), rng.choice(tags)) for _ in range(count)]

    def noise():
        return "".join(rng.choices("aAiueoMHmnrstcCy' -|", k=rng.randint(0, 4)))

    for _ in range(300):
        own = words(rng.choice((1, 1, 2)))
        query = [analysed.form for analysed in own]
        written = rng.choice(("".join(query), query[0][:-1] + noise()))
        analysis = {"own": own, "left": words(2), "right": words(1), "vedic": rng.random() < 0.5}
        explanation = explain(query, noise(), written, noise(), **analysis)
        assert all(part.readings for part in explanation.parts)
        assert explanation.deciding or not explanation.sutras


def test_a_rival_that_cannot_give_the_letters_raises_no_doubt():
    readings = [word("kanyā", FEMININE), word("kanyau", DUAL)]
    assert explained("gatā", "kanyā [gatā]|", left=readings).left.notes == ()
    assert explained("gatā", "kanyā [gatā]|", left=readings[::-1]).left.notes == (UNSURE,)


YOU = VERB._replace(person="2nd", mood="imperative")
ALL_OF_YOU = YOU._replace(number="plural")


@pytest.mark.parametrize(
    ("first", "second", "text", "sutras"),
    [
        (word("carā", YOU), word("soma", VOCATIVE), "carā/ soma", "6.3.135"),
        (word("bharatā", ALL_OF_YOU), word("vasu", NEUTER), "bharatā/ vasu", "6.3.133"),
        (word("śṛṇotā", ALL_OF_YOU), word("naḥ", PLURAL), "śṛṇotā/ naḥ", "6.3.137"),
        (word("acchā", PARTICLE), word("vada", YOU), "acchā/ vada", "6.3.136"),
        (word("ū", PARTICLE), word("su", PARTICLE), "ū/ ṣu", "6.3.134 8.3.107"),
        (word("kartā", VERB), word("vasu", NEUTER), "kartā/ vasu", ""),
        (word("agniḥ", MASCULINE), word("ṭvam", MASCULINE), "agniṣ/ ṭvam", "8.3.103 8.4.41"),
        (
            word("divaḥ", MASCULINE._replace(case="genitive")),
            word("pari", PARTICLE),
            "divas/ pari",
            "8.3.51",
        ),
    ],
)
def test_a_vedic_junction_has_the_same_sutras_from_either_word(first, second, text, sutras):
    one, other = from_iast(text).split("/ ")
    from_first = explain(
        [first.form], "|", one, f" {other}|", own=[first], right=[second], vedic=True
    )
    from_second = explain(
        [second.form], f"|{one} ", other, "|", own=[second], left=[first], vedic=True
    )
    for part in (from_first.right, from_second.left):
        cited = " ".join(part.readings[0].sutras)
        assert cited.endswith(sutras) if sutras else not cited


def test_the_vrddhi_of_eti_is_not_cited_for_esin():
    own = [word("eṣi", MEMBER, "eṣin")]
    found = explained("eṣi", "|hit[aiṣi]gaṇaḥ", own=own, left=[word("hita", MEMBER)])
    assert found.sutras == ("6.1.88",)


def test_a_negative_prefix_is_seen_behind_its_avagraha():
    found = explained("bhuñjataḥ", "|te '[bhuñjataḥ]|", left=[word("a", PARTICLE)])
    assert to_iast(found.left.readings[0].label) == "a + bhuñjataḥ"


@pytest.mark.parametrize(("vedic", "sutra"), [(True, "8.4.26"), (False, "8.4.3")])
def test_a_first_member_in_r_has_its_own_sutra_in_the_veda(vedic, sutra):
    found = explained("yānam", "|pitṛ[yāṇam]|", left=[word("pitṛ", MEMBER)], vedic=vedic)
    assert found.sutras == (sutra,)


def test_a_classical_compound_is_not_explained_by_a_vedic_licence_first():
    own, right = [word("vāta", MEMBER)], [word("hataḥ", MASCULINE)]
    readings = explained("vāta", "|[vātā]hataḥ|", own=own, right=right).right.readings
    assert (readings[0].sutras, readings[-1].sutras) == (("6.1.101",), ("6.3.137",))


def test_a_lengthened_particle_needs_no_analysis():
    assert explained("ghā", "|sa [ghā] naḥ", vedic=True).right.readings[0].sutras == ("6.3.133",)
