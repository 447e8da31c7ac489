import contextlib
import unicodedata
from pathlib import Path

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from sandhi_core.texts import (
    ENCODINGS,
    TEXT_SUFFIXES,
    NotSanskritError,
    ReadError,
    Scheme,
    read_document,
    read_query,
    read_sounds,
    render,
    save_document,
    view_in,
)
from sandhi_core.texts.files.decoding import encode
from sandhi_core.texts.files.reading import document_from_bytes
from sandhi_core.texts.scripts.respelling import needs_respelling
from sandhi_core.texts.scripts.schemes import CONSONANTS, VOWELS

# Half-verses of the Bhagavadgītā.
LINES = [
    "Darmakzetre kurukzetre samavetA yuyutsavaH",
    "mAmakAH pARqavAS cEva kim akurvata saMjaya",
    "pAYcajanyaM hfzIkeSo devadattaM DanaMjayaH",
    "pORqraM daDmO mahASaNKaM BImakarmA vfkodaraH",
    "dfzwvA tu pARqavAnIkaM vyUQaM duryoDanas tadA",
    "saNgAt saMjAyate kAmaH kAmAt kroDo 'BijAyate",
    "jYAnaM labDvA parAM SAntim acireRADigacCati",
    "nEnaM Cindanti SastrARi nEnaM dahati pAvakaH",
    "na tv evAhaM jAtu nAsaM na tvaM neme janADipAH",
    "yAnti devavratA devAn pitFn yAnti pitfvratAH",
]
UNICODE = [name for name in ENCODINGS if name.startswith("utf")]
verses = st.lists(st.sampled_from(LINES), min_size=3, max_size=6, unique=True)
line_ends = st.sampled_from(["\n", "\r\n", "\r"])
syllables = st.builds(
    "".join,
    st.tuples(
        st.text(CONSONANTS.replace("L", ""), max_size=2),
        st.sampled_from(VOWELS.replace("x", "").replace("X", "")),
        st.sampled_from(["", "", "M", "H"]),
    ),
)
words = st.lists(syllables, min_size=1, max_size=4).map("".join)


def as_read(slp1, scheme):
    return slp1.replace("v", "b") if scheme is Scheme.BENGALI else slp1


@pytest.mark.parametrize("scheme", Scheme)
@settings(max_examples=25)
@given(verses, line_ends, st.sampled_from(["NFC", "NFD"]), st.data())
def test_same_sounds_in_every_scheme_and_encoding(heard, scheme, lines, line_end, form, data):
    legacy = ["cp1252"] if scheme.is_ascii else ["csx"] if scheme is Scheme.IAST else []
    encoding = data.draw(st.sampled_from(UNICODE + legacy))
    text = "".join(f"{render(line, scheme)} |{line_end}" for line in lines)
    if encoding in UNICODE:
        text = data.draw(st.sampled_from(["", "\ufeff"])) + unicodedata.normalize(form, text)
    document = document_from_bytes(encode(text, encoding), Path("text.txt"))
    assert document.scheme is scheme
    assert heard(document) == as_read("|".join(lines), scheme)


@pytest.mark.parametrize("scheme", Scheme)
@settings(max_examples=40)
@given(words)
def test_any_word_is_read_as_it_was_rendered(scheme, word):
    assume(not needs_respelling(word, scheme))  # no Sanskrit word has gṃ or śrṛ
    assert read_query(render(word, scheme), scheme).slp1 == as_read(word, scheme)


@given(verses, st.sampled_from(Scheme), st.sampled_from(Scheme))
def test_a_view_is_the_text_rendered(lines, source, target):
    slp1 = "\n".join(lines)
    view = view_in(render(slp1, source), source, target)
    assert view.text == render(as_read(slp1, source), target)


@given(
    st.lists(st.tuples(st.text("aā rm\t\u00a0\u2028\u0304क्", max_size=8), line_ends), max_size=8),
    st.sampled_from(UNICODE),
    st.sampled_from(["", "\ufeff"]),
)
def test_open_and_save_gives_the_same_bytes(tmp_path_factory, lines, encoding, bom):
    data = (bom + "rāmaḥ " + "".join(line + end for line, end in lines)).encode(encoding)
    path = tmp_path_factory.getbasetemp() / "round-trip.txt"
    path.write_bytes(data)
    document = read_document(path)
    assert document.encoding == encoding
    save_document(document, document.text)
    assert path.read_bytes() == data


@given(st.binary(max_size=200).map(lambda data: bytes(b for b in data if b >= 32)))
def test_open_and_save_keeps_any_eight_bit_text(tmp_path_factory, data):
    path = tmp_path_factory.getbasetemp() / "eight-bit.txt"
    for encoding in ("csx", "cp1252"):
        path.write_bytes(b"a " + data)
        document = read_document(path, encoding=encoding)
        save_document(document, document.text)
        assert path.read_bytes() == b"a " + data


fragments = st.sampled_from(
    [*"<>{}[]()|/'-_.:#%\\\n 1aāक्ि\u0301\ufdd4\ufdd5\ufdd8", "<p>", "</p>", "<note>", "+++", "##"]
)
ODDITIES = r"""\verb| \url{ \iffalse \fi \let \def \x \begin{verbatim} &#10; &#257; &zwj;
    ≤ ≥ c’ â ¯ (ग्ं) ं यँ न्न ; श च है में और"""
oddities = st.sampled_from(ODDITIES.split())
texts = st.one_of(st.text(), st.lists(fragments | oddities, max_size=30).map("".join))


@settings(max_examples=300)
@given(st.one_of(st.binary(), texts.map(str.encode)), st.sampled_from(sorted(TEXT_SUFFIXES)))
def test_any_bytes_give_a_document_or_a_clear_error(data, suffix):
    path = Path("any" + suffix)
    try:
        document = document_from_bytes(data, path)
    except ReadError as error:
        message = str(error)
    else:
        for notes in (False, True):
            sounds = read_sounds(document, notes=notes)
            assert (np.diff(sounds.starts) >= 0).all()
            assert ((sounds.starts < sounds.ends) & (sounds.ends <= len(document.text))).all()
            assert all((start in document.notes) == notes for start in sounds.starts.tolist())
        return
    assert message.startswith(f"{path}: ")


@given(texts, st.sampled_from(Scheme), st.sampled_from(Scheme))
def test_any_text_can_be_viewed_and_keeps_its_lines(text, source, target):
    view = view_in(text, source, target)
    assert view.text.count("\n") == text.count("\n")
    assert (view.to_view(0), view.to_view(len(text))) == (0, len(view.text))


@given(texts)
def test_any_query_is_read_or_refused(text):
    with contextlib.suppress(NotSanskritError):
        assert set(read_query(text).slp1) <= set(VOWELS + CONSONANTS + "MH~ZV' ")
