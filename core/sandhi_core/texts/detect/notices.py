"""Finds out whether a search may miss words in a text, and why.

Signs that cannot be read are looked for everywhere. The rest is judged from a sample.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from sandhi_core.texts.detect.diagnosis import Finding, diagnose
from sandhi_core.texts.document import Document
from sandhi_core.texts.notice import WORDING, Cause, Notice
from sandhi_core.texts.scripts import glyphs
from sandhi_core.texts.scripts.gaps import Sounds
from sandhi_core.texts.scripts.mending import mend
from sandhi_core.texts.spans import Indices, Offsets, Spans, code_points

_PIECE = 1 << 17
_MOST_IN_A_PIECE = 500  # unknown signs; so many give a notice in any case
_EXAMPLE = 40  # characters on each side of the place
_MOST_SIGNS_NAMED = 5
_LETTERS_PER_SLIP = 2000  # fewer unknown signs than one in so many letters are an editor's own
_STRAY_BYTES = range(0xDC80, 0xDD00)
_REPLACEMENT = 0xFFFD
_GUESSES = (Cause.LEGACY_FONT, Cause.OCR, Cause.OTHER_LANGUAGE, Cause.PASTED_FROM_PDF)
# What a cause brings with it needs no notice of its own.
_EFFECTS = {
    Cause.STRAY_BYTES: (Cause.LOST_LETTERS,),
    Cause.UNNAMED_GLYPHS: (Cause.LOST_LETTERS, Cause.UNKNOWN_SIGNS, *_GUESSES),
    Cause.PRIVATE_USE: (Cause.OTHER_LANGUAGE,),
    **dict.fromkeys((Cause.WRONG_ENCODING, *_GUESSES), (Cause.UNKNOWN_SIGNS,)),
}


def find_notices(document: Document, sounds: Sounds) -> tuple[Notice, ...]:
    """What to tell the reader of a text, given the sounds of its main text. Mostly nothing."""
    main = (document.notes | document.labels).complement(len(document.text))
    findings = [Finding(*loss) for loss in document.losses]
    findings += filter(None, [diagnose(document, main, sounds)])
    findings += _unreadable_signs(document, main, sounds)
    explained = {effect for finding in findings for effect in _EFFECTS.get(finding.cause, ())}
    return tuple(_notice(document, f) for f in findings if f.cause not in explained)


def _unreadable_signs(document: Document, main: Spans, sounds: Sounds) -> Iterator[Finding]:
    text = document.text
    places = np.concatenate([np.empty(0, np.intp), *_unknown_places(document)])
    if not len(places):
        return
    codes = np.array([ord(text[place]) for place in places.tolist()])
    is_stray = (codes >= _STRAY_BYTES.start) & (codes < _STRAY_BYTES.stop)
    is_private = ((codes >= 0xE000) & (codes < 0xF900)) | (codes >= 0xF0000)
    is_main = np.array([place in main for place in places.tolist()])
    is_in_word = _are_among(places, sounds.ends) | _are_among(places + 1, sounds.starts)
    is_other = is_in_word & ~(is_stray | is_private | (codes == _REPLACEMENT))
    is_other &= np.count_nonzero(is_other) * _LETTERS_PER_SLIP > len(sounds)
    for cause, chosen in {
        Cause.STRAY_BYTES: is_stray,
        Cause.PRIVATE_USE: is_private & is_main,
        Cause.LOST_LETTERS: (codes == _REPLACEMENT) & is_main,
        Cause.UNKNOWN_SIGNS: is_other,
    }.items():
        if chosen.any():
            signs, firsts, counts = np.unique(codes[chosen], return_index=True, return_counts=True)
            commonest = np.argsort(-counts, kind="stable")[:_MOST_SIGNS_NAMED]
            names = ", ".join(_name(chr(code)) for code in signs[commonest])
            yield Finding(cause, int(places[chosen][firsts[commonest[0]]]), names)


def _unknown_places(document: Document) -> Iterator[Indices]:
    for start in range(0, len(document.text), _PIECE):
        piece = document.text[start : start + _PIECE]
        if glyphs.UNKNOWN.encode() in glyphs.classify(code_points(piece))[0].tobytes():
            keys, _ = glyphs.classify(code_points(mend(piece, document.scheme)))
            yield np.flatnonzero(keys == ord(glyphs.UNKNOWN))[:_MOST_IN_A_PIECE] + start


def _are_among(places: Indices, offsets: Offsets) -> NDArray[np.bool_]:
    wanted = places.astype(np.int32)
    return np.searchsorted(offsets, wanted, "right") > np.searchsorted(offsets, wanted)


def _name(sign: str) -> str:
    code = f"U+{ord(sign):04X}"
    return f"{sign} {code}" if sign.isprintable() else code


def _notice(document: Document, finding: Finding) -> Notice:
    text, place = document.text, finding.offset
    before = text[max(0, place - _EXAMPLE) : place].rpartition("\n")[2]
    after = text[place : place + _EXAMPLE].partition("\n")[0]
    example = "".join(c if c.isprintable() or c.isspace() else "\ufffd" for c in before + after)
    problem, advice = (sentence.format(finding.detail) for sentence in WORDING[finding.cause])
    line = text.count("\n", 0, place) + 1
    return Notice(finding.cause, problem, advice, line, " ".join(example.split()))
