"""The grammar's `ends` and `starts`, with those of the commonest kinds of word made beforehand.

Running the sūtras for one kind takes 4 ms, and a root has fifty kinds.
"""

import json
from collections.abc import Callable, Mapping
from dataclasses import astuple, fields
from functools import cache, lru_cache
from pathlib import Path

import numpy as np

from sandhi_core.arrays import Bytes
from sandhi_core.cache import Bundle
from sandhi_core.grammar import Edge, edges
from sandhi_core.grammar.neighbours import FILLER
from sandhi_core.grammar.words import check_word, is_word
from sandhi_core.kernels.compiled import compiled
from sandhi_core.lexicon.tables import LEXICON_FOLDER, read_table
from sandhi_core.sources import fingerprint

_SHORT = 4  # letters; such words stand for themselves, as do the many that some sūtra names
_SUTRAS = [field.name for field in fields(Edge)].index("sutras")


def ends(word: str) -> tuple[Edge, ...]:
    check_word(word)
    return _edges(edges.derive_ends, edges.end_representative(word))


def starts(word: str) -> tuple[Edge, ...]:
    check_word(word)
    own = _edges(edges.derive_starts, edges.start_representative(word))
    return edges.with_retroflex_n(word, own)


@lru_cache(maxsize=2048)
def _edges(derive: Callable[[str], tuple[Edge, ...]], word: str) -> tuple[Edge, ...]:
    if (stored := _stored().get(f"{derive.__name__} {word}")) is None:
        return derive(word)
    rows = json.loads(stored.tobytes())
    for row in rows:
        row[_SUTRAS] = tuple(row[_SUTRAS])
    return tuple(Edge(*row) for row in rows)


@cache
def _stored() -> Mapping[str, Bytes]:
    version = fingerprint(Path(__file__), LEXICON_FOLDER / "common-forms.tsv")
    return compiled("edges", version, _derive_all).arrays


def _derive_all() -> Bundle:
    words, arrays = [word for word, _ in read_table("common-forms") if is_word(word)], {}
    for derive, representative in (
        (edges.derive_ends, edges.end_representative),
        (edges.derive_starts, edges.start_representative),
    ):
        kinds = set(map(representative, words))
        for word in sorted(kind for kind in kinds if FILLER in kind or len(kind) <= _SHORT):
            rows = json.dumps(list(map(astuple, derive(word))), separators=(",", ":"))
            arrays[f"{derive.__name__} {word}"] = np.frombuffer(rows.encode(), np.uint8)
    return Bundle(None, arrays)
