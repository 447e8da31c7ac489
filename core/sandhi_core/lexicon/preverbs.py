"""Putting preverbs before a verb's forms, and finding them in a lemma.

abhyādhā is the preverbs "aByA" and the root "DA". The grammar supplies the sandhi between them.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from sandhi_core.grammar import VOWELS, join
from sandhi_core.lexicon.forms import Endings, Series
from sandhi_core.lexicon.sounds import at_a_pause, retroflexes

# Each preverb as it stands before another. A first vowel may have merged with the one before.
_A, _U = "(?:a|(?<=A))", "(?:u|(?<=[oU]))"
_CHAIN = re.compile(
    f"(?:pr[aAo]|pa[rl][Ao]|{_A}[pv][aAo]|{_U}p[aAo]|{_A}[nR][uUv]|{_A}[DBtp][iIy]|sa[mMNYn]|A"
    f"|(?:[nR]i|du)[HrSzs]|(?:[nRv]|prat|par|pal)[iIy]|{_U}[tdcjnl]|o(?=[tdcjnlp])|su"
    f"|{_A}ntar|acC[aA]|(?:tira|pura|nama|Avi|prAdu|bahi)[Hrsz]|ala[mM]|Sra[td])+"
)
# The grammar knows single preverbs, so a chain such as samut is joined by its last.
_LAST_PREVERB = re.compile("(?:pra|apa|ava|upa|sam|anu|niH|ni|vi|aBi|ati|pari|ut|A)$")
# What a preverb's last letter may be, by the letter that stands for it in the lemma.
_AT_A_PAUSE: dict[str, Sequence[str]] = {
    **dict.fromkeys("AeoEO", "aA"), **dict.fromkeys("yI", "i"), **dict.fromkeys("vU", "u"),
    **dict.fromkeys("MNY", "m"), **dict.fromkeys("szS", "H"), **dict.fromkeys("dcjl", "t"),
    "n": "mt", "r": "H", "o": ("a", "A", "aH"),
}  # fmt: skip
# 1.4.61-79: before these roots a noun or an adverb is a preverb too: śuklīkṛ, satkṛ, astaṃgam.
_TAKE_ANY_WORD = frozenset({"kf", "kAray", "BU", "BAvay"})
_TAKE_SOME_WORDS = _TAKE_ANY_WORD | {"as", "DA", "gam", "i"}
# 6.1.137-139: after these, kṛ takes a sibilant, even across an augment or reduplication.
_WITH_SIBILANT = re.compile("(.*sa)M(s)|(.*(?:upa|pari|prati))([sz])")

# 8.3.65-70, 8.3.89: roots whose s becomes ṣ after a preverb in i or u, even across the augment.
_ACROSS_THE_AUGMENT = re.compile(
    "s(?:[uUA]|tu|TA|TApay|iD|eDay|ic|ecay|v?aYj|ad|Aday|tamB(?:ay)?|ev(?:ay)?)"
)
_ROOT_S = re.compile("^(a|ta(?=sT)|)s([tTn]?)")
_AFTER_RETROFLEX_S = {"": "", "t": "w", "T": "W", "n": "R"}
# 8.4.14, 8.4.15, 8.4.19: a root's own n becomes ṇ after pra, parā, pari and nir.
_ROOT_N = re.compile("^(a?hi|a?mI|a?ha|a|A|)n(?=[aAiIuUfeEoOyv]|$)")
# 8.4.29, 8.4.34: so does the n of a participle or gerundive, except with these roots.
_SUFFIX_N = re.compile("(?<=[aAiIuU])n(?=(?:Iy)?$)")
_KEEPS_SUFFIX_N = frozenset({"BA", "BU", "pU", "kam", "gam", "pyA", "vep"})
_ALIKE = str.maketrans("NYRnmzSHswWC", "MMMMMsssstTs")
_SHORTEST_BASE = 2  # the junction needs to see this many letters of a form


class Prefixed(NamedTuple):
    """A verb's lemma taken apart. Without preverbs it is the root itself."""

    preverbs: str  # as at a pause, a chain as one word
    root: str
    is_retroflex: bool = False  # the lemma has ṣ or ṇ for the root's s or n

    def name_of(self, root: str) -> str:
        """The lemma of the same preverbs with a related root."""
        return self.bases(root)[0]

    def bases(self, base: str) -> list[str]:
        """The start of a form after the preverbs, and as texts may have it against the rules."""
        if not self.preverbs:
            return [base]
        changed = _retroflexed(self.preverbs, self.root, base)
        is_augmented = base[0] == "a" and self.root[0] == "s"
        applies = (
            _ACROSS_THE_AUGMENT.fullmatch(self.root) if is_augmented else not base.startswith("naz")
        )
        order = (changed, base) if self.is_retroflex and applies else (base, changed)
        return list(dict.fromkeys(attach(self.preverbs, self.root, one) for one in order))

    def inflect(self, series: Series) -> Iterator[Series]:
        """A series of the bare root as it is after the preverbs."""
        if self.preverbs and len(series.base) < _SHORTEST_BASE:
            for whole in _one_by_one(series.base, series.endings):
                yield from self._inflect(series._replace(base=whole.base, endings=whole.endings))
        else:
            yield from self._inflect(series)

    def _inflect(self, series: Series) -> Iterator[Series]:
        bases = self.bases(series.base)
        found = _SUFFIX_N.search(bases[0]) if series.tag.verb_form else None
        if found and retroflexes(bases[0][: found.start()]):
            bases.insert(self.root in _KEEPS_SUFFIX_N, _SUFFIX_N.sub("R", bases[0]))
        is_regular = series.is_regular
        if (wanted := wants_a_preverb(series)) is not None:
            is_regular &= wanted == bool(self.preverbs)
        for number, base in enumerate(bases):
            yield series._replace(base=base, is_regular=is_regular and not number)


def wants_a_preverb(series: Series) -> bool | None:
    """7.1.37: an absolutive has -ya after a preverb, and else -tvā. None for all other forms."""
    if series.tag.verb_form != "absolutive" or series.tag.formation or series.tag.dialect:
        return None
    return (series.base + series.endings.each[0].form).endswith("ya")


def taken_apart(name: str, is_root: Callable[[str], bool], is_attested: bool) -> list[Prefixed]:
    """The readings of a verb's name with the fewest preverbs. An attested verb may have any."""
    if is_root(name):
        return [Prefixed("", name)]
    found = [
        parse
        for cut in range(1, len(name) + 1)
        for root in _roots_ending_in(name[cut - 1 : cut], name[cut:])
        if is_root(root)
        for parse in _parses(name, root, is_attested)
    ]
    best = min((_length(parse) for parse in found), default=0)
    return list(dict.fromkeys(parse for parse in found if _length(parse) == best))


def attach(preverbs: str, root: str, base: str) -> str:
    """Join `preverbs` to `base`, the beginning of a form of `root`."""
    if found := _WITH_SIBILANT.fullmatch(preverbs):
        preverbs = f"{found[1]}m" if found[1] else found[3]
        base = base.replace("k", (found[2] or found[4]) + "k", 1)
    if preverbs[-1] in VOWELS and base[0] not in VOWELS and base[0] != "C":
        return preverbs + base  # the grammar would have to guess at ṇ and ṣ, not knowing the root
    if base[0] == "e" and root in ("i", "eD") and base != "ehi":
        # 6.1.89 goes by the root, which the grammar cannot tell from two letters.
        return _joined(preverbs, "eti").removesuffix("ti") + base[1:]
    if preverbs.endswith("aH") and base[0] == "k":
        return f"{preverbs[:-1]}s{base}"  # 8.3.40, 8.3.42: namas, puras and tiras keep their s
    head = 3 if base.startswith("sT") else 2
    return _joined(preverbs, base[:head]) + base[head:]


def alike(one: str, other: str) -> bool:
    """Whether two spellings differ at most in their nasals and sibilants."""
    return blurred(one) == blurred(other)


def blurred(word: str) -> str:
    """With one letter for all nasals, and one for all sibilants."""
    return word.translate(_ALIKE)


def usual_name(preverbs: str, root: str) -> str:
    """The lemma of a verb that no table lists, with the ṇ or ṣ that the rules give it."""
    is_retroflex = root[0] == "n" or bool(_ACROSS_THE_AUGMENT.fullmatch(root))
    return Prefixed(preverbs, root, is_retroflex).name_of(root)


def _roots_ending_in(last: str, rest: str) -> set[str]:
    """What the end of a lemma may be without its preverbs, whose `last` letter stands before it."""
    roots = {rest, *(vowel + rest for vowel in "aAiIuUfeoE" if last in "AIUeoEO")}
    if rest[:1] == "r" and last in "aA":
        roots.add("f" + rest[1:])
    roots.add(rest.replace("R", "n", 1))
    if rest[:1] == "z":
        roots.add("s" + rest[1:2].translate(str.maketrans("wWR", "tTn")) + rest[2:])
    for written, own in (("D", "h"), ("C", "S"), ("T", "sT"), ("t", "st")):
        if rest[:1] == written and last in "dctY":
            roots.add(own + rest[1:])
    return roots - {""}


def _parses(name: str, root: str, is_attested: bool) -> Iterator[Prefixed]:
    for length in range(max(len(name) - len(root) - 1, 1), len(name) - len(root) + 2):
        text = name[:length]
        for last in (text[-1], *_AT_A_PAUSE.get(text[-1], "")):
            preverbs = text[:-1] + last
            if _can_precede(preverbs, root, is_attested):
                joined = attach(preverbs, root, root)
                if alike(joined, name):
                    yield Prefixed(preverbs, root, _retroflexes_in(joined) < _retroflexes_in(name))
                    break


def _retroflexes_in(word: str) -> int:
    return word.count("z") + word.count("R")


def _can_precede(preverbs: str, root: str, is_attested: bool) -> bool:
    if found := _WITH_SIBILANT.fullmatch(preverbs):
        return root[0] == "k" and bool(_CHAIN.fullmatch(found[3] or f"{found[1]}m"))
    if preverbs != at_a_pause(preverbs) or preverbs[-1] not in "aAiIuUmtkHr":
        return False
    if _CHAIN.fullmatch(preverbs) and preverbs[-1] not in "IU":
        return True
    is_cvi = preverbs[-1] in "IU" and len(preverbs) > 2
    return root in _TAKE_SOME_WORDS if is_attested else is_cvi and root in _TAKE_ANY_WORD


def _length(parse: Prefixed) -> tuple[bool, int]:
    """upe is upa + i rather than upa + ā + i, and pramā is pra + mā rather than pram + ā."""
    ends_in_a = parse.preverbs[-1] == "A" and not parse.preverbs.endswith("rA")
    return not _CHAIN.fullmatch(parse.preverbs), len(parse.preverbs) + ends_in_a


def _retroflexed(preverbs: str, root: str, base: str) -> str:
    if root[0] == "s" and (preverbs[-1] in "iu" or root == "stamB"):
        base = _ROOT_S.sub(lambda s: s[1] + "z" + _AFTER_RETROFLEX_S[s[2]], base)
        return base.replace("zann", "zaRR").replace("zun", "zuR")
    if (root[0] == "n" or root in ("hi", "mI", "an", "han")) and retroflexes(
        preverbs.replace("H", "r")
    ):
        return _ROOT_N.sub(r"\1R", base)
    return base


@cache
def _one_by_one(base: str, endings: Endings) -> list[Series]:
    return [
        Series(base + ending.form, Endings((ending._replace(form=""),)))
        for ending in endings.each
        if base + ending.form
    ]


@cache
def _joined(preverbs: str, head: str) -> str:
    if preverbs.endswith(("ot", "Ut")):  # ud, whose vowel has merged
        return preverbs[:-1] + _usual_spelling("ut", head)[1:]
    last = _LAST_PREVERB.search(preverbs)
    start = last.start() if last else 0
    return preverbs[:start] + _usual_spelling(preverbs[start:], head)


@cache
def _usual_spelling(preverb: str, head: str) -> str:
    texts = join([preverb, head]).texts
    return next((text for text in texts if " " not in text), texts[0].replace(" ", ""))
