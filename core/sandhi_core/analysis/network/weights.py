"""The network's weights, as whole numbers, and the files that hold them.

Sums of whole numbers are exact, so every machine gives a sentence the same scores.
"""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Annotated, Any, NamedTuple

import numpy as np

from sandhi_core.arrays import (
    Dimensions,
    Float32s,
    Floats,
    Int8s,
    Int16s,
    Int32s,
    Ints,
    UInt32s,
    bounds,
)
from sandhi_core.kernels import PRODUCTS
from sandhi_core.lexicon.tables import LEXICON_FOLDER

ONE = 1024  # as a weight of a layer, and as an input to one
EMBEDDING_ONE = 64
BUCKET_SHIFT = 14
#: How many numbers describe a node on one side of an edge. With its own score they fill a product.
EDGE_WIDTH = (PRODUCTS - 1) // 2

_EMBEDDINGS, _LAYERS = "embeddings.npy", "network.npz"


class Layer(NamedTuple):
    """A matrix and a bias. Each row of `blocks` is what one `multiply` needs."""

    blocks: Annotated[Int16s, Dimensions(2)]
    bias: Float32s


class Recurrent(NamedTuple):
    """An LSTM in both directions. Its gates see a slot's input, and then the state before it."""

    forward: Layer
    backward: Layer


class Network(NamedTuple):
    features: UInt32s  # sorted: those that have an embedding
    buckets: Int32s  # where among them each value of `feature >> BUCKET_SHIFT` starts
    embeddings: Annotated[Int8s, Dimensions(2)]
    lower: Recurrent
    upper: Recurrent
    here: Layer  # from the state at a node's slot
    after: Layer  # from the state at the slot after it
    own: Layer  # from its features
    out: Layer
    trust: float  # in the scores that it corrects


@cache
def load_network(folder: Path = LEXICON_FOLDER) -> Network:
    with np.load(folder / _LAYERS) as stored:
        arrays = dict(stored)

    def layer(name: str) -> Layer:
        return Layer(arrays[name], arrays[f"{name} bias"])

    def recurrent(name: str) -> Recurrent:
        return Recurrent(layer(f"{name} forward"), layer(f"{name} backward"))

    features = arrays["features"]
    return Network(
        features,
        bounds(features >> BUCKET_SHIFT, 1 << (32 - BUCKET_SHIFT)).astype(np.int32),
        np.asarray(np.load(folder / _EMBEDDINGS, mmap_mode="r")),
        recurrent("lower"),
        recurrent("upper"),
        layer("here"),
        layer("after"),
        layer("own"),
        layer("out"),
        float(arrays["trust"]),
    )


def save_network(
    folder: Path,
    features: Ints,
    embeddings: Floats,
    layers: Mapping[str, tuple[Floats, Floats]],
    trust: float,
) -> None:
    """`layers` has each one's matrix, with a row for each output, and its bias."""
    np.save(folder / _EMBEDDINGS, _whole(embeddings * EMBEDDING_ONE, np.int8))
    arrays: dict[str, Any] = {"features": features.astype(np.uint32), "trust": np.float32(trust)}
    for name, (matrix, bias) in layers.items():
        blocks = matrix.reshape(-1, PRODUCTS, matrix.shape[1] // 2, 2).swapaxes(1, 2)
        arrays[name] = _whole(blocks.reshape(len(blocks), -1) * ONE, np.int16)
        arrays[f"{name} bias"] = bias.astype(np.float32)
    np.savez(folder / _LAYERS, **arrays)


def _whole(numbers: Floats, kind: type[np.integer]) -> Ints:
    return np.rint(numbers).clip(np.iinfo(kind).min, np.iinfo(kind).max).astype(kind)
