import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sandhi_core.study import CancelledError, Order, Progress, concordance, sort_order

ALPHABET = "a ā i ī u ū ṛ e ai o au ṃ ḥ k kh g gh c j ṭ ḍ ṇ t th d dh n p b bh m y r l v ś ṣ s h"
RANK = {letter: rank for rank, letter in enumerate(ALPHABET.split())}


def sorted_lines(search, rows, order):
    return list(concordance(search.corpus, rows[sort_order(search.corpus, rows, order)]))


@pytest.mark.parametrize("script", ["iast", "devanagari"])
def test_right_context_is_in_sanskrit_order(find, script):
    words = {
        "iast": ["atra", "āha", "iti", "eva", "aicchat", "kaṃsaḥ", "kaviḥ", "khalu", "ca", "hi"],
        "devanagari": ["अत्र", "आह", "इति", "एव", "ऐच्छत्", "कंसः", "कविः", "खलु", "च", "हि"],
    }[script]
    search, rows = find("rāma", *(f"rāma | {word}" for word in sorted(words)[::-1]))
    assert [line.after[3:] for line in sorted_lines(search, rows, Order.RIGHT)] == words


def test_left_context_is_read_backwards_from_the_hit(find):
    search, rows = find("rāma", "api rāma", "tatra rāma", "rāma", "ca rāma", "yadā rāma")
    befores = [line.before.strip() for line in sorted_lines(search, rows, Order.LEFT)]
    assert befores == ["", "ca", "tatra", "yadā", "api"]


def test_form_tier_and_text(find):
    search, rows = find("rāmaḥ", "rāmo gataḥ rāmaś ca", "rāmaḥ | rāmastu")
    forms = [line.form for line in sorted_lines(search, rows, Order.FORM)]
    assert forms == ["rāmaḥ", "rāmaś", "rāmas", "rāmo"]
    rows["tier"] = [2, 0, 1, 0]
    assert sort_order(search.corpus, rows, Order.TIER).tolist() == [1, 3, 2, 0]
    assert sort_order(search.corpus, rows[::-1], Order.TEXT).tolist() == [3, 2, 1, 0]


syllables = st.tuples(st.sampled_from(["k", "kh", "t", "ś"]), st.sampled_from(["a", "ā", "ai"]))


@given(st.integers(0, 20), st.lists(st.lists(syllables, max_size=8), min_size=1, max_size=8))
def test_long_shared_contexts_sort_as_lists_of_letters_do(find, shared, endings):
    contexts = [["t", "a"] * shared + [x for pair in ending for x in pair] for ending in endings]
    search, rows = find("rāma", *("rāma " + "".join(context) for context in contexts))
    expected = sorted(rows["text"].tolist(), key=lambda n: [RANK[x] for x in contexts[n]])
    assert rows["text"][sort_order(search.corpus, rows, Order.RIGHT)].tolist() == expected


@pytest.mark.parametrize("order", Order)
def test_no_rows(find, order):
    search, rows = find("rāma", "sītā")
    assert np.size(sort_order(search.corpus, rows, order)) == 0


def test_cancelling(find):
    search, rows = find("rāma", "rāma")
    with pytest.raises(CancelledError):
        sort_order(search.corpus, rows, Order.LEFT, Progress(cancelled=lambda: True))
