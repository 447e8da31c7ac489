import pytest

from sandhi_core.texts import Scheme, phonetic, render, view_in, whole_aksharas
from sandhi_core.texts.scripts import views

DEVANAGARI, IAST, HK, ITRANS = Scheme.DEVANAGARI, Scheme.IAST, Scheme.HK, Scheme.ITRANS


@pytest.mark.parametrize(
    ("slp1", "scheme", "written"),
    [
        ("so 'pi-ca, tA~l", IAST, "so 'pi-ca, tām̐l"),
        ("kaZ kaV", IAST, "kaẖ kaḫ"),
        ("prauga vAghariH", IAST, "praüga vāg:hariḥ"),
        ("prauga vAghariH", DEVANAGARI, "प्रउग वाग्हरिः"),
        ("vAk + ISaH", DEVANAGARI, "वाक् + ईशः"),
        ("so'pi", ITRANS, "so.api"),
    ],
)
def test_render(slp1, scheme, written):
    assert render(slp1, scheme) == written


@pytest.mark.parametrize(
    ("text", "source", "target", "shown"),
    [
        ("Typed for testing.\nrāmo 'pi // Ragh_1.1 //", IAST, DEVANAGARI,
         "Typed for testing.\nरामो ऽपि ॥ Ragh_1.1 ॥"),
        ("राम: प्रउगम् ॥ १२ ॥", DEVANAGARI, IAST, "rāmaḥ praügam || 12 ||"),
        ("Agníḥ रामः", IAST, IAST, "Agníḥ rāmaḥ"),
        ("अ॒ग्निः rāmaḥ", DEVANAGARI, DEVANAGARI, "अ॒ग्निः रामः"),
        ("ga[ṇa]ḥ 1/2 for/with", IAST, DEVANAGARI, "ग[ण]ः 1/2 for/with"),
        ("rAmaH .. 1 ..", Scheme.SLP1, DEVANAGARI, "रामः ॥ 1 ॥"),
        ("rAmaH .. 1 ..", Scheme.SLP1, IAST, "rāmaḥ .. 1 .."),
        ("", IAST, DEVANAGARI, ""),
    ],
)  # fmt: skip
def test_view(text, source, target, shown):
    assert view_in(text, source, target).text == shown


def test_a_long_text_viewed_in_pieces_has_no_seams(monkeypatch):
    text = "Typed for testing.\nrāmo\n'pi gacchati // R_1 //\n" * 5
    whole = view_in(text, IAST, DEVANAGARI)
    monkeypatch.setattr(views, "_PIECE", 7)
    pieced = view_in(text, IAST, DEVANAGARI)
    assert (pieced.text, pieced.view_offsets.tolist()) == (whole.text, whole.view_offsets.tolist())


def test_offsets_lead_there_and_back():
    text = "The dharmakṣetre kurukṣetre samavetā"
    view = view_in(text, IAST, DEVANAGARI)
    start, end = text.index("kuru"), text.index(" sama")
    assert view.text[view.to_view(start) : view.to_view(end)] == "कुरुक्षेत्रे"
    assert (view.to_source(view.to_view(start)), view.to_source(view.to_view(end))) == (start, end)
    assert (view.to_view(-1), view.to_source(999)) == (0, len(text))


@pytest.mark.parametrize(
    ("text", "start", "end", "widened"),
    [
        ("उक्त्वार्जुनः सं", 6, 12, "क्त्वार्जुनः"),
        ("किम् अत्र", 5, 6, "अ"),
        ("क्\u200dष", 3, 4, "क्\u200dष"),
        ("क्\u200cष", 3, 4, "ष"),
        ("ra\u0304ma", 0, 2, "ra\u0304"),
        ("𑌕𑍍𑌷𑍇", 2, 3, "𑌕𑍍𑌷𑍇"),
    ],
)
def test_whole_aksharas(text, start, end, widened):
    assert text[slice(*whole_aksharas(text, start, end))] == widened


@pytest.mark.parametrize(
    ("keys", "keyboard", "target", "typed"),
    [
        ("k", HK, DEVANAGARI, "क्"),
        ("kRSNaH", HK, DEVANAGARI, "कृष्णः"),
        ("kRSNaH", HK, IAST, "kṛṣṇaḥ"),
        ("so'pi||", HK, DEVANAGARI, "सोऽपि॥"),
        ("pra_uga", HK, DEVANAGARI, "प्रउग"),
        ("kR", ITRANS, DEVANAGARI, "क्R"),
        ("kRRiShNa*", ITRANS, DEVANAGARI, "कृष्ण*"),
        ("vAk.h", ITRANS, IAST, "vāk"),
    ],
)
def test_phonetic(keys, keyboard, target, typed):
    assert phonetic(keys, keyboard, target) == typed
