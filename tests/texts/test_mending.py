"""Letters that fonts, PDFs, typists and older editors put for others."""

import pytest

from sandhi_core.texts import (
    Scheme,
    breaks,
    document_from_text,
    read_sounds,
    save_document,
    view_in,
)


@pytest.mark.parametrize(
    ("text", "scheme", "expected"),
    [
        ("ratnadʰā́tamam pū́rvebʰir vīrⁱyam", "iast", "ratnaDAtamam pUrveBir vIryam"),
        ("dṛishṭvā pitṝn pitṛīn klṛipta phaleshu", "iast", "dfzwvA pitFn pitFn kxpta Palezu"),
        ("kṛishṇaś cha gachchhati chhāyā", "iast", "kfzRaS ca gacCati CAyA"),
        ("kṛishṇaṡ ca gacchati chāyā", "iast", "kfzRaS ca gacCati CAyA"),
        ("pitarāu devāiḥ çivaḥ", "iast", "pitarO devEH SivaH"),
        ("saṃpṛktaû devaîḥ atrâiva", "iast", "saMpfktO devEH atrEva"),
        ("Kåñëaù païca çäìkaraà véëä", "balaram", "kfzRaH paYca SANkaraM vIRA"),
        ("kRuShNaH pa~jca SAntiH dEvO&pi", "baraha", "kfzRaH paYca SAntiH devo'pi"),
        ("ப⁴க³வாந் க்ருʼஷ்ண꞉ ருʼஷிம்ʼ தே₃வோ(அ)பி கீ3தா", "tamil", "BagavAn kfzRaH fziM devo'pi gItA"),
        ("ධර්මක්‍ෂෙත්‍රෙ යොගඃ ඥානං ගෞරී", "sinhala", "Darmakzetre yogaH jYAnaM gOrI"),
        ("a\\gni/m Ba/rgo DImahi vIrya^m yo/ naH", "slp1", "agnim Bargo DImahi vIryam yo naH"),
        ("vanam/sItA ca/devI gfham/", "slp1", "vanam|sItA ca|devI gfham"),
        ("𑌵𑌰𑍇᳴𑌣𑍍𑌯𑌂॒", "grantha", "vareRyaM"),
        ("इ॒दग्ं सर्वं छन्दाग्ग्सि गणपतिꣳं", "devanagari", "idaM sarvaM CandAMsi gaRapatiM"),
        ("idagṃ sarvaṃ idagm̐ sa tvagm hi vāgmī", "iast", "idaM sarvaM idaM sa tvaM hi vAgmI"),
        ("devāṁ devām̐ devāṃ devā́m̐ devāṁ̐ devāṃ̐", "iast", "devAM devA~ devAM devA~ devA~ devA~"),
        ("श्रृणु ईश्र्वरः अश्र्वः पुनश्र्च श्मश्र्वादि", "devanagari", "SfRu ISvaraH aSvaH punaSca SmaSrvAdi"),
        ("अश्र्वाकुलम्", "devanagari", "aSrvAkulam"),
        ("du:khaṃ rāma: pra:uga", "iast", "duHKaM rAma-H pra-uga"),
        ("rāmaḥ uvāca: du:kham", "iast", "rAmaH uvAca|duHKam"),
        ("aﬆi ﬆhānam praƟpaƩaye deﬁned", "iast", "asti sTAnam pratipattaye"),
        ("gacchatī3 āsī3d Devā3 iti", "iast", "gacCatI AsI-d devA iti"),
        ("छन्दा(ग्ं)सि इ॒दं(ग्म्) सर्वं त्व (गुं) हि", "devanagari", "CandAMsi idaM sarvaM tvaM hi"),
        ("ఛందా(గ్ం)సి", "telugu", "CaMdAMsi"),
        ("chandā(gm)si yo(ga)ḥ", "iast", "CandAMsi yoH"),
        (
            "त्वं-विँष्णुः सं यँज्ञः सय्ँयन्ता सव्वँत्सरः",
            "devanagari",
            "tvaM-vizRuH saM yajYaH saMyantA saMvatsaraH",
        ),
        ("ताल्लोँकान् तं याँल्लोकान् लं वँ यँ", "devanagari", "tA~lokAn taM yA~llokAn laM va~ ya~"),
        ("प्रद्युंनः सांयं संयक् संयोगः किंनरः", "devanagari", "pradyumnaH sAmyaM samyak saMyogaH kiMnaraH"),
        ("रंयं सांनिध्यं सांना", "devanagari", "ramyaM sAMniDyaM sAmnA"),
        ("वनंयाति अहंनरः", "devanagari", "vanaMyAti ahaMnaraH"),
        ("गह्गा शह्करः दुह्खं शड्खः बुध्दिः", "devanagari", "gaNgA SaNkaraH duhKaM SaNKaH budDiH"),
        ("गड्गा खड्गः षड्गुणः", "devanagari", "gaNgA KaqgaH zaqguRaH"),
        (
            "पाण्डवाश्वैव ततश्व अश्वः विश्वं ईश्वरः",
            "devanagari",
            "pARqavAScEva tataSca aSvaH viSvaM ISvaraH",
        ),
        ("गजाश्व ततश्च", "devanagari", "gajASva tataSca"),
        (
            "c’ âiva tath” ôktaṃ mah”|ātmā dharma|kṣetre",
            "iast",
            "cEva taToktaM mahAtmA Darma-kzetre",
        ),
        ("n' âinaṃ c’\nâpi tatr’ āikaḥ", "iast", "nEnaM c-Api tatrEkaH"),
        ("‘vanam’ āha rāmaḥ|sītā", "iast", "vanam|Aha rAmaH|sItA"),
        ("vīryā\\ṇi kva\\ sūryaḥ", "iast", "vIryA-Ri kva sUryaH"),
        ("AsI3t gacchatI3 dRSTvA", "hk", "AsI-t gacCatI dfzwvA"),
    ],
)
def test_letters(heard, text, scheme, expected):
    document = document_from_text(text)
    assert (document.scheme, heard(document)) == (scheme, expected)


@pytest.mark.parametrize(
    ("pasted", "expected"),
    [
        ("v¯agarth¯av iva sam. pr.ktau", "vAgarTAv iva saM-pfktO"),
        ("va¯gartha¯v pa¯rvatı¯parames´varau", "vAgarTAv pArvatIparameSvarO"),
        ("pa¯n˜cajanyam. s´an˙khah. pitr.¯n", "pAYcajanyaM-SaNKaH pitFn"),
        ("lob-\nhaḥ vāg-hariḥ", "loB-aH vAg-hariH"),
        ("dr.\ns.\nt.v¯a tu p¯an. d. av¯an¯ıkam.\n|", "df-z-wvA tu pAR-q-avAnIkaM"),
        ("upasa ˙ngamya p¯a˜nca pit¯r.n ¯I´svarah. |", "upasaNgamya pAYca pitFn ISvaraH"),
        ("pārvatı̄ vam\n. śah. |", "pArvatI vaM-SaH"),
        ("kr.s.n.ah. pān.d.avāh.", "kfzRaH pARqavAH"),
        ("r¯aj¯a abrav¯ıt. atha gacchati. tatah.", "rAjA abravIt|aTa gacCati|tataH"),
        ("kṛṣṇam.āha\nr¯amah.\nṛṣir.api", "kfzRam-Aha|rAmaH|fzir-api"),
        ("जगतः िपतरौ ।\nक्व चाल्पिवषया मितः ॥", "jagataH pitarO|kva cAlpavizayA matiH"),
        ("वागथर्प्रितपत्तये । िपतरौ पावर्ती", "vAgarTapratipattaye|pitarO pArvatI"),
        ("वागर्थप्रितपत्तये । िपतरौ पार्वती", "vAgarTapratipattaye|pitarO pArvatI"),
        ("दुयार्ेधनः सवर्ै ः कीर्ितः िंक", "duryoDanaH sarvEH kIrtiH kiM"),
        ("कीितर्ः िपता धमर्िवत्", "kIrtiH pitA Darmavit"),
        ("कृ ष्णः िपता", "kf-zRaH pitA"),
        ("मितः इति अपि\n\nिपता\nमितः", "mitaH iti api|pitA|matiH"),
        ("मितः इति\nरािम मितः", "mitaH iti|rAma mitaH"),
    ],
)
def test_text_pasted_from_a_pdf(heard, pasted, expected):
    assert heard(pasted) == expected


@pytest.mark.parametrize(
    ("text", "main", "notes"),
    [
        ("pra≤pra≥ti parame≤sva≥«śva»rau", "prati parameSvarO", "pra|sva"),
        ("rā⟦ja⟧⟪ma⟫ḥ 〚ca〛 tu", "rAmaH tu", "ja|ca"),
        ("sa(ṃ)skāraḥ du(ḥ)kham", "sa-M-skAraH du-H-Kam", ""),
    ],
)
def test_what_an_editor_deletes_is_a_note(heard, text, main, notes):
    assert (heard(text), heard(text, notes=True)) == (main, notes)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("कदाचि न्नायं", "kadAci-nnAyaM"),
        ("कदाचि\nन्नायं", "kadAci-nnAyaM"),
        ("पृथिव्या; मुत्थाय त्वां; यदा", "pfTivyA-mutTAya tvAM|yadA"),
        ("कुर्या    दपि", "kuryA-dapi"),
        ("तव प्रिया सा च्छाया", "tava priyA sA cCAyA"),
    ],
)
def test_a_gap_between_padas_may_fall_inside_a_word(heard, text, expected):
    assert heard(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "मामकाः पाण्डवाश चैव किम अकुर्वत संजय\nवयूढं दुर्यॊधनस तदा वचनम अब्रवीत",
            "mAmakAH pARqavAS cEva kim akurvata saMjaya|vyUQaM duryoDanas tadA vacanam abravIt",
        ),
        (
            "दरुपदश च तव शिष्येण न तव एवाहं सर्व एव इत्य अहं परमं पराप्य",
            "drupadaS ca tava SizyeRa na tv evAhaM sarva eva ity ahaM paramaM prApya",
        ),
        ("द्रुपदश च किम अकुर्वत परति", "drupadaS ca kim akurvata parati"),
        ("गिरीश चल राम अत्र तत् वनम्", "girISa cala rAma atra tat vanam"),
    ],
)
def test_lost_viramas_are_put_back(heard, text, expected):
    assert heard(text) == expected


def test_mending_changes_neither_the_text_nor_the_file(opened):
    pasted = "v¯agarth¯av sam. pr.ktau\nिपतरौ ﬆ"
    document = opened(pasted)
    sounds = read_sounds(document)
    spans = [pasted[start:end] for start, end in zip(sounds.starts, sounds.ends, strict=True)]
    assert spans[:2] + spans[-2:] == ["v", "¯a", "ﬆ", "ﬆ"]
    save_document(document, document.text)
    assert document.path.read_bytes() == pasted.encode()


def test_a_mended_text_can_be_shown_in_another_script():
    assert view_in("ﬆh¯anam ඥා", Scheme.IAST, Scheme.DEVANAGARI).text == "स्थानम् ज्ञा"
    assert view_in("<b>v¯am\n. ´sa</b>", Scheme.IAST, Scheme.DEVANAGARI).text.startswith("<b>वां\n")


@pytest.mark.parametrize(
    "text", ["Über die Sprache der Götter und Könige", "agním īḷe puróhitaṃ dèvam", "déjà été là"]
)
def test_other_accents_are_not_balaram(text):
    assert document_from_text(text).scheme is not Scheme.BALARAM


def test_a_balaram_file_need_not_be_unicode(opened, heard):
    assert heard(opened("dåñövä tu päëòavänékaà".encode("cp1252"))) == "dfzwvA tu pARqavAnIkaM"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("pārvatīpa\nrameśvarau ||", "pa ram"),
        ("pārvatīpa\nrameśvarau", "pa|ram"),
        ("pārvatīpa\n\nrameśvarau ||", "pa|ram"),
        ("वागर्थाविव संपृक्तौ वागर्थप्रतिपत्तये । जगतः पितरौ व\nन्दे", "va-nde"),
        (("jagataḥ pitarau vande pārvatīparameśvarau va\n" * 3) + "nde", "va-nde"),
    ],
)
def test_a_line_end_without_a_hyphen(heard, text, expected):
    assert expected in heard(text)


def test_a_long_text_has_the_same_wraps_in_pieces(monkeypatch):
    text = "jagataḥ pitarau va\nnde |\n" * 9
    monkeypatch.setattr(breaks, "_PIECE", 10)
    assert breaks.find_wraps(text).spaces.tolist() == list(range(18, len(text), 25))


def test_a_pluti_sign_is_no_reference():
    assert document_from_text("kaścana gacchatī3 //\n").reference_at(0) == "line 1"
    assert document_from_text("// Devā3 //\n").reference_at(3) == "line 1"
