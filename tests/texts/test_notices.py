import json
from dataclasses import asdict

import pytest

from sandhi_core.texts import (
    Cause,
    Scheme,
    UnencodableError,
    document_from_text,
    find_notices,
    read_sounds,
    render,
    save_document,
)
from sandhi_core.texts.notice import WORDING

SLP1 = """Darmakzetre kurukzetre samavetA yuyutsavaH
mAmakAH pARqavAS cEva kim akurvata saMjaya
dfzwvA tu pARqavAnIkaM vyUQaM duryoDanas tadA
AcAryam upasaMgamya rAjA vacanam abravIt
"""
VERSES = render(SLP1, Scheme.IAST)
KRUTI_DEV = """/keZ{ks=s dq#{ks=s leosrk ;q;qRlo% A
ekedk% ik.Mok'pSo fdedqoZr lat; AA
"""
ENGLISH = "The poet opens with a prayer, and then asks how he could be equal to his subject.\n"


def notices_of(document):
    return find_notices(document, read_sounds(document))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (KRUTI_DEV, Cause.LEGACY_FONT),
        ("txr% firjkS oUns ikoZrhijes'ojkS", Cause.LEGACY_FONT),
        (VERSES + KRUTI_DEV * 2, Cause.LEGACY_FONT),
        ("Oecex#es$es kegÀ©#es$es meceJeslee ³eg³eglmeJeë ~", Cause.LEGACY_FONT),
        (VERSES * 50 + "du\uf157kham", Cause.PRIVATE_USE),
        ("\ue001\ue002 \ue003", Cause.PRIVATE_USE),
        (VERSES + "r\ufffdma", Cause.LOST_LETTERS),
        (VERSES + "rāмaḥ", Cause.UNKNOWN_SIGNS),
        (VERSES.encode().decode("latin-1"), Cause.WRONG_ENCODING),
        (render(SLP1, Scheme.DEVANAGARI).encode().decode("cp1252", "ignore"), Cause.WRONG_ENCODING),
        (VERSES + "ba1am 1oke y0gaḥ kāIaḥ", Cause.OCR),
        ("धर्मक्षेत्रे कुरुक्षेे्त्रे समवेाता युयुत्सवः ामामकाः पाण्डXवाश्चैव", Cause.OCR),
        ("यह पुस्तक मेरे घर में है और वह यहाँ नहीं है", Cause.OTHER_LANGUAGE),
        ("manopubbaṅgamā dhammā manoseṭṭhā manomayā\n" * 6, Cause.OTHER_LANGUAGE),
        ("Der Dichter beginnt mit einem Gebet und fragt sich dann", Cause.OTHER_LANGUAGE),
        ("ਧਰਮ ਖੇਤਰ ਕੁਰੂ ਖੇਤਰ ਵਿੱਚ ਇਕੱਠੇ ਹੋਏ", Cause.OTHER_LANGUAGE),
        (ENGLISH * 3, Cause.OTHER_LANGUAGE),
        ("dharmakshetre kurukshetre samaveta yuyutsavah\n" * 3, Cause.NO_DIACRITICS),
        ("मामकाः पाण्डवाश चैव किम अकुर्वत संजय", Cause.LOST_VIRAMAS),
        ("गह्गातरह्गरमणीयजटाकलापं गौरीनिरन्तरविभूषितवामभागम्", Cause.WRONG_CONJUNCTS),
        ("मामकाः पाण्डवाश्वैव किमकुर्वत कश्विद्यतति सिद्धये", Cause.WRONG_CONJUNCTS),
        ("जगतः िपतरौ वन्दे पावर्तीपरमेश्वरौ", Cause.PASTED_FROM_PDF),
    ],
    ids=lambda value: value[:20],
)
def test_the_likely_cause_is_named(text, cause):
    assert [notice.cause for notice in notices_of(document_from_text(text))] == [cause]


@pytest.mark.parametrize("scheme", Scheme)
def test_a_clean_text_gets_none(scheme):
    assert notices_of(document_from_text(render(SLP1, scheme) * 40)) == ()


@pytest.mark.parametrize(
    "text",
    [
        *("", "ca", "12 — ⏑ – ⏑", ENGLISH * 9 + VERSES, VERSES + "α β", "iti // SivS_3.6 //\n" * 5),
        "यह पुस्तक मेरे घर में है और वह यहाँ नहीं है।\n" * 9 + "मामकाः पाण्डवाश्चैव किमकुर्वत",
        "खड्गः षड्गुणः षड्कोणः गङ्गा अश्वः विश्वं शश्वत् पश्वादि",
    ],
)
def test_nor_does_one_that_hides_nothing(text):
    assert notices_of(document_from_text(text)) == ()


@pytest.mark.parametrize(
    ("written", "chosen"), [("hk", "iast"), ("slp1", "hk"), ("itrans", "wx"), ("iast", "slp1")]
)
def test_a_better_scheme_is_proposed(written, chosen):
    document = document_from_text(render(SLP1, Scheme(written)), scheme=Scheme(chosen))
    [notice] = notices_of(document)
    assert (notice.cause, notice.advice) == (Cause.WRONG_SCHEME, f"Try {Scheme(written).label}.")


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.xml", '<p xmlns:xi="http://www.w3.org/2001/XInclude"><xi:include href="b.xml"/></p>'),
        ("a.tex", r"\input{macros}\begin{document}\include{b.xml}\end{document}"),
    ],
)
def test_an_included_file_is_named(opened, name, content):
    [notice] = notices_of(opened(content, name))
    assert (notice.cause, "b.xml" in notice.example) == (Cause.NOT_INCLUDED, True)


def test_a_macro_that_calls_itself_is_named_where_it_is_used(opened, heard):
    source = r"\newcommand{\again}[1]{#1\again{#1}}\begin{document}sā "
    assert notices_of(opened(source, "a.tex")) == ()
    document = opened(source + r"\again{ca} tu", "a.tex")
    [notice] = notices_of(document)
    assert (notice.cause, heard(document)) == (Cause.ENDLESS_MACRO, "sA ca tu")
    assert r"\again calls itself" in notice.example


@pytest.mark.parametrize("name", ["a.txt", "a.md", "a.xml"])
def test_a_stray_byte_is_reported_with_its_line(opened, heard, name):
    document = opened("<p>rāmaḥ\nsītā ".encode() + b"\x96 ca</p>", name)
    [notice] = notices_of(document)
    assert "sItA" in heard(document)
    record = json.loads(json.dumps(asdict(notice), ensure_ascii=False).encode())
    assert (record["cause"], record["line"]) == ("stray-bytes", 2)
    assert "Line 2: “sītā \ufffd ca" in str(notice)


def test_saving_keeps_a_stray_byte(opened):
    data = "rāmaḥ sītā ".encode() + b"\x96\xe1\xb8 ca " + "ā".encode() * 2
    document = opened(data)
    save_document(document, document.text + " tu")
    assert document.path.read_bytes() == data + b" tu"
    with pytest.raises(UnencodableError, match="cannot hold the stray byte in line 1"):
        save_document(document, document.text, document.path.with_name("b"), encoding="utf-16")


def test_every_cause_has_its_words():
    assert set(WORDING) == set(Cause)
