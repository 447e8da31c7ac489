"""What the network is told of each node: some features, each as a hash of what it says.

A hash depends on spellings and names, never on the numbers of one model's tables. So the network
can be trained with tables that were counted without a work, and then used with the full ones.
"""

import zlib
from math import log
from typing import Annotated, NamedTuple

import numpy as np

from sandhi_core.analysis.classes import EDGE_CLASS, tag_of_class
from sandhi_core.analysis.features import LONGEST, SEEN
from sandhi_core.analysis.lattice import Lattice, Scores
from sandhi_core.analysis.lines import AFTER_CLOSED, AFTER_OPEN, FIRST_REGISTER, Lines
from sandhi_core.analysis.model import Model
from sandhi_core.analysis.paths import probabilities_of
from sandhi_core.arrays import (
    Bytes,
    Dimensions,
    Float32s,
    Float64s,
    Int32s,
    Row,
    Strings,
    UInt32s,
    firsts,
    totals,
)
from sandhi_core.kernels import inline, kernel, signed
from sandhi_core.lexicon.words import REGISTERS

OF_THE_WORD = 4  # the first features, which name the word or its lemma
_OF_ITS_CLASS, _OF_ITS_LETTERS, _OF_ITS_CHANCES = 9, 6, 8
FEATURE_COUNT = OF_THE_WORD + _OF_ITS_CLASS + _OF_ITS_LETTERS + _OF_ITS_CHANCES
_MIX = 0x2545F4914F6CDD1D
_REGISTER_COUNT = len(REGISTERS)
_SUREST = 1e-4  # no probability is taken to be nearer than this to 0 or 1


class Inputs(NamedTuple):
    features: Annotated[UInt32s, Dimensions(2)]  # by node
    share: Float32s  # of its slot: its probability
    slot: Int32s  # the end of a line has a slot, and its start is counted to the first word's
    next_slot: Int32s  # that of the words after it
    slot_bounds: Int32s  # by line


def inputs_of(model: Model, classes: UInt32s, lattice: Lattice, scores: Scores) -> Inputs:
    """`classes` are the model's `class_features`."""
    nodes, edges, openings = lattice.nodes, lattice.edges, lattice.node_bounds[:-1]
    found = probabilities_of(lattice.graph, scores).nodes
    features = np.empty((len(nodes), FEATURE_COUNT), np.uint32)
    of_words = totals(nodes["word"], found, len(nodes))[nodes["word"]]
    lemmas = model.lemmas.hashes, model.context.lemma_level
    _describe(lattice, classes, *lemmas, found, of_words, features)
    is_new = firsts(nodes["body_start"])
    is_new[openings], is_new[openings + 1] = True, False
    slot = np.cumsum(is_new, dtype=np.int32) - 1
    next_slot = slot.copy()
    next_slot[edges["source"]] = slot[edges["target"]]
    found[openings] = 0
    bounds = np.append(slot[openings], np.count_nonzero(is_new)).astype(np.int32)
    return Inputs(features, found.astype(np.float32), slot, next_slot, bounds)


def class_features(names: Strings) -> UInt32s:
    rows = []
    for name in map(names.at, range(len(names.bounds) - 1)):
        tag = tag_of_class(name)
        ending = f"{tag.case} {tag.number} {tag.gender}"
        kind = f"{tag.tense} {tag.mood} {tag.voice} {tag.verb_form}"
        whole = f"{tag.part_of_speech} {kind} {tag.person} {ending}"
        parts = tag.part_of_speech, kind, tag.person, tag.case, tag.number, tag.gender
        rows.append([zlib.crc32(text.encode()) for text in (whole, name, ending, *parts)])
    return np.array(rows, np.uint32)


@kernel
def _describe(
    lattice: Lattice,
    classes: Annotated[UInt32s, Dimensions(2)],
    lemma_hashes: UInt32s,
    lemma_level: Annotated[Bytes, Dimensions(2)],
    of_nodes: Float64s,
    of_words: Float64s,
    features: Annotated[UInt32s, Dimensions(2)],
) -> int:
    lines = lattice.lines
    for line in range(len(lines.origin)):
        habits = lines.habits[line]
        spacing = signed(habits[AFTER_OPEN] < 1) + 2 * signed(habits[AFTER_CLOSED] < 1)
        register = 0
        for other in range(_REGISTER_COUNT):
            if habits[FIRST_REGISTER + other] > habits[FIRST_REGISTER + register]:
                register = other
        for number in range(lattice.node_bounds[line], lattice.node_bounds[line + 1]):
            node, row = lattice.nodes[number], features[number]
            key, lemma = signed(node["key"]), signed(lemma_hashes[node["counted_lemma"]])
            own_class, link = classes[node["word_class"]], signed(node["link"])
            _set(row, 0, key)
            _set(row, 1, lemma)
            _set(row, 2, 2 * lemma + link)
            _set(row, 3, 31 * key + signed(own_class[0]))
            for place in range(_OF_ITS_CLASS):
                _set(row, OF_THE_WORD + place, signed(own_class[place]))
            _describe_letters(lines, line, node, row, OF_THE_WORD + _OF_ITS_CLASS)
            place, evidence = FEATURE_COUNT - _OF_ITS_CHANCES, signed(node["evidence"])
            length = min(node["body_end"] - node["body_start"], LONGEST)
            _set(row, place, 8 * length + min(evidence, SEEN))
            _set(row, place + 1, 2 * evidence + link)
            _set(row, place + 2, signed(lemma_level[node["counted_lemma"], 2]))
            _set(row, place + 3, int(max(log(node["frequency"]), -30.0)))
            _set(row, place + 4, _step_of_odds(of_nodes[number]))
            _set(row, place + 5, _step_of_odds(of_words[number]))
            _set(row, place + 6, 4 * (8 * signed(node["gap_before"]) + node["gap_after"]) + spacing)
            _set(row, place + 7, register)
    return 0


@inline
def _describe_letters(lines: Lines, line: int, node: Row, row: UInt32s, place: int) -> None:
    """The final with the last 1, 2, 3 and 5 letters before it, and the first 2 and 4 letters."""
    offset = lines.bounds[line] - lines.origin[line]
    first, stop = offset + node["body_start"], offset + node["body_end"]
    if node["word_class"] == EDGE_CLASS:
        first = stop
    letters = signed(node["final"])
    for count in range(1, 6):
        before = signed(node["initial"]) if stop - count == first - 1 else 0
        letters = 64 * letters + (
            signed(lines.codes[stop - count]) if stop - count >= first else before
        )
        _set(row, place + min(count, 4) - 1, letters)
    letters = signed(node["initial"])
    for count in range(3):
        letters = 64 * letters + (signed(lines.codes[first + count]) if first + count < stop else 0)
        _set(row, place + 4 + min(count, 1), letters)


@inline
def _step_of_odds(probability: float) -> int:
    probability = min(max(probability, _SUREST), 1 - _SUREST)
    return int(1.5 * log(probability / (1 - probability)) + 100.5)


@inline
def _set(row: UInt32s, place: int, value: int) -> None:
    row[place] = (64 * value + place) * _MIX >> 32
