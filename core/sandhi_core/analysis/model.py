"""All that the analysis knows, compiled from the lexicon's tables and the grammar."""

from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, get_args, get_type_hints

import numpy as np

from sandhi_core.analysis.classes import Classes, Context
from sandhi_core.analysis.features import fitted_weights
from sandhi_core.analysis.guessing import Letters, build_guesses
from sandhi_core.analysis.junctions import Junctions, build_junctions
from sandhi_core.analysis.lemmas import Lemmas, Numbering
from sandhi_core.analysis.vocabulary import Vocabulary
from sandhi_core.analysis.vocabulary_building import build_vocabulary
from sandhi_core.arrays import Float64s, Floats
from sandhi_core.cache import Bundle
from sandhi_core.kernels.compiled import compiled
from sandhi_core.lexicon.paradigms import tabled_lemmas
from sandhi_core.lexicon.tables import LEXICON_FOLDER, read_table
from sandhi_core.lexicon.words import lexeme_in
from sandhi_core.sources import fingerprint


class Model(NamedTuple):
    junctions: Junctions
    vocabulary: Vocabulary
    lemmas: Lemmas
    letters: Letters
    context: Context
    weights: Float64s


@cache
def load_model() -> Model:
    """Quick, unless the sources have been edited since the package was built."""

    def make() -> Bundle:
        return Bundle(None, _flattened(build_model(LEXICON_FOLDER, fitted_weights())))

    version = fingerprint(Path(__file__), *LEXICON_FOLDER.glob("*.tsv"))
    model: Model = _nested(Model, compiled("model", version, make).arrays)
    return model


def build_model(folder: Path, weights: Floats) -> Model:
    """From the counted tables in `folder`."""
    entries = [lexeme_in(row) for row in read_table("words", folder)]
    entries.sort(key=lambda entry: -entry.occurrences)
    lemmas = Numbering([*(entry.lemma for entry in entries), *tabled_lemmas()])
    classes = Classes(folder)
    letters, guesses = build_guesses(entries, classes)
    vocabulary = build_vocabulary(entries, lemmas, classes, guesses)
    context = classes.context(entries, lemmas.numbers, folder)
    return Model(build_junctions(), vocabulary, lemmas.table(), letters, context, weights)


def _flattened(part: Any, name: str = "") -> dict[str, Any]:
    if not isinstance(part, tuple):
        return {name: part}
    members = part._asdict().items()  # type: ignore[attr-defined]
    return {k: v for field, one in members for k, v in _flattened(one, f"{name}/{field}").items()}


def _nested(kind: Any, arrays: Any, name: str = "") -> Any:
    if name in arrays:  # the cache does not keep the names of a record's fields
        return arrays[name].view(next(a for a in get_args(kind) if isinstance(a, np.dtype)))
    fields = get_type_hints(kind, include_extras=True).items()
    return kind(*(_nested(member, arrays, f"{name}/{field}") for field, member in fields))
