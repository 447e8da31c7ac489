import pytest

from sandhi_core.grammar import CONSONANTS, VOWELS, ends, forms, from_iast, starts
from sandhi_core.grammar.edges import derive_ends, derive_starts, with_retroflex_n
from sandhi_core.grammar.engine import derive
from sandhi_core.grammar.neighbours import FILLER


def shapes(edges):
    return {(edge.replaces, edge.own, edge.context, edge.neighbour) for edge in edges}


@pytest.mark.parametrize(
    ("word", "shape"),
    [
        ("rAmaH", (0, "", "", "")),
        ("rAmaH", (2, "o", "g", "g")),
        ("rAmaH", (2, "o", "'", "a")),
        ("rAmaH", (1, "", "st", "st")),
        ("rAmaH", (0, "", "ts", "ts")),
        ("ayaH", (1, "s", "kAr", "kAra")),
        ("ca", (1, "ar", "", "f")),
        ("ca", (0, "", "cC", "C")),
        ("tat", (1, "c", "C", "S")),
        ("rAjan", (2, "e", "", "i")),
        ("saH", (1, "", "g", "g")),
        ("tAn", (1, "~l", "l", "l")),
    ],
)
def test_ends(word, shape):
    assert shape in shapes(ends(word))


@pytest.mark.parametrize(
    ("word", "shape"),
    [
        ("arjunaH", (1, "'", "o", "aH")),
        ("arjunaH", (1, "A", "", "a")),
        ("fzi", (1, "ar", "", "a")),
        ("vadati", (0, "", "o", "aH")),
        ("patiH", (0, "", "s", "aH")),
        ("hitam", (1, "D", "d", "t")),
        ("sTiraH", (2, "zW", "i", "i")),
        ("senaH", (3, "zeR", "u", "u")),
        ("ahnaH", (3, "AhR", "", "a")),
        ("sTAnam", (1, "", "t", "ud")),
    ],
)
def test_starts(word, shape):
    assert shape in shapes(starts(word))


def test_an_unchanged_initial_e_needs_a_neighbour_that_can_be_seen():
    assert all(edge.context for edge in starts("eva") if edge.own == "e")


def test_an_edge_stands_only_beside_its_cause():
    voiced = set("gGNjJYqQRdDnbBmyrlvh'")
    assert {edge.context for edge in ends("rAmaH") if edge.own == "o" and not edge.vedic} == voiced


@pytest.mark.parametrize("word", ["antaH", "han", "ratnam", "tanuH"])
def test_no_retroflex_n_before_a_stop_at_the_end_or_past_a_blocking_letter(word):
    assert not any(edge.cerebral for edge in starts(word))


def random_words(rng, count):
    sounds = [sorted(CONSONANTS), sorted(VOWELS), sorted(VOWELS), list("HMnmsrt")]
    return [
        "".join(rng.choice(rng.choice(sounds)) for _ in range(rng.randint(1, 6)))
        for _ in range(count)
    ]


def test_the_memo_gives_what_the_rules_give(vocabulary, rng):
    for word in vocabulary + random_words(rng, 150):
        assert ends(word) == derive_ends(word), word
        assert starts(word) == with_retroflex_n(word, derive_starts(word)), word


def test_no_filler_reaches_an_edge(vocabulary):
    for word in vocabulary:
        for edge in starts(word) + ends(word):
            assert FILLER[:2] not in edge.own + edge.context + edge.neighbour


def test_every_junction_of_two_words_is_an_end_of_one_and_a_start_of_the_other(vocabulary, rng):
    for _ in range(1500):
        left, right = rng.choice(vocabulary), rng.choice(vocabulary)
        for outcome in derive(left, right):
            text = outcome.junction.left + outcome.junction.right
            assert any(
                text.endswith(edge.context + edge.own + right[edge.replaces :])
                for edge in starts(right)
            ), (left, right, text)
            assert any(
                text.startswith(left[: len(left) - edge.replaces] + edge.own + edge.context)
                for edge in ends(left)
                if edge.neighbour
            ), (left, right, text)


def test_the_forms_that_the_paper_lists():
    listed = "āsamardhiḥ āsamardhir āsamardhis asamarddhiḥ asamardddhiḥ asamarddhir āsamardddhir"
    found = {form.text for form in forms(from_iast("asamardhiḥ"), rare=True)}
    assert set(from_iast(listed).split()) <= found


def test_a_form_names_its_sutras_and_neighbours():
    form = next(form for form in forms("arjunaH") if form.text == "ArjunaS")
    assert form.after == ("a", "A", "an", "go")
    assert form.before == ("C", "c", "S")
    assert form.sutras == ("6.1.101", "8.2.66", "8.3.15", "8.3.34", "8.4.40")


def test_rare_forms_are_left_out_unless_asked_for():
    assert {"DarmmaH", "DarmaZ"} <= {form.text for form in forms("DarmaH", rare=True)}
    assert not {"DarmmaH", "DarmaZ"} & {form.text for form in forms("DarmaH")}


def test_forms_stop_at_the_limit():
    found = forms("Darma" * 20, rare=True, limit=50)
    assert (len(found), found.truncated) == (50, True)
