"""Explanations of hits. A case is written "before[hit]after", in SLP1."""

import re

import pytest

from sandhi_core.grammar import NotAWordError, Word, explain, join, sutra_numbered
from sandhi_core.grammar.engine import derive
from sandhi_core.grammar.explain.notes import APART, HYPHEN, UNAPPLIED
from sandhi_core.grammar.orthography import as_in_texts, letters_of, spelling_key
from sandhi_core.grammar.splices import common_end, common_start


def explained(query, text, left_word="", right_word="", **options):
    left, right = ([Word(form)] if form else [] for form in (left_word, right_word))
    return explain(query.split(), *re.split(r"[][]", text), left=left, right=right, **options)


def labels(part):
    return [reading.label for reading in part.readings]


def test_a_merged_vowel_has_both_its_readings_and_no_invented_neighbour():
    explanation = explained("iti", "c[ety] Aha")
    assert labels(explanation.left) == ["…a + iti", "…A + iti"]
    assert labels(explanation.right) == ["iti + A…"]
    assert explanation.sutras == ("6.1.87", "6.1.77")


def test_steps_show_the_changed_letters():
    (step,) = explained("arjunaH", "uktv[ArjunaH]|").left.readings[1].steps
    assert (step.before, step.after) == ("…A + arjunaH", "…ArjunaH")
    assert step.before[slice(*step.before_span)] == "A + a"
    assert step.after[slice(*step.after_span)] == "A"


def test_known_neighbours_are_named():
    explanation = explained("ca", "rAmaS [cA]pi", left_word="rAmaH", right_word="api")
    assert labels(explanation.left) == ["rAmaH + ca"]
    assert labels(explanation.right) == ["ca + api"]


def test_neighbours_that_do_not_give_the_text_are_ignored():
    explanation = explained("ca", "rAmaS [cA]pi", left_word="hariH", right_word="iti")
    assert labels(explanation.left) == ["…aH + ca", "…ar + ca"]
    assert labels(explanation.right) == ["ca + a…", "ca + A…"]


@pytest.mark.parametrize(
    ("query", "text", "part", "sutras"),
    [
        ("DarmaH", "|[DarmaH] kzatre", "right", ("8.2.66", "8.3.15", "8.3.35")),
        ("DarmaH", "|[DarmaH] karoti", "right", ("8.2.66", "8.3.15", "8.3.37")),
        ("DarmaH", "|[DarmmaH]|", "inside", ("8.4.46",)),
        ("sTiraH", "yuDi[zWiro] rAjA", "left", ("8.3.95", "8.4.41")),
        ("siYcati", "aBi[ziYcati]|", "left", ("8.3.65",)),
        ("ahnaH", "pUrv[AhRaH]|", "inside", ("8.4.7",)),
        ("ayana", "rAm[AyaRa]m", "inside", ("8.4.3",)),
        ("mAna", "pra[mARa]m", "inside", ("8.4.29",)),
        ("kartum", "saMs[kartum]|", "left", ("6.1.137", "8.3.5", "8.3.4", "8.3.15", "8.4.65")),
        ("kftam", "pariz[kftam]|", "left", ("6.1.137", "8.3.70")),
        ("sam", "|[saM]skAraH", "right", ("8.3.5", "8.3.4", "8.3.15", "8.4.65")),
        ("sa", "|[sa] eva", "right", ("8.2.66", "8.3.17", "8.3.19")),
        ("sa ca", "|[sa ca]|", "inside", ("6.1.132",)),
        ("kaH api", "|[ko api]|", "inside", ("8.2.66", "6.1.113", "6.1.87")),
        ("kim u uktam", "|[kim v uktam]|", "inside", ("1.1.14", "6.1.125", "8.3.33")),
        ("namati", "pra[Ramati]|", "inside", ("8.4.14",)),
        ("Siva", "|[Siva]cCAyA", "right", ("6.1.73", "8.2.39", "8.4.40", "8.4.55")),
        ("saH", "|[so] aham", "right", ("8.2.66", "6.1.113", "6.1.87")),
        ("sTitaH", "mftot[TitaH]|", "left", ("8.4.55", "8.4.61", "8.4.65")),
        ("stomaH", "agni[zwomaH]|", "left", ("8.3.82", "8.4.41")),
        ("ca api", "|[cApi]|", "inside", ("6.1.101",)),
        ("rAmaH", "|[rAmo]|gacCati", "right", ("8.2.66", "6.1.114", "6.1.87")),
    ],
)
def test_sutras(query, text, part, sutras):
    explanation = explained(query, text)
    assert getattr(explanation, part).readings[0].sutras == sutras
    assert explanation.is_derived
    assert explanation.replays_to_text()


@pytest.mark.parametrize(
    ("query", "text", "note"),
    [
        ("aham", "so[ham]|", "no avagraha"),
        ("rAmaH", "|[rAmo]pi", "no avagraha"),
        ("api", "taT[A'pi]|", "has merged"),
        ("taTA", "|[taTA] 'pi", "has merged"),
        ("rAjan", "|[rAja]-putra", "division"),
        ("rAmaH", "|[rAmaH] gacCati", "unapplied"),
        ("rAmaH gacCati", "|[rAmaH gacCati]|", "unapplied"),
        ("iti", "|[iti] Aha", "stand apart"),
        ("rAmaH", "|[rAmas] gacCati", "rest of the sandhi"),
        ("saNKye", "|[saMKye]|", "ṃ for ṅ"),
        ("sanna", "|[saMna]|", "ṃ for n"),
        ("vanam", "|[vanaM]|", "ṃ for m"),
        ("gacCati", "|[gaCati]|", "ch for cch"),
        ("CAyA", "Siva[CAyA]|", "ch for cch"),
        ("sattvam", "|[satvam]|", "t for tt"),
        ("tAn", "|[tAM] lokAn", "ṃ for m̐l"),
        ("tAn", "|[tAl] lokAn", "l for m̐l"),
        ("tAn", "|[tAn]SlokAn", "n for ñ"),
        ("bfhat", "|[vfhat]|", "v for b"),
    ],
)
def test_spelling_is_called_spelling(query, text, note):
    explanation = explained(query, text)
    assert any(note in found.text for found in explanation.notes)
    assert explanation.is_derived
    assert explanation.replays_to_text()


@pytest.mark.parametrize(
    ("query", "text", "part", "label"),
    [
        ("api", "puzpEr [api]|", "left", "…EH + api"),
        ("Aha", "tatr[Aha]|", "left", "…a + Aha"),
        ("Aha", "ten[Aha]|", "left", "…a + Aha"),
        ("Agama", "Pal[Agama]|", "left", "…a + Agama"),
        ("tu", "pravayAs [tu]|", "left", "…AH + tu"),
        ("iti", "rasA [iti]|", "left", "…AH + iti"),
        ("kim", "punaH [kim]|", "left", "punar + kim"),
        ("ca", "|sa [ca]|", "left", "…saH + ca"),
        ("ca", "|eza [ca]|", "left", "…ezaH + ca"),
        ("kAryam", "|Seza-[kAryam]|", "left", "…a + kAryam"),
        ("eva", "|[eve]tyarTaH", "right", "eva + i…"),
        ("ca", "|[cE]tat", "right", "ca + e…"),
        ("upa", "|[upE]ti", "right", "upa + eti…"),
        ("tat", "|[tac] CrutvA", "right", "tat + Sr…"),
    ],
)
def test_the_likeliest_neighbour_comes_first(query, text, part, label):
    assert labels(getattr(explained(query, text), part))[0] == label


def test_a_semivowel_after_a_vowel_is_not_read_as_a_vowel():
    assert labels(explained("api", "tAv [api]|").left) == ["…O + api"]


@pytest.mark.parametrize(
    ("query", "text", "neighbours"),
    [
        ("tAn", "|[tAn] Srotum", {}),
        ("tAn", "|[tAn] Srotum", {"right_word": "Srotum"}),
        ("SrutvA", "uktam-[SrutvA]|", {"left_word": "uktam"}),
        ("aTa", "|[aTa] Calam", {"right_word": "Calam"}),
        ("eva", "taTA [eva]|", {"left_word": "taTA"}),
    ],
)
def test_words_that_stand_unjoined_at_a_break_get_no_sutra(query, text, neighbours):
    explanation = explained(query, text, **neighbours)
    assert explanation.sutras == ()
    assert any("unapplied" in note.text for note in explanation.notes)


@pytest.mark.parametrize(("query", "text"), [("tu", "|[tu] atra"), ("asO", "gacCatsu [asO]|")])
def test_sandhi_is_not_called_unapplied_where_a_seldom_option_gives_the_letters(query, text):
    explanation = explained(query, text)
    assert explanation.notes == (APART,)
    assert ("6.1.127",) in [r.sutras for part in explanation.parts for r in part.readings[1:]]


def test_a_hiatus_at_a_hyphen_is_the_editors():
    explanation = explained("eva", "taTA-[eva]|")
    assert (explanation.sutras, explanation.notes) == ((), (APART, HYPHEN))


def test_a_word_in_its_pause_form_cites_nothing_at_a_pause_but_offers_its_derivation():
    readings = explained("rAmaH", "|[rAmaH]|").right.readings
    assert [reading.sutras for reading in readings] == [(), ("8.2.66", "8.3.15")]
    assert explained("rAmas", "|[rAmaH]|").sutras == ("8.2.66", "8.3.15")


def test_a_hiatus_is_a_dual_or_else_unapplied():
    dual, other = explained("harI", "|[harI] etO").right.readings
    assert (dual.sutras, dual.conditions) == (("1.1.11", "6.1.125"), ("the first word is a dual",))
    assert other.notes == (UNAPPLIED,)


@pytest.mark.parametrize(
    ("query", "text", "sutra"),
    [
        ("pARqavAS", "|[pARqavAS] cEva", "8.4.40"),
        ("ity", "|[ity] uktvA", "6.1.77"),
        ("tac", "|[tac] CrutvA", "8.4.63"),
        ("tAMS", "|[tAMS] ca", "8.3.7"),
        ("karmaRy evADikAras te", "|[karmaRy evADikAras te] mA", "6.1.77"),
    ],
)
def test_a_word_typed_as_it_stands_is_derived_from_its_original(query, text, sutra):
    explanation = explained(query, text)
    assert sutra in explanation.sutras
    assert explanation.notes == ()
    assert explanation.replays_to_text()


@pytest.mark.parametrize(
    ("query", "text", "part", "sutra"),
    [
        ("rAmaH", "ca [rAmo] vadati", "right", "6.1.114"),
        ("rAmaH", "vanaM [rAmaS] ca", "right", "8.4.40"),
        ("rAmaH", "|[rAma] iti", "right", "8.3.19"),
        ("hariH", "|[harir] vadati", "right", "8.2.66"),
        ("namaH", "|[namas] te", "right", "8.3.34"),
        ("tAn", "|[tAMS] ca", "right", "8.3.7"),
        ("api", "so ['pi]|", "left", "6.1.109"),
        ("SrutvA", "tac [CrutvA]|", "left", "8.4.63"),
        ("fziH", "mah[arziH]|", "left", "6.1.87"),
        ("Darmam", "|[Darmmam]|", "inside", "8.4.46"),
    ],
)
def test_the_deciding_sutra(query, text, part, sutra):
    explanation = explained(query, text)
    name, place = explanation.deciding
    assert (name, getattr(explanation, name).readings[0].steps[place].sutra.number) == (part, sutra)


@pytest.mark.parametrize(
    ("query", "text", "underlying"),
    [
        ("rAmaH", "|[rAmo] vadati", "rAmas + v…"),
        ("punaH", "|[punar] api", "punar + a…"),
        ("ahaH", "|[ahar] ahaH", "ahan + a…"),
        ("iti", "|[ity] Aha", ""),
    ],
)
def test_the_underlying_final_is_no_step(query, text, underlying):
    explanation = explained(query, text)
    assert explanation.right.readings[0].underlying == underlying
    assert "4.1.2" not in explanation.sutras


@pytest.mark.parametrize(
    ("query", "text", "vedic", "classical"),
    [
        ("devAn", "sa [devAM] eha", "8.3.9", "8.3.9"),
        ("naH", "pra [Ro] devI", "8.4.28", "8.4.28"),
        ("tvA", "agniz [wvA] pAtu", "8.3.103", "8.3.103"),
        ("divaH", "|[divas] pari", "8.3.51", "8.3.51"),
        ("SruDi", "indra [SruDI] havam", "6.3.137", "6.3.137"),
        ("sma", "hi [zma]|", "8.3.106", "8.3.106"),
        ("aham", "so [aham]|", "6.1.115", None),
        ("tasmin", "|[tasmin] tvA", "8.3.8", None),
        ("karoti", "sarpiz [karoti]|", None, None),
    ],
)
def test_a_vedic_sutra_is_cited_by_the_texts_habit_or_for_want_of_another(
    query, text, vedic, classical
):
    for habit, number in ((True, vedic), (False, classical)):
        explanation = explained(query, text, vedic=habit)
        cited = [n for n in explanation.sutras if sutra_numbered(n).vedic]
        assert cited == [number] * bool(number)
        assert explanation.replays_to_text()
        conditions = [c for part in explanation.parts for c in part.readings[0].conditions]
        assert ("the text is Vedic" in conditions) == (bool(number) and not habit)


@pytest.mark.parametrize(
    ("query", "text"), [("SivaH", "|[sivaH]|"), ("rAmaH", "|[rAmo]|"), ("ca", "[xyz]"), ("a", "[]")]
)
def test_a_hit_that_cannot_be_derived_says_so(query, text):
    explanation = explained(query, text)
    assert not explanation.is_derived
    assert not explanation.replays_to_text()


def test_a_query_that_is_no_word_is_refused():
    with pytest.raises(NotAWordError):
        explain(["r4ma"], "|", "rAma", "|")


def test_no_text_makes_it_raise(vocabulary, rng):
    def noise(most):
        return "".join(rng.choices("aAiueoMHmnrstcCy' -|", k=rng.randint(0, most)))

    for _ in range(300):
        words = rng.sample(vocabulary, rng.choice((1, 1, 2)))
        written = rng.choice((noise(5), "".join(words), words[0][1:], words[0][:-1] + noise(2)))
        left, right = ([Word(rng.choice(("", noise(3), rng.choice(vocabulary))))] for _ in "lr")
        explanation = explain(words, noise(4), written, noise(4), left=left, right=right)
        assert all(part.readings for part in explanation.parts)
        assert explanation.replays_to_text() or not explanation.is_derived, explanation


def test_replaying_gives_the_letters_of_any_joined_text(vocabulary, rng):
    """Join a word to two neighbours by any derivation, and explain it from the letters alone."""
    plain = [word for word in vocabulary if len(word) > 3]
    for _ in range(400):
        left, word, right = rng.choice(plain), rng.choice(plain), rng.choice(plain)
        before, start = split_at_junction(rng, left, word, keep="right")
        end, after = split_at_junction(rng, word, right, keep="left")
        kept_end, kept_start = common_end(word, start), common_start(word, end)
        if kept_end + kept_start < len(word):
            continue
        written = start[: len(start) - kept_end] + word[len(word) - kept_end : kept_start]
        written += end[kept_start:]
        explanation = explain([word], *map(as_in_texts, (before, written, after)))
        assert explanation.is_derived, (before, written, after)
        assert explanation.replays_to_text(), (before, written, after)


def split_at_junction(rng, left, right, keep):
    junction = rng.choice(derive(left, right)).junction
    first, second = junction.sides()
    cut = len(first) - junction.shared if keep == "right" else len(first)
    return first[:cut], first[cut:] + second


def test_replaying_gives_the_letters_of_any_joined_phrase(vocabulary, rng):
    for _ in range(100):
        words = rng.sample(vocabulary, 3)
        written = as_in_texts(rng.choice(join(words).derivations).text)
        replayed = explain(words, "|", written, "|").replay()
        assert spelling_key(replayed) == spelling_key(letters_of(written)), (words, written)
