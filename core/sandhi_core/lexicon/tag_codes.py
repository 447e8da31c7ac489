"""Tags as the tables write them: "Nsm", "pres.opt.act.3s", "past.part.C", or "-" for none."""

from functools import cache

from sandhi_core.grammar.tags import HYBRID, IN_COMPOUND, Tag

CASES = {
    "N": "nominative", "A": "accusative", "I": "instrumental", "D": "dative", "B": "ablative",
    "G": "genitive", "L": "locative", "V": "vocative", "C": IN_COMPOUND,
}  # fmt: skip
NUMBERS = {"s": "singular", "d": "dual", "p": "plural"}
GENDERS = {"m": "masculine", "f": "feminine", "n": "neuter"}
PERSONS = {"3": "3rd", "2": "2nd", "1": "1st"}

_WORDS = {
    "dialect": {"hyb": HYBRID},
    "formation": {
        "peri": "periphrastic", "namul": "ṇamul", "root": "root", "red": "reduplicated",
        "a": "a-", "sig": "s-", "is": "iṣ-", "sis": "siṣ-", "sa": "sa-",
    },
    "tense": {
        "pres": "present", "impf": "imperfect", "perf": "perfect", "aor": "aorist", "past": "past",
        "plup": "pluperfect", "fut": "future", "pfut": "periphrastic future",
    },
    "mood": {
        "imp": "imperative", "opt": "optative", "sub": "subjunctive", "inj": "injunctive",
        "prec": "precative", "cond": "conditional",
    },
    "voice": {"act": "active", "mid": "middle", "pass": "passive"},
    "verb_form": {
        "part": "participle", "gdv": "gerundive", "abs": "absolutive", "inf": "infinitive",
    },
}  # fmt: skip
_LETTERS = {"person": PERSONS, "case": CASES, "number": NUMBERS, "gender": GENDERS}
_MEANINGS = {
    code: (field, value)
    for field, codes in (_WORDS | _LETTERS).items()
    for code, value in codes.items()
}
_CODES = {value: code for code, (_, value) in _MEANINGS.items()}


@cache
def tag_of(code: str, part_of_speech: str = "") -> Tag:
    parts = [part for part in code.split(".") if part != "-"]
    if parts and parts[-1] not in _MEANINGS:
        parts[-1:] = parts[-1]
    return Tag(part_of_speech, **dict(_MEANINGS[part] for part in parts))


@cache
def code_of(tag: Tag) -> str:
    """All but the part of speech and the derivation, which the tables give elsewhere."""
    words = [_CODES.get(getattr(tag, field), "") for field in _WORDS]
    letters = "".join(_CODES.get(getattr(tag, field), "") for field in _LETTERS)
    return ".".join(filter(None, [*words, letters])) or "-"


@cache
def as_counted(tag: Tag) -> Tag:
    """A tag with only the distinctions that the counted corpus makes."""
    tense, voice = tag.tense, tag.voice if tag.voice == "passive" else ""
    if tag.is_finite and tense in ("perfect", "aorist"):
        tense = "past"
    elif tag.mood in ("precative", "conditional"):
        tense = ""
    gender = "" if tag.is_member else tag.gender
    return tag._replace(
        derivation="", tense=tense, voice=voice, gender=gender, formation="", dialect=""
    )
