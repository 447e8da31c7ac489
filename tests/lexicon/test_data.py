"""The lexicon's files are well formed, so that a slip in editing one is caught here."""

import unicodedata

import pytest

from sandhi_core.lexicon.conjugation import conjugate, verb_named
from sandhi_core.lexicon.forms import spell_out
from sandhi_core.lexicon.tables import LEXICON_FOLDER, read_table

TABLES = sorted(LEXICON_FOLDER.glob("*.tsv"))


@pytest.mark.parametrize("path", TABLES, ids=lambda path: path.stem)
def test_a_file_is_composed_and_says_where_it_is_from(path):
    text = path.read_text(encoding="utf-8")
    assert unicodedata.is_normalized("NFC", text)
    assert "Model-written" in text[:300] or "Oliver Hellwig" in text[:300]


@pytest.mark.parametrize("name", ["words", "verbs", "verb-endings", "lemma-pairs", "weights"])
def test_a_counted_table_is_sorted_so_that_it_can_be_bisected(name):
    lines = (LEXICON_FOLDER / f"{name}.tsv").read_bytes().splitlines()
    keys = [line.partition(b"\t")[0] for line in lines if not line.startswith(b"#")]
    assert keys == sorted(keys)


def test_the_tables_stay_under_20_mb():
    assert sum(path.stat().st_size for path in TABLES) < 20_000_000


def test_verbs_conjugate():
    verbs = [verb_named(row[0]) for row in read_table("verbs")[::40]]
    assert [v for v in verbs if v.parts and not spell_out(conjugate(v.parts))] == []
