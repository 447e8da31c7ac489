"""How often a form is expected that the corpus does not have: its lemma's rate times its share.

nadī was seen 900 times, in 20 forms, but never as nadībhyām. That form is still expected about 20 ×
0.001 times, since a new form turns up about once for each form seen (Witten and Bell 1991), and one
noun in a thousand has that case and number. In the same way, new lemmas with some affix are as
frequent as those with that affix that were seen only once (Good 1953).
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache
from math import prod
from typing import Annotated, NamedTuple

import numpy as np

from sandhi_core.analysis.lemmas import FIRST_CHAIN, Numbering
from sandhi_core.arrays import Dimensions, Float32s, Floats
from sandhi_core.grammar import Tag
from sandhi_core.lexicon.words import REGISTERS, Lexeme

#: Which forms of a lemma a rate is for: its own, its Buddhist Hybrid ones, or those of new lemmas
#: that it makes with a suffix or with preverbs.
OWN, HYBRID, WITH_SUFFIX, WITH_PREVERBS = range(4)
IRREGULAR_SHARE = 0.06

_GENDER_SHARES = {"masculine": 0.5, "neuter": 0.25, "feminine": 0.25, "": 1.0}
_HYBRID_SHARE = 0.3  # of a lemma's occurrences, in a text that is wholly in that language
_UNSEEN_KIND = 0.5  # occurrences that are granted to every tense, mood and person
_UNSEEN_LEMMA = 0.1  # and to a noun that only `related.tsv` has
_UNSEEN_COMPOUND = 0.1  # with preverbs: so many are granted to every base, and more to a known one
_SHORTEST_NOUN = 4  # letters, of one that takes preverbs
_BARE_ROOT = 0.1  # the share of a root's new lemmas that are the root itself
_TRUST = 100  # how many lemmas the estimate of a chain from its single preverbs is worth
_CHAIN_LENGTHS = (0.0, 0.6, 0.37, 0.03)


class Rates(NamedTuple):
    of_lemma: Annotated[Float32s, Dimensions(2)]  # OWN, …: in the register that uses it most
    spread: Annotated[Float32s, Dimensions(2)]  # by lemma: each register's rate, over that one's
    of_affix: Annotated[Float32s, Dimensions(2)]  # its share of the new nouns, and of the new verbs


class Shares:
    """Of a lemma's new forms, the share that has some tag."""

    def __init__(self, entries: Sequence[Lexeme]) -> None:
        cells = defaultdict[tuple[str, str], float](float)
        kinds = defaultdict[Tag, float](float)
        for entry in entries:
            for _, tag, counts in entry.forms:
                weight = sum(counts) ** 0.5  # a new form is more like the rare ones
                if tag.case and tag.part_of_speech != "pronoun":
                    cells[tag.case, tag.number] += weight
                if entry.lemma.is_verb:
                    kinds[_without_case(tag)] += weight
        self._cells, self._kinds = cells, kinds
        self._all_cells, self._all_kinds = sum(cells.values()), sum(kinds.values())

    def of(self, counted: Tag, gender: str) -> float:
        """A compound's member is counted without its `gender`."""
        share = 1.0
        if counted.case:
            share *= self._cells[counted.case, counted.number] / self._all_cells
            if counted.part_of_speech != "noun":
                share *= _GENDER_SHARES[gender] / (1 + 2 * counted.is_member)
        if counted.part_of_speech == "verb":
            share *= (self._kinds[_without_case(counted)] + _UNSEEN_KIND) / self._all_kinds
        return share


def rates_of(entries: Sequence[Lexeme], numbering: Numbering) -> tuple[Rates, Floats]:
    """The rates, and the number of words that were counted in each register."""
    owners = [numbering.numbers[entry.lemma] for entry in entries for _ in entry.forms]
    counts = np.zeros((numbering.count, len(REGISTERS)))
    np.add.at(counts, owners, np.array([form.counts for e in entries for form in e.forms]))
    sizes, tokens = counts.sum(0), counts.sum(1)
    types = np.bincount(owners, minlength=numbering.count)
    spread = np.where(tokens[:, None] > 0, counts / sizes, 1 / sizes.sum())
    per_token = spread.max(1) / np.maximum(tokens, 1)

    is_verb = np.array([False, False, *(lemma.is_verb for lemma in numbering.numbers)])
    is_base = is_verb.copy()
    for entry in entries:
        if (
            entry.part_of_speech in ("noun", "adjective")
            and len(entry.lemma.name) >= _SHORTEST_NOUN
        ):
            is_base[numbering.numbers[entry.lemma]] = True
    for lemma, parses in numbering.parses.items():
        is_base[numbering.numbers[lemma]] = any(not parse.preverbs for parse in parses)

    bases, affixes = np.array(list(numbering.derived)).T
    is_new = tokens[[numbering.numbers[lemma] for lemma in numbering.derived.values()]] == 1
    of_affix = np.zeros((FIRST_CHAIN + len(numbering.chains), 2))
    new_by_suffix = np.bincount(affixes[is_new], minlength=FIRST_CHAIN)[:FIRST_CHAIN] + 1
    of_affix[:FIRST_CHAIN] = new_by_suffix[:, None] / new_by_suffix.sum()
    with_suffix = new_by_suffix.sum() * (types + 1) / (types + 1)[~is_verb].sum()
    with_preverbs = np.zeros(numbering.count)
    for column, is_eligible in enumerate((is_base & ~is_verb, is_base & is_verb)):
        seen = is_eligible[bases] & (affixes >= FIRST_CHAIN)
        of_affix[FIRST_CHAIN:, column] = _chain_shares(numbering, Counter(affixes[seen].tolist()))
        granted = _UNSEEN_COMPOUND * is_eligible * (1 + np.log1p(tokens))
        weights = np.bincount(bases[seen], minlength=numbering.count) + granted
        with_preverbs += is_new[seen].sum() * weights / weights.sum()

    own = tokens * types / np.maximum(tokens + types, 1)
    own = np.maximum(own, np.where(is_verb, _BARE_ROOT * with_preverbs, _UNSEEN_LEMMA))
    hybrid = np.maximum(own, _HYBRID_SHARE * tokens)
    columns = own * per_token, hybrid * per_token, *((with_suffix, with_preverbs) / sizes.sum())
    tables = np.stack(columns, 1), spread / spread.max(1, keepdims=True), of_affix
    return Rates(*(table.astype(np.float32) for table in tables)), sizes


def _chain_shares(numbering: Numbering, seen: Counter[int]) -> Floats:
    """A chain that was never seen is as likely as its single preverbs make it."""
    singles = defaultdict[str, float](lambda: 1.0)
    for chain, affix in numbering.chains.items():
        for preverb in chain:
            singles[preverb] += seen[affix]
    total = sum(singles.values())
    counts = [
        seen[affix] + _TRUST * _CHAIN_LENGTHS[len(chain)] * prod(singles[p] / total for p in chain)
        for chain, affix in numbering.chains.items()
    ]
    shares: Floats = np.array(counts) / (seen.total() + _TRUST)
    return shares


@cache
def _without_case(tag: Tag) -> Tag:
    return tag._replace(case="", number="", gender="") if tag.case else tag
