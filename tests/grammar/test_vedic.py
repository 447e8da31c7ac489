"""Vedic sandhi and pluti. The examples are the Kāśikā's, or well-known verses."""

import pytest

from sandhi_core.grammar import ends, from_iast, join, starts, to_iast


def joined(words, **options):
    return join(from_iast(words).split(), **options)


@pytest.mark.parametrize(
    ("words", "text", "sutras"),
    [
        ("mahān asi", "mahām̐ asi", "8.3.9 8.3.3 8.3.17 8.3.19"),
        ("vanaspatīn anu", "vanaspatīṃr anu", "8.3.9 8.3.4 1.3.9"),
        ("ṛtūn anu", "ṛtūm̐r anu", "8.3.9 8.3.2 1.3.9"),
        ("pari naḥ", "pari ṇaḥ", "8.4.28"),
        ("rakṣa naḥ", "rakṣā ṇaḥ", "6.3.135 8.4.27"),
        ("abhi su naḥ", "abhī ṣu ṇaḥ", "6.3.134 8.3.107 8.4.27"),
        ("svar na", "svar ṇa", "3.1.85"),
        ("niḥ tatakṣuḥ", "niṣ ṭatakṣuḥ", "8.3.103 8.4.41"),
        ("himavataḥ pari", "himavatas pari", "8.3.51"),
        ("divaḥ putrāya", "divas putrāya", "8.3.53"),
        ("viśvataḥ karat", "viśvatas karat", "8.3.50"),
        ("atra gauḥ", "atrā gauḥ", "6.3.133"),
        ("accha vada", "acchā vada", "6.3.136"),
        ("āpaḥ asmān", "āpo asmān", "6.1.113 6.1.87 6.1.115"),
        ("śatadhāraḥ ayam", "śatadhāro ayam", "6.1.116"),
        ("tve iti", "tve iti", "1.1.13 6.1.125"),
    ],
)
def test_a_vedic_junction_has_its_own_sutras_and_is_given_only_on_request(words, text, sutras):
    found = [d for d in joined(words, vedic=True) if to_iast(d.text) == text and d.is_vedic]
    assert " ".join(found[0].sutras).endswith(sutras)
    assert not any(derivation.is_vedic for derivation in joined(words, rare=True))


@pytest.mark.parametrize(
    ("words", "refused"),
    [
        ("ahan ahim", "aham̐ ahim"),
        ("ibhyān kṣatriyān", "ibhyāṃḥ kṣatriyān"),
        ("agniḥ pravidvān", "agniṣ pravidvān"),
        ("paruṣaḥ paruṣaḥ", "paruṣas paruṣaḥ"),
        ("te avadan", "te avadan"),
        ("prati naḥ", "prati ṇaḥ"),
        ("indraḥ tvā", "indraṣ ṭvā"),
        ("vi srabdhaḥ", "vi ṣrabdhaḥ"),
    ],
)
def test_counter_examples(words, refused):
    unconditional = [d.text for d in joined(words, vedic=True) if not d.conditions]
    assert unconditional
    assert from_iast(refused) not in unconditional


def test_vedic_results_come_last(vocabulary, rng):
    for _ in range(100):
        words = rng.sample(vocabulary, 2)
        classical = [derivation.text for derivation in join(words, rare=True)]
        found = join(words, rare=True, vedic=True).derivations
        assert [derivation.text for derivation in found[: len(classical)]] == classical
        assert all(derivation.is_vedic for derivation in found[len(classical) :])


@pytest.mark.parametrize(
    ("side", "word", "own", "context"),
    [
        (ends, "devAn", "~", "e"),
        (ends, "SatrUn", "Mr", "a"),
        (ends, "divaH", "s", "p"),
        (ends, "dyOH", "z", "p"),
        (ends, "SruDi", "I", "h"),
        (ends, "naH", "o", "a"),
        (starts, "indraH", "", "~"),
        (starts, "agre", "", "o"),
        (starts, "naH", "R", "a"),
        (starts, "na", "R", "r"),
        (starts, "tatakzuH", "w", "z"),
    ],
)
def test_an_edge_that_only_the_veda_has_says_so(side, word, own, context):
    edges = [
        edge
        for edge in side(word)
        if (edge.own, edge.context) == (own, context) and not edge.cerebral
    ]
    assert edges
    assert all(edge.vedic and edge.rare for edge in edges)


def test_a_vedic_edge_stands_beside_a_classical_one_only_if_that_has_a_condition(vocabulary):
    assert {edge.vedic for edge in ends("te") if (edge.own, edge.context) == ("", "a")} == {
        True,
        False,
    }
    for word in vocabulary:
        for edges in (starts(word), ends(word)):
            certain = {
                (e.replaces, e.own, e.context, e.neighbour)
                for e in edges
                if not e.vedic and not e.condition
            }
            assert certain.isdisjoint(
                (e.replaces, e.own, e.context, e.neighbour) for e in edges if e.vedic
            )


def test_pluti_is_a_rare_option_and_its_sign_is_in_no_edge():
    assert "gacCatI3 Aho" in joined("gacchati āho", rare=True).texts
    assert joined("gacchati āho").texts[0] == "gacCaty Aho"
    assert ("I", "A") in {(edge.own, edge.context) for edge in ends("gacCati")}
    assert ("Ai", "") in {(edge.own, edge.context) for edge in ends("agne")}
