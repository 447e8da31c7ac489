"""Paradigms as the grammars print them."""

import pytest

from sandhi_core.grammar import from_iast, to_iast
from sandhi_core.lexicon.declension import declension
from sandhi_core.lexicon.forms import spell_out

CASES = ("nominative", "accusative", "instrumental", "dative", "ablative", "genitive", "locative")


def decline(stem, gender):
    return [form for form in spell_out(declension(from_iast(stem), gender)) if form.is_regular]


def forms(stem, gender, case, number):
    declined = decline(stem, gender)
    return {to_iast(f.form) for f in declined if (f.tag.case, f.tag.number) == (case, number)}


def row(stem, gender, number):
    return " ".join("/".join(sorted(forms(stem, gender, case, number))) for case in CASES)


@pytest.mark.parametrize(
    ("stem", "gender", "expected"),
    [
        ("deva", "m", "devaḥ devam devena devāya devāt devasya deve"),
        ("rāma", "m", "rāmaḥ rāmam rāmeṇa rāmāya rāmāt rāmasya rāme"),
        ("senā", "f", "senā senām senayā senāyai senāyāḥ senāyāḥ senāyām"),
        ("hari", "m", "hariḥ harim hariṇā haraye hareḥ hareḥ harau"),
        ("mati", "f", "matiḥ matim matyā matyai/mataye mateḥ/matyāḥ mateḥ/matyāḥ matau/matyām"),
        ("vāri", "n", "vāri vāri vāriṇā vāriṇe vāriṇaḥ vāriṇaḥ vāriṇi"),
        ("sakhi", "m", "sakhā sakhāyam sakhyā sakhye sakhyuḥ sakhyuḥ sakhyau"),
        ("nadī", "f", "nadī nadīm nadyā nadyai nadyāḥ nadyāḥ nadyām"),
        ("strī", "f", "strī striyam/strīm striyā striyai striyāḥ striyāḥ striyām"),
        ("guru", "m", "guruḥ gurum guruṇā gurave guroḥ guroḥ gurau"),
        ("vadhū", "f", "vadhūḥ vadhūm vadhvā vadhvai vadhvāḥ vadhvāḥ vadhvām"),
        ("pitṛ", "m", "pitā pitaram pitrā pitre pituḥ pituḥ pitari"),
        ("kartṛ", "m", "kartā kartāram kartrā kartre kartuḥ kartuḥ kartari"),
        ("go", "m", "gauḥ gām gavā gave goḥ goḥ gavi"),
        ("rājan", "m", "rājā rājānam rājñā rājñe rājñaḥ rājñaḥ rājani/rājñi"),
        ("ātman", "m", "ātmā ātmānam ātmanā ātmane ātmanaḥ ātmanaḥ ātmani"),
        ("karman", "n", "karma karma karmaṇā karmaṇe karmaṇaḥ karmaṇaḥ karmaṇi"),
        ("nāman", "n", "nāma nāma nāmnā nāmne nāmnaḥ nāmnaḥ nāmani/nāmni"),
        ("śvan", "m", "śvā śvānam śunā śune śunaḥ śunaḥ śuni"),
        ("pathin", "m", "panthāḥ panthānam pathā pathe pathaḥ pathaḥ pathi"),
        ("puṃs", "m", "pumān pumāṃsam puṃsā puṃse puṃsaḥ puṃsaḥ puṃsi"),
        ("mahat", "m", "mahān mahāntam mahatā mahate mahataḥ mahataḥ mahati"),
        ("dhīmat", "m", "dhīmān dhīmantam dhīmatā dhīmate dhīmataḥ dhīmataḥ dhīmati"),
        ("vidvas", "m", "vidvān vidvāṃsam viduṣā viduṣe viduṣaḥ viduṣaḥ viduṣi"),
        ("śreyas", "m", "śreyān śreyāṃsam śreyasā śreyase śreyasaḥ śreyasaḥ śreyasi"),
        ("pratyañc", "m", "pratyaṅ pratyañcam pratīcā pratīce pratīcaḥ pratīcaḥ pratīci"),
        (
            "vidadhat",
            "m",
            "vidadhat vidadhatam vidadhatā vidadhate vidadhataḥ vidadhataḥ vidadhati",
        ),
        ("kurvat", "m", "kurvan kurvantam kurvatā kurvate kurvataḥ kurvataḥ kurvati"),
        ("gir", "f", "gīr giram girā gire giraḥ giraḥ giri"),
        ("sarva", "f", "sarvā sarvām sarvayā sarvasyai sarvasyāḥ sarvasyāḥ sarvasyām"),
        ("idam", "m", "ayam imam anena asmai asmāt asya asmin"),
        ("adas", "m", "asau amum amunā amuṣmai amuṣmāt amuṣya amuṣmin"),
    ],
)
def test_singular(stem, gender, expected):
    found = row(stem, gender, "singular").split()
    assert [set(cell.split("/")) for cell in found] == [
        set(cell.split("/")) for cell in expected.split()
    ]


@pytest.mark.parametrize(
    ("stem", "gender", "expected"),
    [
        ("śāstra", "n", "śāstrāṇi śāstrāṇi śāstraiḥ śāstrebhyaḥ śāstrebhyaḥ śāstrāṇām śāstreṣu"),
        ("nara", "m", "narāḥ narān naraiḥ narebhyaḥ narebhyaḥ narāṇām nareṣu"),
        ("mātṛ", "f", "mātaraḥ mātṝḥ mātṛbhiḥ mātṛbhyaḥ mātṛbhyaḥ mātṝṇām mātṛṣu"),
        ("yogin", "m", "yoginaḥ yoginaḥ yogibhiḥ yogibhyaḥ yogibhyaḥ yoginām yogiṣu"),
        ("manas", "n", "manāṃsi manāṃsi manobhiḥ manobhyaḥ manobhyaḥ manasām manassu/manaḥsu"),
        ("havis", "n", "havīṃṣi havīṃṣi havirbhiḥ havirbhyaḥ havirbhyaḥ haviṣām haviḥṣu/haviṣṣu"),
        ("jagat", "n", "jaganti jaganti jagadbhiḥ jagadbhyaḥ jagadbhyaḥ jagatām jagatsu"),
        ("vāc", "f", "vācaḥ vācaḥ vāgbhiḥ vāgbhyaḥ vāgbhyaḥ vācām vākṣu"),
        ("diś", "f", "diśaḥ diśaḥ digbhiḥ digbhyaḥ digbhyaḥ diśām dikṣu"),
        ("dviṣ", "m", "dviṣaḥ dviṣaḥ dviḍbhiḥ dviḍbhyaḥ dviḍbhyaḥ dviṣām dviṭsu"),
        ("ap", "f", "āpaḥ apaḥ adbhiḥ adbhyaḥ adbhyaḥ apām apsu"),
        ("ahan", "n", "ahāni ahāni ahobhiḥ ahobhyaḥ ahobhyaḥ ahnām ahaḥsu"),
        ("tri", "f", "tisraḥ tisraḥ tisṛbhiḥ tisṛbhyaḥ tisṛbhyaḥ tisṛṇām tisṛṣu"),
        ("saptan", "m", "sapta sapta saptabhiḥ saptabhyaḥ saptabhyaḥ saptānām saptasu"),
    ],
)
def test_plural(stem, gender, expected):
    assert row(stem, gender, "plural") == expected


@pytest.mark.parametrize(
    ("stem", "gender", "expected"),
    [
        ("phala", "n", "phale phale phalābhyām phalābhyām phalābhyām phalayoḥ phalayoḥ"),
        ("akṣi", "n", "akṣiṇī akṣiṇī akṣibhyām akṣibhyām akṣibhyām akṣṇoḥ akṣṇoḥ"),
        ("dvi", "m", "dvau dvau dvābhyām dvābhyām dvābhyām dvayoḥ dvayoḥ"),
    ],
)
def test_dual(stem, gender, expected):
    assert row(stem, gender, "dual") == expected


@pytest.mark.parametrize(
    ("stem", "instrumental"),
    [("arjuna", "arjunena"), ("ratha", "rathena"), ("mārga", "mārgeṇa"), ("vṛtrahan", "vṛtraghnā")],
)
def test_n_is_retroflex_only_if_nothing_blocks_it(stem, instrumental):
    assert forms(stem, "m", "instrumental", "singular") == {instrumental}


@pytest.mark.parametrize(
    ("stem", "feminine"),
    [("cārin", "cāriṇī"), ("bhagavat", "bhagavatī"), ("kartṛ", "kartrī"), ("vidvas", "viduṣī")],
)
def test_feminine_stems(stem, feminine):
    assert forms(stem, "f", "nominative", "singular") == {feminine}


@pytest.mark.parametrize(
    ("stem", "member"),
    [("rājan", "rāja"), ("manas", "manaḥ"), ("vāc", "vāk"), ("mahat", "mahā"), ("pitṛ", "pitṛ")],
)
def test_compound_form(stem, member):
    assert member in {to_iast(f.form) for f in decline(stem, "m") if f.tag.is_member}
