import unicodedata

import numpy as np
import pytest

from sandhi_core.texts import Scheme, document_from_text, read_sounds, view_in
from sandhi_core.texts.scripts import sounds


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("īḷe mīḷhuṣe kḷptaḥ īl̥e", "ILe mILhuze kxptaH ILe"),
        ("r̥̄ṇām pitṝn", "FRAm pitFn"),
        ("praüga prauga aïti", "prauga prOga aiti"),
        ("tathâpi sêti", "taTApi seti"),
        ("tataẖ kim tataḫ param", "tataZ kim tataV param"),
        ("aíndraḥ śū́raḥ", "EndraH SUraH"),
        ("oṃ ॐ", "oM oM"),
        ("प्रउग वाग्हरिः", "prauga vAghariH"),
        ("याेगः अाेम् काै", "yogaH om kO"),
        ("गणपतिꣳ हवामहे", "gaRapatiM havAmahe"),
        ("क़लम जड़", "kalama jaqa"),
        ("rāmaḥ रामः రామః", "rAmaH rAmaH rAmaH"),
        ("യോഗഃ ಯೋಗಃ যোগঃ ଗୌରୀ కైలాసః ಗೀತಾ", "yogaH yogaH yogaH gOrI kElAsaH gItA"),
        ("അർജുനഃ", "arjunaH"),
    ],
)
@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_letters(heard, text, expected, form):
    assert heard(unicodedata.normalize(form, text), scheme=Scheme.IAST) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("rāma-rājya.śrī^kṛṣṇa+deva_pura*m", "rAma-rAjya-SrI-kfzRa-deva-pura-m"),
        ("rāmaḥ. sītā, ca", "rAmaH|sItA|ca"),
        ("rāmaḥ--sītā", "rAmaH|sItA"),
        ("āha-\n  rāmaḥ", "Aha-rAmaH"),
        ("himā -\nlayaḥ", "himA-layaH"),
        ("himā - \n  layaḥ", "himA-layaH"),
        ("āha -\n\nrāmaḥ - sītā", "Aha|rAmaH sItA"),
        ("mahānubhāvā;ñ śreyaḥ; ca", "mahAnuBAvA-Y SreyaH|ca"),
        ("pi«ta»rau pi¦tarau va○nde ⸢ca⸣", "pitarO pitarO va-nde ca"),
        ("āha##-\nrāmaḥ", "Aha-rAmaH"),
        ("ga[ṇa]ḥ gaccha<n>ti bud[d]hiḥ", "gaRaH gacCanti budDiH"),
        ("rā(17b1)maḥ rā[p. 12]maḥ (Vaidya 50) ca", "rAmaH rAmaH ca"),
        ("(1. adhyāyaḥ) (rāmaḥ 2)", "aDyAyaH rAmaH"),
        ("rāmaḥ // Śghs_3,3.1ab // sītā Uv31:39 ca", "rAmaH|sItA|ca"),
        ("1.2ab rāmaḥ1 2sītā 3ca", "rAmaH|sItA|ca"),
        ("<i>ti ca", "iti ca"),
        ("agnā3i", "agnA-i"),
        ("ce(ve)dam vajra(sāra)pramāṇam", "cedam vajra-sAra-pramARam"),
    ],
)
def test_gaps(heard, text, expected):
    assert heard(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("rāmo 'pi te’pi so' pi", "rAmo 'pi te'pi so' pi"),
        ("rāmo\n'pi jāyante, 'taḥ", "rAmo|'pi jAyante|'taH"),
        ("tadā''tmānam", "tadA''tmAnam"),
        ("vivartater'thaḥ soṃ'śaḥ", "vivartate'rTaH so'MSaH"),
        ("āha 'gacchāmi' iti", "Aha|gacCAmi|iti"),
        ("rāmaḥ ‘vane’ gacchati", "rAmaH|vane|gacCati"),
        ("rāmaḥ 'devo 'pi gataḥ' iti", "rAmaH|devo 'pi gataH|iti"),
        ("vane 'atra' ṛṣiḥ", "vane|atra|fziH"),
        ("tato ‘dharmaṃ seve’ tataḥ", "tato|DarmaM seve|tataH"),
        ("tato 'dharmaṃ seve' iti", "tato|DarmaM seve|iti"),
        ("ततो ‘धर्मं\nसेवे’ इति", "tato|DarmaM|seve|iti"),
        ("so 'pi vartate' iti", "so 'pi vartate|iti"),
        ("सम्ऽइत् दिवेऽदिवे\nसोऽपि सोंऽशः", "sam-it dive-dive|so'pi soM'SaH"),
    ],
)
def test_avagraha_or_quotation_mark(heard, text, expected):
    assert heard(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("The word dharma is used here for rājā", "Darma|rAjA"),
        ("compare rāmaḥ in the last verse of the poem", "rAmaH"),
        ("kim etad (see the note) asmin loke ṛṣiḥ", "kim etad|asmin loke fziH"),
        ("rāmaḥ kim etad omitted in the edition punar api", "rAmaH kim etad|punar api"),
        ("rāmaḥ http://example.org/rama.htm sītā", "rAmaH|sItA"),
        ("sa eva me priyo loke\nte tu na vidur mama", "sa eva me priyo loke|te tu na vidur mama"),
        ("taeva teapi soaham ṛṣiḥ", "taeva teapi soaham fziH"),
        ("are re so no he ṛṣe", "are re so no he fze"),
    ],
)
def test_english_is_skipped_and_sanskrit_is_not(heard, text, expected):
    assert heard(text, scheme=Scheme.IAST) == expected


@pytest.mark.parametrize(
    ("scheme", "text", "expected"),
    [
        (Scheme.HK, "klRptaH pitRRn OM", "kxptaH pitFn oM"),
        (Scheme.HK, "The dAtA of the same text\nsame dAtA tatraeva", "dAtA|same dAtA tatraeva"),
        (Scheme.ITRANS, "raama xetraM GYAnaM gachchhati", "rAma kzetraM jYAnaM gacCati"),
        (Scheme.ITRANS, "a\\_gnimI\\'Le vAk.h pati{\\m+} AUM", "agnimILe vAk patiM oM"),
        (Scheme.VELTHUIS, "pra{}uga maaaa pit.rrn", "pra-uga mAA pitFn"),
        (Scheme.WX, "soZpi rAmaH", "so'pi rAmaH"),
    ],
)
def test_ascii_schemes(heard, scheme, text, expected):
    assert heard(text, scheme=scheme) == expected


@pytest.mark.parametrize(
    "translation",
    [
        "राजा का प्रश्न है कि तुम कौन हो और यहाँ आने का कारण क्या है।",
        "वन में रहने वाले मुनियों का\nमैं सदा ध्यान करता हूँ ।",
        "तू कोण आहेस आणि येथे येण्याचे कारण काय आहे, असे राजा विचारतो.",
        "राजा पूछे छे के तुं कोण छे अने शा माटे आवी छे.",
    ],
)
@pytest.mark.parametrize("between", ["\n", " "])
def test_a_translation_is_skipped_and_its_verse_is_not(heard, translation, between):
    text = between.join(["का त्वं शुभे ॥ १ ॥", translation + "\nतच्छान्तौ का कदर्थना ॥ २ ॥"])
    assert heard(text) == "kA tvaM SuBe|tacCAntO kA kadarTanA"
    assert "ā" in view_in(translation, Scheme.DEVANAGARI, Scheme.IAST).text


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("यहाँ ‘धर्मक्षेत्रे’ का अर्थ है कि वह भूमि पवित्र है", "yahA~|Darmakzetre"),
        ("इस श्लोक में युयुत्सवः का अर्थ क्या है और क्यों है", "yuyutsavaH"),
        ("ॐ हां हीं हूं हैं हौं हः", "oM hAM hIM hUM hEM hOM haH"),
        ("को वा दरिद्रो के का से", "ko vA daridro ke kA se"),
    ],
)
def test_in_doubt_it_is_no_translation(heard, text, expected):
    assert heard(text) == expected


def test_spans_cover_marks_and_the_inherent_a_shares_its_consonant():
    text = "क्ष॑ि kha\u0304 क"
    found = read_sounds(document_from_text(text))
    spans = [text[start:end] for start, end in zip(found.starts, found.ends, strict=True)]
    assert spans == ["क्", "ष॑", "ि", "kh", "a\u0304", "क", "क"]


def test_cologne_dictionaries_have_their_sanskrit_in_braces(heard):
    text = "{#rAma#} a name of {#vizRu#}, see <div n='lb'/>{#kfzRa#} [Page-12]"
    assert heard(text) == "rAma|vizRu|kfzRa"


@pytest.mark.parametrize(
    "header",
    [
        "Raghuvaṃśa\nTHIS GRETIL TEXT FILE\nlong a ā\nsee http://example.org/gretil.htm\n",
        "############\n# Raghuvaṃśa\n############\n",
        "% Raghuvaṃśa\n% typed\n",
    ],
)
def test_known_headers_are_notes(heard, header):
    assert heard(header + "rāmaḥ") == "rAmaH"
    assert "raGuvaMSa" in heard(header + "rāmaḥ", notes=True)


def test_a_long_text_read_in_pieces_has_no_seams(etexts, monkeypatch):
    names = ("iast_brackets", "deva_hyphen_eol", "iast_avagraha_signs", "iast_verse_refs")
    document = document_from_text("".join((etexts / f"{n}.txt").read_text("utf-8") for n in names))
    whole = read_sounds(document)
    monkeypatch.setattr(sounds, "_PIECE", 37)
    pieced = read_sounds(document)
    for column in ("letters", "starts", "ends", "gaps"):
        assert np.array_equal(getattr(pieced, column), getattr(whole, column))


@pytest.mark.parametrize("text", ["", " ", "्", "12", "'", "\ud800", "()"])
def test_a_text_without_letters_has_no_sounds(heard, text):
    assert heard(text) == heard(text, notes=True) == ""


def test_a_soft_hyphen_at_a_line_end_is_a_hyphen(heard):
    assert heard("sup\u00ad\ntasya siṃ\u00adhasya") == "sup-tasya siMhasya"
