"""Reads Sanskrit ordinals up to 999: ekonaviṃśa is 19, and caturdaśottaraśatatama 114."""

from sandhi_core.texts.patterns import regex

_FIRST_TEN = {
    "prathama": 1, "ādima": 1, "dvitīya": 2, "tṛtīya": 3, "caturtha": 4, "turīya": 4, "pañcama": 5,
    "ṣaṣṭha": 6, "ṣaṣṭhama": 6, "saptama": 7, "aṣṭama": 8, "navama": 9, "daśama": 10,
}  # fmt: skip
# As the first member of a compound, in each form that sandhi gives it. "One less" counts back.
_UNITS = {
    "ekona|ūna": -1, "ek[aā]?": 1, "dv[āiy]": 2, "tray(?:o|a[sśḥ])|tr[iy]": 3, "catu[rsśṣḥ]?": 4,
    "pañc[aā]?": 5, "ṣa[ṭḍṇḷ]|ṣo": 6, "sapt[aā]?": 7, "aṣṭ[aā]?": 8, "nav[aā]?": 9,
}  # fmt: skip
_TENS = {
    "[dḍ]aś": 10, "viṃś": 20, "triṃś": 30, "catv[aā]riṃś": 40, "pañcāś": 50, "ṣaṣṭ": 60,
    "saptat": 70, "a?śīt": 80, "[nṇ]avat": 90,
}  # fmt: skip


def _groups(table: dict[str, int]) -> str:
    return "|".join(f"({pattern})" for pattern in table)


_NUMBER = regex(
    rf"(?:{_groups(_UNITS)})??(?:(?:{_groups(_TENS)})(?:a[td]?i?|at?y|[iy])?)?"
    rf"(?:(?:[uo]ttara|[aā]dhika)?(?:{_groups(_UNITS)})?(śata))?(?:tama|ma|a)?"
)
_VALUES = [*_UNITS.values(), *_TENS.values()]
_ENDING = regex(r"(?:a[ḥmṃsśr:]?|[oeāī])$")


def ordinal(word: str) -> int | None:
    """The value of a word in IAST and in the nominative or locative, if it is an ordinal."""
    stem = _ENDING.sub("a", word.replace("paṃc", "pañc").replace("viñś", "viṃś"))
    if stem in _FIRST_TEN:
        return _FIRST_TEN[stem]
    if not (found := _NUMBER.fullmatch(stem)):
        return None
    *parts, hundred = found.groups()
    below, hundreds = parts[: len(_VALUES)], parts[len(_VALUES) :]
    value = sum(value for value, part in zip(_VALUES, below, strict=True) if part)
    if hundred:
        value += 100 * next((n for n, part in zip(_VALUES, hundreds, strict=False) if part), 1)
    return value if value > 10 else None  # eka and dvi are no ordinals
