"""Spellings that stand for other sounds than their letters say: kṛishṇa, श्रृणु, इदग्ं, du:kha.

Each pattern is looked for among the SLP1 letters of a text, and so serves every script. One that
good Sanskrit could also have counts only in a text that prefers it to the usual spelling.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
import stringzilla

from sandhi_core.grammar.orthography import UNASPIRATED
from sandhi_core.texts.patterns import regex
from sandhi_core.texts.scripts.letters import COLON_VISARGA, Symbols
from sandhi_core.texts.scripts.schemes import CONSONANTS, VOWELS, Scheme

_Test = Callable[[bytes], bool]


@dataclass(frozen=True)
class _Spelling:
    written: bytes
    meant: bytes  # no longer than what is written
    context: re.Pattern[bytes] | None = None  # matches where `written` starts, and may lengthen it
    applies: _Test | None = None  # to the text as a whole


def _count(letters: bytes, spelling: bytes) -> int:
    if len(spelling) == 1:
        return int(np.count_nonzero(np.frombuffer(letters, np.uint8) == spelling[0]))
    return int(stringzilla.count(letters, spelling))


def _prefers(odd: bytes, usual: bytes) -> _Test:
    return lambda letters: _count(letters, odd) > _count(letters, usual)


def _has_ri(letters: bytes) -> bool:
    return 2 * (_count(letters, b"fi") + _count(letters, b"fI")) > _count(letters, b"f")


_has_sh = _prefers(b"sh", b"z")


def _has_ch_for_c(letters: bytes) -> bool:
    return _prefers(b"C", b"c")(letters) and (_has_ri(letters) or _has_sh(letters))


def _has_long_diphthongs(letters: bytes) -> bool:
    is_missing = b"E" not in letters and b"O" not in letters
    return is_missing and _count(letters, b"Ai") + _count(letters, b"Au") > 1


def _has_colons(letters: bytes) -> bool:
    visargas = _count(letters, b"H")
    return _count(letters, b":") > 4 * visargas and len(_COLON.findall(letters)) > 4 * visargas


def _has_converted_conjuncts(letters: bytes) -> bool:
    """aśrv- may be aśru before a vowel, unless the text has the fault elsewhere too."""
    return _count(letters, b"Src") + _count(letters, b"Srv") > _count(letters, b"aSrv")


def _shows(usual: tuple[bytes, ...], *faults: tuple[bytes, bytes]) -> _Test:
    """Whether a text has sure signs of a fault more often than the spellings that it replaces.

    Each fault is what is written, and a context in which that cannot be right.
    """
    signs = [_Spelling(written, b"", regex(context)) for written, context in faults]

    def shows(letters: bytes) -> bool:
        count = sum(1 for sign in signs for _ in _spans(letters, sign))
        return count > 0 and count > sum(_count(letters, spelling) for spelling in usual)

    return shows


_has_anusvara_for_m = _shows(
    (b"mn", b"my"),
    (b"Mn", rb"(?<=dyu)|(?<=ni|DA)|(?<=\bnA)"),
    (
        b"My",
        rb"(?<=[tz])|(?<=sO)|(?<=\b[rg]a)|(?<=[Ai]ga|zyA)|(?<=praRa)|(?<=niSa)|(?<=\b[ks]A)Mya",
    ),
    (b"saMya", rb".....[kg]"),
)
_has_sv_for_sc = _shows(
    (b"Sc",), (b"Sv", rb"Sv(?:Eva|Api)|(?<=ka)Svi[tdn]|(?<=pa)SvAt|(?<=ni)Sv(?:ay|it)")
)
_has_d_for_ng = _shows((b"Ng",), (b"qg", rb"(?<=li|[gmrs]a|.f)"))

_VEDIC_NASAL = rb"M? ?\(g(?:g?[uU]?[Mm~]|g)\)"
_NASAL_SEMIVOWEL = "|".join(
    f"(?<={before}[yvl]{cluster}[{VOWELS}])"
    for before in ("M", "M[ -]", "[yvl]")
    for cluster in ("", "[yr]")
).encode()
# The candrabindu of devām̐l lokān, yām̐ iha and the syllable vam̐ is a sound of its own.
_MISPLACED_CANDRABINDU = regex(b"(?:%b)(?:~(?=[a-km-zA-Z])|(?<=-..)~)" % _NASAL_SEMIVOWEL)

_ANY_SCRIPT = (
    # Keyboards and converters of old fonts take the upper form of ś for śr.
    _Spelling(b"Srf", b"Sf"),
    _Spelling(b"Src", b"Sc"),
    _Spelling(b"Srl", b"Sl"),
    _Spelling(b"Srn", b"Sn"),
    _Spelling(b"Srv", b"Sv", regex(rb"(?<!Sma)(?<!Sva)"), _has_converted_conjuncts),
    # The anusvāra of the Yajurveda, as it is recited.
    *(_Spelling(start, b"M", regex(_VEDIC_NASAL)) for start in (b"M(g", b" (g", b"(g")),
    _Spelling(b"ggM", b"M"),
    _Spelling(b"gg~", b"M"),
    _Spelling(b"ggm", b"M", regex(rb"ggm(?= ?[Szsh])")),
    _Spelling(b"gM", b"M"),
    _Spelling(b"g~", b"M"),
    _Spelling(b"gm", b"M", regex(rb"gm(?= ?[Szshr])")),
    _Spelling(b"gg", b"M", regex(rb"gg(?= ?[Szs])")),
    _Spelling(b"MM", b"M"),
    _Spelling(b"M~", b"~"),
    # Before y or v it is recited as that sound, nasalised: सय्ँयन्ता, सय्यँन्ता, सं-यँन्ता.
    *(
        _Spelling(start, b"M", regex(rb"M?([yv])~(?=[ -]?\1)"))
        for start in (b"My~", b"Mv~", b"y~", b"v~")
    ),
    *(_Spelling(2 * s, b"M" + s, regex(b"..(?=[yr]?.~[A-Za-z])")) for s in (b"y", b"v")),
    _Spelling(b"ll", b"~l", regex(rb"ll(?=.~[A-Za-z])")),
    _Spelling(b"~", b"", _MISPLACED_CANDRABINDU),
    # A converter that writes it for m before any consonant. After sam, kim and pum it is right.
    _Spelling(
        b"Mn", b"mn", regex(rb"(?<!sa|ki|pu)(?!(?<=sA)Mn(?:i\w|y|A[hy]))"), _has_anusvara_for_m
    ),
    _Spelling(
        b"My",
        b"my",
        regex(rb"(?<!sa|ki|pu)(?!(?<=sA)My(?:Atr|ug))(?!Myu)|(?<=sa)My(?=a[kgN])"),
        _has_anusvara_for_m,
    ),
)
# Converters of old fonts, and typists, take a conjunct for one that looks like it.
_LOOKALIKES = (
    _Spelling(b"hg", b"Ng"),
    _Spelling(b"hG", b"NG"),
    *(
        _Spelling(b"h" + s, b"N" + s, regex(rb"(?<!du|ni)"), _prefers(b"hg", b"Ng"))
        for s in (b"k", b"K")
    ),
    *(_Spelling(b"q" + s, b"N" + s, regex(rb"(?<!za)")) for s in (b"k", b"K")),
    _Spelling(b"qg", b"Ng", regex(rb"(?<![zK]a)"), _has_d_for_ng),
    _Spelling(b"Dd", b"dD"),
    _Spelling(
        b"Sv",
        b"Sc",
        regex(
            rb"(?<=\w)(?<!\ba)(?<!vi|Ar|S[aA]|.[Ie])(?!Sv(?:[aA]s|aS|et[aA]|ame|atT|in[OI])|(?<=E)Svar)"
        ),
        _has_sv_for_sc,
    ),
)
# The romanisations of the nineteenth century.
_OLD_ROMAN = (
    _Spelling(b"CCh", b"cC", applies=_has_ch_for_c),
    _Spelling(b"Ch", b"C", applies=_has_ch_for_c),
    _Spelling(b"C", b"c", regex(rb"(?<!c)"), _has_ch_for_c),
    _Spelling(b"lfi", b"x", applies=_has_ri),
    _Spelling(b"fi", b"f", applies=_has_ri),
    _Spelling(b"fI", b"F", applies=_has_ri),
    _Spelling(b"sh", b"z", applies=_has_sh),
    _Spelling(b"Ai", b"E", applies=_has_long_diphthongs),
    _Spelling(b"Au", b"O", applies=_has_long_diphthongs),
)
# Hyphenation made for English parts the two letters of an aspirate: lob-ha.
_PARTED = tuple(
    _Spelling(f"{plain}-\nh".encode(), f"{aspirate}-\n".encode())
    for aspirate, plain in UNASPIRATED.items()
)
_AFTER_VOWEL = f":(?<=[{VOWELS}]:)".encode()
_COLON = regex(_AFTER_VOWEL)
_COLONS = (
    _Spelling(b":", b"H", regex(rb"(?<=du|ni):(?=[kKpPSzs])")),
    _Spelling(b":", b"H", regex(_AFTER_VOWEL + b"(?=[kKpPSzs])"), _has_colons),
    _Spelling(
        b":",
        COLON_VISARGA.encode(),
        regex(_AFTER_VOWEL + f"(?![{VOWELS}{CONSONANTS}:])".encode()),
        _has_colons,
    ),
)


def respell(symbols: Symbols, scheme: Scheme) -> Symbols:
    """The symbols with the sounds that are meant. The last sound covers what was left out."""
    untouched = np.ones(len(symbols.values), np.bool_)
    dropped: list[int] = []
    for start, end, meant in _found_in(symbols.values.tobytes(), scheme):
        middle = start + len(meant)
        if untouched[start:end].all():
            untouched[start:end] = False
            symbols.values[start:middle] = list(meant)
            symbols.ends[middle - 1] = symbols.ends[end - 1]
            dropped += range(middle, end)
    if not dropped:
        return symbols
    kept = np.ones_like(untouched)
    kept[dropped] = False
    return Symbols(symbols.values[kept], symbols.starts[kept], symbols.ends[kept])


def needs_respelling(slp1: str, scheme: Scheme) -> bool:
    """Whether `respell` would change these letters."""
    return any(_found_in(slp1.encode(), scheme))


def _found_in(letters: bytes, scheme: Scheme) -> Iterator[tuple[int, int, bytes]]:
    spellings: tuple[_Spelling, ...] = _ANY_SCRIPT
    if scheme.is_indic:
        spellings += _LOOKALIKES
    else:
        spellings += _COLONS if scheme.is_ascii else _COLONS + _OLD_ROMAN + _PARTED
    return ((*span, spelling.meant) for spelling in spellings for span in _spans(letters, spelling))


def _spans(letters: bytes, spelling: _Spelling) -> Iterator[tuple[int, int]]:
    """StringZilla finds a rare pair many times faster than a regular expression does."""
    place = stringzilla.find(letters, spelling.written)
    if place < 0 or (spelling.applies and not spelling.applies(letters)):
        return
    while place >= 0:
        end = place + len(spelling.written)
        if not spelling.context:
            yield place, end
        elif match := spelling.context.match(letters, place):
            yield place, max(end, match.end())
        place = stringzilla.find(letters, spelling.written, place + 1)
