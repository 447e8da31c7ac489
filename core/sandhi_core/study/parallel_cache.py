"""Keeps the last parallels in the cache, so that after a restart they need not be found again."""

import json
from pathlib import Path

import numpy as np

from sandhi_core import cache
from sandhi_core.arrays import Rows
from sandhi_core.search import Corpus, Text
from sandhi_core.sources import fingerprint
from sandhi_core.study.parallels import PAIR, Parallels


def keep_parallels(parallels: Parallels, selection: tuple[int, int] | None) -> None:
    text, corpus = parallels.text, parallels.corpus
    rows = _shifted(parallels.rows, text, corpus, -1)
    arrays = {"rows": rows.view(np.uint8), "unlisted": parallels.unlisted - text.main.start}
    cache.store(_path(), cache.Bundle(_key(text, corpus, selection), arrays))


def kept_parallels(
    text: Text, corpus: Corpus, selection: tuple[int, int] | None
) -> Parallels | None:
    """None unless all the texts, and the code that compares them, are as they were."""
    bundle = cache.load(_path())
    if bundle is None or bundle.facts != _key(text, corpus, selection):
        return None
    rows = _shifted(bundle.arrays["rows"].view(PAIR), text, corpus, 1)
    return Parallels(text, corpus, rows, bundle.arrays["unlisted"] + text.main.start)


def _path() -> Path:
    return cache.cache_path("parallels", "last")


def _key(text: Text, corpus: Corpus, selection: tuple[int, int] | None) -> str:
    texts = [(str(each.path), each.digest, each.length) for each in (text, *corpus.texts)]
    return cache.digest(json.dumps([fingerprint(Path(__file__)), selection, texts]).encode())


def _shifted(rows: Rows, text: Text, corpus: Corpus, sign: int) -> Rows:
    """Positions are kept from the start of each text, whose place in a shard may change."""
    shifted = rows.copy()
    starts = np.array([other.main.start for other in corpus.texts], np.int32)
    for name in ("start", "end"):
        shifted[name] += sign * text.main.start
        shifted[f"other_{name}"] += sign * starts[rows["other"]]
    return shifted
