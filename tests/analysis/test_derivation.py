"""What a word is made of, beyond the corpus's division."""

import pytest

from sandhi_core.analysis.derivation import derivation_of
from sandhi_core.analysis.lookup import all_readings
from sandhi_core.analysis.members import members_of
from sandhi_core.grammar import from_iast, to_iast
from sandhi_core.lexicon import Lemma


@pytest.mark.parametrize(
    ("form", "lemma", "parts"),
    [
        ("gacchati", "gam", "gam"),
        ("pradarśitaḥ", "pradarśay", "pra dṛś ṇic kta"),
        ("samupāgamya", "samupāgam", "sam upa ā gam lyap"),
        ("kṛtvā", "kṛ", "kṛ ktvā"),
        ("kṛtavān", "kṛ", "kṛ ktavatu"),
        ("kartavyam", "kṛ", "kṛ tavya"),
        ("karaṇīyam", "kṛ", "kṛ anīyar"),
        ("kriyamāṇaḥ", "kṛ", "kṛ śānac"),
        ("gacchantam", "gam", "gam śatṛ"),
        ("gantum", "gam", "gam tumun"),
        ("praseduṣaḥ", "prasad", "pra sad kvasu"),
        ("jigamiṣati", "jigamiṣ", "gam san"),
        ("corayati", "coray", "cur ṇic"),
        ("śuklīkṛtya", "śuklīkṛ", "śuklī kṛ lyap"),
    ],
)
def test_a_verb_form_has_its_preverbs_its_root_and_its_suffixes(form, lemma, parts):
    form, lemma = from_iast(form), Lemma(from_iast(lemma), is_verb=True)
    tag = next(reading.tag for reading in all_readings(form) if reading.lemma == lemma)
    preverbs, *rest = derivation_of(lemma, tag, form)
    assert to_iast(" ".join([*preverbs, *filter(None, rest)])) == parts


@pytest.mark.parametrize(
    ("stem", "members"),
    [
        ("mahātman", "mahā ātman"),
        ("parameśvara", "parama īśvara"),
        ("tapovana", "tapaḥ vana"),
        ("rāmāyaṇa", "rāma ayana"),
        ("jagannātha", "jagat nātha"),
        ("adharma", "a dharma"),
        ("dhanavat", "dhana vat"),
        ("deva", ""),
        ("agni", ""),
        ("dharma", ""),
    ],
)
def test_a_compound_opens_into_its_members(stem, members):
    assert to_iast(" ".join(members_of(Lemma(from_iast(stem))))) == members
