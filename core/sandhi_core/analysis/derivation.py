"""What a grammarian sees in a verb form: its preverbs, its root and its suffixes.

The corpus gives pradarśita the lemma pradarśay. That is pra + dṛś + ṇic, and the form adds kta.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from sandhi_core.analysis.lemmas import EDGE_LEMMA
from sandhi_core.analysis.model import load_model
from sandhi_core.grammar import Tag
from sandhi_core.lexicon import Lemma
from sandhi_core.lexicon.paradigms import verb_parses

_DERIVING = {"causative": "Ric", "desiderative": "san", "intensive": "yaN"}
# The kṛt suffixes by their names in the Aṣṭādhyāyī. The first whose terms are in the tag, and whose
# pattern is in the form, is the form's.
_KRTS = (
    ("ṇamul", "", "Ramul"),
    ("absolutive", "y[aA]$", "lyap"),
    ("absolutive", "v", "ktvA"),
    ("infinitive", "um?$", "tumun"),
    ("gerundive", r"[twDQ]avy\w{1,6}$", "tavya"),
    ("gerundive", r"a[nR]Iy\w{1,6}$", "anIyar"),
    ("gerundive", "", "ya"),  # which stands for ṇyat, yat and kyap
    ("past participle", r"[twDQnR]av(An|a[Mnt]\w*|ad\w+)$", "ktavatu"),
    ("past participle", "", "kta"),
    ("perfect participle", r"A[nR][aAeEO]\w{0,5}$", "kAnac"),
    ("perfect participle", "", "kvasu"),
    ("participle passive", "", "SAnac"),
    ("participle middle", "", "SAnac"),
    ("present participle", "", "Satf"),
    ("future participle", "", "Satf"),
    ("desiderative participle", "", "u"),
)


class VerbStructure(NamedTuple):
    """All in SLP1."""

    preverbs: tuple[str, ...]  # or the word that stands as one, like the śuklī of śuklīkṛ
    root: str
    deriving_suffix: str = ""  # Ric, san or yaN
    krt: str = ""


@lru_cache(maxsize=1024)
def derivation_of(lemma: Lemma, tag: Tag = Tag(), form: str = "") -> VerbStructure | None:
    """None for a noun. The suffixes are told from the `tag` and the `form` of one of its words."""
    if not lemma.is_verb:
        return None
    lemmas = load_model().lemmas
    preverbs, stem, _ = next(iter(verb_parses(lemma.name)), ("", lemma.name, False))
    origin = lemmas.origin[lemmas.number_of(Lemma(stem, is_verb=True)) or EDGE_LEMMA]
    root, suffix = stem, ""
    if origin != EDGE_LEMMA:  # the tenth class has ṇic too, with no change of meaning
        root, suffix = lemmas.lemma(origin).name, _DERIVING.get(tag.derivation, "Ric" * any(tag))
    krts = (
        name
        for terms, pattern, name in _KRTS
        if set(terms.split()) <= set(tag) and re.search(pattern, form)
    )
    return VerbStructure(tuple(lemmas.preverbs_in(preverbs)), root, suffix, next(krts, ""))
