"""A shard: the letter streams of some texts end to end, so that one scan covers them all.

Texts A and B lie as `|A|B|notes of A|notes of B|`, with padding at each bar. The shard's facts give
each text's range of positions, in the stream and in the folded letters.
"""

from collections.abc import Iterable
from dataclasses import asdict
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sandhi_core.arrays import Bytes, Ints, Rows
from sandhi_core.cache import Bundle, digest
from sandhi_core.corpus.dividers import DIVIDER, joined_copy
from sandhi_core.corpus.habits import hybrid_share_of, registers_of, spacing_of
from sandhi_core.corpus.offsets import Offsets, pack_offsets
from sandhi_core.corpus.segments import Segments, segments_of
from sandhi_core.corpus.stream import Stream, pack_stream
from sandhi_core.corpus.symbols import PADDING, count_syllables, symbols_of, with_lh_as_one
from sandhi_core.texts import Document, Layer, Sounds, find_notices, read_sounds
from sandhi_core.texts.references.packing import reference_arrays, reference_facts
from sandhi_core.texts.spans import code_points

#: The text is kept as UTF-8, with the byte offset of every so many characters.
PAGE = 2048
_CHARACTERS_AT_ONCE = 1 << 18
_JOINED = "joined."


class Shard(Stream):
    def __init__(self, bundle: Bundle, path: Path | None = None) -> None:
        super().__init__(bundle.arrays)
        self.bundle = bundle
        self.path = path  # of its file in the cache
        self.segments: Ints = bundle.arrays["segments"]  # their starts, and each text's end
        self.sentences: Ints = bundle.arrays["sentences"]  # the same, as numbers of segments
        self.joined = Stream(bundle.arrays, _JOINED)
        self.dividers: Rows = bundle.arrays["dividers"].view(DIVIDER)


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
    segments: dict[str, list[Segments]] = {part: [] for part in streams}
    for number, document in enumerate(documents):
        own = _display_arrays(document)
        for part, pieces in streams.items():
            sounds = with_lh_as_one(read_sounds(document, notes=part == "notes"), document.scheme)
            pieces.append(symbols_of(sounds, document.scheme))
            layout = sounds.starts, document.verses, own["line_ends"]
            segments[part].append(segments_of(pieces[-1], *layout))
            if part == "main":
                facts.append(_facts(document, sounds, pieces[-1]))
            offsets = pack_offsets(sounds.starts, sounds.ends)
            own |= {f"{part}.{name}": a for name, a in zip(Offsets._fields, offsets, strict=True)}
        arrays |= {f"{number}.{name}": array for name, array in own.items()}
    return Bundle(facts, _streams(streams, segments, facts) | arrays)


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
        "hybrid_share": hybrid_share_of(main),
        "digest": digest(main.tobytes()),
    }


def _streams(
    streams: dict[str, list[Bytes]],
    segments: dict[str, list[Segments]],
    facts: list[dict[str, Any]],
) -> dict[str, Any]:
    """Lay the streams end to end, and note in `facts` where each text lies."""
    arrays, folded_ranges = pack_stream(chain(*streams.values()))
    starts, opening, folded, position = [], [], iter(folded_ranges), PADDING
    for part, pieces in streams.items():
        for text, piece, own in zip(facts, pieces, segments[part], strict=True):
            text[part], text[f"{part}_folded"] = (position, position + len(piece)), next(folded)
            starts.append(np.append(own.starts, len(piece)) + position)
            opening.append(np.append(own.opens_sentence, True))
            position += len(piece) + 2 * PADDING
    joined = joined_copy(arrays["symbols"])
    return {
        **arrays,
        **pack_stream([joined.symbols], _JOINED)[0],
        "dividers": joined.dividers.view(np.int32),
        "sentences": np.flatnonzero(np.concatenate([*opening, [False]])).astype(np.int32),
        "segments": np.concatenate([*starts, np.zeros(0, np.intp)]).astype(np.int32),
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
