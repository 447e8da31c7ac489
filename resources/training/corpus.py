"""Reads the Digital Corpus of Sanskrit: a file for each work, as docs/training.md describes."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from sandhi_core.grammar import CONSONANTS, VOWELS, Tag, from_iast
from sandhi_core.lexicon import Lemma
from sandhi_core.lexicon.declension import in_all_genders
from sandhi_core.lexicon.sounds import at_a_pause
from sandhi_core.lexicon.tag_codes import as_counted, tag_of
from sandhi_core.lexicon.words import REGISTERS

# By the work's name. The first that fits wins, and the rest is classical.
_REGISTER_OF_NAME = {
    "mantra": r"^Ṛgveda \d|Ṛgvedakhil|Atharvaveda \(|Vājasaneyi",
    "vedic-prose": "brāhmaṇa|Brāhmaṇa|(śrauta|gṛhya|dharma)sūtra|[āĀ]raṇyaka|paniṣad|Kauśikasūtra$"
    "|(Maitrāyaṇī|Taittirīya|Kāṭhaka)saṃhitā|Vaitāna|prāyaścitt|Nirukta",
    "science": "^Rasa|^Rase|[nN]igha|Caraka|Ānandakanda|yurveda|Aṣṭāṅga|Bhāvaprakāśa|Śārṅgadhara"
    "|Mugdhāva|Nibandhasa|Sarvāṅga|Yogaratn|parīkṣā|Amarakośa|cintāmaṇi|^Indu",
    "epic": "Mahābhārata|Rāmāyaṇa|[pP]urāṇa|smṛti$|māhātmya|Haribhakti|Bhāratamañjarī",
}
_PARTS_OF_SPEECH = {
    "NOUN": "noun", "ADJ": "adjective", "PRON": "pronoun", "NUM": "numeral", "VERB": "verb",
    "ADV": "adverb", "PART": "particle", "CONJ": "conjunction", "SCONJ": "conjunction",
    "ADP": "preposition", "INTJ": "interjection",
}  # fmt: skip
_CODES = {
    "Tense": {"Pres": "pres", "Impf": "impf", "Past": "past", "Fut": "fut", "Plp": "plup"},
    "Mood": {
        "Imp": "imp", "Opt": "opt", "Sub": "sub", "Jus": "inj", "Prec": "prec", "Cond": "cond",
    },
    "Voice": {"Pass": "pass"},
    "VerbForm": {"Part": "part", "Gdv": "gdv", "Conv": "abs", "Inf": "inf"},
    "Person": {"1": "1", "2": "2", "3": "3"},
    "Case": {
        "Nom": "N", "Acc": "A", "Ins": "I", "Dat": "D", "Abl": "B", "Gen": "G", "Loc": "L",
        "Voc": "V", "Cpd": "C",
    },
    "Number": {"Sing": "s", "Dual": "d", "Plur": "p"},
    "Gender": {"Masc": "m", "Fem": "f", "Neut": "n"},
}  # fmt: skip
_FORMATIONS = {
    "peri": "peri.perf", "root": "root.aor", "them": "a.aor", "red": "red.aor", "s": "sig.aor",
    "is": "is.aor", "sis": "sis.aor", "sa": "sa.aor",
}  # fmt: skip
_FINITE_PAST = re.compile(r"^.*\tTense=Past\|.*Person=.*$", re.MULTILINE)
_MISCODED = str.maketrans({"\uffb1": "ḷ", "\uffb2": "ḹ", "ṁ": "ṃ"})
_LETTERS = VOWELS | CONSONANTS | {"M", "H"}
_A_ENDINGS = sorted({e.form for series in in_all_genders("Ja") for e in series.endings.each})
_IN_TA = re.compile(f"(?<!va)([twDQ]|[ngI]n|[RrI]R)({'|'.join(_A_ENDINGS)})$")
_PRONOUNS = {"sa": "saH", "eza": "ezaH", "sya": "syaH"}


class Token(NamedTuple):
    form: str  # "" where the corpus has none that can be used
    lemma: Lemma
    tag: Tag


class Sentence(NamedTuple):
    text: str  # IAST, with sandhi; "" where the corpus has none
    tokens: list[Token]


class Work(NamedTuple):
    name: str
    register: int
    sentences: list[Sentence]


def read_works(folder: Path) -> Iterator[Work]:
    for path in sorted(folder.glob("*.tsv")):
        sentences: list[Sentence] = []
        for line in path.read_text("utf-8").splitlines():
            if line.startswith("#"):
                sentences.append(Sentence(line[1:].strip().translate(_MISCODED), []))
            elif line:
                sentences[-1].tokens.append(_token(line))
        fitting = (name for name, works in _REGISTER_OF_NAME.items() if re.search(works, path.stem))
        yield Work(path.stem, REGISTERS.index(next(fitting, "classical")), sentences)


def read_formations(folder: Path) -> dict[Token, Tag]:
    """The corpus has one tense for aorists and perfects, but names the formation of some."""
    named = defaultdict[Token, Counter[str]](Counter)
    for path in sorted(folder.glob("*.tsv")):
        for line in _FINITE_PAST.findall(path.read_text("utf-8")):
            if found := re.search(r"Formation=(\w+)", line):
                named[_token(line)][_FORMATIONS[found[1]]] += 1
    return {token: tag_of(codes.most_common(1)[0][0]) for token, codes in named.items()}


@cache
def _token(line: str) -> Token:
    form, name, part_of_speech, features = line.translate(_MISCODED).split("\t")
    form, name, tag = _sounds(form), _sounds(name), _tag(part_of_speech, features)
    if part_of_speech != "VERB" and name.endswith("ant"):  # the corpus has bhagavat too
        name = name[:-3] + "at"
    if form:
        form = at_a_pause(_PRONOUNS.get(form, form) if part_of_speech == "PRON" else form)
        if form.endswith("aH") and form[:-1] + "r" == name:
            form = name
    if (tag.tense, tag.verb_form) == ("perfect", "participle") and _IN_TA.search(form):
        tag = tag._replace(tense="past")  # the corpus has those in -ta under either name
    return Token(form if name else "", Lemma(name, part_of_speech == "VERB"), tag)


def _sounds(iast: str) -> str:
    sounds = from_iast(iast)
    return sounds if set(sounds) <= _LETTERS else ""


@cache
def _tag(part_of_speech: str, features: str) -> Tag:
    values = dict(feature.split("=") for feature in features.split("|") if feature != "_")
    codes = {name: known.get(values.get(name, ""), "") for name, known in _CODES.items()}
    if codes["VerbForm"] == "part":
        codes["Tense"] = {"": "past", "past": "perf"}.get(codes["Tense"], codes["Tense"])
    elif codes["Tense"] == "fut" and values.get("Formation") == "peri":
        codes["Tense"] = "pfut"
    code = ".".join(filter(None, codes.values())) or "-"
    return as_counted(tag_of(code, _PARTS_OF_SPEECH[part_of_speech]))
