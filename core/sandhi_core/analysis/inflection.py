"""Every form that the tables give, as stems and the sets of endings that they share.

These are the very series that a stem search spells out. Here they stay apart, since there are
hundreds of millions of forms: gacch has the set {ati, ataḥ, …, an, antam, …}, and so do a thousand
other stems.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any, NamedTuple

from sandhi_core.analysis.lemmas import FIRST_SUFFIX, NO_AFFIX, Numbering
from sandhi_core.analysis.word_ends import EMPTY, FINALS, final_of
from sandhi_core.grammar import VOWELS, Tag
from sandhi_core.grammar.words import PRONOUNS_AS_PRINTED
from sandhi_core.lexicon import Lemma
from sandhi_core.lexicon.forms import Endings, Inflected, Series
from sandhi_core.lexicon.paradigms import declension_of, root_series
from sandhi_core.lexicon.preverbs import wants_a_preverb
from sandhi_core.lexicon.sounds import at_a_pause, retroflexes
from sandhi_core.lexicon.suffixes import SUFFIXES, derivatives, end_of
from sandhi_core.lexicon.words import Lexeme

#: The kinds of stem, which are weighed differently. A noun's and a verb's take different preverbs.
#: One kind has the endings of all suffixes. An absolutive may need a preverb, or not allow one.
NOMINAL, VERBAL, IN_HYBRID, SUFFIXED, NEEDS_PREVERB, SHUNS_PREVERB = range(6)

_ABSOLUTIVES = {None: VERBAL, True: NEEDS_PREVERB, False: SHUNS_PREVERB}
_SHORTEST_BASE = 2  # letters; a shorter one would be tried at nearly every place in a text
# Where `spelling.py` spells a letter by its neighbours, a base and an ending cannot be kept apart.
_RESPELLED = re.compile(
    r"[NYRnm] [kKgGcCjJwWqQtTdDpPbB]|([^aAiIuUfFeEoO]) (?i:\1|(\w)\2)|tt [vr]|t t[vr]|c C"
)


class Stem(NamedTuple):
    base: str
    lemma: int
    kind: int
    is_root: bool
    ending_set: int


class Group(NamedTuple):
    """A series without its base."""

    endings: Endings
    tag: Tag
    share: float
    is_regular: bool
    affix: int


class Inflection:
    def __init__(self, entries: Sequence[Lexeme], numbering: Numbering) -> None:
        self.stems: list[Stem] = []
        self.groups: dict[Group, int] = {}
        self.ending_sets: dict[tuple[int, ...], int] = {}  # each is some groups
        self._suffixed, self._divided = cache(self._suffixed_set), cache(self._divide)
        by_lemma = defaultdict(list)
        for entry in entries:
            by_lemma[entry.lemma].append(entry)
        for lemma, number in numbering.numbers.items():
            if lemma.is_verb:
                self._add_verb(lemma, numbering)
            elif not is_a_letter(lemma.name):
                self._add_noun(lemma.name, number, by_lemma[lemma])

    def _add_noun(self, name: str, number: int, entries: Sequence[Lexeme]) -> None:
        self._add(declension_of(name, entries), number, is_root=False)
        if (end := end_of(name)) and any(
            e.part_of_speech in ("noun", "adjective") for e in entries
        ):
            base = name.removesuffix(end)
            self.stems.append(
                Stem(base, number, SUFFIXED, False, self._suffixed(end, retroflexes(base)))
            )

    def _add_verb(self, lemma: Lemma, numbering: Numbering) -> None:
        """Preverbs that are no regular chain, like śuklī or saṃs, become part of the stems."""
        for parse in numbering.parses[lemma]:
            if not numbering.affix_of(parse):
                series = root_series(parse.root)
                if parse.preverbs:
                    series = [prefixed for bare in series for prefixed in parse.inflect(bare)]
                derivation = numbering.derivation_of(parse)
                self._add(series, numbering.numbers[lemma], not parse.preverbs, derivation)

    def _add(
        self, all_series: Iterable[Series], lemma: int, is_root: bool, derivation: str = ""
    ) -> None:
        by_stem = defaultdict(list)
        for series in all_series:
            base, endings, tag, share, is_regular = series
            kind = IN_HYBRID if tag.dialect else VERBAL if is_root else NOMINAL
            if kind == VERBAL and tag.verb_form == "absolutive":
                kind = _ABSOLUTIVES[wants_a_preverb(series)]
            last = _last_letter(base)
            group, others = self._divided(last, endings, tag, share, is_regular, derivation)
            if group is not None:
                by_stem[base, kind].append(group)
            for ending in others:
                if cut := _cut_anew(base + ending.form, tag):
                    alone = _alone(ending, cut[1])
                    group, _ = self._divided(None, alone, tag, share, is_regular, derivation)
                    by_stem[cut[0], kind].append(group)
        for (base, kind), groups in by_stem.items():
            self.stems.append(Stem(base, lemma, kind, is_root, self._set_of(groups)))

    def _divide(
        self,
        last: str | None,
        endings: Endings,
        tag: Tag,
        share: float,
        is_regular: bool,
        derivation: str,
    ) -> tuple[Any, tuple[Inflected, ...]]:
        """The group of the endings that can stay apart from a base's last letter, and the rest."""
        others = () if last is None else _inseparable(last, endings)
        if len(others) == len(endings.each):
            return None, others
        tag = tag._replace(derivation=derivation)
        group = Group(_without(endings, others), tag, share, is_regular, NO_AFFIX)
        return self.groups.setdefault(group, len(self.groups)), others

    def _suffixed_set(self, end: str, is_retroflex: bool) -> int:
        groups = [
            Group(*series[1:], FIRST_SUFFIX + SUFFIXES.index(suffix))
            for suffix, series in derivatives(end, is_retroflex)
        ]
        return self._set_of([self.groups.setdefault(group, len(self.groups)) for group in groups])

    def _set_of(self, groups: list[int]) -> int:
        return self.ending_sets.setdefault(tuple(groups), len(self.ending_sets))


def is_a_letter(name: str) -> bool:
    """Grammars and mantras have such nouns. As words, they would fit anywhere."""
    return len(name) < _SHORTEST_BASE or not VOWELS.intersection(name)


def _last_letter(base: str) -> str:
    """As far as it matters to an ending. A base that is too short has none, and keeps no ending."""
    if len(base) < _SHORTEST_BASE:
        return ""
    return "a" if base[-1] in VOWELS else "tt" if base.endswith("tt") else base[-1]


def _cut_anew(form: str, tag: Tag) -> tuple[str, str] | None:
    """A form as a base of its own, and its final. A letter alone would fit anywhere."""
    if tag.part_of_speech == "pronoun":
        form = PRONOUNS_AS_PRINTED.get(form, form)
    if len(form) < _SHORTEST_BASE:
        return None
    form = at_a_pause(form) if form[-1] == "r" else form
    final = FINALS[final_of(form)].letters
    return form.removesuffix(final), final


@cache
def _inseparable(last: str, endings: Endings) -> tuple[Inflected, ...]:
    return tuple(e for e in endings.each if not (last and _stays_apart(last, e.form)))


@cache
def _stays_apart(last: str, ending: str) -> bool:
    """The trie needs a word's whole final in its ending."""
    return final_of("k" + ending) != EMPTY and not _RESPELLED.match(f"{last} {ending}")


@cache
def _without(endings: Endings, others: tuple[Inflected, ...]) -> Endings:
    return Endings(tuple(ending for ending in endings.each if ending not in others))


@cache
def _alone(ending: Inflected, final: str) -> Endings:
    return Endings((ending._replace(form=final),))
