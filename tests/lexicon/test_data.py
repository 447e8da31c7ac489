"""The lexicon's files are well formed, so that a slip in editing one is caught here."""

import re
import unicodedata

import pytest

from sandhi_core.lexicon import decline
from sandhi_core.lexicon.conjugation import conjugate
from sandhi_core.lexicon.forms import spell_out
from sandhi_core.lexicon.nominals import genders_of, nominals
from sandhi_core.lexicon.roots import roots
from sandhi_core.lexicon.tables import LEXICON_FOLDER

WORD = "[a-zāīūṛṝḷṃḥṅñṭḍṇśṣ]+"
STEM_LINE = rf"{WORD}\t(m?f?n?|a|aī|i)\t[1-9]"
WORD_LISTS = {
    **dict.fromkeys(
        ["nouns", "adjectives", "irregular-nouns", "numerals", "pronouns", "finals"], STEM_LINE
    ),
    **dict.fromkeys(["indeclinables", "prefixes"], rf"{WORD}\t[1-9]"),
    "roots": rf"{WORD}(/{WORD})*\t(\d+|-)\t[1-9](\t\S+){{12}}",
}


@pytest.mark.parametrize("path", sorted(LEXICON_FOLDER.glob("*.tsv")), ids=lambda path: path.stem)
def test_a_file_is_composed_and_says_who_wrote_it(path):
    text = path.read_text(encoding="utf-8")
    assert unicodedata.is_normalized("NFC", text)
    assert "model-written" in text.lower()


@pytest.mark.parametrize(("name", "pattern"), WORD_LISTS.items())
def test_a_word_list_is_well_formed_and_sorted(name, pattern):
    text = (LEXICON_FOLDER / f"{name}.tsv").read_text(encoding="utf-8")
    lines = [line for line in text.splitlines() if not line.startswith("#")]
    assert [line for line in lines if not re.fullmatch(pattern, line)] == []
    assert len(set(lines)) == len(lines)
    words = [line.split("\t")[0] for line in lines]
    assert words == sorted(words)


def test_every_stem_declines_in_its_genders():
    assert [
        (stem, gender)
        for stem, entries in nominals().items()
        for entry in entries
        for gender in genders_of(entry.word_class)
        if not decline(stem, gender)
    ] == []


def test_every_root_conjugates():
    assert [root.root for root in roots() if not spell_out(conjugate(root))] == []
