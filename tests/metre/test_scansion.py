import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sandhi_core.metre import METRES, Expected, Fault, Scansion, render_name
from sandhi_core.search import Corpus
from sandhi_core.texts import Scheme, document_from_text

SLOKA = (
    "vāgarthāv iva saṃpṛktau",
    "vāgarthapratipattaye",
    "jagataḥ pitarau vande",
    "pārvatīparameśvarau",
)
UPAJATI = (
    "asty uttarasyāṃ diśi devatātmā himālayo nāma nagādhirājaḥ |\n"
    "pūrvāparau toyanidhī vigāhya sthitaḥ pṛthivyā iva mānadaṇḍaḥ ||"
)
MEGHADUTA = "kaścit kāntāvirahaguruṇā svādhikārāt pramattaḥ"
PROSE = (
    "asti kasmiṃścid vane bhāsurako nāma siṃhaḥ | sa ca pratidinam anekān mṛgān hanti |\n"
    "athaikadā sarve mṛgā militvā tam ūcuḥ | svāmin kim anena sarvamṛgavadhena |\n"
)


def scansion(text, scheme=None):
    return Scansion(Corpus.of([document_from_text(text, scheme=scheme)]).texts[0])


def stanzas(text, scheme=None):
    return list(scansion(text, scheme).stanzas())


def sloka(layout="{} {} |\n{} {} ||", **changed):
    return layout.format(*(changed.get(k, pada) for k, pada in zip("abcd", SLOKA, strict=True)))


@pytest.mark.parametrize(
    ("metre", "text"),
    [
        ("upajāti", UPAJATI),
        ("mandākrāntā", MEGHADUTA),
        ("anuṣṭubh", "धर्मक्षेत्रे कुरुक्षेत्रे समवेता युयुत्सवः ।\nमामकाः पाण्डवाश्चैव किमकुर्वत सञ्जय ॥ १ ॥"),
        (
            "āryā",
            "ā paritoṣād viduṣāṃ na sādhu manye prayogavijñānam |\n"
            "balavad api śikṣitānām ātmany apratyayaṃ cetaḥ ||",
        ),
        (
            "viyoginī",
            "sahasā vidadhīta na kriyām avivekaḥ paramāpadāṃ padam |\n"
            "vṛṇate hi vimṛśyakāriṇaṃ guṇalubdhāḥ svayam eva saṃpadaḥ ||",
        ),
        ("gāyatrī", "tat savitur vareṇyaṃ bhargo devasya dhīmahi |\ndhiyo yo naḥ pracodayāt ||"),
        (
            "triṣṭubh",
            "indrasya nu vīryāṇi pra vocaṃ yāni cakāra prathamāni vajrī |\n"
            "ahann ahim anv apas tatarda pra vakṣaṇā abhinat parvatānām ||",
        ),
    ],
)
def test_a_sound_stanza_is_named(metre, text):
    (stanza,) = stanzas(text)
    assert (stanza.metre, stanza.faulty_padas()) == (metre, [])


@pytest.mark.parametrize(
    "metre", [metre for metre in METRES if not metre.is_vedic], ids=lambda metre: metre.name
)
def test_no_metre_of_the_table_is_hidden_by_another(metre):
    def pada(rule, number):
        form = rule.forms[-7 * number % len(rule.forms)]
        return "".join("tA" if weight == "G" else "ta" for weight in "".join(form.ganas))

    halves = (
        " ".join(pada(rule, 2 * h + n) for n, rule in enumerate(half))
        for h, half in enumerate(metre.halves)
    )
    (stanza,) = stanzas("{} |\n{} ||".format(*halves), Scheme.SLP1)
    assert (stanza.metre, stanza.faulty_padas()) == (metre.name, [])


def test_every_name_can_be_written_in_another_script():
    assert [m.name for m in METRES if "?" in render_name(m.name, Scheme.DEVANAGARI)] == []
    assert render_name("na-vipulā", Scheme.DEVANAGARI) == "न-विपुला"


@pytest.mark.parametrize(
    "layout",
    [
        "{} {} / {} {} //",
        "{} {} {} {}",
        "{}\n{}\n{}\n{}\n",
        "{}, {} |\n{}, {} || 1 ||",
        "{} {} ॥\n\n{} {} ॥ १ ॥",
        "tathā coktam-\n{} {} |\n{} {} ||",
        PROSE + "uktaṃ ca | {} {} | {} {} || iti |\n" + PROSE,
    ],
)
def test_a_stanza_is_found_however_it_is_laid_out(layout):
    (stanza,) = stanzas(sloka(layout), Scheme.IAST)
    assert [pada.weights for pada in stanza.padas] == [
        "GGGLLGGG", "GGGLLGLG", "LLGLLGGG", "GLGLLGLG",
    ]  # fmt: skip


def test_a_sloka_may_have_six_padas_but_not_those_of_its_neighbour():
    half = "{} {}".format(*SLOKA)
    found = stanzas(f"{half} |\n{sloka()} 1 ||\n{half} || 2 ||\n{sloka()} 3 ||\n")
    assert [len(stanza.padas) for stanza in found] == [6, 2, 4]


def test_prose_gets_no_metre():
    assert stanzas(PROSE) == []


def test_a_pada_has_its_ganas_and_caesuras():
    ((pada,),) = (stanza.padas for stanza in stanzas(MEGHADUTA))
    assert [gana.name for gana in pada.ganas] == ["ma", "bha", "na", "ta", "ta", "ga", "ga"]
    assert pada.caesuras == (4, 10)
    assert pada.syllables[:4] == ("ka", "Scit", "kA", "ntA")


def test_varieties_are_named():
    (stanza,) = stanzas(sloka(c="kva sūryaprabhavo vaṃśaḥ", a="yadā yadā hi bhavati"))
    assert [pada.variety for pada in stanza.padas] == ["na-vipulā", "", "pathyā", ""]
    assert [pada.variety for pada in stanzas(UPAJATI)[0].padas][:2] == [
        "indravajrā",
        "upendravajrā",
    ]


@pytest.mark.parametrize(
    ("wrong", "fault"),
    [
        ("himālayo nama nagādhirājaḥ", Fault(4, Expected.HEAVY)),
        ("himālayo nāma nāgādhirājaḥ", Fault(6, Expected.LIGHT)),
        ("himālayo nāma nagārājaḥ", Fault(8, Expected.MORE)),
        ("himālayo nāma nagādhidhirājaḥ", Fault(9, Expected.FEWER)),
    ],
)
def test_a_typing_error_is_marked_at_its_syllable(wrong, fault):
    (stanza,) = stanzas(UPAJATI.replace("himālayo nāma nagādhirājaḥ", wrong))
    assert stanza.metre == "upajāti"
    assert [(letter, pada.faults) for letter, pada in stanza.faulty_padas()] == [("b", (fault,))]


def test_a_short_vowel_may_stay_light_before_a_word_in_pr():
    assert stanzas(UPAJATI.replace("nāma nagā", "nāma pragā"))[0].faulty_padas() == []
    assert stanzas(UPAJATI.replace("nāma nagā", "nāma svagā"))[0].faulty_padas() != []


def test_ch_makes_position_however_it_is_spelt():
    assert stanzas(sloka(b="vāgarthaṃ prati gachati"))[0].padas[1].weights == "GGGLLGLL"


def test_what_is_set_off_as_verse_but_does_not_scan_has_no_name():
    line = "tAtAtatatAtAtAtAtAtAtAtAtAtAtatAtAtAtAtatatAtAtAtAtAtAtAtAtAtAtAtA"
    (stanza,) = stanzas(f"{line} |\n{line} || 1 ||", Scheme.SLP1)
    assert (stanza.metre, len(stanza.padas)) == (None, 2)


def test_any_place_of_a_long_text_is_answered_as_by_the_whole_scan():
    text = "".join(f"{sloka()} {n} ||\n{UPAJATI} {n} ||\n{PROSE}" for n in range(20))
    whole, asked = stanzas(text), scansion(text)
    assert [stanza.metre for stanza in whole] == ["anuṣṭubh", "upajāti"] * 20
    for stanza in reversed(whole):
        assert asked.place_of(stanza.start) == (stanza, 0, 0)
        assert asked.place_of(stanza.padas[2].bounds[5] - 1) == (stanza, 2, 4)
    assert asked.place_of(whole[-1].stop) is None


@settings(max_examples=60)
@given(
    st.lists(st.sampled_from([*SLOKA, MEGHADUTA, "k", "a", "'", "ḥ", " ", "|", "||", "-", "\n"]))
)
def test_any_text_gives_stanzas_in_order(pieces):
    padas = [pada for stanza in stanzas("".join(pieces), Scheme.IAST) for pada in stanza.padas]
    bounds = [bound for pada in padas for bound in pada.bounds]
    assert bounds == sorted(bounds)
    assert all(len(pada.weights) == len(pada.syllables) == len(pada.bounds) - 1 for pada in padas)


def test_the_command_gives_lines_weights_and_faults(run, tmp_path):
    path = tmp_path / "verses.txt"
    path.write_text(f"{sloka()}\n\n{UPAJATI.replace('nāma', 'nama')}\n", "utf-8")
    status, lines, _ = run("metre", "--json", path)
    first, second = map(json.loads, lines)
    assert (status, first["line"], first["metre"], second["line"]) == (0, 1, "anuṣṭubh", 4)
    assert second["padas"][1]["weights"] == "LGLGLLLGLGG"
    (fault,) = second["padas"][1]["faults"]
    assert fault == {"syllable": 5, "expected": "heavy", "line": 4, "column": 41, "ref": "line 4"}
    assert run("metre", "--summary", path)[1][1:] == [
        "1\t0\tanuṣṭubh",
        "1\t1\tupajāti",
        "4:41\tline 4\tupajāti\tpāda b: syllable 5 (na) should be heavy",
    ]


def test_the_command_finds_nothing_in_prose(run):
    assert run("metre", "--text", PROSE)[:2] == (1, [])
    assert run("metre")[0] == 2
