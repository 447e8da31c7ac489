"""Decides from the bulk of a text which scheme it is written in."""

import unicodedata
from collections import Counter

import numpy as np

from sandhi_core.texts.detect.english import is_english_word
from sandhi_core.texts.detect.familiarity import CLOSE_CALL, surprise
from sandhi_core.texts.detect.likelihood import WordCost, letter_costs, oddities, weigh
from sandhi_core.texts.patterns import regex
from sandhi_core.texts.scripts.loose_accents import attach_accents, has_loose_accents
from sandhi_core.texts.scripts.mending import without_ascii_accents
from sandhi_core.texts.scripts.schemes import ASCII_SCHEMES, BLOCKS, SCHEMES_WITH_SIGNS, Scheme
from sandhi_core.texts.scripts.spelling import read_ascii
from sandhi_core.texts.spans import Spans, code_points

_WINDOWS = 16
_WINDOW = 300
_MOST_WORDS = 500
_FEW_WORDS = 40
_LETTERS_PER_DIACRITIC = 6
_OTHER_LANGUAGE_COST = 3.6  # nats a character: what a word costs that is not Sanskrit at all
_RIVAL_MARGIN = 3.0
_COMPOUND_SIGN_COST = 4.0

_DIACRITIC = regex("[āīūṛṝḷṅñṭḍṇśṣṃṁḥēōâîû\u0325]")
_ISO_ONLY = regex("[ēō]|r\u0325")
_NOT_ISO = regex("[ṛṃ]")
_BALARAM_SIGN = regex("[äåëöÄÅ]|[aiueoé]ù|aà")  # no accented IAST has these
_NOT_BALARAM = regex("[āīūṛṭḍṇśṣṃṁḥâîû]")
_WORD_WITH_ACCENT = regex(r"(?<![^\W\d])[a-z]*+[à-ÿ][a-zà-ÿ]*")
_ASCII_WORD = regex(r"""(?<![\w\\])(?:[."~^]?[A-Za-z]){2,}+(?!\w)""")
_COMPOUND_SIGN = regex(r"(?<=\w\w)[.^](?=\w\w)")
_SANSKRIT_SIGN = regex(r'[a-z][A-Z]|aa|[."~^]')
_FIELD_NAME = regex(r"\s*[A-Z][A-Za-z ]{2,24}:")
_DANDAS = (0x0964, 0x0965)

_Ranking = list[tuple[float, Scheme, list[str]]]


def detect_scheme(
    text: str, main: Spans, usual: Scheme | None = None
) -> tuple[Scheme, tuple[Scheme, ...]]:
    """The likeliest scheme of the main text, and any that are as likely but read differently.

    `usual` is the ASCII scheme that this kind of file is known to use.
    """
    windows = windows_over(main)
    separator = "" if windows is main else "\n"  # a note may stand inside a word
    sample = unicodedata.normalize("NFC", separator.join(text[a:b] for a, b in windows))
    if is_balaram(sample):
        return Scheme.BALARAM, ()
    if has_loose_accents(sample):
        sample = attach_accents(sample)
    script, script_letters = _commonest_script(sample)
    lower = sample.lower()
    marked_letters = _LETTERS_PER_DIACRITIC * len(_DIACRITIC.findall(lower))
    unicode_scheme = script if script_letters > marked_letters else latin_scheme(lower)
    unicode_letters = max(script_letters, marked_letters)
    if 4 * unicode_letters > len(sample):
        return unicode_scheme, ()
    if usual:
        return usual, ()

    words = _telling_words(without_ascii_accents(sample))
    ranking = _rank(words, letter_costs)
    if len(words) <= _FEW_WORDS and _rivals(ranking, CLOSE_CALL):
        ranking = _rank(words, surprise)
    best_cost, best, _ = ranking[0]
    plain_cost = next(cost for cost, scheme, _ in ranking if scheme is Scheme.IAST)
    if unicode_letters and plain_cost - best_cost < unicode_letters / 4 + _RIVAL_MARGIN:
        return unicode_scheme, ()
    return best, _rivals(ranking, _RIVAL_MARGIN)


def _telling_words(sample: str) -> Counter[str]:
    """Some of the ASCII words, from lines that are not English if there are such."""
    lines = [(line, _ASCII_WORD.findall(line)) for line in sample.split("\n")]
    words = [word for line, own in lines if not _is_header(line, own) for word in own]
    words = [word for word in words or _ASCII_WORD.findall(sample) if not is_english_word(word)]
    return Counter(words[:: len(words) // _MOST_WORDS + 1])


def _is_header(line: str, words: list[str]) -> bool:
    english = sum(map(is_english_word, words))
    is_mostly_plain = 4 * sum(1 for word in words if _SANSKRIT_SIGN.search(word)) <= len(words)
    return is_mostly_plain and bool(english or _FIELD_NAME.match(line) or line.isupper())


def _rivals(ranking: _Ranking, margin: float) -> tuple[Scheme, ...]:
    """The schemes that come this close to the best, and read differently."""
    best_cost, _, best_reading = ranking[0]
    return tuple(
        scheme
        for cost, scheme, reading in ranking
        if cost - best_cost < margin and reading != best_reading
    )


def _commonest_script(text: str) -> tuple[Scheme, int]:
    """The Indic script that has most characters in a text, and how many. Daṇḍas are shared."""
    codes = code_points(text)
    codes = np.sort(codes[(codes != _DANDAS[0]) & (codes != _DANDAS[1])])
    limits = np.searchsorted(codes, [(block.start, block.stop) for block in BLOCKS.values()])
    counts = limits[:, 1] - limits[:, 0]
    return list(BLOCKS)[int(counts.argmax())], int(counts.max())


def is_balaram(text: str) -> bool:
    """Whether the words with accents are Sanskrit in that font, and no German, French or Vedic."""
    signs = len(_BALARAM_SIGN.findall(text))
    if not signs or signs <= 4 * len(_NOT_BALARAM.findall(text)):
        return False
    words = _WORD_WITH_ACCENT.findall(text.lower())[:_MOST_WORDS]
    good = sum(not oddities(read_ascii(word, Scheme.BALARAM)) for word in words)
    return 4 * good >= 3 * len(words) > 0


def latin_scheme(text: str) -> Scheme:
    """IAST or ISO 15919, for lower-case NFC text. They are read alike."""
    return Scheme.ISO if len(_ISO_ONLY.findall(text)) > len(_NOT_ISO.findall(text)) else Scheme.IAST


def windows_over(main: Spans) -> Spans:
    """All of a short main text, or windows spread evenly over a long one."""
    reached = np.cumsum(main.ends - main.starts)
    length = int(reached[-1]) if len(main) else 0
    if length <= _WINDOWS * _WINDOW:
        return main
    places = np.arange(_WINDOWS) * (length // _WINDOWS)
    spans = np.searchsorted(reached, places, side="right")
    ends = main.ends[spans]
    starts = ends - (reached[spans] - places)
    return Spans.merging(starts, np.minimum(starts + _WINDOW, ends))


def _weigh_compound(word: str, scheme: Scheme, cost_of: WordCost) -> tuple[float, str]:
    """Like `weigh`, but kAma.mohitam is two words in a scheme that has no letter .m."""
    if word.isalpha() or scheme in SCHEMES_WITH_SIGNS:
        return weigh(word, scheme, cost_of)
    members = [weigh(member, scheme, cost_of) for member in _COMPOUND_SIGN.split(word)]
    costs, readings = zip(*members, strict=True)
    return sum(costs) + _COMPOUND_SIGN_COST * (len(costs) - 1), "".join(readings)


def _rank(words: Counter[str], cost_of: WordCost) -> _Ranking:
    """Each Latin scheme with the cost of the words in it and their reading, the cheapest first."""
    ceilings = {word: _OTHER_LANGUAGE_COST * (len(word) + 1) for word in words}
    weighed = {
        scheme: {word: _weigh_compound(word, scheme, cost_of) for word in words}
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
