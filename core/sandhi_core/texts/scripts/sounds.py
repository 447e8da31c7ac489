"""The sounds of a text, free of script and markup, with the way back to the text's offsets."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from enum import IntEnum, IntFlag, auto
from functools import cache

import numpy as np

from sandhi_core.texts.breaks import Breaks
from sandhi_core.texts.detect.english import find_english
from sandhi_core.texts.document import Document
from sandhi_core.texts.scripts import glyphs, sigla
from sandhi_core.texts.scripts.avagraha import settle_avagrahas
from sandhi_core.texts.scripts.letters import (
    COLON_VISARGA,
    Symbols,
    member_table,
    neighbours,
    spell_out,
    translate,
)
from sandhi_core.texts.scripts.mending import mend
from sandhi_core.texts.scripts.respelling import respell
from sandhi_core.texts.scripts.schemes import LETTERS, Scheme, alphabet
from sandhi_core.texts.spans import Bytes, Indices, Offsets, Spans, code_points, run_starts, text_of

# Text is read in pieces that fit the processor's cache, each with some context on both sides.
_PIECE = 1 << 17
_CONTEXT = 1 << 10


class Gap(IntEnum):
    """What stands before a sound."""

    NONE = 0
    SOFT = 1  # may fall inside a word or between two: a hyphen, a dot between letters
    SPACE = 2
    STOP = 3  # punctuation, a line end, a reference, English, or the start of the text


@dataclass(frozen=True, eq=False)
class Sounds:
    """Parallel arrays, one entry a sound.

    `letters` is ASCII SLP1. `starts` and `ends` are offsets in the text, and never decrease; an
    inherent a has the span of its consonant. `b_is_v` says that the script has one letter for
    both, which is given as b.
    """

    letters: Bytes
    starts: Offsets
    ends: Offsets
    gaps: Bytes
    b_is_v: bool = False

    def __len__(self) -> int:
        return len(self.letters)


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


def scan(text: str, scheme: Scheme) -> Sounds:
    """The sounds of a string, leaving out references and English."""
    if len(text) <= _PIECE:
        sounds = _scan_piece(text, scheme)
    else:
        sounds = _concatenate(_scan_pieces(text, scheme), room=2 * len(text))
    sounds.gaps[:1] = Gap.STOP
    return replace(sounds, b_is_v=_writes_v_as_b(text, scheme))


def _writes_v_as_b(text: str, scheme: Scheme) -> bool:
    """Oriya has a letter for v, but most printers do without it."""
    return scheme is Scheme.BENGALI or (
        scheme is Scheme.ORIYA and alphabet(scheme)["v"] not in text
    )


def _scan_pieces(text: str, scheme: Scheme) -> Iterator[Sounds]:
    for start in range(0, len(text), _PIECE):
        origin = max(0, start - _CONTEXT)
        piece = _scan_piece(text[origin : start + _PIECE + _CONTEXT], scheme)
        limits = np.array([start - origin, start - origin + _PIECE], np.int32)
        own = slice(*np.searchsorted(piece.starts, limits))
        starts, ends = piece.starts[own] + origin, piece.ends[own] + origin
        yield Sounds(piece.letters[own], starts, ends, piece.gaps[own])


def _concatenate(pieces: Iterable[Sounds], room: int) -> Sounds:
    """Join pieces without holding them all. Room that is never written takes no memory."""
    letters, gaps = np.empty(room, np.uint8), np.empty(room, np.uint8)
    starts, ends = np.empty(room, np.int32), np.empty(room, np.int32)
    count = 0
    for piece in pieces:
        own = slice(count, count + len(piece))
        letters[own], starts[own] = piece.letters, piece.starts
        ends[own], gaps[own] = piece.ends, piece.gaps
        count = own.stop
    return Sounds(letters[:count], starts[:count], ends[:count], gaps[:count])


def _scan_piece(text: str, scheme: Scheme) -> Sounds:
    text = mend(text, scheme)
    codes = code_points(text)
    keys, kinds = glyphs.classify(codes)
    for start, end in sigla.find_silent(keys, kinds, scheme):
        kinds[start:end] = glyphs.GlyphKind.SILENT
    if "{}" in text:  # TeX's way to keep two letters apart
        braces = np.flatnonzero((keys[:-1] == ord("{")) & (keys[1:] == ord("}")))
        keys[braces], kinds[braces] = ord(glyphs.SOFT_SIGN), glyphs.GlyphKind.LATIN
    found = glyphs.split_ligatures(glyphs.gather(keys, kinds), text)
    found.keys[sigla.find_pluti(found, codes, scheme)] = ord(glyphs.SOFT_SIGN)
    _blank(found, sigla.find_citations(found.keys), "0")
    _blank(found, find_english(found.keys, scheme), glyphs.PUNCTUATION)
    symbols = respell(spell_out(found, scheme), scheme)
    settle_avagrahas(symbols, text)
    return _separate(symbols)


def _blank(found: glyphs.Glyphs, spans: Iterable[tuple[int, int]], key: str) -> None:
    if pairs := list(spans):
        places = Spans.of(pairs).offsets()
        found.keys[places], found.kinds[places] = ord(key), glyphs.GlyphKind.LATIN


class _Between(IntFlag):
    """What a run of symbols between two sounds holds."""

    SOFT = auto()
    SPACE = auto()
    LINE_END = auto()
    NUMBER = auto()
    STOP = auto()
    HYPHEN = auto()  # after a letter, or alone between that and the line end
    LONE = auto()  # soft if it is all there is between two letters, else a stop


_IS_SOUND = member_table(LETTERS + COLON_VISARGA).tobytes()


@cache
def _between_table() -> bytes:
    table = bytearray([_Between.STOP]) * 256
    for characters, flag in {
        "-^+_*()" + glyphs.SOFT_LINE_END: _Between.SOFT,
        " " + glyphs.SPACE_LINE_END: _Between.SPACE,
        "\n": _Between.LINE_END,
        "0": _Between.NUMBER,
        ".:;`=": _Between.LONE,
    }.items():
        for character in characters:
            table[ord(character)] = flag
    return bytes(table)


def _gap_for(run: _Between) -> Gap:
    if run & (_Between.STOP | _Between.LONE):
        return Gap.STOP
    if _Between.LINE_END in run:
        return Gap.SOFT if _Between.HYPHEN in run else Gap.STOP
    if _Between.SPACE in run:
        return Gap.STOP if _Between.NUMBER in run else Gap.SPACE
    return Gap.SOFT


@cache
def _gap_table() -> bytes:
    return bytes(_gap_for(_Between(run)) for run in range(128)) * 2


def _separate(symbols: Symbols) -> Sounds:
    """Keep the letters, and turn each run of other symbols into the gap before the next letter."""
    is_sound = translate(symbols.values, _IS_SOUND).view(np.bool_)
    places, others = np.flatnonzero(is_sound), np.flatnonzero(~is_sound)
    gaps = np.zeros(len(places) + 1, np.uint8)
    if len(others):
        firsts = run_starts(others)
        gaps[others.take(firsts) - firsts] = _gaps_of_runs(symbols.values, others, firsts)
    letters = symbols.values.take(places)
    colons = np.flatnonzero(letters == ord(COLON_VISARGA))
    letters[colons], gaps[colons] = ord("H"), Gap.SOFT
    return Sounds(letters, symbols.starts.take(places), symbols.ends.take(places), gaps[:-1])


def _gaps_of_runs(values: Bytes, others: Indices, firsts: Indices) -> Bytes:
    between = values.take(others)
    flags = translate(between, _between_table())
    hyphens = firsts[between.take(firsts) == ord("-")]
    is_dash = neighbours(values, others[hyphens], 1) == ord("-")
    flags[hyphens] = np.where(is_dash, _Between.STOP.value, _Between.HYPHEN.value)
    flags[_hyphens_after_a_space(values, others, between)] = _Between.HYPHEN.value
    runs = np.bitwise_or.reduceat(flags, firsts)
    lone = (runs == _Between.LONE.value) & (np.diff(firsts, append=len(others)) == 1)
    runs[lone] = _Between.SOFT
    return translate(runs, _gap_table())


def _hyphens_after_a_space(values: Bytes, others: Indices, between: Bytes) -> Indices:
    """Those of `others` that stand alone between a word and a line end, where the text goes on."""
    hyphens = np.flatnonzero(between == ord("-"))
    places = others[hyphens]
    line_ends = places + 1 + (neighbours(values, places, 1) == ord(" "))
    found: Indices = hyphens[
        (neighbours(values, places, -1) == ord(" "))
        & translate(neighbours(values, places, -2), _IS_SOUND).view(np.bool_)
        & (neighbours(values, line_ends, 0) == ord("\n"))
        & (neighbours(values, line_ends, 1) != ord("\n"))
    ]
    return found
