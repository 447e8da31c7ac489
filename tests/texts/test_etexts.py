"""The sample e-texts, at the level of sounds. Sandhi and spelling variants are the search's."""

import numpy as np
import pytest

from sandhi_core.texts import find_texts, read_document, read_sounds

# File, scheme, and stretches that its main text must have.
SAMPLES = """
deva_colon_visarga.txt   devanagari yuyutsava-H, suKaduHKadA-H
deva_hyphen_eol.txt      devanagari AgamA-pAyino, nistrE-guRyo
deva_joiners.txt         devanagari sarvapApeByo mokzayizyAmi, mAtrAsparSAstu
deva_latin_avagraha.txt  devanagari naro'parARi, kroDo'BijAyate
deva_plain.txt           devanagari pARqavAScEva kimakurvata, saNgo'stvakarmaRi
deva_vedic_accents.txt   devanagari agnimILe purohitaM, devamftvijam, devA~ eha
enc_cr.txt               iast       kadAcin nAyaM
enc_crlf_hyphen.txt      iast       dehAnta-raprAptir, nityABi-yuktAnAM
enc_csx.txt              iast       pAYcajanyaM hfzIkeSo, mahASaNKaM
enc_nfd.txt              iast       prajYAvAdAMS ca, hfzIkeSo
enc_utf16be.txt          iast       sarvapApeByo
enc_utf16le.txt          devanagari duryoDanastadA
enc_utf8_bom.txt         iast       mAtrAsparSAs tu
html_legacy.htm          iast       duryoDanas, pAYcajanyaM hfzIkeSo, dehAntara-prAptir
iast_anusvara_signs.txt  iast       SradDAvA~l laBate, saMyatendriyaH
iast_avagraha_signs.txt  iast       naro 'parARi, kroDo'BijAyate, pAyino 'nityAs
iast_brackets.txt        iast       duryoDanas, hfzIkeSo, sarvapApeByo, prajYAvAdAMS
iast_capitals.txt        iast       duryoDanas, evam ukto hfzIkeSo
iast_class_nasal.txt     iast       pAMcajanyaM, devadattan DanaYjayaH
iast_compound_marks.txt  iast       dehAntara-prAptir, sarva-pApeByo, mAtrA-sparSAs
iast_doubling.txt        iast       Darmmakzetre, duryyoDanas
iast_invisible.txt       iast       pARqavAS cEva, dehAntaraprAptir
iast_plain.txt           iast       Darmakzetre kurukzetre samavetA yuyutsavaH|mAmakAH
iast_satva_ch.txt        iast       nityasatvasTo, aDigacCati
iast_unspaced.txt        iast       senayoruBayormaDye
iast_vedic_accents.txt   iast       agnim ILe purohitaM, pUrveBir fziBir, yaSasaM
iast_verse_refs.txt      iast       parameSvarO|kva, matiH|titIrzur
iast_with_dandas.txt     iast       SrImadBagavadgItA|pAYcajanyaM
iso15919.txt             iso        pAYcajanyaM hfzIkeSo devadattaM
markdown_deva.md         devanagari duryoDanastadA, hfzIkeSo guqAkeSena BArata
scheme_hk.txt            hk         pARqavAS cEva, saMjaya|pAYcajanyaM hfzIkeSo
scheme_itrans.itx        itrans     hfzIkeSo guqA-keSena, kroDo'BijAyate, gacCati
scheme_slp1.txt          slp1       pARqavAS cEva, saMjaya|pAYcajanyaM hfzIkeSo
scheme_velthuis.txt      velthuis   mahASaNKaM, kroDo 'BijAyate, hfzIkeSo
scheme_wx.txt            wx         samavetA yuyutsavaH, pAYcajanyaM hfzIkeSo
script_bengali.txt       bengali    samabetA yuyutsabaH, cintayanto
script_grantha.txt       grantha    hfzIkeSo, kOnteya
script_kannada.txt       kannada    dehAMtaraprAptir, AgamApAyino'nityAs
script_malayalam.txt     malayalam  sarvapApeByo, AtmavAn
script_telugu.txt        telugu     pAMqavAScEva, hfzIkeSo
tei_analysis_notes.xml   iast       parameSvarO|kva, sAgaram|mandaH
tei_apparatus.xml        iast       duryoDanas tadA, hfzIkeSo guqA, sarvapApeByo, prajYAvAdAMS
tei_breaks.xml           devanagari duryoDanas, hfzIkeSo, sarvapApeByo, dehAntaraprAptir
tei_duplicate_ids.xml    iast       pAYcajanyaM hfzIkeSo, ukto hfzIkeSo
tei_inline.xml           iast       duryoDanas, hfzIkeSo, sarvvapApeByo, dehAntara, mAtrAsparSAs
word_runs.docx           iast       duryoDanas, hfzIkeSo
writer_spans.odt         iast       sarvapApeByo, dehAntaraprAptir
"""
ROWS = [line.split(maxsplit=2) for line in SAMPLES.strip().splitlines()]
NAMES = [name for name, _, _ in ROWS]


def test_every_sample_is_listed(etexts):
    assert [path.name for path in find_texts([etexts]).files] == ["cases.tsv", *NAMES]


@pytest.mark.parametrize(("name", "scheme", "stretches"), ROWS, ids=NAMES)
def test_main_text(etexts, heard, name, scheme, stretches):
    document = read_document(etexts / name)
    assert (document.scheme, document.rival_schemes) == (scheme, ())
    assert [part for part in stretches.split(", ") if part not in heard(document)] == []


@pytest.mark.parametrize("name", NAMES)
def test_spans_lie_in_order_in_the_text(etexts, name):
    document = read_document(etexts / name)
    sounds = read_sounds(document)
    assert (np.diff(sounds.starts) >= 0).all()
    assert (sounds.starts < sounds.ends).all()
    assert all(document.text[start].isprintable() for start in sounds.starts)
    assert not any(document.text[start] in " |/।॥{}[]" for start in sounds.starts)
    assert sounds.b_is_v == (name == "script_bengali.txt")


@pytest.mark.parametrize(
    ("name", "word"),
    [
        ("scheme_itrans.itx", "duryoDanaH"),
        ("markdown_deva.md", "yuyutsavaH"),
        ("markdown_deva.md", "arjunena"),
        ("markdown_deva.md", "vAsudevaH"),
        ("html_legacy.htm", "yuyutsavaH"),
        ("tei_analysis_notes.xml", "vEvasvataH"),
        ("tei_analysis_notes.xml", "vAg-arTa"),
        ("tei_breaks.xml", "DanurDaraH"),
        ("tei_apparatus.xml", "suyoDanas"),
        ("word_runs.docx", "DanurDaraH"),
        ("writer_spans.odt", "DanurDaraH"),
    ],
)
def test_notes_are_apart_from_the_main_text(etexts, heard, name, word):
    document = read_document(etexts / name)
    assert word not in heard(document)
    assert word in heard(document, notes=True)
    assert not document.editable


@pytest.mark.parametrize("name", ["enc_csx.txt", "scheme_hk.txt", "iast_verse_refs.txt"])
def test_an_english_header_makes_no_sound(etexts, heard, name):
    assert heard(read_document(etexts / name)).startswith(("Darmakzetre", "vAgarTAv"))


@pytest.mark.parametrize(
    ("name", "word", "reference"),
    [
        ("iast_verse_refs.txt", "Selected", "line 1"),
        ("iast_verse_refs.txt", "vāgarthāv", "Ragh_1.1"),
        ("iast_verse_refs.txt", "udbāhur", "Ragh_1.3"),
        ("deva_plain.txt", "कर्मण्येवा", "2"),
        ("deva_hyphen_eol.txt", "गुण्यो", "2"),
        ("enc_cr.txt", "dehino", "line 6"),
        ("scheme_slp1.txt", "pORqraM", "2"),
        ("scheme_itrans.itx", "evamukto", "3"),
        ("html_legacy.htm", "prāptir", "BhG_3"),
        ("tei_analysis_notes.xml", "titīrṣur", "Ragh_1.2"),
        ("tei_analysis_notes.xml", "sūrya-prabhavo", "Ragh_1.2"),
        ("tei_apparatus.xml", "gatāsūn", "4"),
    ],
)
def test_reference(etexts, name, word, reference):
    document = read_document(etexts / name)
    assert document.reference_at(document.text.index(word)) == reference
