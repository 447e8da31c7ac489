import pytest

from sandhi_core.search import SYNTAX, QueryError, parse_query
from sandhi_core.texts import Scheme


@pytest.mark.parametrize(
    "typed", ["arjunaḥ", "arjunaH", "अर्जुनः", " ARJUNAḤ ", "arjunaḥ ||", "'rjunaḥ"]
)
def test_a_word_in_any_script(typed):
    assert parse_query(typed).reading(Scheme.IAST) == "arjunaḥ"


def test_the_guessed_scheme_can_be_overruled():
    assert parse_query("taTA", scheme=Scheme.SLP1).reading(Scheme.IAST) == "tathā"


def test_a_bengali_b_may_be_v():
    assert parse_query("দেবঃ").reading(Scheme.IAST) == "debaḥ | devaḥ"


@pytest.mark.parametrize(("example", "_meaning"), SYNTAX)
def test_the_examples_in_the_help_are_read_as_written(example, _meaning):
    for query in example.split("   "):
        assert parse_query(query).reading(Scheme.IAST) == query


@pytest.mark.parametrize(
    ("typed", "position", "message"),
    [
        ("  ", 0, "Type a Sanskrit word"),
        ("rā*maḥ", 2, "not inside"),
        ("agniḥ | | vahniḥ", 8, "missing"),
        ("rāmaḥ &", 6, "missing"),
        ("*", 0, "missing"),
        ("rāmaḥ & sītā & vanam", 13, "once"),
        ("agniḥ | vah%niḥ", 11, "%"),
        (" | ".join(["kaka" * 50] * 3), 0, "limit is 500"),
    ],
)
def test_a_mistake_is_pointed_at(typed, position, message):
    with pytest.raises(QueryError, match=message) as raised:
        parse_query(typed)
    assert raised.value.position == position


def test_a_stem_is_one_word():
    with pytest.raises(QueryError, match="one stem"):
        parse_query("rāma iti", stem=True)


def test_a_loose_stem_is_looked_up_in_the_lexicon():
    reading = parse_query("krishna", stem=True, loose=True).reading(Scheme.IAST)
    assert "kṛṣṇa" in reading.split(" | ")
    assert parse_query("dittha", stem=True, loose=True).reading(Scheme.IAST) == "dittha"
