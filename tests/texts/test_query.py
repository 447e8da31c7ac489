import subprocess
import sys
import unicodedata

import pytest

from sandhi_core.texts import NotSanskritError, Reading, Scheme, read_query


@pytest.mark.parametrize(
    ("text", "slp1", "scheme"),
    [
        ("hṛṣīkeśaḥ", "hfzIkeSaH", "iast"),
        ("HṚṢĪKEŚAḤ", "hfzIkeSaH", "iast"),
        (unicodedata.normalize("NFD", "hṛṣīkeśaḥ"), "hfzIkeSaH", "iast"),
        ("hṛṣī\u200ckeśaḥ", "hfzIkeSaH", "iast"),
        ("hr̥ṣīkēśaḥ", "hfzIkeSaH", "iso"),
        ("हृषीकेशः", "hfzIkeSaH", "devanagari"),
        ("राम:", "rAmaH", "devanagari"),
        ("హృషీకేశః", "hfzIkeSaH", "telugu"),
        ("hRSIkezaH", "hfzIkeSaH", "hk"),
        ("hRRiShIkeshaH", "hfzIkeSaH", "itrans"),
        ("hfzIkeSaH", "hfzIkeSaH", "slp1"),
        ('h.r.siike"sa.h', "hfzIkeSaH", "velthuis"),
        ("hqRIkeSaH", "hfzIkeSaH", "wx"),
        ("gacchati", "gacCati", "iast"),
        ("Dharma", "Darma", "iast"),
        ("Arjuna", "arjuna", "iast"),
        ("Rama", "rama", "iast"),
        ("Agni", "agni", "iast"),
        ("Indra", "indra", "iast"),
        ("Saha", "saha", "iast"),
        ("AtmA", "AtmA", "hk"),
        ("Ananda", "Ananda", "hk"),
        ("Aha", "Aha", "hk"),
        ("RSi", "fzi", "hk"),
        ("patiH", "patiH", "hk"),
        ("jAtiSu", "jAtizu", "hk"),
        ("taTA", "taTA", "slp1"),
        ("toyaniDI", "toyaniDI", "slp1"),
        ("narEH", "narEH", "slp1"),
        ("yaxi", "yadi", "wx"),
        ("DarmaH", "DarmaH", "slp1"),
        ("vakzyate", "vakzyate", "slp1"),
        ("tadEva", "tadEva", "slp1"),
        ("ARJUNA", "arjuna", "iast"),
        ("ziva", "Siva", "hk"),
        ("shiva", "Siva", "itrans"),
        ("Shiva", "Siva", "itrans"),
        ("raama", "rAma", "itrans"),
        ("  deva-datta \t ca ", "devadatta ca", "iast"),
        ("so ’pi ।", "so 'pi", "iast"),
        ("'rjunaḥ", "'rjunaH", "iast"),
        ("kRuShNa", "kfzRa", "baraha"),
        ("kåñëaù", "kfzRaH", "balaram"),
        ("த⁴ர்ம꞉", "DarmaH", "tamil"),
        ("ප්‍රඥා", "prajYA", "sinhala"),
        ("kṛishṇa", "kfzRa", "iast"),
        ("du:kha", "duHKa", "iast"),
        ("श्रृणु", "SfRu", "devanagari"),
        ("idagM", "idaM", "hk"),
        # Pasted from a PDF.
        ("p¯arvat¯ıparame´svarau", "pArvatIparameSvarO", "iast"),
        ("kr.s.n. ah.", "kfzRaH", "iast"),
        ("sam. pr.ktau", "saMpfktO", "iast"),
        ("pān.d.avāh.", "pARqavAH", "iast"),
        ("parame´svarau", "parameSvarO", "iast"),
        ("so ´sti", "so 'sti", "iast"),
        ("aﬆi", "asti", "iast"),
        ("िपतरौ", "pitarO", "devanagari"),
        ("िपतरौ पावर्ती", "pitarO pArvatI", "devanagari"),
        ("धमर्ं", "DarmaM", "devanagari"),
    ],
)
def test_guess(text, slp1, scheme):
    assert read_query(text) == Reading(slp1, Scheme(scheme))


def test_a_given_scheme_is_not_questioned():
    assert read_query("ziva", Scheme.SLP1).slp1 == "ziva"


@pytest.mark.parametrize(
    ("text", "scheme", "position"),
    [
        ("rāwa", None, 2),
        ("rama1", None, 4),
        ("राम?", None, 3),
        ("ziva", Scheme.IAST, 0),
        ("слово", None, 0),
    ],
)
def test_the_character_at_fault_is_named(text, scheme, position):
    with pytest.raises(NotSanskritError, match=f"“{text[position]}”") as caught:
        read_query(text, scheme)
    assert caught.value.position == position


@pytest.mark.parametrize("text", ["", "  ", "-", "'"])
def test_an_empty_query_is_refused(text):
    with pytest.raises(NotSanskritError, match="Type a Sanskrit word"):
        read_query(text)


def test_a_query_has_at_most_500_letters():
    assert len(read_query("kha" * 250).slp1) == 500
    for text in ("kha" * 250 + "m", "a" * 100_000):
        with pytest.raises(NotSanskritError, match="at most 500 letters"):
            read_query(text)


def test_slow_imports_wait_until_they_are_needed():
    program = (
        "import sys; from sandhi_core.texts import *; read_query('rāmaḥ');"
        "print({'lxml', 'llvmlite', 'zipfile', 'indic_transliteration'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "set()"
