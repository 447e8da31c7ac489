import json

import pytest

from sandhi_core.dictionaries import commentary_on, look_up, open_dictionaries
from sandhi_core.grammar import Sutra

ENTRIES = [
    ("गम्", "गम् गच्छति go."),
    ("दृश्", "दृश् पश्यति see."),
    ("दा", "1 दा m. a giver."),
    ("दा", "2 दा ददाति give."),
    ("अस्", "1 अस् अस्ति be."),
    ("अस्", "2 अस् अस्यति throw."),
    ("सुत", "1 सुत a. pressed out."),
    ("सुत", "2 सुत m. a son."),
    ("श्रेयंस्", "श्रेयंस् compar. better."),
    ("भगवन्त्", "भगवन्त् a. blessed."),
    ("पितर्", "पितर् m. a father."),
    ("राजा", "राजा m. a king."),
    ("वनम्", "वनम् n. a forest, where the <i class='king'>elephant</i> lives."),
    ("गजः", "गजः m. Elephant."),
    ("अस्मद्", "अस्मद् pron. I."),
    ("महत्", "महत् a. great."),
    ("आत्मन्", "आत्मन् m. the self."),
]


@pytest.fixture
def path(stardict):
    return stardict("Small", ENTRIES)


@pytest.mark.parametrize(
    ("text", "form", "meanings"),
    [
        ("idaṃ śreyaḥ param", "śreyaḥ", ["better"]),
        ("bhagavān uvāca", "bhagavān", ["blessed"]),
        ("pitaraṃ vande", "pitaram", ["father"]),
        ("rājñā saha", "rājñā", ["king"]),
        ("vane vasati", "vane", ["lives"]),
        ("mama putraḥ", "mama", ["I"]),
        ("guruṃ samupāgamat", "samupāgamat", ["go"]),
        ("mārgam adarśayat", "adarśayat", ["see"]),
        ("dhanaṃ ditsati", "ditsati", ["give"]),
        ("mahātmanā proktam", "mahātmanā", ["great", "self"]),
        ("rājñaḥ sutaḥ", "sutaḥ", ["son", "out"]),
        ("śarān asyati", "asyati", ["throw", "be"]),
        ("dhanam asti", "asti", ["be", "throw"]),
    ],
)
def test_a_word_finds_its_entries_the_best_first(run, path, text, form, meanings):
    _, (line,), _ = run("split", "--json", "--dictionary", path, "--text", text)
    (word,) = (word for word in json.loads(line)["words"] if word["form"] == form)
    assert [entry["text"].split()[-1].rstrip(".") for entry in word["entries"]] == meanings


def test_dictionaries_answer_in_their_order(run, path, stardict):
    other = stardict("Other", [("gam", "to go")])
    arguments = "split", "--text", "gacchati", "--dictionary", other, "--dictionary", path
    (word,) = json.loads(*run(*arguments, "--json")[1])["words"]
    assert word["entries"] == [
        {"dictionary": "Other", "headword": "gam", "text": "to go", "relation": None},
        {"dictionary": "Small", "headword": "गम्", "text": "गम् गच्छति go.", "relation": None},
    ]
    assert run(*arguments)[1][0].endswith("\tto go")


def test_a_missing_dictionary_is_an_error(run, tmp_path):
    status, lines, error = run("split", "--text", "rāmaḥ", "--dictionary", tmp_path / "a.ifo")
    assert (status, lines) == (2, [])
    assert "a.ifo: there is no such file" in error


@pytest.mark.parametrize(
    ("typed", "headwords"),
    [
        ("gaja", ["गजः"]),
        ("गच्छति", ["गम्"]),
        ("rAjJA", ["राजा"]),
        ("elephant", ["गजः", "वनम्"]),
        ("king", ["राजा"]),
        ("pressed out", ["सुत"]),
        ("phant", []),
        ("?!", []),
    ],
)
def test_any_word_can_be_typed(path, typed, headwords):
    matches = look_up(typed, open_dictionaries([path]).dictionaries)
    assert [match.entry.headword for match in matches] == headwords


def test_a_commentary_is_found_by_the_sutras_text_and_not_its_number(run, stardict):
    entries = [
        ("इको यणचि ६.१.७४", "first"),
        ("6.1.75", "एचोऽयवायावः। second"),
        ("वान्तो यि प्रत्यये ६.१.७७", "third"),
        ("अतः ६.१.७८", "fourth"),
    ]
    path = stardict("Kashika", entries)
    (kashika,), _ = open_dictionaries([path])

    def comment(number, text, **facts):
        entry = commentary_on(Sutra(number, text, "", "", **facts), kashika)
        return entry and entry.text.split()[-1]

    assert comment("6.1.77", "iko yaṇaci") == "first"
    assert comment("6.1.78", "eco'yavāyāvaḥ") == "second"
    assert comment("6.1.77", "iko yaṇaci", varttika=True) is None
    assert comment("6.1.87", "ādguṇaḥ") is None
    _, (line,), _ = run("split", "--json", "--dictionary", path, "--text", "ataḥ")
    assert json.loads(line)["words"][0]["entries"] == []
