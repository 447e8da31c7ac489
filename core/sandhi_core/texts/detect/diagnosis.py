"""Judges from a sample whether a text reads as Sanskrit and, if not, what it is instead."""

import os
from typing import NamedTuple

import numpy as np

from sandhi_core.texts.detect.english import is_english_word
from sandhi_core.texts.detect.sample import Sample
from sandhi_core.texts.detect.scheme import detect_scheme
from sandhi_core.texts.document import Document
from sandhi_core.texts.notice import Cause
from sandhi_core.texts.patterns import regex
from sandhi_core.texts.scripts.gaps import Sounds
from sandhi_core.texts.scripts.loose_accents import first_loose_accent
from sandhi_core.texts.scripts.schemes import Scheme
from sandhi_core.texts.scripts.sounds import scan
from sandhi_core.texts.scripts.visual_order import first_sign_out_of_order
from sandhi_core.texts.spans import Spans

_FEWEST_LETTERS = 16
# The share of the letters that are in words which are no Sanskrit: for a closer look, and in a
# text that is mostly something else.
_SUSPECT, _FOREIGN = 0.1, 0.6
# The share of the words that must show a symptom, and the fewest that do.
_RARE, _COMMON, _FEWEST = 0.03, 0.1, 3
# In Sanskrit about 8% of the sounds are ā, and 5% are ḥ, ś, ṣ or ṛ, which Pali and Prakrit lack.
_MISSING, _SOUNDS_FOR_LONG_A, _SOUNDS_FOR_SIBILANTS = 0.01, 80, 150

_WORD = regex(r"[^\W\d_]+")
_MOJIBAKE = regex("à[¤¥]|á[¹¸]|[ÃÄÅ][\x80-\xbf\u2013-\u20acŒœŠš]")
_TOKEN = regex(r"(?<!\S)[^\s\d]++(?!\S)")  # one with a figure is a reference
_GARBLED = regex(r"""[a-z][A-Z]|[A-Za-z][;=~%#@&$+\[\]{}<>"/\\][A-Za-z]|[A-Za-z][¡-ÿ]|[¡-ÿ][a-z]""")
_FOREIGN_ACCENT = regex("[àáãäåæèéëìíïðòóõöøùúýþÿ]")
_MISREAD_LATIN = regex(r"[015IO](?<=[a-zāīū].)[a-zāīū](?![a-z]*_)")
_MISREAD_DEVANAGARI = regex("(?<![अक-हा\u093c\u0958-\u095f\u200c\u200d])[ा-्]|[ँ-्][A-Za-z०-९][क-ह]")
_LOST_VIRAMA = regex("श च|[मदर] [अआ]")
# What is written, what is meant, and where the first cannot be right.
_WRONG_CONJUNCTS = (
    ("ह्ग", "ङ्ग", regex("ह्ग")),
    ("ह्क", "ङ्क", regex("ह्क(?<!दुह्क)(?<!निह्क)(?!्)")),
    ("ड्ग", "ङ्ग", regex("ड्ग(?<![खष]ड्ग)(?<!ाड्ग)")),
    ("ड्क", "ङ्क", regex("ड्क(?<!षड्क)")),
    ("श्व", "श्च", regex("श्व(?:ैव|ापि|(?<=कश्व)ि|(?<=पश्व)ात|(?<=निश्व)(?:य|ित))")),
    ("ध्द", "द्ध", regex("ध्द")),
)
# Common words of Hindi, Marathi and Gujarati that Sanskrit does not have.
_MODERN_WORD = regex(" (?:hEM?|meM|Ora|nahIM|yaha|vaha|k[iI]|li[y]?e|T[AIe]|Ahe|ARi|Ce)(?= )")


class Finding(NamedTuple):
    cause: Cause
    offset: int  # of an example
    detail: str = ""


class _Symptom(NamedTuple):
    cause: Cause
    place: int  # in the sample
    detail: str = ""


def diagnose(document: Document, main: Spans, sounds: Sounds) -> Finding | None:
    """The likeliest reason why the main text is not read well, if it is not."""
    sample = Sample(document.text, main, sounds)
    if sample.letter_count < _FEWEST_LETTERS:
        return None
    scheme = document.scheme
    symptom = (
        (None if document.is_scheme_guessed else _wrong_scheme(sample, scheme))
        or _pasted(sample, scheme)
        or (_lost_viramas(sample) if sounds.has_lost_viramas else None)
        or (_wrong_conjuncts(sample) if scheme is Scheme.DEVANAGARI else None)
        or (_garbled(sample) if sample.unread_share > _SUSPECT else None)
        or _misread(sample, scheme)
        or (
            _foreign(sample, scheme)
            if sample.unread_share > _FOREIGN
            else _other_sounds(sample, scheme)
        )
    )
    return symptom and Finding(symptom.cause, sample.offset_of(symptom.place), symptom.detail)


def _shown_by(cause: Cause, places: list[int], words: float, share: float) -> _Symptom | None:
    is_shown = len(places) >= max(_FEWEST, share * words)
    return _Symptom(cause, places[len(places) // 2]) if is_shown else None


def _pasted(sample: Sample, scheme: Scheme) -> _Symptom | None:
    place = first_sign_out_of_order(sample.text)
    if place is None and not scheme.is_ascii:
        place = first_loose_accent(sample.text)
    return None if place is None else _Symptom(Cause.PASTED_FROM_PDF, place)


def _wrong_conjuncts(sample: Sample) -> _Symptom | None:
    """A slip here and there is a typist's. A converter makes the same one again and again."""
    shown = {
        f"{wrong} for {right}": places
        for wrong, right, pattern in _WRONG_CONJUNCTS
        if len(places := sample.places_in_text(pattern)) > sample.text.count(right) / 2
    }
    places = [place for own in shown.values() for place in own]
    return _Symptom(Cause.WRONG_CONJUNCTS, places[0], ", ".join(shown)) if len(places) > 1 else None


def _lost_viramas(sample: Sample) -> _Symptom:
    places = sample.places_in_text(_LOST_VIRAMA)
    return _Symptom(Cause.LOST_VIRAMAS, places[0] if places else len(sample.text) // 2)


def _wrong_scheme(sample: Sample, chosen: Scheme) -> _Symptom | None:
    """The user may know better than the guess, so that must read the text well, and no worse."""
    whole = Spans.of([(0, len(sample.text))])
    likeliest, rivals = detect_scheme(sample.text, whole)
    if chosen in (likeliest, *rivals):
        return None
    other = Sample(sample.text, whole, scan(sample.text, likeliest))
    own = Sample(sample.text, whole, scan(sample.text, chosen))
    if other.slp1 == own.slp1 or other.unread_share > min(own.unread_share, _SUSPECT):
        return None
    agreed = len(os.path.commonprefix([other.slp1, own.slp1]))
    return _Symptom(Cause.WRONG_SCHEME, other.place_of_sound(agreed), likeliest.label)


def _garbled(sample: Sample) -> _Symptom | None:
    """Why many letters give no sounds, or impossible ones."""
    is_bad = sample.is_unread.copy()
    is_bad[sample.odd] = True
    tokens = list(_TOKEN.finditer(sample.text))
    garbled = [
        token.start()
        for token in tokens
        if is_bad[token.start() : token.end()].any() and _GARBLED.search(token[0])
    ]
    mojibake = sample.places_in_text(_MOJIBAKE)
    if symptom := _shown_by(Cause.WRONG_ENCODING, mojibake, len(tokens), _COMMON):
        return symptom
    return _shown_by(Cause.LEGACY_FONT, garbled, len(tokens), _COMMON)


def _misread(sample: Sample, scheme: Scheme) -> _Symptom | None:
    if scheme.is_ascii:
        return None
    pattern = _MISREAD_DEVANAGARI if scheme.is_indic else _MISREAD_LATIN
    return _shown_by(Cause.OCR, sample.places_in_text(pattern), sample.word_count, _RARE)


def _foreign(sample: Sample, scheme: Scheme) -> _Symptom | None:
    """English or Hindi around Sanskrit is told apart from it, and hides nothing."""
    is_read_well = len(sample.odd) < _SUSPECT * sample.word_count
    if scheme.is_indic and is_read_well and sample.slp1.count("H") > _MISSING * sample.word_count:
        return None
    words = _WORD.findall(sample.text)
    is_english = sum(map(is_english_word, words)) > _COMMON * len(words)
    if is_english and sample.slp1.count("A") > _MISSING * sample.word_count:
        return None
    places = np.flatnonzero(sample.is_unread).tolist() or sample.odd.tolist()
    return _Symptom(Cause.OTHER_LANGUAGE, places[len(places) // 2])


def _other_sounds(sample: Sample, scheme: Scheme) -> _Symptom | None:
    """The letters can be read, but are not those of Sanskrit."""

    def lacks(letters: str, fewest_sounds: int) -> bool:
        count = sum(map(sample.slp1.count, letters))
        return sample.sound_count >= fewest_sounds and count < _MISSING * sample.sound_count

    middle = len(sample.text) // 2
    if lacks("A", _SOUNDS_FOR_LONG_A) and not scheme.is_indic:
        accents = sample.places_in_text(_FOREIGN_ACCENT)
        in_font = _shown_by(Cause.LEGACY_FONT, accents, sample.word_count, _COMMON)
        return in_font or _Symptom(Cause.NO_DIACRITICS, middle)
    if lacks("HSzf", _SOUNDS_FOR_SIBILANTS):
        return _Symptom(Cause.OTHER_LANGUAGE, middle)
    modern = [sample.place_of_sound(word.start()) for word in _MODERN_WORD.finditer(sample.slp1)]
    return _shown_by(Cause.OTHER_LANGUAGE, modern, sample.word_count, 2 * _RARE)
