"""A word is found where an editor has divided it and left the sandhi unapplied."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sandhi_core.grammar import join
from sandhi_core.grammar.explain.notes import UNAPPLIED, UNAPPLIED_AT_DIVIDER
from sandhi_core.search import Corpus, Search, parse_query
from sandhi_core.texts import Scheme, document_from_text, render

DIVIDED = [
    ("tapovanam", "tapaḥ-vanam"),
    ("manogatam", "manas-gatam"),
    ("punarjanma", "punaḥ-janma"),
    ("antarikṣam", "antaḥ-ikṣam"),
    ("namaskāraḥ", "namaḥ-kāraḥ"),
    ("haviṣkṛtam", "haviḥ-kṛtam"),
    ("niścalaḥ", "niḥ-calaḥ"),
    ("nīrasaḥ", "niḥ-rasaḥ"),
    ("mano'nukūlam", "manaḥ-anukūlam"),
    ("jagannāthaḥ", "jagat-nāthaḥ"),
    ("ucchiṣṭam", "ut-śiṣṭam"),
    ("uddhṛtya", "ut-hṛtya"),
    ("vāgīśaḥ", "vāc-īśaḥ"),
    ("saṃgatam", "sam-gatam"),
    ("devendraḥ", "deva-indraḥ"),
    ("maharṣiḥ", "mahā-ṛṣiḥ"),
    ("pratyekam", "prati-ekam"),
    ("rājaputraḥ", "rājan-putraḥ"),
    ("suṣṭutim", "su-stutim"),
    ("praṇītiḥ", "pra-nītiḥ"),
    ("rāmāyaṇam", "rāma-ayanam"),
    ("pratyāgataḥ", "prati-ā-gataḥ"),
    ("devendrālayaḥ", "deva-indra-ālayaḥ"),
]


@pytest.mark.parametrize(("word", "divided"), DIVIDED)
def test_the_word_is_found_once_and_explained(search_in, word, divided):
    search = search_in(f"atha | {divided} | iti", word)
    [row] = search.rows()
    explanation = search.explain(row)
    assert search.hit(row).text == divided
    assert explanation.is_derived
    assert explanation.replays_to_text()


def test_the_explanation_says_that_sandhi_is_unapplied(search_in):
    search = search_in("sa tapaḥ-vanaṃ jagāma", "tapovanam")
    assert {UNAPPLIED, UNAPPLIED_AT_DIVIDER} & set(search.explain(search.rows()[0]).notes)


@pytest.mark.parametrize(
    ("query", "options", "written"),
    [
        ("indra", {}, ["indra"]),
        ("devendra", {}, ["deva-indra"]),
        ("indrālayaḥ", {}, ["indra-ālayaḥ"]),
        ("devendrālaya", {"stem": True}, ["deva-indra-ālayaḥ"]),
        ("devendralaya", {"loose": True}, ["deva-indra-ālayaḥ"]),
        ("*vendrāl*", {}, ["va-indra-āl"]),
        ("ayam devendrālayaḥ śubhaḥ", {}, ["ayaṃ deva-indra-ālayaḥ śubhaḥ"]),
    ],
)
def test_every_kind_of_query_and_each_member(found, query, options, written):
    assert found("ayaṃ deva-indra-ālayaḥ śubhaḥ", query, **options) == written


def test_two_words_with_a_space_are_no_compound(found):
    assert found("sa tapaḥ vanaṃ jagāma", "tapovanam") == []


def test_hits_keep_their_order_and_their_texts():
    lines = ["tapovanam tapaḥ-vanam tapo-vanam", "vanam", f"tapaḥ-vanam {'ca ' * 99}tapas-vanam"]
    texts = Corpus.of(document_from_text(line, scheme=Scheme.IAST) for line in lines).texts
    search = Search(Corpus(texts[::-1]), parse_query("tapovanam"), ranked=False)
    rows = search.rows()
    assert rows["text"].tolist() == [0, 0, 2, 2, 2]
    assert [hit.text for hit in search.hits(rows)] == [
        "tapaḥ-vanam",
        "tapas-vanam",
        *lines[0].split(),
    ]


MEMBERS = st.from_regex(
    "([aAiIuUfeo]|[kgcjtdnpBmyrlvSsh][aiu])[gdlv]([aAiIuUf]|[aiu]H|a[ktm])", fullmatch=True
)


@settings(max_examples=60)
@given(st.lists(MEMBERS, min_size=2, max_size=3))
def test_any_members_are_found_as_the_grammar_joins_them(found, members):
    word = render(join(members).texts[0].replace(" ", ""), Scheme.DEVANAGARI)
    text = "-".join(render(member, Scheme.IAST) for member in members)
    assert text in found(text, word, scheme=Scheme.IAST)
