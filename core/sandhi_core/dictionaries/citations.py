"""The headwords under which dictionaries enter a stem or a root. All is in SLP1.

They differ. For the lexicon's śreyas Cappeller has śreyaṃs, for pitṛ Böhtlingk has pitar, and for
rājan and rāma the Indian dictionaries have the nominatives rājā and rāmaḥ.
"""

from sandhi_core.grammar import Tag
from sandhi_core.lexicon import Lemma

# A stem's end, and what may stand in its place.
_STEM_ENDS = {
    "at": "ant", "ant": "at", "yas": "yaMs yAMs", "vas": "vaMs vAMs", "f": "ar",
    "ac": "aYc", "Ac": "AYc", "aYc": "ac", "AYc": "Ac", "t": "d", "d": "t",
}  # fmt: skip
_NOMINATIVES = {
    "a": "aH", "i": "iH", "u": "uH", "I": "IH", "U": "UH", "f": "A", "an": "A", "in": "I",
    "vat": "vAn", "mat": "mAn", "vas": "vAn", "yas": "yAn", "s": "H", "r": "H", "c": "k", "j": "k",
    "H": "s r",
}  # fmt: skip
_NEUTER_NOMINATIVES = {"a": "am", "an": "a", "s": "H"}
# A feminine is often entered under its masculine.
_MASCULINES = {
    "A": "a",
    "ikA": "aka",
    "I": "a",
    "inI": "in",
    "trI": "tf",
    "atI": "at ant",
    "vI": "u",
}
_ADVERBS = {"am": "a", "At": "a", "eRa": "a", "ena": "a", "asA": "as", "Acid": "A"}
_OTHER_GENDERS = {"a": "aH am A"}
_ROOT_ENDS = {"f": "ar", "F": "f ar", "E": "A", "e": "A", "o": "A", "ay": "aya ayati", "Ay": "Aya"}
_INSIDE_ROOTS = {"f": "ar", "x": "alp"}
_IRREGULAR = (
    "mad asmad aham ma", "tvad yuzmad tvam tva", "tad ta", "etad eta", "yad ya", "ka kim",
    "idam ayam", "adas asO", "enad ena", "kaScit kaScid ka kim", "kaScana ka kim",
    "paTin paT panTan", "puMs pumaMs pumAn", "ahar ahan", "div dyu dyo", "anaquh anaqvah",
    "catur catvar", "dvi dva", "zaz zaw", "azwan azwa", "paYcan paYca", "saptan sapta",
    "navan nava", "daSan daSa",
)  # fmt: skip
_OTHER_ROOTS = (
    "pracC praC", "grah graB", "hve hvA hU", "Dam DmA", "dIv div", "sIv siv", "daMS daS",
    "BraMS BraS", "raYj raj", "saYj saj", "svaYj svaj", "manT maT", "granT graT", "stamB staB",
    "banD baD", "sparD spfD", "vyaD viD", "Brajj Bfjj",
)  # fmt: skip
_SUPPLETIVE = {"vaD": ["han"], "paS": ["dfS"], "icC": ["iz"], "fcC": ["f"]}


def citations_of(lemma: Lemma, tag: Tag = Tag()) -> list[str]:
    """Its own name first."""
    name = lemma.name
    if lemma.is_verb:
        strong = (name.replace(weak, own) for weak, own in _INSIDE_ROOTS.items() if weak in name)
        others = _SUPPLETIVE.get(name) or _others(name, _OTHER_ROOTS)
        return [name, *others, *_with_ends(name, _ROOT_ENDS), *strong]
    nominatives = _NEUTER_NOMINATIVES if tag.gender == "neuter" else _NOMINATIVES
    return [
        name,
        *_others(name, _IRREGULAR),
        *_with_ends(name, _STEM_ENDS),
        *_with_ends(name, nominatives),
    ]


def remoter_citations_of(stem: str) -> list[str]:
    """Where a stem may be found that has no entry of its own."""
    return _with_ends(stem, _MASCULINES | _ADVERBS | _OTHER_GENDERS)


def _with_ends(name: str, ends: dict[str, str]) -> list[str]:
    own = sorted((end for end in ends if name.endswith(end)), key=len, reverse=True)
    return [name.removesuffix(end) + other for end in own for other in ends[end].split()]


def _others(name: str, groups: tuple[str, ...]) -> list[str]:
    return next((names for names in map(str.split, groups) if name in names[:2]), [])
