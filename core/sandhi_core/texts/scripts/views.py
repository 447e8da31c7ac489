"""Shows a text in another scheme, and keeps track of which part of the view is which."""

import unicodedata
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from sandhi_core.texts.patterns import regex
from sandhi_core.texts.scripts.gaps import Gap, Sounds
from sandhi_core.texts.scripts.glyphs import GlyphKind, classify
from sandhi_core.texts.scripts.letters import member_table
from sandhi_core.texts.scripts.schemes import (
    BLOCKS,
    CONSONANTS,
    VOWELS,
    Scheme,
    alphabet,
    vowel_signs,
)
from sandhi_core.texts.scripts.sounds import scan
from sandhi_core.texts.scripts.spelling import clashes, written_apart
from sandhi_core.texts.scripts.tamil import FIGURES, figures_after_signs
from sandhi_core.texts.spans import CodePoints, Offsets, code_points, text_of

_IS_VOWEL = member_table(VOWELS)
_IS_CONSONANT = member_table(CONSONANTS)
# A letter's other form is at this distance in the table of forms: a vowel's sign, a consonant
# with a virāma, or in Latin the letter kept apart from the one before it.
_OTHER_FORM = 128
# A long text is done in pieces, to save memory. They begin with a line that has no avagraha first.
_PIECE = 1 << 18
_SEAM = regex(r"\n(?=\w)")
_JOINERS = "\u200c\u200d"
_VIRAMAS = "्্્୍்్್്්𑍍𑇀"
_LATIN_DANDAS = regex(r"[|/](?<![^\s|/\d][|/](?=[^\s|/\d]))[|/]?")
_DOT_DANDAS = regex(r"\.(?<!\S\.)\.?(?!\S)")
_INDIC_SIGNS = regex(r"[।॥𑇅𑇆]|[^\D0-9]")


@dataclass(frozen=True, eq=False)
class ScriptView:
    """A text in another scheme. Offsets outside the text are moved to its nearer end."""

    text: str
    view_offsets: Offsets  # for each offset of the source, its end included

    def to_view(self, offset: int) -> int:
        """Where an offset of the source lies in the view."""
        return int(self.view_offsets[min(max(offset, 0), len(self.view_offsets) - 1)])

    def to_source(self, offset: int) -> int:
        """Where an offset of the view lies in the source."""
        place = np.int32(min(max(offset, 0), len(self.text)))
        return int(np.searchsorted(self.view_offsets, place, side="right")) - 1


def view_in(text: str, source: Scheme, target: Scheme, *, joined: bool = False) -> ScriptView:
    """Rewrite the Sanskrit of a text. English, references and line breaks stay as they are.

    With `joined`, words in an Indic script run on as in editions: varād ādāya is वरादादाय.
    """
    joined &= target.is_indic and not source.is_indic
    limits = [0]
    while seam := _SEAM.search(text, limits[-1] + _PIECE):
        limits.append(seam.end())
    if len(limits) == 1:
        return _view_piece(text, source, target, joined)
    offsets, pieces = np.zeros(len(text) + 1, np.int32), []
    for start, end in pairwise([*limits, len(text)]):
        piece = _view_piece(text[start:end], source, target, joined)
        offsets[start : end + 1] = piece.view_offsets + offsets[start]
        pieces.append(piece.text)
    return ScriptView("".join(pieces), offsets)


def _view_piece(text: str, source: Scheme, target: Scheme, joined: bool) -> ScriptView:
    codes = code_points(text)
    sounds = _to_rewrite(scan(text, source, as_written=True), codes, source, target)
    if joined:
        sounds = _across_spaces(sounds, codes)
    forms, form_lengths = _forms(target)
    chosen = _choose_forms(sounds, target)
    signs = _rewritten_signs(text, source, target)

    # Each character is copied, or gives way to the forms of the sounds that start at it.
    reach = np.zeros(len(codes), np.int32)
    np.maximum.at(reach, sounds.starts, sounds.ends)
    copied = np.maximum.accumulate(reach) <= np.arange(len(codes))
    widths = copied.astype(np.uint8)
    lengths = form_lengths[chosen]
    np.add.at(widths, sounds.starts, lengths)
    for place, sign in signs.items():
        if copied[place]:
            widths[place] = len(sign)
    offsets = np.zeros(len(codes) + 1, np.int32)
    np.cumsum(widths, dtype=np.int32, out=offsets[1:])

    view = np.empty(offsets[-1], np.uint32)
    shown = copied & (widths > 0)
    view[offsets[:-1][shown]] = codes[shown]
    for place, sign in signs.items():
        if copied[place]:
            view[offsets[place] : offsets[place + 1]] = code_points(sign)
    written_before = np.cumsum(lengths, dtype=np.int32) - lengths
    first_at_start = np.searchsorted(sounds.starts, sounds.starts)
    places = offsets[sounds.starts] + written_before - written_before[first_at_start]
    for step in range(int(lengths.max(initial=0))):
        reaching = lengths > step
        view[places[reaching] + step] = forms[chosen[reaching], step]
    written = text_of(view)
    return ScriptView(figures_after_signs(written) if target is Scheme.TAMIL else written, offsets)


def _to_rewrite(sounds: Sounds, codes: CodePoints, source: Scheme, target: Scheme) -> Sounds:
    """Leave out the sounds that are in the target already: they keep their accents and case."""
    firsts = codes[sounds.starts]
    if target.is_indic:
        block = BLOCKS[target]
        other = (firsts < block.start) | (firsts >= block.stop)
    elif target is (Scheme.IAST if source.is_indic else source):
        other = (classify(firsts)[1] != GlyphKind.LATIN.value) | (sounds.letters == ord("H"))
        other &= (firsts != ord("ḥ")) & (firsts != ord("Ḥ")) & (firsts != ord("h"))
    else:
        return sounds
    return sounds.only(other)


def _across_spaces(sounds: Sounds, codes: CodePoints) -> Sounds:
    """A final consonant takes in the space after it, and so does a vowel before an avagraha."""
    letters, ends, gaps = sounds.letters, sounds.ends.copy(), sounds.gaps.copy()
    is_spaced = (sounds.starts[1:] == ends[:-1] + 1) & (
        codes.take(ends[:-1], mode="clip") == ord(" ")
    )
    joins = is_spaced & (_IS_CONSONANT[letters[:-1]] | (letters[1:] == ord("'")))
    ends[:-1][joins] += 1
    gaps[1:][joins] = Gap.NONE.value
    return Sounds(letters, sounds.starts, ends, gaps)


def _choose_forms(sounds: Sounds, target: Scheme) -> NDArray[np.uint8]:
    letters = sounds.letters
    touching = (sounds.gaps[1:] == Gap.NONE.value) & (sounds.starts[1:] <= sounds.ends[:-1])
    other = np.zeros(len(letters), np.bool_)
    if target.is_indic:
        syllable = touching & _IS_CONSONANT[letters[:-1]] & _IS_VOWEL[letters[1:]]
        other = _IS_CONSONANT[letters]
        other[:-1] &= ~syllable
        other[1:] |= syllable
    else:
        other[1:] = touching & _clash_table(target)[letters[:-1], letters[1:]]
    return letters + other * np.uint8(_OTHER_FORM)


@cache
def _clash_table(target: Scheme) -> NDArray[np.bool_]:
    table = np.zeros((128, 128), np.bool_)
    for pair in clashes(target):
        table[ord(pair[0]), ord(pair[1])] = True
    return table


@cache
def _forms(target: Scheme) -> tuple[CodePoints, NDArray[np.uint8]]:
    """The code points of each letter in both its forms, and how many there are."""
    written = [""] * (2 * _OTHER_FORM)
    for letter, usual in alphabet(target).items():
        if target.is_indic:
            signs = vowel_signs(target)
            other = signs.get(letter, usual + signs[""])
        else:
            other = written_apart(letter, target)
        written[ord(letter)], written[ord(letter) + _OTHER_FORM] = usual, other
    width = max(map(len, written))
    padded = code_points("".join(form.ljust(width) for form in written))
    return padded.reshape(-1, width), np.array([len(form) for form in written], np.uint8)


def _rewritten_signs(text: str, source: Scheme, target: Scheme) -> dict[int, str]:
    """What replaces daṇḍas and Indic digits, by offset."""
    signs = {}
    if not target.is_indic:
        for sign in _INDIC_SIGNS.finditer(text):
            danda = "||" if sign[0] in "॥𑇆" else "|"
            signs[sign.start()] = str(int(sign[0])) if sign[0].isdecimal() else danda
    elif not source.is_indic:
        dotted = source in (Scheme.SLP1, Scheme.WX, Scheme.ITRANS)
        for pattern in (_LATIN_DANDAS, _DOT_DANDAS) if dotted else (_LATIN_DANDAS,):
            for sign in pattern.finditer(text):
                start, end = sign.span()
                if not _is_slash(text, start, end):
                    signs.update({end - 1: "", start: "।" if end - start == 1 else "॥"})
    return signs


def _is_slash(text: str, start: int, end: int) -> bool:
    """Whether a stroke belongs to a web address or a fraction."""
    before, after = text[start - 1 : start], text[end : end + 1]
    return before == ":" or (end - start == 1 and before.isdecimal() and after.isdecimal())


def whole_aksharas(text: str, start: int, end: int) -> tuple[int, int]:
    """Widen a span until it cuts through no akṣara, and parts no letter from its marks."""
    start, end = min(max(start, 0), len(text)), min(max(end, 0), len(text))
    while _is_inside_akshara(text, start):
        start -= 1
    while _is_inside_akshara(text, end):
        end += 1
    return start, end


def _is_inside_akshara(text: str, offset: int) -> bool:
    if not 0 < offset < len(text):
        return False
    category = unicodedata.category(text[offset])
    if category.startswith("M") or text[offset] in _JOINERS:
        return True
    if text[offset] in FIGURES and ord(text[offset - 1]) in BLOCKS[Scheme.TAMIL]:
        return True
    before = text[max(0, offset - 2) : offset].removesuffix("\u200d")
    is_consonant = (
        category == "Lo" and classify(code_points(text[offset]))[1][0] == GlyphKind.CONSONANT
    )
    return bool(is_consonant and before and before[-1] in _VIRAMAS)
