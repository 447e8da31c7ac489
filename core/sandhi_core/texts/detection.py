"""Decides from the bulk of a text which scheme it is written in."""

import unicodedata
from collections import Counter

import numpy as np

from sandhi_core.texts.english import is_english_word
from sandhi_core.texts.likelihood import weigh
from sandhi_core.texts.patterns import regex
from sandhi_core.texts.schemes import ASCII_SCHEMES, BLOCKS, Scheme
from sandhi_core.texts.spans import Spans, code_points

_WINDOWS = 16
_WINDOW = 300
_MOST_WORDS = 500
_LETTERS_PER_DIACRITIC = 6
_OTHER_LANGUAGE_COST = 3.6  # nats a character: what a word costs that is not Sanskrit at all
_RIVAL_MARGIN = 3.0

_DIACRITIC = regex("[āīūṛṝḷṅñṭḍṇśṣṃṁḥēōâîû\u0325]")
_ISO_ONLY = regex("[ēō]|r\u0325")
_NOT_ISO = regex("[ṛṃ]")
_ASCII_WORD = regex(r"""(?<![\w\\])(?:[."~^]?[A-Za-z]){2,}+(?!\w)""")
_DANDAS = (0x0964, 0x0965)


def detect_scheme(
    text: str, main: Spans, usual: Scheme | None = None
) -> tuple[Scheme, tuple[Scheme, ...]]:
    """The likeliest scheme of the main text, and any that are as likely but read differently.

    `usual` is the ASCII scheme that this kind of file is known to use.
    """
    sample = unicodedata.normalize("NFC", _sample(text, main))
    script, script_letters = _commonest_script(sample)
    lower = sample.lower()
    marked_letters = _LETTERS_PER_DIACRITIC * len(_DIACRITIC.findall(lower))
    unicode_scheme = script if script_letters > marked_letters else latin_scheme(lower)
    unicode_letters = max(script_letters, marked_letters)
    if 4 * unicode_letters > len(sample):
        return unicode_scheme, ()
    if usual:
        return usual, ()

    words = [word for word in _ASCII_WORD.findall(sample) if not is_english_word(word)]
    ranking = _rank(Counter(words[:: len(words) // _MOST_WORDS + 1]))
    best_cost, best, best_reading = ranking[0]
    plain_cost = next(cost for cost, scheme, _ in ranking if scheme is Scheme.IAST)
    if unicode_letters and plain_cost - best_cost < unicode_letters / 4 + _RIVAL_MARGIN:
        return unicode_scheme, ()
    rivals = tuple(
        scheme
        for cost, scheme, reading in ranking
        if cost - best_cost < _RIVAL_MARGIN and reading != best_reading
    )
    return best, rivals


def _commonest_script(text: str) -> tuple[Scheme, int]:
    """The Indic script that has most characters in a text, and how many. Daṇḍas are shared."""
    codes = code_points(text)
    codes = np.sort(codes[(codes != _DANDAS[0]) & (codes != _DANDAS[1])])
    limits = np.searchsorted(codes, [(block.start, block.stop) for block in BLOCKS.values()])
    counts = limits[:, 1] - limits[:, 0]
    return list(BLOCKS)[int(counts.argmax())], int(counts.max())


def latin_scheme(text: str) -> Scheme:
    """IAST or ISO 15919, for lower-case NFC text. They are read alike."""
    return Scheme.ISO if len(_ISO_ONLY.findall(text)) > len(_NOT_ISO.findall(text)) else Scheme.IAST


def _sample(text: str, main: Spans) -> str:
    """All of a short main text, or windows spread evenly over a long one."""
    reached = np.cumsum(main.ends - main.starts)
    length = int(reached[-1]) if len(main) else 0
    if length <= _WINDOWS * _WINDOW:
        return "".join(text[start:end] for start, end in main)
    places = np.arange(_WINDOWS) * (length // _WINDOWS)
    spans = np.searchsorted(reached, places, side="right")
    ends = main.ends[spans]
    starts = ends - (reached[spans] - places)
    windows = Spans.merging(starts, np.minimum(starts + _WINDOW, ends))
    return "\n".join(text[start:end] for start, end in windows)


def _rank(words: Counter[str]) -> list[tuple[float, Scheme, list[str]]]:
    """Each Latin scheme with the cost of the words in it and their reading, the cheapest first."""
    ceilings = {word: _OTHER_LANGUAGE_COST * (len(word) + 1) for word in words}
    weighed = {
        scheme: {word: weigh(word, scheme) for word in words}
        for scheme in (Scheme.IAST, *ASCII_SCHEMES)
    }
    sanskrit = [w for w in words if any(row[w][0] < ceilings[w] for row in weighed.values())]
    ranking = [
        (
            sum(
                words[word] * min(row[word][0], ceilings[word] + _RIVAL_MARGIN) for word in sanskrit
            ),
            scheme,
            [row[word][1] for word in sanskrit],
        )
        for scheme, row in weighed.items()
    ]
    return sorted(ranking, key=lambda entry: entry[0])
