"""Places where a text parts its words otherwise than the character there suggests."""

import string
from dataclasses import dataclass, field

import numpy as np

from sandhi_core.texts.scripts.glyphs import FIXED, GlyphKind, classify
from sandhi_core.texts.scripts.letters import member_table
from sandhi_core.texts.spans import Offsets, code_points, no_offsets

_PIECE = 1 << 20
_FULL_LINE = 40  # characters; a shorter line was ended on purpose
_DELIMITERS = "\t;,"
_HEAD = 4096
_IS_LETTER = member_table(string.ascii_letters + "".join(map(chr, range(FIXED, 256))))


@dataclass(frozen=True, eq=False)
class Breaks:
    """The offsets of such characters, by what they stand for."""

    soft: Offsets = field(default_factory=no_offsets)  # may fall inside a word
    spaces: Offsets = field(default_factory=no_offsets)  # line ends within a sentence or verse
    stops: Offsets = field(default_factory=no_offsets)


def find_wraps(text: str) -> Breaks:
    """The line ends between two letters that are there only because the line was full.

    In a text with daṇḍas such a line end is no pause. It may even cut a word, in running text of
    an Indic script, or where a program has made all lines equally long.
    """
    soft, spaces = [no_offsets()], [no_offsets()]
    start = end = 0
    while end < len(text):
        end = text.find("\n", end + _PIECE) % (len(text) + 1)
        own = _wraps_in(text[start:end])
        soft.append(own.soft + start)
        spaces.append(own.spaces + start)
        start = text.rfind("\n", 0, end) + 1  # the last line is judged with the next piece
    return Breaks(np.concatenate(soft), np.concatenate(spaces))


def find_cell_ends(text: str) -> Breaks:
    """The delimiters of a table, so that no word is found across two cells."""
    delimiter = max(_DELIMITERS, key=text[:_HEAD].count)
    return Breaks(stops=np.flatnonzero(code_points(text) == ord(delimiter)).astype(np.int32))


def _wraps_in(text: str) -> Breaks:
    keys, kinds = classify(code_points(f"\n{text}\n"))
    limits = np.flatnonzero(keys == ord("\n"))
    ends, lengths = limits[1:-1], np.diff(limits)
    dandas = np.flatnonzero((keys == ord("|")) | (keys == ord("/")))
    has_danda = np.diff(np.searchsorted(dandas, limits)) > 0

    # Each of these has an entry for every line but the last.
    ends_in_letter = _IS_LETTER[keys[ends - 1]] | (kinds[ends - 1] > GlyphKind.SILENT.value)
    is_bare = ends_in_letter & _IS_LETTER[keys[ends + 1]]
    is_running = has_danda[:-1] & (kinds[ends + 1] > GlyphKind.LATIN.value)
    is_longest = lengths[:-1] == lengths.max()
    is_fixed = is_longest & (np.count_nonzero(is_longest) > max(1, len(ends) // 3))
    is_soft = is_bare & (lengths[:-1] > _FULL_LINE) & (is_running | is_fixed)
    is_space = is_bare & ~is_soft & (has_danda[:-1] | has_danda[1:])
    return Breaks(ends[is_soft].astype(np.int32) - 1, ends[is_space].astype(np.int32) - 1)
