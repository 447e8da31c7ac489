"""One inflection: what a stem search finds, the analysis can read."""

import random

import pytest

from sandhi_core import split
from sandhi_core.analysis.lookup import all_readings
from sandhi_core.analysis.model import load_model
from sandhi_core.corpus.habits import hybrid_share_of
from sandhi_core.corpus.symbols import encode
from sandhi_core.grammar import from_iast
from sandhi_core.grammar.words import PRONOUNS_AS_PRINTED
from sandhi_core.lexicon import Lemma, family, paradigm
from sandhi_core.lexicon.chains import chains
from sandhi_core.lexicon.conjugation import all_roots
from sandhi_core.lexicon.preverbs import usual_name
from sandhi_core.lexicon.sounds import at_a_pause
from sandhi_core.lexicon.suffixes import SUFFIXES, end_of
from sandhi_core.lexicon.tables import read_table

SEEDS = range(4)


@pytest.fixture(scope="module")
def rows():
    return [(name, kind) for name, kind, *_ in read_table("words") if len(name) > 2]


def has_only_preverbs(verb):
    """Of śuklīkṛ and its like, the desiderative and the intensive are read as two words."""
    lemmas = load_model().lemmas
    return all(not p.preverbs or lemmas.affix_of(p.preverbs) for p in lemmas.parses(verb))


def unread(lemmas, rng, most=40):
    """Of a sample of each lemma's forms, those that are not read as that lemma's."""
    missed, numbers_of = [], load_model().lemmas.numbers_of
    for lemma in lemmas:
        own = {number for member in family(lemma) for number in numbers_of(member)}
        forms = sorted({f.form for f in paradigm(lemma) if len(f.form) > 2})
        for form in rng.sample(forms, min(len(forms), most)):
            word = PRONOUNS_AS_PRINTED.get(form, at_a_pause(form) if form[-1] == "r" else form)
            if not any(own & numbers_of(reading.lemma) for reading in all_readings(word)):
                missed.append((lemma.name, form))
    return missed


@pytest.mark.parametrize("seed", SEEDS)
def test_every_form_of_a_listed_lemma_is_read(rows, seed):
    rng = random.Random(seed)
    nouns = rng.sample([Lemma(name) for name, kind in rows if kind != "verb"], 15)
    verbs = rng.sample([Lemma(name, True) for name, kind in rows if kind == "verb"], 10)
    verbs = [verb for verb in verbs if has_only_preverbs(verb)]
    assert unread(nouns + verbs, rng) == []


@pytest.mark.parametrize("seed", SEEDS)
def test_every_form_of_any_root_with_any_preverbs_is_read(seed):
    rng = random.Random(seed)
    preverbs = [text for chain, text in chains().items() if 0 < len(chain) <= 1 + seed % 3]
    roots = rng.sample(all_roots(), 8)
    names = roots[:2] + [usual_name(rng.choice(preverbs), root) for root in roots[2:]]
    assert unread([Lemma(name, is_verb=True) for name in names], rng) == []


@pytest.mark.parametrize("suffix", SUFFIXES, ids=lambda suffix: suffix.text)
def test_any_noun_with_a_suffix_is_read(rows, suffix):
    rng = random.Random(suffix.text)
    stems = [name for name, kind in rows if kind == "noun" and end_of(name) in suffix.joints]
    for lemma in map(suffix.added_to, rng.sample(stems, 5)):
        forms = [f.form for f in paradigm(lemma) if f.is_regular and not f.tag.derivation]
        form = at_a_pause(lemma.name) if suffix.part_of_speech == "adverb" else rng.choice(forms)
        assert lemma in {reading.lemma for reading in all_readings(form)}, form


@pytest.mark.parametrize(
    ("text", "form", "lemma", "grammar"),
    [
        ("cakāsataṃ cārucamūrucarmaṇā", "cakāsatam", "cakās", "present active participle"),
        ("praseduṣaḥ sa muneḥ", "praseduṣaḥ", "prasad", "perfect active participle"),
        ("raṇadbhir āghaṭṭanayā nabhasvataḥ", "raṇadbhiḥ", "raṇ", "instrumental plural"),
        ("maṇau vajrasamutkīrṇe sūtrasyeva", "samutkīrṇe", "samutkṛ", "past participle"),
        ("pādau bhūmau nyadhāyiṣātām", "nyadhāyiṣātām", "nidhā", "iṣ-aorist passive, 3rd dual"),
        ("jñāne pratibhāsamānam artham", "pratibhāsamānam", "pratibhās", "middle participle"),
        ("so 'bhipratyanvagacchat", "abhipratyanvagacchat", "abhipratyanugam", "imperfect"),
        ("tam kuñjarīkṛtya jagāma", "kuñjarīkṛtya", "kuñjarīkṛ", "absolutive"),
        ("kuñjaravatī senā", "kuñjaravatī", "kuñjaravat", "feminine"),
        ("naro bhoti śruṇitva dharmam", "bhoti", "bhū", "3rd singular, Buddhist Hybrid"),
        ("buddho hi lokasmi samutpadyate", "lokasmi", "loka", "locative singular"),
        ("rāmo vanaṃ jagāma", "jagāma", "gam", "perfect active"),
        ("gṛhaṃ kārayāmāsa", "kārayāmāsa", "kāray", "causative periphrastic perfect"),
        ("sa kim akārṣīt", "akārṣīt", "kṛ", "s-aorist active"),
        ("sa rājābhūt", "abhūt", "bhū", "root aorist"),
        ("sa vanam agamat", "agamat", "gam", "a-aorist"),
        ("agna ā gahi vītaye", "gahi", "gam", "aorist imperative"),
        ("taṃ vivyādha śaraiḥ", "vivyādha", "vyadh", "perfect"),
        ("sa putram ajījanat", "ajījanat", "jan", "reduplicated aorist"),
        ("smāraṃ smāraṃ namati śivam", "smāram", "smṛ", "ṇamul"),
        ("vāgarthāv iva saṃpṛktau", "saṃpṛktau", "sampṛc", "past participle"),
    ],
)
def test_a_form_is_read_in_its_line(text, form, lemma, grammar):
    readings = {word.form: word.analyses[0] for word in split(text)}
    assert readings[form].lemma.removesuffix("ay") == lemma.removesuffix("ay")
    assert grammar in readings[form].grammar
    assert " or " not in readings[form].grammar
    assert not readings[form].guessed


def test_only_a_buddhist_text_is_expected_to_have_hybrid_forms():
    def share(text):
        return hybrid_share_of(encode(from_iast(text).replace(" ", "") * 100))

    assert share("bodhisattvo sukhito bhoti") == 1
    assert 1e-3 < share("bodhisattvaḥ sukhito bhavati") < 0.5
    assert share("brāhmaṇaḥ sukhito bhavati") < 1e-3
