"""Divides the works into folds, and gives each a model that was counted without it.

So a work is analysed as a user's text will be. Otherwise every word would be known, and the weights
would learn to trust the tables too much.
"""

import pickle
import random
import tempfile
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from sandhi_core.analysis.features import first_guess
from sandhi_core.analysis.model import Model, build_model
from training.corpus import Work
from training.counting import Counts
from training.examples import CorpusLine, lines_of

_FOLDS = 4
_MOST_SENTENCES = 50_000  # without a longer work, the tables would be too unlike the final ones


class Fold(NamedTuple):
    model: Model
    works: list[list[CorpusLine]]


def folds_of(read: Callable[[], Sequence[Work]], scratch: Path, seed: int) -> Iterator[Fold]:
    """They take minutes to make, and so are kept in `scratch` for the next step."""
    paths = [scratch / f"fold-{number}.pickle" for number in range(_FOLDS)]
    if not all(path.exists() for path in paths):
        for path, fold in zip(paths, _made(read(), seed), strict=True):
            path.write_bytes(pickle.dumps(fold))
    return (pickle.loads(path.read_bytes()) for path in paths)


def _made(works: Sequence[Work], seed: int) -> Iterator[Fold]:
    counts, pieces = Counts.of(works), [piece for work in works for piece in _pieces(work)]
    random.Random(seed).shuffle(pieces)
    pieces.sort(key=lambda work: (work.register, len(work.sentences).bit_length()))
    for number in range(_FOLDS):
        left_out = pieces[number::_FOLDS]
        with tempfile.TemporaryDirectory() as folder:
            (counts - Counts.of(left_out)).write(Path(folder))
            lines = (lines_of(work, Path(folder)) for work in left_out)
            yield Fold(build_model(Path(folder), first_guess()), [own for own in lines if own])


def _pieces(work: Work) -> Iterator[Work]:
    count, length = -(-len(work.sentences) // _MOST_SENTENCES), len(work.sentences)
    for n in range(count):
        yield work._replace(
            sentences=work.sentences[n * length // count : (n + 1) * length // count]
        )
