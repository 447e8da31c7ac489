"""A query as scholars give it: a word as it stands, a pasted line, any form of a stem."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sandhi_core.grammar import join
from sandhi_core.lexicon.tables import read_table
from sandhi_core.lexicon.words import lexeme_in
from sandhi_core.search import Corpus, Query, Search, WordClass, parse_query
from sandhi_core.study.inspecting import selected_words
from sandhi_core.texts import Scheme, document_from_text, render

COMMON_WORDS = [
    form.form
    for row in read_table("words")
    if len(row) > 20
    for form in lexeme_in(row).forms
    if sum(form.counts) >= 30 and len(form.form) > 3 and not form.tag.is_member
]


def reading(text, **options):
    return parse_query(text, **options).reading(Scheme.IAST)


def rivals(text, **options):
    return [rival.term.written(Scheme.IAST) for rival in parse_query(text, **options).rivals]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        *(("dharmo", "dharmaḥ"), ("ity", "iti"), ("'pi", "api"), ("tac", "tat")),
        *(("pāṇḍavāś", "pāṇḍavāḥ"), ("agnir", "agniḥ"), ("tasmiṃś", "tasmin"), ("khalv", "khalu")),
        *(
            ("tan", "tat"),
            ("vāc", "vāk"),
            ("aho", "aho"),
            ("sītā", "sītā"),
            ("punar", "punar"),
            ("धर्मो", "dharmaḥ"),
        ),
    ],
)
def test_a_word_as_it_stands_is_read_as_the_word_that_it_stands_for(typed, meant):
    assert reading(typed) == meant


def test_rivals_are_offered_and_can_be_asked_for():
    query = parse_query("devā")
    [rival] = [rival for rival in query.rivals if rival.term.words == ("devAH",)]
    assert Query.of(rival.text, rival.mode).reading(Scheme.IAST) == "devāḥ"
    assert "dharmo" in rivals("dharmo")


def test_a_word_that_really_ends_so_is_still_found(shown):
    assert shown("he guro tvaṃ vada", "guro") == ["guro"]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        *(("pitā", "pitṛ"), ("bhagavān", "bhagavat"), ("gacchati", "√gam"), ("rāmeṇa", "rāma")),
        *(
            ("vidhā", "vidhā, √vidhā"),
            ("√vidhā", "√vidhā"),
            ("kṛ", "√kṛ"),
            ("karoti", "√kṛ, karoti"),
            ("gata", "gata"),
            ("vidvān", "vidvas"),
            ("karma", "karman, karma"),
            ("nāma", "nāma, nāman"),
            ("vidhi", "vidhi"),
            ("bhava", "bhava"),
            ("mātrā", "mātrā"),
            ("nirmita", "nirmita"),
        ),
    ],
)
def test_a_stem_may_be_given_by_any_of_its_forms(typed, meant):
    assert reading(typed, stem=True) == meant


def test_a_noun_and_a_verb_of_one_spelling_can_be_told_apart(shown):
    text = "sahasā vidadhīta na kriyām | anayā vidhayā jīvati"
    assert rivals("vidhā", stem=True)[:2] == ["vidhā", "√vidhā"]
    assert shown(text, "vidhā", stem=True) == ["vidadhīta", "vidhayā"]
    assert shown(text, "vidhā", stem=True, word_class=WordClass.VERB) == ["vidadhīta"]


@pytest.mark.parametrize(
    "pasted",
    [
        "satyaṃ brūyāt priyaṃ brūyāt |",
        "satyaṃ brūyāt priyaṃ brūyāt // Manu_4.138 //",
        "सत्यं ब्रूयात् प्रियं ब्रूयात् ॥ १३८ ॥",
        "4.138 satyaṃ brūyāt priyaṃ brūyāt",
        "satyaṃ brūyāt priyaṃ brūyāt (Manu 4.138)",
    ],
)
def test_a_pasted_line_works_with_its_labels(found, pasted):
    assert found("satyaṃ brūyāt priyaṃ brūyān na brūyāt", pasted) == ["satyaṃ brūyāt priyaṃ brūyān"]


@pytest.mark.parametrize(
    ("query", "text"), [("dharma*", "dharmopadeśaḥ"), ("*īśvaraḥ", "maheśvaraḥ")]
)
def test_the_open_end_of_a_wildcard_undergoes_sandhi(found, query, text):
    assert len(found(text, query)) == 1
    assert found(text, query, as_typed=True) == []


@settings(max_examples=120)
@given(st.lists(st.sampled_from(COMMON_WORDS), min_size=3, max_size=3), st.data())
def test_a_selected_word_finds_all_that_its_pause_form_finds(words, data):
    joined = [d.printed(in_syllables=False) for d in join(words).derivations if not d.conditions]
    lines = [render(line, Scheme.IAST) for line in (*joined, *words)]
    corpus = Corpus.of([document_from_text("\n".join(lines), scheme=Scheme.IAST)])
    strings = lines[0].split()
    if len(strings) != len(words):  # two of them have merged, so select an end that has not
        pairs = [(0, 0)] if joined[0].split()[0][:-2] == words[0][:-2] else []
    else:
        pairs = [(n, n) for n in range(len(words))]
    for string, word in pairs:
        start = len(" ".join([*strings[:string], ""]))
        analysed = selected_words(corpus.texts[0], start, start + len(strings[string]))
        selection = parse_query(
            strings[string], scheme=Scheme.IAST, stands_for=" ".join(w.form for w in analysed)
        )
        at_a_pause = parse_query(words[word], scheme=Scheme.SLP1, as_typed=True)
        ours, theirs = (
            set(Search(corpus, query, ranked=False).rows()["start"].tolist())
            for query in (selection, at_a_pause)
        )
        assert theirs <= ours, (strings[string], words[word])
