"""What sandhi would make of the letters at a divider, where an editor has left it unapplied.

A padapāṭha prints puraḥ-hitam for purohitam. The members are not known, so only their nearest
letters count, and every outcome that some pair of members could have is given.
"""

from functools import cache
from typing import NamedTuple

from sandhi_core.grammar.engine import CLASSICAL_RULES, Outcome, derive, rule_mask
from sandhi_core.grammar.junction import RARE_COST, Mark
from sandhi_core.grammar.letters import CONSONANTS, VOWELS
from sandhi_core.grammar.neighbours import FILLER, starting_with
from sandhi_core.grammar.orthography import as_in_texts, plain
from sandhi_core.grammar.rules.inside import VA_PADANTASYA
from sandhi_core.grammar.splices import common_end, common_start, distance

MOST_JOININGS = 3
_FINALS, _INITIALS = VOWELS | CONSONANTS | {"M", "H"}, VOWELS | CONSONANTS
_AFTER_A_VOWEL = frozenset("HsrnNR")  # finals whose sandhi depends on the vowel before them
# The class nasal is a spelling that a search allows anyway.
_RULES = CLASSICAL_RULES & ~rule_mask(lambda rule: rule.sutra is VA_PADANTASYA)


class Joining(NamedTuple):
    """So many letters before and after the divider give way to these."""

    cut_left: int = 0
    left: str = ""
    cut_right: int = 0
    right: str = ""


AS_WRITTEN = Joining()


def joinings(end: str, start: str) -> tuple[Joining, ...]:
    """For the last letters of one member and the first of the next, the most usual first."""
    final, initial = end[-1:], start[:1]
    if final not in _FINALS or initial not in _INITIALS:
        return (AS_WRITTEN,)
    if final in VOWELS:
        end = final
    elif end[-2:-1] in VOWELS and final in _AFTER_A_VOWEL:
        end = end[-2:]
    elif end[-2:-1] in VOWELS | {"r"}:
        end = "a" + final
    else:  # no member ends in a cluster, so this is a hyphen between syllables or after sandhi
        return (AS_WRITTEN,)
    return _joinings(end, start[:2] if start[:2] in ("st", "sT") else initial)


def as_joined(written: str, wanted: str) -> str:
    """The letters with sandhi applied at each hyphen where that brings them nearer to `wanted`."""
    text, *members = written.split("-")
    for index, member in enumerate(members, 1):
        ways = [
            text[: len(text) - way.cut_left] + way.left + way.right + member[way.cut_right :]
            for way in (AS_WRITTEN, *joinings(text[-2:], member[:2]))
        ]
        misfits = [distance(plain(way + "".join(members[index:])), wanted) for way in ways]
        text = ways[misfits.index(min(misfits))]
    return text


@cache
def _joinings(end: str, start: str) -> tuple[Joining, ...]:
    first, second = FILLER + end, starting_with(start).word
    outcomes = derive(first, second, marks=Mark.ANY_MEMBER, rules=_RULES)
    if end == "aH":  # as in punaḥ-janma
        outcomes[1:1] = derive(FILLER + "ar", second, rules=_RULES)[:1]
    usual, *others = dict.fromkeys(
        _joining(first, second, outcome) for outcome in outcomes if outcome.cost < RARE_COST
    )
    return (usual, *(joining for joining in others if joining != AS_WRITTEN))[:MOST_JOININGS]


def _joining(first: str, second: str, outcome: Outcome) -> Joining:
    j = outcome.junction
    if j.has(Mark.TUK):  # ch for cch is such a spelling too
        return AS_WRITTEN
    left, right = as_in_texts(j.left), j.right.removeprefix("'")
    kept_left = common_start(first[:-1] if j.shared else first, left)
    kept_right = common_end(second, right)
    return Joining(
        len(first) - kept_left,
        left[kept_left:],
        len(second) - kept_right,
        right[: len(right) - kept_right],
    )
