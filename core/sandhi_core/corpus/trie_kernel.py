"""Walking a trie, in a kernel."""

from sandhi_core.corpus.trie import Trie
from sandhi_core.kernels import bit_count, inline, signed


@inline
def step(trie: Trie, state: int, code: int) -> int:
    """The state that a letter leads to, or -1. `Trie.step` is the same in Python."""
    letters, bit = trie.letters[state], 1 << signed(code)
    if not letters & bit:
        return -1
    child: int = trie.first_child[state] + bit_count(letters & (bit - 1))
    return child
