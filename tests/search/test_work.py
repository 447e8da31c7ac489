"""However a query and a text repeat themselves, the work is linear in the text, and can be stopped.

The matcher asks whether it is cancelled after every so many steps, so the askings count them.
"""

import pytest

from sandhi_core.grammar import forms, generation, within
from sandhi_core.search import Corpus, parse_query
from sandhi_core.search.matching import matcher, words
from sandhi_core.texts import Scheme, document_from_text

STEPS = 200
SENTENCE = "śrāvakatāṃ gantukāmena pratyekabuddhatāṃ gantukāmena "


@pytest.fixture
def scan(monkeypatch):
    monkeypatch.setattr(matcher, "_STEPS_AT_ONCE", STEPS)

    def scanned(text, query, stop_after=10**6, **options):
        """The number of readings, and about that of the steps."""
        [run] = Corpus.of([document_from_text(text, scheme=Scheme.IAST)]).runs
        askings = []

        def cancelled():
            askings.append(None)
            return len(askings) > stop_after

        own = matcher.Matcher(parse_query(query, **options).terms)
        return len(own.readings(next(run.sections(False)), cancelled)), STEPS * len(askings)

    return scanned


@pytest.mark.parametrize(
    ("unit", "query", "options"),
    [
        ("t", "tattva", {}),
        ("t", "ttt*", {}),
        ("t", "ta", {"loose": True}),
        ("tṭ", "t" * 100, {"loose": True}),
        ("a", "ca", {}),
        ("a", "api", {}),
        ("a", "ayana", {"stem": True}),
        ("a'''", "aca", {}),
        ("ṃn", "na", {}),
        ("a-", "ātmā", {}),
        ("tattvaṃ ", "tattvaṃ " * 16, {}),
        ("tattvaṃ", "tattvaṃ" * 16, {}),
        (SENTENCE, SENTENCE * 8, {"loose": True}),
    ],
    ids=lambda value: str(value)[:12],
)
def test_twice_the_text_is_twice_the_work(scan, unit, query, options):
    repeats = 2000 // len(unit)
    (_, steps), (_, more) = (scan(unit * n, query, **options) for n in (repeats, 2 * repeats))
    assert more <= 2.2 * steps + STEPS
    assert steps <= 2000 * 60 * len(query)


@pytest.mark.parametrize("options", [{}, {"loose": True}])
def test_a_repetitive_phrase_is_found_at_every_place(scan, options):
    assert scan("tattvaṃ " * 40, "tattvaṃ " * 16, as_typed=True, **options)[0] == 25


def test_a_cancelled_scan_takes_no_further_step(scan):
    everything, steps = scan("ca " * 20_000, "ca")
    some, few = scan("ca " * 20_000, "ca", stop_after=2)
    assert 0 < some < everything == 20_000
    assert few == 3 * STEPS < steps


def test_no_reading_is_lost_when_there_are_more_ways_than_room(scan, monkeypatch):
    text = "gacchati jagāmāgamad gatvā gantum " * 3
    expected, _ = scan(text, "gam", stem=True)
    monkeypatch.setattr(matcher, "_FIRST_WAYS", 2)
    assert scan(text, "gam", stem=True)[0] == expected > 0


def test_words_of_one_vowel_in_a_row_do_not_multiply_the_spellings(found):
    vowels = ["ca", *"iuAe" * 5, "ca"]
    assert sum(map(len, words.phrase_shape(vowels, False, False).inside)) < 200
    assert found("ca " + "i u " * 10 + "ca", "ca " + "i u " * 10 + "ca", as_typed=True)


def test_the_forms_of_a_run_of_one_letter_come_to_an_end(monkeypatch):
    tried = []
    monkeypatch.setattr(
        generation, "respelt", lambda *own: tried.append(own) or within.respelt(*own)
    )
    assert len(forms(f"a{'t' * 60}a", rare=True, limit=500))
    assert len(tried) <= 20 * 501
