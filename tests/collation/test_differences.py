import pytest

from sandhi_core import SandhiError
from sandhi_core.passages.collation import Spelling
from sandhi_core.study.collation.edition import Edition
from sandhi_core.study.collation.rows import difference_record, difference_rows
from sandhi_core.study.collation.tables import agreements, verse_concordance
from sandhi_core.texts import Scheme, view_in


def rows(located, *keys, scheme=Scheme.IAST):
    records = (difference_record(located, row, scheme) for row in difference_rows(located))
    return [
        tuple(record[key] for key in keys or ("kind", "lemma", "reading")) for record in records
    ]


def apparatus(located):
    return [str(note) for note in Edition(located, Scheme.IAST).notes()]


def in_devanagari(text):
    return view_in(text, Scheme.IAST, Scheme.DEVANAGARI, joined=True).text


def test_script_spacing_line_ends_and_numbers_make_no_difference(poem, collated):
    other = in_devanagari(poem()).replace("\n", " ").replace("1.", "7.").replace("सूर्य", "सूर्य\n")
    assert rows(collated(poem(), other)) == []


@pytest.mark.parametrize("in_base", [str, in_devanagari], ids=["spaced", "unspaced"])
@pytest.mark.parametrize("in_witness", [str, in_devanagari], ids=["spaced", "unspaced"])
@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("upahāsyatām", "avahāsyatām", ("variant", "upahāsyatām", "avahāsyatām")),
        ("lobhād", "mohād", ("variant", "lobhād", "mohād")),
        ("pitarau vande", "pitarau", ("omission", "vande", "")),
        ("me gatiḥ", "me ca gatiḥ", ("addition", "", "ca")),
        ("phale lobhād", "phalaṃ lobhād", ("variant", "phale", "phalaṃ")),
        ("kva sūrya", "kvaṃ sūrya", ("variant", "kva", "kvaṃ")),
    ],
)
def test_a_variant_is_in_whole_words_and_no_more(
    poem, collated, in_base, in_witness, old, new, expected
):
    assert rows(collated(in_base(poem()), in_witness(poem((old, new))))) == [expected]


def test_a_long_compound_is_cut_between_its_members(poem, collated):
    compound = "sarvatathāgatakāyavākcittavajra{}mahāmaṇḍalarājasamādhijñānaṃ"
    base, other = (poem(("vande", compound.format(word))) for word in ("ratna", "padma"))
    assert rows(collated(base, other)) == [("variant", "ratna", "padma")]


def test_transposed_words_are_one_variant(poem, collated):
    [(kind, lemma, reading)] = rows(collated(poem(), poem(("pitarau vande", "vande pitarau"))))
    assert (kind, lemma, reading) == ("variant", "pitarau vande", "vande pitarau")


@pytest.mark.parametrize(
    ("kind", "old", "new"),
    [
        (Spelling.B_AND_V, "vande", "bande"),
        (Spelling.DOUBLING, "pārvatī", "pārvvatī"),
        (Spelling.NASALS, "saṃpṛktau", "sampṛktau"),
        (Spelling.SIBILANTS, "prāṃśu", "prāṃsu"),
        (Spelling.SANDHI, "titīrṣur", "titīrṣuḥ"),
    ],
)
def test_a_kind_of_spelling_counts_only_if_it_is_chosen(poem, collated, kind, old, new):
    texts = poem(), poem((old, new))
    assert rows(collated(*texts, counted=set(Spelling) - {kind}), "kind") == [("spelling",)]
    assert rows(collated(*texts, counted=[kind]), "kind") == [("variant",)]


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ("tān paśya", "tām paśya"),
        ("evaṃ me", "eva me"),
        ("vidyān no", "vidyā no"),
        ("naraḥ sa", "nara sa"),
    ],
)
def test_another_ending_is_no_spelling(poem, collated, ours, theirs):
    located = collated(poem(("vande", ours)), poem(("vande", theirs)))
    assert rows(located) == [("variant", ours.split()[0], theirs.split()[0])]


def test_b_and_v_never_count_in_a_script_with_one_letter_for_both(poem, collated):
    bengali = view_in(poem(), Scheme.IAST, Scheme.BENGALI).text
    assert apparatus(collated(poem(), bengali, counted=[Spelling.B_AND_V])) == []


def test_each_side_has_the_reference_of_its_own_verse(poem, collated):
    located = collated(poem(), poem(("pracoditaḥ", "pratāritaḥ"), order=(1, 3, 4, 5, 6)))
    assert rows(located, "kind", "ref", "line", "column", "other_ref", "other_line") == [
        ("omission", "1.2", 3, 1, "1.1", 2),
        ("omission", "1.2", 4, 1, "1.1", 2),
        ("variant", "1.6", 12, 34, "1.5", 10),
    ]


def test_the_lemma_is_as_the_base_writes_it(poem, collated):
    located = collated(poem(("lobhād", "Lo-bhād")), in_devanagari(poem(("lobhād", "mohād"))))
    assert rows(located, "lemma", "reading", scheme=None) == [("Lo-bhād", "मोहाद्")]


def test_a_word_added_at_the_start_of_a_verse_belongs_to_that_verse(poem, collated):
    located = collated(poem(), poem(("kva sūrya", "hanta kva sūrya")))
    assert rows(located, "ref", "line", "column") == [("1.2", 3, 1)]
    assert apparatus(located) == ["1.2\tkva] hanta praem. B (1.2)"]


def test_a_moved_verse_is_collated_where_it_stands(poem, collated):
    located = collated(poem(), poem(("mohād", "lobhād"), order=(1, 3, 4, 5, 2, 6)))
    assert apparatus(located) == [
        "1.2\tkva … sāgaram] transp. B (1.5)",
        "1.2\tmohād] lobhād B (1.5)",
    ]


def test_a_variant_beside_a_missing_verse_is_not_swallowed(poem, collated):
    located = collated(poem(), poem(("mandaḥ", "mūḍhaḥ"), order=(1, 3, 4, 5, 6)))
    assert apparatus(located) == ["1.2\tkva … sāgaram] om. B (1.1)", "1.3\tmandaḥ] mūḍhaḥ B (1.2)"]


def test_witnesses_that_agree_are_grouped_whatever_their_spelling(poem, collated):
    readings = ("avahāsyatām", "upahāsyatām", "abahāsyatāṃ", "apahāsyatām")
    others = [poem(("upahāsyatām", reading)) for reading in readings]
    located = collated(
        poem(), *others, poem(order=(1, 2, 4, 5, 6)), sigla=["Ed", "P", "Q", "R", "S", "T"]
    )
    assert apparatus(located) == [
        "1.3\tmandaḥ … vāmanaḥ] om. T (1.2)",
        "1.3\tupahāsyatām] avahāsyatām P (1.3), R (1.3); apahāsyatām S (1.3)",
    ]
    pairs = {
        (pair["siglum"], pair["other_siglum"]): (pair["agreements"], pair["places"])
        for pair in agreements(located.collation)
    }
    assert [pairs[key] for key in [("Ed", "Q"), ("P", "R"), ("P", "S"), ("P", "T")]] == [
        (1, 1),
        (1, 1),
        (0, 1),
        (0, 0),
    ]


def test_overlapping_variants_share_one_lemma(poem, collated):
    others = poem(("phale lobhād", "sukhāśayā")), poem(("lobhād", "mohād"))
    assert apparatus(collated(poem(), *others)) == [
        "1.3\tphale lobhād] sukhāśayā B (1.3); phale mohād C (1.3)"
    ]


def test_the_concordance_of_verses(poem, collated):
    located = collated(
        poem(order=(1, 2, 3, 4, 6)), poem(order=(1, 3, 4, 5, 6, 2)), poem(order=(2, 3))
    )
    assert [tuple(row.values()) for row in verse_concordance(located)] == [
        ("1.1", "1.1", ""),
        ("1.2", "1.6", "1.1"),
        ("1.3", "1.2", "1.2"),
        ("1.4", "1.3", ""),
        ("", "1.4", ""),
        ("1.5", "1.5", ""),
    ]


def test_other_works_get_a_message(poem, collated):
    with pytest.raises(SandhiError, match="do not seem to be versions of one work"):
        collated(poem(order=(1, 2, 3)), poem(order=(4, 5, 6)))


@pytest.mark.parametrize(
    ("count", "sigla", "message"),
    [
        (1, None, "at least one other witness"),
        (22, None, "20 witnesses beside its base, and not 21"),
        (2, ["A"], "2 sigla are needed"),
        (2, ["A", "A"], "Two texts have the siglum A"),
        (2, ["A", "=B"], "cannot be a siglum"),
    ],
)
def test_mistakes(poem, collated, count, sigla, message):
    with pytest.raises(SandhiError, match=message):
        collated(*[poem()] * count, sigla=sigla)
