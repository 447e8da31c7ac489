"""A shard: the letter streams of some texts end to end, so that one scan covers them all.

Texts A and B lie as `|A|B|notes of A|notes of B|`, with padding at each bar. The shard's facts give
each text's range of positions, in the stream and in the folded letters.
"""

from collections.abc import Iterable
from dataclasses import asdict
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sandhi_core.arrays import Bytes, Ints
from sandhi_core.cache import Bundle, digest
from sandhi_core.corpus.folding import fold
from sandhi_core.corpus.habits import registers_of, spacing_of
from sandhi_core.corpus.ngram_filter import blocks_of, build_filter, padded
from sandhi_core.corpus.offsets import Offsets, pack_offsets
from sandhi_core.corpus.segments import segment_starts
from sandhi_core.corpus.symbols import EDGE, PADDING, count_syllables, symbols_of
from sandhi_core.texts import Document, Layer, Sounds, find_notices, read_sounds
from sandhi_core.texts.references.packing import reference_arrays, reference_facts
from sandhi_core.texts.spans import code_points

#: The text is kept as UTF-8, with the byte offset of every so many characters.
PAGE = 2048
_CHARACTERS_AT_ONCE = 1 << 18
_PADDING = np.full(PADDING, EDGE, np.uint8)


class Shard:
    def __init__(self, bundle: Bundle, path: Path | None = None) -> None:
        self.bundle = bundle
        self.path = path  # of its file in the cache
        self.symbols: Bytes = bundle.arrays["symbols"]
        self.folded: Bytes = bundle.arrays["folded"]
        self.blocks = blocks_of(self.folded)
        self.ngram_filter: Bytes = bundle.arrays["ngram_filter"]
        self.segments: Ints = bundle.arrays["segments"]  # their starts, and each text's end
        self._dropped_before: Ints = bundle.arrays["dropped_before"]

    def in_stream(self, positions: Ints) -> Ints:
        """Positions in the folded letters as positions in the letter stream."""
        return positions + np.searchsorted(self._dropped_before, positions.astype("i4"), "right")


class Section(NamedTuple):
    """A range of a shard's folded letters."""

    shard: Shard
    start: int
    stop: int


def pack_texts(documents: Iterable[Document]) -> Bundle:
    """The arrays of a shard. All main texts come first and all notes after, for unbroken scans."""
    arrays: dict[str, NDArray[Any]] = {}
    facts: list[dict[str, Any]] = []
    streams: dict[str, list[Bytes]] = {"main": [], "notes": []}
    for number, document in enumerate(documents):
        own = _display_arrays(document)
        for part, pieces in streams.items():
            sounds = read_sounds(document, notes=part == "notes")
            pieces.append(symbols_of(sounds, document.scheme))
            if part == "main":
                facts.append(_facts(document, sounds, pieces[-1]))
            offsets = pack_offsets(sounds.starts, sounds.ends)
            own |= {f"{part}.{name}": a for name, a in zip(Offsets._fields, offsets, strict=True)}
        arrays |= {f"{number}.{name}": array for name, array in own.items()}
    return Bundle(facts, _joined(streams, facts) | arrays)


def _facts(document: Document, sounds: Sounds, main: Bytes) -> dict[str, Any]:
    return {
        "path": document.path and str(document.path),
        "title": document.title,
        "author": document.author,
        "has_commentary": any(v.layer is Layer.COMMENTARY for v in document.references.voices.cast),
        "references": reference_facts(document.references),
        "edition": document.edition,
        "scheme": document.scheme.value,
        "rival_schemes": [scheme.value for scheme in document.rival_schemes],
        "notices": [asdict(notice) for notice in find_notices(document, sounds)],
        "length": len(document.text),
        "syllables": count_syllables(main),
        "spacing": spacing_of(main),
        "registers": registers_of(main),
        "digest": digest(main.tobytes()),
    }


def _joined(streams: dict[str, list[Bytes]], facts: list[dict[str, Any]]) -> dict[str, Any]:
    """Join the streams and their folded letters, and note in `facts` where each text lies."""
    symbols, folded, dropped_before, segments = [], [], [], []
    position = folded_position = 0
    for part, pieces in streams.items():
        for text, piece in zip(facts, pieces, strict=True):
            stream = np.concatenate((_PADDING, piece, _PADDING))
            letters, dropped = fold(stream)
            text[part] = (position + PADDING, position + PADDING + len(piece))
            text[f"{part}_folded"] = (folded_position, folded_position + len(letters))
            symbols.append(stream)
            segments.append(np.append(segment_starts(piece), len(piece)) + position + PADDING)
            folded.append(letters)
            dropped_before.append(dropped - np.arange(len(dropped)) + folded_position)
            position += len(stream)
            folded_position += len(letters)
    letters = padded(np.concatenate([*folded, _PADDING[:0]]))
    return {
        "symbols": np.concatenate([*symbols, _PADDING]),
        "folded": letters,
        "ngram_filter": build_filter(letters),
        "segments": np.concatenate([*segments, np.zeros(0, np.intp)]).astype(np.int32),
        "dropped_before": np.concatenate([*dropped_before, np.zeros(0, np.intp)]).astype(np.int32),
    }


def _display_arrays(document: Document) -> dict[str, NDArray[Any]]:
    text = document.text
    pages = [text[n : n + PAGE].encode(errors="replace") for n in range(0, len(text), PAGE)]
    asides = document.notes | document.labels | document.written_labels
    return {
        "aside_starts": asides.starts,
        "aside_ends": asides.ends,
        "verse_starts": document.verses.starts,
        "verse_ends": document.verses.ends,
        "utf8": np.frombuffer(b"".join(pages), np.uint8),
        "pages": np.cumsum([0, *map(len, pages)], dtype=np.int32),
        "line_ends": _line_ends(text),
        **reference_arrays(document.references),
    }


def _line_ends(text: str) -> Ints:
    found = [np.zeros(0, np.int32)]
    for start in range(0, len(text), _CHARACTERS_AT_ONCE):
        codes = code_points(text[start : start + _CHARACTERS_AT_ONCE])
        found.append(np.flatnonzero(codes == ord("\n")).astype(np.int32) + start)
    return np.concatenate(found)
