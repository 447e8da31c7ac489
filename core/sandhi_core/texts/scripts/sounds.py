"""The sounds of a text, free of script and markup, with the way back to the text's offsets."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

import numpy as np

from sandhi_core.texts.breaks import Breaks
from sandhi_core.texts.detect.english import find_english
from sandhi_core.texts.detect.modern import without_translation
from sandhi_core.texts.document import Document
from sandhi_core.texts.scripts import glyphs, sigla
from sandhi_core.texts.scripts.avagraha import settle_avagrahas
from sandhi_core.texts.scripts.gaps import Gap, Sounds, separate
from sandhi_core.texts.scripts.letters import spell_out
from sandhi_core.texts.scripts.lost_viramas import with_viramas
from sandhi_core.texts.scripts.mending import mend
from sandhi_core.texts.scripts.pada_gaps import soften_pada_gaps
from sandhi_core.texts.scripts.respelling import respell
from sandhi_core.texts.scripts.schemes import Scheme, alphabet
from sandhi_core.texts.spans import Indices, Offsets, Spans, code_points, text_of

# Text is read in pieces that fit the processor's cache, each with some context on both sides.
_PIECE = 1 << 17
_CONTEXT = 1 << 10


def read_sounds(document: Document, *, notes: bool = False) -> Sounds:
    """The sounds of the main text or, with `notes`, of the notes alone."""
    text = _with_breaks(document.text, document.breaks)
    if notes:
        parts = (document.notes.complement(len(text)) | document.labels).complement(len(text))
        parts = _cut_at(parts, document.notes.starts)
    else:
        parts = (document.notes | document.labels).complement(len(text))
    separator = "\n|" if notes else ""
    sounds = scan(separator.join([text[start:end] for start, end in parts]), document.scheme)

    lengths = parts.ends - parts.starts + len(separator)
    joined_starts = np.cumsum(lengths, dtype=np.int32) - lengths
    shifts = parts.starts - joined_starts
    if shifts.any():
        _shift(sounds.starts, np.searchsorted(sounds.starts, joined_starts, "left"), shifts)
        _shift(sounds.ends, np.searchsorted(sounds.ends, joined_starts, "right"), shifts)
    return sounds


def _with_breaks(text: str, breaks: Breaks) -> str:
    """The text with a sign for what each of these places stands for."""
    signs = (
        (np.sort(breaks.soft), glyphs.SOFT_LINE_END),
        (np.sort(breaks.spaces), glyphs.SPACE_LINE_END),
        (np.sort(breaks.stops), glyphs.PUNCTUATION),
    )
    if not any(len(places) for places, _ in signs):
        return text
    pieces = []
    for start in range(0, len(text), _PIECE):  # so that other threads can run
        codes = code_points(text[start : start + _PIECE]).copy()
        for places, sign in signs:
            own = slice(*places.searchsorted(np.array([start, start + _PIECE], places.dtype)))
            codes[places[own] - start] = ord(sign)
        pieces.append(text_of(codes))
    return "".join(pieces)


def _cut_at(spans: Spans, offsets: Offsets) -> Spans:
    """Part the spans at these offsets, so that two notes side by side stay two."""
    touching = offsets[~np.isin(offsets, spans.starts)]
    owners = np.searchsorted(spans.starts, touching) - 1
    cuts = touching[(owners >= 0) & (touching < np.append(spans.ends, 0)[owners])]
    return Spans(np.sort(np.append(spans.starts, cuts)), np.sort(np.append(spans.ends, cuts)))


def _shift(offsets: Offsets, firsts: Indices, shifts: Offsets) -> None:
    offsets += np.repeat(shifts, np.diff(firsts, append=len(offsets)))


def scan(text: str, scheme: Scheme, *, as_written: bool = False) -> Sounds:
    """The sounds of a string, leaving out references and English.

    Unless `as_written`, an Indic text also loses its translation and gets back its lost virāmas.
    """
    read = _read_as_meant if scheme.is_indic and not as_written else _read_as_written
    if len(text) <= _PIECE:
        sounds = read(text, scheme)
    else:
        sounds = _concatenate(_in_pieces(read, text, scheme), room=2 * len(text))
    return replace(sounds, b_is_v=_writes_v_as_b(text, scheme))


def _writes_v_as_b(text: str, scheme: Scheme) -> bool:
    """Oriya has a letter for v, but most printers do without it."""
    return scheme is Scheme.BENGALI or (
        scheme is Scheme.ORIYA and alphabet(scheme)["v"] not in text
    )


def _in_pieces(
    read: Callable[[str, Scheme], Sounds], text: str, scheme: Scheme
) -> Iterator[Sounds]:
    for start in range(0, len(text), _PIECE):
        origin = max(0, start - _CONTEXT)
        piece = read(text[origin : start + _PIECE + _CONTEXT], scheme)
        limits = np.array([start - origin, start - origin + _PIECE], np.int32)
        own = slice(*np.searchsorted(piece.starts, limits))
        piece.starts[own] += origin
        piece.ends[own] += origin
        yield piece.only(own)


def _concatenate(pieces: Iterable[Sounds], room: int) -> Sounds:
    """Join pieces without holding them all. Room that is never written takes no memory."""
    letters, gaps = np.empty(room, np.uint8), np.empty(room, np.uint8)
    starts, ends = np.empty(room, np.int32), np.empty(room, np.int32)
    count, has_lost_viramas = 0, False
    for piece in pieces:
        own = slice(count, count + len(piece))
        letters[own], starts[own] = piece.letters, piece.starts
        ends[own], gaps[own] = piece.ends, piece.gaps
        count = own.stop
        has_lost_viramas |= piece.has_lost_viramas
    gaps[:1] = Gap.STOP
    return Sounds(letters, starts, ends, gaps, has_lost_viramas=has_lost_viramas).only(slice(count))


def _read_as_written(text: str, scheme: Scheme) -> Sounds:
    text = mend(text, scheme)
    codes = code_points(text)
    keys, kinds = glyphs.classify(codes)
    for start, end in sigla.find_silent(keys, kinds, scheme):
        kinds[start:end] = glyphs.GlyphKind.SILENT
    if "{}" in text:  # TeX's way to keep two letters apart
        braces = np.flatnonzero((keys[:-1] == ord("{")) & (keys[1:] == ord("}")))
        keys[braces], kinds[braces] = ord(glyphs.SOFT_SIGN), glyphs.GlyphKind.LATIN
    found = glyphs.split_ligatures(glyphs.gather(keys, kinds), text, codes)
    found.keys[sigla.find_pluti(found, codes, scheme)] = ord(glyphs.SOFT_SIGN)
    _blank(found, sigla.find_citations(found.keys), "0")
    if english := list(find_english(found.keys, scheme)):
        _blank(found, Spans.of(english).offsets(), glyphs.PUNCTUATION)
    symbols = respell(spell_out(found, scheme), scheme)
    settle_avagrahas(symbols, text)
    sounds = separate(symbols)
    sounds.gaps[:1] = Gap.STOP
    return sounds


def _read_as_meant(text: str, scheme: Scheme) -> Sounds:
    sounds = with_viramas(without_translation(_read_as_written(text, scheme), text))
    soften_pada_gaps(sounds, text)
    return sounds


def _blank(found: glyphs.Glyphs, places: Indices, key: str) -> None:
    found.keys[places], found.kinds[places] = ord(key), glyphs.GlyphKind.LATIN
