import json
import random
import threading
import time
import unicodedata
from pathlib import Path
from types import SimpleNamespace

import pytest
import regex

from sandhi_core.cli import main
from sandhi_core.errors import SandhiError
from sandhi_core.search import Corpus, QueryError, exact_search, parse_query, patterns, search_for
from sandhi_core.study import (
    Order,
    SavedSearch,
    SearchState,
    Verdict,
    WordUnits,
    citation,
    collocates,
    concordance,
    distribution,
    open_search,
    save_search,
    sorting,
)
from sandhi_core.texts import Scheme, document_from_text

TEXT = "rāmo vanaṃ jagāma || R_1.10 ||\nsītā vanaṃ dadarśa || R_1.2 ||\n"
RUNAWAY, ITS_TEXT = "(a|aa)+$", "a" * 70 + "!"


def corpus_of(text):
    return Corpus.of([document_from_text(text, title="Text")])


def search_in(text, pattern, regex=False):
    return search_for(corpus_of(text), parse_query(pattern, exact=True, regex=regex))


def found(text, pattern, regex=False):
    search = search_in(text, pattern, regex)
    return [(hit.line, hit.column, hit.text) for hit in search.hits(search.rows())]


def state_of(pattern, text=TEXT):
    query = parse_query(pattern, exact=True, regex=True)
    return SearchState.run(SavedSearch(query, ()), corpus_of(text))


def test_characters_are_found_as_written_also_in_labels():
    assert found(TEXT, "R_1.1") == [(1, 22, "R_1.1")]
    assert found(TEXT, "rāmaḥ") == found(TEXT, "Rāmo") == found(TEXT, "R.1") == []
    assert found("12 + 3", " + ") == [(1, 3, " + ")]
    assert found(TEXT, r"^\w+", regex=True) == [(1, 1, "rāmo"), (2, 1, "sītā")]


def test_an_empty_match_is_no_hit():
    assert found("abxxc", "x*", regex=True) == [(1, 3, "xx")]


def test_a_diacritic_may_be_composed_or_not():
    chance = random.Random(13)
    for _ in range(40):
        letters = chance.choices("aāṝṛrś \n", k=30)
        written = [unicodedata.normalize(chance.choice(["NFC", "NFD"]), c) for c in letters]
        wanted = chance.choice("aāṝṛr")
        search = search_in("".join(written), unicodedata.normalize("NFD", wanted))
        assert [(hit.start, hit.text) for hit in search.hits(search.rows())] == [
            (len("".join(written[:n])), written[n]) for n, c in enumerate(letters) if c == wanted
        ]


def test_a_hit_has_whole_characters_and_no_accent_beyond_them():
    assert found("ra\u0304\u0301ma", "ā") == [(1, 2, "a\u0304")]
    assert found("अ\u0958अ", "क\u093c") == found("अ\u0958अ", "\u093c") == [(1, 2, "\u0958")]


@pytest.mark.parametrize(("pattern", "position"), [("ab(c", 3), ("a|*", 2), ("(a{999}){999}", 2)])
def test_a_bad_pattern_is_pointed_at(pattern, position):
    with pytest.raises(QueryError) as raised:
        parse_query(pattern, exact=True, regex=True)
    assert raised.value.position == position


def test_a_runaway_pattern_is_stopped_or_cancelled(monkeypatch):
    monkeypatch.setattr(patterns, "LEAST_PATIENCE", 0.3)
    search, stop = search_in(ITS_TEXT, RUNAWAY, regex=True), threading.Event()
    with pytest.raises(SandhiError, match="takes too long in Text"):
        search.rows()
    threading.Timer(0.01, stop.set).start()
    assert sum(map(len, search.batches(stop.is_set))) == 0


def test_our_own_work_on_the_matches_is_not_held_against_the_pattern(monkeypatch):
    monkeypatch.setattr(patterns, "LEAST_PATIENCE", 0.05)
    count = 0
    for _ in patterns.Pattern(r"\w", is_regex=True).occurrences("ab " * 1000, "Text"):
        count, until = count + 1, time.thread_time() + 0.1 * (count in (5, 1500))
        while time.thread_time() < until:
            pass
    assert count == 2000


def test_the_work_of_other_threads_is_not_held_against_the_pattern():
    pattern, timeouts = patterns.Pattern(r"\d", is_regex=True), []
    compiled = pattern._compiled

    def finditer(*arguments, timeout, **options):
        timeouts.append(timeout)
        if len(timeouts) < 3:  # The process's clock has run out, and this thread's has not.
            raise TimeoutError
        yield from compiled.finditer(*arguments, **options)

    pattern._compiled = SimpleNamespace(finditer=finditer)
    assert [found.start for found in pattern.occurrences("a1b2", "Text")] == [1, 3]
    assert timeouts[2] > timeouts[1] > timeouts[0]


@pytest.mark.parametrize("source", [r"(?<=a)b*", r"^\w|\w$", r"a|", r"(?<!a)b+?", r"a\Kb"])
def test_batches_change_no_match(source, monkeypatch):
    monkeypatch.setattr(patterns, "_MATCHES_AT_ONCE", 3)
    text = "".join(random.Random(5).choices("aab \n", k=300))
    wanted = [m.span() for m in regex.finditer(source, text, regex.MULTILINE) if m[0]]
    found = patterns.Pattern(source, is_regex=True).occurrences(text, "Text")
    assert [(one.start, one.end) for one in found] == wanted


def test_too_many_hits_are_refused(monkeypatch):
    monkeypatch.setattr(exact_search, "MOST_HITS", 2)
    assert len(found("a a", "a")) == 2
    with pytest.raises(SandhiError, match="more than 2 hits"):
        found("a a a", "a")


def test_hits_are_sorted_cited_and_counted(monkeypatch):
    monkeypatch.setattr(sorting, "_KEYS_AT_ONCE", 2)
    state = state_of(r"R_\S+|sītā")
    lines = concordance(state.corpus, state.sorted(Order.FORM).counted_rows(), Scheme.DEVANAGARI)
    assert [line.form for line in lines] == ["R_1.10", "R_1.2", "sītā"]
    assert state_of("vanaṃ").sorted(Order.RIGHT).counted.tolist() == [1, 0]
    assert citation(state.corpus, state.found.rows[1]).startswith("sītā vanaṃ dadarśa")
    assert distribution(state.corpus, state.found.rows)[0].histogram(2).tolist() == [2, 1]
    table = collocates(state.corpus, state.found.rows, WordUnits(), span=1)
    assert "jagAma" in [entry.text for entry in table.entries]


def test_verdicts_are_saved_and_follow_an_edit(tmp_path):
    state = state_of("rāmo|1.2")
    save_search(tmp_path / "s", state.judged(state.found.rows, Verdict.REJECTED).to_save())
    again = SearchState.run(open_search(tmp_path / "s"), corpus_of("iti\n" + TEXT))
    assert (again.rejected, again.lost) == (2, [])


def test_a_replacement_is_one_edit():
    search = search_in("a1 b2 c3 d4", r"(\w)(\d)", regex=True)
    assert search.replacement("a1 b2 c3 d4", {3, 9}, r"\2\1") == (3, 11, "2b c3 4d")
    assert search_in("a", "a").replacement("a", {0}, r"\1") == (0, 1, r"\1")
    with pytest.raises(SandhiError, match="The replacement has a mistake"):
        search.replacement("a1", {0}, r"\3")


def test_the_command_line(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("r.txt").write_text(TEXT, "utf-8")
    assert main(["find", "--literal", "1.2 |", "r.txt", "--json"]) == 0
    hit = json.loads(capsys.readouterr().out)
    assert (hit["line"], hit["column"], hit["text"], hit["sutras"]) == (2, 25, "1.2 |", [])
    assert main(["find", "--regex", "a|*", "r.txt"]) == 2
    assert capsys.readouterr().err.endswith("    a|*\n      ^\n")
    assert main(["find", "--regex", "--stem", "a", "r.txt"]) == 2
    assert main(["concordance", "--regex", "R_1", "r.txt", "--reject", "r.txt:1:22"]) == 0
    assert len(capsys.readouterr().out.splitlines()) == 1
