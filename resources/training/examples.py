"""The corpus's sentences as lattices, with the paths marked that agree with its analysis."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from sandhi_core.analysis.building import build_lattice
from sandhi_core.analysis.classes import class_name
from sandhi_core.analysis.lattice import NONE, Lattice
from sandhi_core.analysis.lines import cut_lines, habits_row
from sandhi_core.analysis.model import Model
from sandhi_core.analysis.spelling import keys_of
from sandhi_core.arrays import Bytes, Flags, Ints, spread
from sandhi_core.corpus.habits import hybrid_share_of, registers_of, spacing_of
from sandhi_core.corpus.segments import LONGEST_SEGMENT
from sandhi_core.corpus.symbols import EDGE, FIRST_SPACED, LETTERS, PADDING, encode
from sandhi_core.grammar import from_iast
from training.corpus import Sentence, Work

_DRIFT = 6  # letters by which a word may stand from where its sentence's words put it
_MOST_WORDS = 60  # of a sentence, since each has a bit in a mask


class CorpusLine(NamedTuple):
    sentence: Sentence
    symbols: Bytes
    habits: list[float]


class Example(NamedTuple):
    lattice: Lattice
    is_right: Flags  # by edge: it joins two words that follow each other in the corpus


def lines_of(work: Work, folder: Path) -> list[CorpusLine]:
    """The sentences that can be learnt from. `folder` has the tables."""
    usable = [(s, symbols) for s in work.sentences if len(symbols := _symbols(s))]
    if not usable:
        return []
    whole = np.concatenate([symbols for _, symbols in usable])
    habits = habits_row(spacing_of(whole), registers_of(whole, folder), hybrid_share_of(whole))
    return [CorpusLine(sentence, symbols, habits) for sentence, symbols in usable]


def example_of(model: Model, lines: Sequence[CorpusLine]) -> Example:
    sentences, streams, habits = zip(*lines, strict=True)
    padding = np.full(PADDING, EDGE, np.uint8)
    stream = np.concatenate([*(part for own in streams for part in (padding, own)), padding])
    lengths = np.array([len(symbols) for symbols in streams])
    stops = np.cumsum(lengths + PADDING)
    lattice = build_lattice(model, cut_lines(stream, stops - lengths, stops, np.array(habits)))
    places, edges = _places(model, lattice, sentences), lattice.edges
    return Example(lattice, places[edges["source"]] << 1 & places[edges["target"]] != 0)


def _symbols(sentence: Sentence) -> Bytes:
    """Nothing, for a sentence that is too long or is not whole."""
    strings = from_iast(sentence.text).split()
    letters = "".join(strings)
    is_whole = all(token.form for token in sentence.tokens) and set(letters) <= set(LETTERS[1:-1])
    fits = 0 < len(letters) <= LONGEST_SEGMENT and 0 < len(sentence.tokens) <= _MOST_WORDS
    if not (is_whole and fits):
        return np.zeros(0, np.uint8)
    symbols = encode(letters).copy()
    symbols[np.cumsum([len(string) for string in strings[:-1]], dtype=np.intp)] |= FIRST_SPACED
    symbols[0] |= EDGE
    return symbols


def _places(model: Model, lattice: Lattice, sentences: Sequence[Sentence]) -> Ints:
    """For each node, a mask of the corpus's words that it stands for. Bit 0 is the line's start.

    A word takes the nodes that agree with it best: in its form, and then in its lemma and its
    class.
    """
    tokens = [token for sentence in sentences for token in sentence.tokens]
    counts = np.array([len(sentence.tokens) for sentence in sentences])
    line, place = spread(np.zeros_like(counts), counts)
    word, node = spread(lattice.node_bounds[line] + 1, lattice.node_bounds[line + 1] - 1)
    is_same = lattice.nodes["key"][node] == keys_of([token.form for token in tokens])[word]
    word, node = word[is_same], node[is_same]
    is_near = abs(lattice.nodes["body_start"][node] - _starts(lattice, sentences)[word]) < _DRIFT
    word, node = word[is_near], node[is_near]

    known = model.context.class_names
    numbers = {known.at(number): number for number in range(len(known.bounds) - 1)}
    lemmas = {t: min(model.lemmas.numbers_of(t.lemma), default=NONE) for t in set(tokens)}
    classes = {
        t: numbers.get(class_name(t.tag, t.form, t.lemma)) or numbers.get(class_name(t.tag), NONE)
        for t in lemmas
    }
    agreement = 2 * (lattice.nodes["lemma"][node] == np.array([lemmas[t] for t in tokens])[word])
    agreement += lattice.nodes["word_class"][node] == np.array([classes[t] for t in tokens])[word]
    best = np.zeros(len(tokens), np.int64)
    np.maximum.at(best, word, agreement)
    is_best = agreement == best[word]

    places = np.zeros(len(lattice.nodes), np.int64)
    np.bitwise_or.at(places, node[is_best], 2 << place[word[is_best]])
    places[lattice.node_bounds[:-1]], places[lattice.node_bounds[1:] - 1] = 1, 2 << counts
    return places


def _starts(lattice: Lattice, sentences: Sequence[Sentence]) -> Ints:
    """About where the body of each of the corpus's words starts."""
    starts, lines = [], lattice.lines
    for sentence, start, stop in zip(sentences, lines.own_start, lines.own_stop, strict=True):
        before = np.cumsum([0, *(len(token.form) for token in sentence.tokens)])
        starts.append(start + 1 + before[:-1] * (stop - start) // before[-1])
    return np.concatenate(starts)
