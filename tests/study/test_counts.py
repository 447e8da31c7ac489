import re
from collections import Counter
from math import log

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from sandhi_core.errors import SandhiError
from sandhi_core.search import Corpus, Search, parse_query
from sandhi_core.study import (
    Aksharas,
    CancelledError,
    Progress,
    WordUnits,
    collocates,
    concordance,
    counting,
    distribution,
    distribution_svg,
    keyness,
    ngrams,
)
from sandhi_core.study.statistics import log_likelihood
from sandhi_core.texts import Scheme, document_from_text, read_document


@pytest.fixture(scope="module")
def words():
    return WordUnits()


def counts(table):
    return {entry.text: entry.count for entry in table.entries}


def g2(a, total, b, other_total):
    """By way of entropies, where the code goes by expected frequencies."""

    def h(*numbers):
        return sum(n * log(n) for n in numbers if n)

    n = total + other_total
    cells = h(a, b, total - a, other_total - b)
    return 2 * (cells - h(total, other_total) - h(a + b, n - a - b) + h(n))


def test_log_likelihood_of_known_tables():
    scores = log_likelihood(np.array([10, 0, 5]), 10, np.array([0, 10, 5]), 10)
    assert scores == pytest.approx([40 * log(2), -40 * log(2), 0])


@given(st.lists(st.integers(0, 10**8), min_size=4, max_size=4))
def test_log_likelihood_of_any_table(cells):
    a, b, c, d = cells
    (score,) = log_likelihood(np.array([a], np.int32), a + c, np.array([b], np.int32), b + d)
    if a * d != b * c:
        assert abs(score) == pytest.approx(g2(a, a + c, b, b + d), rel=1e-6, abs=1e-4)
    assert score * (a * d - b * c) >= 0


@pytest.mark.parametrize("text", ["so 'haṃ tat tvam asi | vāk |", "सोऽहं तत्त्वमसि । वाक् ।"])
def test_aksharas_are_the_same_in_any_script_and_spacing(corpus_of, text):
    table = ngrams(corpus_of(text), Aksharas(), 1)
    assert counts(table) == dict.fromkeys(["so", "haM", "ta", "ttva", "ma", "si", "vAk"], 1)
    assert ngrams(corpus_of(text), Aksharas(), 2).total == 5  # none crosses the daṇḍa


sentences = st.lists(
    st.sampled_from(["ka", "kA", "ra", "tre", "kzmI", "saM", "ka ", "t "]), max_size=9
)


@given(st.lists(st.lists(sentences, max_size=4), max_size=3), st.integers(1, 4))
def test_ngrams_agree_with_a_regular_expression(texts, length):
    expected = Counter()
    for sentence in (sentence for text in texts for sentence in text):
        units = re.findall("[^aAeI]*[aAeI]M?(?:[^aAeI]*$)?", "".join(sentence).replace(" ", ""))
        expected.update("".join(units[n : n + length]) for n in range(len(units) - length + 1))
    written = (" |\n".join(map("".join, text)) for text in texts)
    corpus = Corpus.of(document_from_text(text, scheme=Scheme.SLP1) for text in written)
    table = ngrams(corpus, Aksharas(), length, limit=1000)
    assert counts(table) == expected
    assert table.total == expected.total()
    assert [len(table.occurrences(e)) for e in table.entries] == [e.count for e in table.entries]


def test_counts_are_merged_over_texts_and_cut_at_the_limit(corpus_of, monkeypatch):
    monkeypatch.setattr(counting, "_SMALLEST_MERGE", 1)
    table = ngrams(corpus_of("rāma rāma", "sītā rāma", "", "rāmā"), Aksharas(), 1, limit=2)
    assert list(counts(table).items()) == [("rA", 4), ("ma", 3)]


def test_word_ngrams_see_through_sandhi(corpus_of, words):
    table = ngrams(corpus_of("rāmaś ca gacchati |\nrāmaśca tiṣṭhati |"), words, 2)
    assert counts(table) == {"rAmaH ca": 2, "ca gacCati": 1, "ca tizWati": 1}
    lines = concordance(table.corpus, table.occurrences(table.entries[0]))
    assert [line.text for line in lines] == ["rāmaś ca", "rāmaśca"]


def test_keyness(corpus_of):
    table = keyness(
        corpus_of("ka " * 8 + "ta ma"), corpus_of("ka ma ma " + "ta " * 17), Aksharas(), 1
    )
    assert [(e.text, e.count, e.other_count, e.score) for e in table.entries] == [
        ("ka", 8, 1, pytest.approx(g2(8, 10, 1, 20))),
        ("ta", 1, 17, pytest.approx(-g2(1, 10, 17, 20))),
    ]  # ma is a tenth of both
    assert np.bincount(table.occurrences(table.entries[1])["text"]).tolist() == [1, 17]


def test_collocates(find, words):
    text = (
        "rāmaḥ | sītā | rāmaḥ | sītā | vanam | gacchati | sītā | vanam | gacchati | rāmaḥ | tatra"
    )
    search, rows = find("rāmaḥ", "sītā", text)
    table = collocates(search.corpus, rows, words, span=1)
    assert (table.total, table.other_total) == (4, 4)  # the first sītā is near two hits
    assert [(e.text, e.count, e.other_count, e.score) for e in table.entries] == [
        ("tatra", 1, 0, pytest.approx(g2(1, 4, 0, 4))),
        ("sItA", 2, 1, pytest.approx(g2(2, 4, 1, 4))),
    ]
    lines = concordance(table.corpus, table.occurrences(table.entries[1]))
    assert [line.column for line in lines] == [9, 24]
    assert collocates(search.corpus, rows[:0], words).entries == ()


def test_a_word_that_shares_a_vowel_with_the_hit_is_a_collocate(find, words):
    search, rows = find("arjunaḥ", "evam uktvārjunaḥ saṃkhye tiṣṭhati")
    assert counts(collocates(search.corpus, rows, words, span=1)).keys() == {"uktvA", "saMKye"}


@pytest.mark.parametrize("text", ["", "1 2 3", "k"])
def test_texts_with_nothing_to_count(corpus_of, words, text):
    for units in (Aksharas(), words):
        assert ngrams(corpus_of(text), units, 2).entries == ()
        with pytest.raises(SandhiError, match="second text has no 2-grams"):
            keyness(corpus_of("rāmo gacchati"), corpus_of(text), units, 2)


@pytest.mark.parametrize(("length", "limit"), [(0, 1), (33, 1), (1, 0)])
def test_impossible_tables(corpus_of, length, limit):
    with pytest.raises(SandhiError, match="must have"):
        ngrams(corpus_of("rāma"), Aksharas(), length, limit)


def test_progress_grows_to_one_and_can_be_cancelled(corpus_of, words):
    corpus, shares = corpus_of("rāmo gacchati", "sītā tiṣṭhati"), []
    ngrams(corpus, words, 1, progress=Progress(shares.append))
    assert shares == sorted(shares)
    assert shares[-1] == 1
    with pytest.raises(CancelledError):
        ngrams(corpus, words, 1, progress=Progress(cancelled=lambda: True))


def test_distribution(find):
    search, rows = find("rāma", "rāma sītā sītā rāma", "sītā", "")
    first, second, empty = distribution(search.corpus, rows[::-1])
    assert (first.hits, first.text.syllables, first.rate) == (2, 8, 2500)
    assert (first.positions.tolist(), first.indices.tolist()) == ([0, 0.75], [1, 0])
    assert first.histogram(4).tolist() == [1, 0, 0, 1]
    assert (first.nearest(0.3), first.nearest(0.4)) == (0, 1)
    assert (second.rate, empty.rate) == (0, 0)


def test_hits_in_notes_do_not_raise_the_rate(tmp_path):
    path = tmp_path / "a.xml"
    body = "<text><body><p>rāma sītā<note>rāma</note></p></body></text>"
    path.write_text(f'<TEI xmlns="http://www.tei-c.org/ns/1.0">{body}</TEI>', "utf-8")
    search = Search(Corpus.of([read_document(path)]), parse_query("rāma"), ranked=False, notes=True)
    (spread,) = distribution(search.corpus, search.rows())
    assert (len(search.rows()), spread.hits, spread.rate) == (2, 1, 2500)


def test_the_plot_is_well_formed_whatever_the_title(find):
    search, rows = find("rāma", "rāma sītā sītā rāma", title="<a> &\x01b")
    svg = etree.fromstring(distribution_svg(distribution(search.corpus, rows), "a & b"))
    assert {"a & b", "<a> & b", "2", "2,500.00"} <= {text.text for text in svg.iter("{*}text")}
    assert svg.find("{*}path").get("d").count("M") == 2


def test_a_tally_is_the_same_when_it_is_merged_in_ranges(monkeypatch):
    monkeypatch.setattr(counting, "_KEYS_AT_ONCE", 7)
    monkeypatch.setattr(counting, "_SMALLEST_MERGE", 30)
    batches = np.random.default_rng(0).integers(0, 90, (9, 40)).astype(np.uint64)
    counted = counting.tally(batches, Progress())
    wanted = np.bincount(batches.ravel().astype(int), minlength=99)
    assert counted.counts_of(np.arange(99, dtype=np.uint64), Progress()).tolist() == wanted.tolist()
