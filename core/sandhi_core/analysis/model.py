"""All that the ranking knows, compiled once and kept in the cache."""

import functools
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import sandhi_resources
from sandhi_core import grammar, lexicon
from sandhi_core.analysis import word_ends
from sandhi_core.analysis.junctions import Junctions, build_junctions
from sandhi_core.analysis.vocabulary import (
    Spelling,
    Vocabulary,
    build_spelling,
    build_vocabulary,
    parted,
)
from sandhi_core.index import cache, symbols, trie
from sandhi_core.index.cache import Bundle
from sandhi_core.index.trie import Trie

_KIND, _BUILT_IN = "model", "built-in"
_INSTALLED = sandhi_resources.FOLDER / "compiled"
_MODELS_KEPT = 4


class Model(NamedTuple):
    junctions: Junctions
    vocabulary: Vocabulary
    spelling: Spelling


@functools.cache
def built_in_model() -> Model:
    """The one compiled at installation; or, if the source has changed since, a new one."""
    for path in _INSTALLED.glob("*" if cache.IS_BUNDLE else _path(_BUILT_IN).name):
        if bundle := cache.load(path):
            return _unpacked(bundle)
    return cached_model(_BUILT_IN) or keep(_BUILT_IN, build_model(lexicon.word_forms()))


def compile_for_installation() -> None:
    """Run when the package is built, so that no user waits for it."""
    path = _INSTALLED / _path(_BUILT_IN).name
    if cache.load(path) is None:
        for outdated in _INSTALLED.glob("*"):
            outdated.unlink()
        if not cache.store(path, Bundle(None, _packed(build_model(lexicon.word_forms())))):
            raise OSError(f"cannot write {path}")


def build_model(forms: Iterable[tuple[str, int, float]]) -> Model:
    words = parted(forms)
    return Model(build_junctions(), build_vocabulary(words), build_spelling(words))


def cached_model(name: str) -> Model | None:
    bundle = cache.load(_path(name))
    return None if bundle is None else _unpacked(bundle)


def keep(name: str, model: Model) -> Model:
    _make_room()
    cache.store(_path(name), Bundle(None, _packed(model)))
    return model


def _path(name: str) -> Path:
    return cache.cache_path(_KIND, f"{_version()}-{name}")


def _packed(parts: Any, prefix: str = "") -> dict[str, Any]:
    if not isinstance(parts, tuple):
        return {prefix: parts}
    named = zip(parts._fields, parts, strict=True)  # type: ignore[attr-defined]
    return {k: v for name, part in named for k, v in _packed(part, f"{prefix}/{name}").items()}


def _unpacked(bundle: Bundle) -> Model:
    def fields(prefix: str, names: Sequence[str]) -> list[Any]:
        return [
            Trie(*fields(f"{prefix}/trie", Trie._fields))
            if name == "trie"
            else bundle.arrays[f"{prefix}/{name}"]
            for name in names
        ]

    return Model(
        Junctions(*fields("/junctions", Junctions._fields)),
        Vocabulary(*fields("/vocabulary", Vocabulary._fields)),
        Spelling(*fields("/spelling", Spelling._fields)),
    )


def _make_room() -> None:
    """Delete the models of other versions, and the oldest of those learned from libraries."""
    learned = []
    for path in cache.cached_files(_KIND):
        if _version() not in path.name:
            cache.discard(path)
        elif _BUILT_IN not in path.name:
            learned.append(path)
    for path in sorted(learned, key=cache.age)[_MODELS_KEPT - 1 :]:
        cache.discard(path)


def _version() -> str:
    packages = (Path(str(package.__file__)).parent for package in (grammar, lexicon))
    modules = (Path(str(module.__file__)) for module in (symbols, trie, word_ends))
    data = sandhi_resources.FOLDER / "lexicon"
    return cache.fingerprint(Path(__file__).parent, data, *packages, *modules)
