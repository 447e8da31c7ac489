"""The references of a text as three arrays, which are used as they lie in the cache."""

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from sandhi_core.texts.references.labels import Labels
from sandhi_core.texts.references.lookup import References, Voices
from sandhi_core.texts.references.reference import Layer, Voice
from sandhi_core.texts.spans import Bytes, Offsets

_TRACKS = ("verses", "sections", "paragraphs", "pages", "explained")


def reference_facts(references: References) -> dict[str, Any]:
    """What JSON can hold of them."""
    return {
        "counts": [len(getattr(references, track)) for track in _TRACKS],
        "cast": references.voices.cast,
        "root_title": references.root_title,
        "end": references.end,
    }


def reference_arrays(references: References) -> dict[str, NDArray[Any]]:
    """The tracks end to end, and after them the voices."""
    tracks: list[Labels] = [getattr(references, track) for track in _TRACKS]
    starts = np.concatenate([*(track.starts for track in tracks), references.voices.starts])
    ends = np.concatenate([*(track.ends for track in tracks), references.voices.numbers])
    labels = [label.encode(errors="replace") for track in tracks for label in track.written]
    return {
        "reference_limits": np.concatenate((starts, ends), dtype=np.int32),
        "labels": np.frombuffer(b"".join(labels), np.uint8),
        "label_bounds": np.cumsum([0, *map(len, labels)], dtype=np.int32),
    }


def unpack_references(facts: dict[str, Any], array: Callable[[str], NDArray[Any]]) -> References:
    starts, ends = array("reference_limits").reshape(2, -1)
    labels, bounds = array("labels"), array("label_bounds")
    limits = [0, *accumulate(facts["counts"])]
    tracks = {
        track: Labels(
            starts[first:stop], ends[first:stop], _Packed(labels, bounds[first : stop + 1])
        )
        for track, (first, stop) in zip(_TRACKS, pairwise(limits), strict=True)
    }
    cast = tuple(Voice(layer and Layer(layer), *names) for layer, *names in facts["cast"])
    voices = Voices(starts[limits[-1] :], ends[limits[-1] :], cast)
    return References(**tracks, voices=voices, root_title=facts["root_title"], end=facts["end"])


class _Packed(Sequence[str]):
    """Strings in UTF-8, each between two of `bounds`."""

    def __init__(self, data: Bytes, bounds: Offsets) -> None:
        self._data, self._bounds = data, bounds

    def __len__(self) -> int:
        return len(self._bounds) - 1

    def __iter__(self) -> Iterator[str]:
        return (self[index] for index in range(len(self)))

    @overload
    def __getitem__(self, index: int) -> str: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[str]: ...
    def __getitem__(self, index: int | slice) -> str | Sequence[str]:
        if isinstance(index, slice):
            return [self[n] for n in range(len(self))[index]]
        index = range(len(self))[index]
        return self._data[self._bounds[index] : self._bounds[index + 1]].tobytes().decode()
