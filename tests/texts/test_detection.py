import pytest

from sandhi_core.texts import Scheme, document_from_text, read_sounds, render

HEADERS = [
    "",
    "Selected verses\nInput by a volunteer; proofread in Bombay.\nFOR REFERENCE PURPOSES ONLY!\n\n",
    "Kalidasa: Meghaduta\nEncoding: plain ASCII\nData entry: Kyoto\n\n",
]
LINES = [
    "pARO gfhItvA viyadutpapAta",
    "tenArirapi duHKArto nAtyAji SaraRAgataH",
    "sattvAnAmupaGAtAya parikleSAya cAtmanaH",
    "udyamena hi siDyanti kAryARi na manoraTEH",
]


@pytest.mark.parametrize("header", HEADERS)
@pytest.mark.parametrize("scheme", [scheme for scheme in Scheme if scheme.is_ascii])
@pytest.mark.parametrize("line", LINES)
def test_one_line_is_read_rightly_under_any_header(heard, header, scheme, line):
    assert heard(header + render(line, scheme)).endswith(line)


def test_dots_between_members_do_not_make_a_text_itrans(heard):
    text = "mA niSAda pratiSThAM tvam agamaH /\nyat krauJca.mithunAd ekam avadhIH kAma.mohitam //"
    assert heard(text).endswith("krOYca-miTunAd ekam avaDIH kAma-mohitam")


def test_a_long_english_word_with_a_capital_is_no_harvard_kyoto(heard):
    text = "Input by a volunteer; proofread against the Bombay edition\nAtmA"
    assert heard(text, scheme=Scheme.HK) == "AtmA"


@pytest.mark.parametrize(("text", "b_is_v"), [("ବିଦ୍ୟା", True), ("ଵିଦ୍ୟା ବଲମ୍", False)])
def test_oriya_has_b_for_v_unless_it_uses_its_own_v(text, b_is_v):
    assert read_sounds(document_from_text(text)).b_is_v is b_is_v
