"""The array machinery, each piece against a plain and slow way to do the same."""

import numpy as np
from hypothesis import example, given
from hypothesis import strategies as st

from sandhi_core.corpus import ngram_filter
from sandhi_core.corpus.offsets import pack_offsets
from sandhi_core.corpus.symbols import encode
from sandhi_core.corpus.trie import build_trie
from sandhi_core.search.matching.scan import find_all


@given(st.text("ab", max_size=40), st.text("ab", min_size=1, max_size=5))
def test_the_scan_finds_every_position(text, anchor):
    found = find_all(np.frombuffer(text.encode(), np.uint8), anchor.encode())
    assert found.tolist() == [n for n in range(len(text)) if text.startswith(anchor, n)]


@given(st.lists(st.text("akSh", max_size=5), min_size=1), st.text("akSh", max_size=5))
def test_a_trie_knows_its_strings_and_no_others(strings, probe):
    trie, ends = build_trie(strings)
    state = 0
    for code in encode(probe).tolist():
        state = state if state < 0 else trie.step(state, code)
    assert (state >= 0) == any(string.startswith(probe) for string in strings)
    assert [end == state for end in ends] == [string == probe for string in strings]


@given(
    st.lists(st.sampled_from([0, 1, 2, 15, 16, 70000]), min_size=1), st.integers(1, 40), st.data()
)
def test_offsets_come_back_as_they_were(advances, repeats, data):
    starts = np.cumsum(advances * repeats, dtype=np.int32)
    first = data.draw(st.integers(0, len(starts) - 1))
    stop = data.draw(st.integers(first + 1, len(starts)))
    begin, end = pack_offsets(starts, starts + 2).spans(np.array([first]), np.array([stop]))
    assert (begin[0], end[0]) == (starts[first], starts[stop - 1] + 2)


@given(st.integers(0, 3 * ngram_filter.BLOCK), st.integers(ngram_filter.RUN, 20))
@example(ngram_filter.BLOCK - 1, 20)
def test_the_ngram_filter_keeps_the_block_where_a_string_starts_and_few_others(start, length):
    letters = ngram_filter.padded(
        np.random.default_rng(0).integers(1, 50, 99 * ngram_filter.BLOCK, np.uint8)
    )
    probes = ngram_filter.probes_for(letters[start : start + length].tobytes())
    blocks = ngram_filter.blocks_with(ngram_filter.build_filter(letters), probes)
    assert start // ngram_filter.BLOCK in blocks
    assert len(blocks) < 50
