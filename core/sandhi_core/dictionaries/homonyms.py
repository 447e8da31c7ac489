"""How well an entry fits a word's grammar, going by the abbreviations that dictionaries use."""

import re
from os.path import commonprefix

from sandhi_core.dictionaries.dictionary import Entry
from sandhi_core.dictionaries.keys import key_of, keys_of
from sandhi_core.dictionaries.markup import runs_of
from sandhi_core.grammar import Word

_OPENING, _BODY = 250, 2500  # characters
_ABBREVIATIONS = {
    "masculine": r"m\.|पु[ं०]+|mn\.|mf\.",
    "feminine": r"f\.|स्त्री०?",
    "neuter": r"n\.|न०|नपुं०?|क्ली०?",
    "adjective": r"a\.|adj\.|Adj\.|mfn\.|mf|compar\.|cpv\.|superl\.|त्रि०?",
    "pronoun": r"pron\.|prn\.|pn\.",
    "indeclinable": r"ind\.|indecl\.|adv\.|ad\.|pcl\.|conj\.|cj\.|prep\.|encl\.|अव्य०?",
    "verb": r"cl\.|[PĀU]\.|[IVX]{1,4}\.|[^\s(\[,;]{2,30}(?:ति|ते|ti,|te,)॑?",
}
_KIND = re.compile(
    r"(?<![^\s(\[,;])(?:{})(?![^\s)\],;(])".format(
        "|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _ABBREVIATIONS.items())
    )
)
_GENDERS = {"masculine", "feminine", "neuter"}
_SANSKRIT_WORD = re.compile(r"[^\s,;.()\[\]]{3,}")

MISFIT, UNKNOWN, MENTIONED, FITS = range(4)


def fit_of(entry: Entry, word: Word, is_verb: bool) -> tuple[int, int]:
    """The greater, the better. Of two roots, that is better which shows the word's own stem."""
    text = "".join(run.text for run in runs_of(entry.markup[:_BODY]))
    after_headword = text.lstrip("0123456789. ").partition(" ")[2]
    kinds = [found.lastgroup for found in _KIND.finditer(after_headword)]
    wanted = {"verb"} if is_verb else _kinds_of(word)
    if not kinds or not wanted:
        return UNKNOWN, 0
    if kinds[0] in wanted:
        return FITS, _shared_stem(after_headword[:_OPENING], word.form) if is_verb else 0
    if "verb" in (kinds[0], *wanted):
        return MISFIT, 0
    return MENTIONED if wanted.intersection(kinds) else UNKNOWN, 0


def _kinds_of(word: Word) -> set[str]:
    tag = word.tag
    if tag.is_indeclinable:
        return {"indeclinable"}
    if tag.part_of_speech == "noun":
        return {tag.gender} if tag.gender else _GENDERS
    return {"adjective"} if tag.verb_form else {tag.part_of_speech} & {"adjective", "pronoun"}


def _shared_stem(opening: str, form: str) -> int:
    """The most letters at the start of a word of the entry that also stand in the form."""
    form, keys = key_of(form), keys_of(_SANSKRIT_WORD.findall(opening))
    lengths = (len(commonprefix([key, form[n:]])) for key in keys for n in range(len(form)))
    return max((length for length in lengths if length > 3), default=0)
