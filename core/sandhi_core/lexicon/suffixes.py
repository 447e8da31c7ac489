"""The suffixes that make a new lemma of any noun or adjective: dhana gives dhanavat and dhanin.

-tva, -tā, -maya and the adverb's -vat are not among them. The corpus counts those as the last
members of compounds, and so they are words of the lexicon. It counts -taḥ as an ablative.
"""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from sandhi_core.grammar import Tag
from sandhi_core.lexicon.declension import NEUTRAL_BASE, in_all_genders
from sandhi_core.lexicon.forms import Endings, Inflected, Lemma, Series
from sandhi_core.lexicon.paradigms import conjugation_of
from sandhi_core.lexicon.preverbs import Prefixed
from sandhi_core.lexicon.sounds import at_a_pause

_SHORTEST_BASE = 2  # letters


class Suffix(NamedTuple):
    text: str
    part_of_speech: str
    joints: dict[str, str]  # each end that a stem may have, and what it becomes before the suffix

    def added_to(self, stem: str) -> Lemma:
        end = end_of(stem)
        name = stem.removesuffix(end) + self.joints[end] + self.text
        return Lemma(name, self.part_of_speech == "verb")


def _joints(pairs: str) -> dict[str, str]:
    """From "a an:a": a stays, and an becomes a."""
    return {pair.split(":")[0]: pair.split(":")[-1] for pair in pairs.split()}


_BEFORE_T = _joints("a A i I u f an:a in:i as at")
_CVI = _joints("a:I A:I i:I I u:U f:rI an:I in:I")  # 7.4.26, 7.4.27, 7.4.32
SUFFIXES = (
    Suffix("vat", "adjective", _joints("a A an:a as")),  # 8.2.9
    Suffix("mat", "adjective", _joints("i I u f")),
    Suffix("in", "adjective", _joints("a: A: an:")),
    Suffix("vin", "adjective", _joints("as")),
    Suffix("ka", "adjective", _joints("a A:a i I u f an:a in:i as at")),
    Suffix("tara", "adjective", _BEFORE_T),
    Suffix("tama", "adjective", _BEFORE_T),
    Suffix("Sas", "adverb", _joints("a i u an:a")),
    *(Suffix(root, "verb", _CVI) for root in ("kf", "BU", "kAray", "BAvay")),
)
_ENDS = sorted({end for suffix in SUFFIXES for end in suffix.joints})


def end_of(stem: str) -> str:
    """The letters that a suffix may change, or "" if the stem takes no suffix."""
    end = stem[-2:] if stem[-2:] in _ENDS else stem[-1:]
    return end if end in _ENDS and len(stem) >= len(end) + _SHORTEST_BASE else ""


def stems_of(lemma: Lemma) -> Iterator[tuple[str, Suffix]]:
    """Each stem and suffix that would give this lemma, whether or not there is such a stem."""
    for suffix in SUFFIXES:
        if lemma.name.endswith(suffix.text) and lemma.is_verb == (suffix.part_of_speech == "verb"):
            for end, joint in suffix.joints.items():
                if lemma.name.endswith(joint + suffix.text):
                    stem = lemma.name.removesuffix(joint + suffix.text) + end
                    if end_of(stem) == end:
                        yield stem, suffix


def derivatives(end: str, is_retroflex: bool) -> list[tuple[Suffix, Series]]:
    """The forms of all that is derived from a stem, as endings that replace its `end`.

    `is_retroflex` tells whether the rest of the stem turns an n into ṇ.
    """
    return [
        (suffix, series)
        for suffix in SUFFIXES
        if end in suffix.joints
        for series in _as_endings(
            suffix.text, suffix.part_of_speech, suffix.joints[end], is_retroflex
        )
    ]


@cache
def _as_endings(text: str, part_of_speech: str, joint: str, is_retroflex: bool) -> list[Series]:
    if is_retroflex and part_of_speech == "verb":  # ṇ does not reach across to the verb
        return _as_endings(text, part_of_speech, joint, False)
    base = NEUTRAL_BASE + "z" * is_retroflex
    return [
        series._replace(base="", endings=_after(series, len(base)))
        for series in _inflected(base + joint, text, part_of_speech)
        if not series.tag.dialect
    ]


def _inflected(stem: str, suffix: str, part_of_speech: str) -> Iterator[Series]:
    tag = Tag(part_of_speech)
    if part_of_speech == "verb":
        yield from conjugation_of(Prefixed(stem, suffix))
    elif part_of_speech == "adverb":
        yield Series(stem, Endings((Inflected(at_a_pause(suffix), tag),)))
    else:
        yield from (series.within(tag) for series in in_all_genders(stem + suffix))


def _after(series: Series, letters: int) -> Endings:
    """Its forms without their first letters."""
    return Endings(
        tuple(e._replace(form=(series.base + e.form)[letters:]) for e in series.endings.each)
    )
