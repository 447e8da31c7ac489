"""Putting a preverb before a verb's forms. The grammar supplies the sandhi between them."""

import re
from functools import cache

from sandhi_core.grammar import VOWELS, join
from sandhi_core.lexicon.forms import Kind, Series
from sandhi_core.lexicon.sounds import retroflexes

# The grammar knows single preverbs, so a chain such as samut is joined by its last.
_LAST_PREVERB = re.compile("(?:pra|apa|ava|upa|sam|anu|niH|ni|vi|aBi|ati|pari|ut|A)$")

# 6.1.137-139: after these, kṛ takes a sibilant, even across an augment or reduplication.
_WITH_SIBILANT = {
    "saMs": ("sam", "s"),
    "aBisaMs": ("aBisam", "s"),
    "upas": ("upa", "s"),
    "pariz": ("pari", "z"),
}

# 8.3.65-70, 8.3.89: roots whose s becomes ṣ after a preverb in i or u, even across the augment.
_TAKES_RETROFLEX_S = frozenset(
    {"su", "stu", "sTA", "siD", "sic", "saYj", "svaYj", "sad", "stamB", "sev", "sah", "snA"}
)
_KEEPS_S = frozenset(
    {("prati", "sad"), ("prati", "sev"), ("prati", "stamB"), ("ni", "stamB"), ("aBi", "sah")}
)
_ROOT_S = re.compile("^(a|ta(?=sT)|)s([tTn]?)")
_AFTER_RETROFLEX_S = {"": "", "t": "w", "T": "W", "n": "R"}

# 8.4.14, 8.4.15, 8.4.19: a root's own n becomes ṇ after pra, parā, pari and nir.
_ROOT_N = re.compile("^(a?hi|a?mI|a|A|)n(?=[aAiIuUeEoO]|$)")
_N_AFTER_VOWEL = frozenset({"hi", "mI", "an"})
_KEEPS_ROOT_N = frozenset({"nft", "nand", "nard", "nind", "naw"})
# 8.4.29, 8.4.34: so does the n of a participle or gerundive, except with these roots.
_SUFFIX_N = re.compile("(?<=[aAiIuU])n(?=(?:Iy)?$)")
_KEEPS_SUFFIX_N = frozenset({"BA", "BU", "pU", "kam", "gam", "pyA", "vep"})


def with_preverb(preverb: str, root: str, series: Series) -> Series:
    """Return a series of the forms of `root` as it is after `preverb`."""
    base = attach(preverb, root, series.base)
    if series.endings and series.endings[0].kind is Kind.NOUN and root not in _KEEPS_SUFFIX_N:
        suffix = _SUFFIX_N.search(base)
        if suffix and retroflexes(base[: suffix.start()]):
            base = _SUFFIX_N.sub("R", base)
    return Series(base, series.endings, series.share, series.label)


def attach(preverb: str, root: str, base: str) -> str:
    """Join `preverb` to `base`, the beginning of a form of `root`."""
    if preverb in _WITH_SIBILANT:
        preverb, sibilant = _WITH_SIBILANT[preverb]
        base = base.replace("k", sibilant + "k", 1)
    base = _retroflexed(preverb, root, base)
    if preverb[-1] in VOWELS and base[0] not in VOWELS and base[0] != "C":
        return preverb + base  # the grammar would have to guess at ṇ and ṣ, not knowing the root
    if preverb[-1] == "s" and base[0] == "k":
        return preverb + base  # 8.3.40, 8.3.42: namas, puras and tiras keep their s before kṛ
    if base[0] == "e" and root in ("i", "eD") and base != "ehi":
        # 6.1.89 goes by the root, which the grammar cannot tell from two letters.
        return _joined(preverb, "eti").removesuffix("ti") + base[1:]
    head = 3 if base.startswith("sT") else 2
    return _joined(preverb, base[:head]) + base[head:]


def _retroflexed(preverb: str, root: str, base: str) -> str:
    if root in _TAKES_RETROFLEX_S and _causes_retroflex_s(preverb, root):
        base = _ROOT_S.sub(lambda s: s[1] + "z" + _AFTER_RETROFLEX_S[s[2]], base)
        return base.replace("zann", "zaRR").replace("zun", "zuR")
    has_own_n = root in _N_AFTER_VOWEL or (root[0] == "n" and root not in _KEEPS_ROOT_N)
    if has_own_n and retroflexes(preverb.replace("H", "r")) and not base.startswith("naz"):
        return _ROOT_N.sub(r"\1R", base)  # naṣṭa keeps its n (8.4.36)
    return base


def _causes_retroflex_s(preverb: str, root: str) -> bool:
    if (preverb, root) == ("ava", "stamB"):  # 8.3.68
        return True
    return preverb[-1] in VOWELS - {"a", "A"} and (preverb, root) not in _KEEPS_S


@cache
def _joined(preverb: str, head: str) -> str:
    last = _LAST_PREVERB.search(preverb)
    start = last.start() if last else 0
    return preverb[:start] + _usual_spelling(preverb[start:], head)


@cache
def _usual_spelling(preverb: str, head: str) -> str:
    texts = join([preverb, head]).texts
    return next((text for text in texts if " " not in text), texts[0].replace(" ", ""))
