"""8.3.23-33: final m, the sounds that are added after a final nasal or ḍ, and the particle u."""

from sandhi_core.grammar.junction import Change, Junction, Mark, Usage
from sandhi_core.grammar.letters import (
    AC,
    HA,
    HAL,
    MA,
    MAY,
    NA,
    NGA_NNA,
    NGAM,
    REPHA,
    SA,
    SHA,
    SHAR,
    SHORT,
    VOICELESS,
    letters,
    nasal_of,
    shift,
)
from sandhi_core.grammar.sutra import Chapter, Sutra, Words

rule = Chapter()


@rule(
    Sutra(
        "8.3.25",
        "mo rāji samaḥ kvau",
        "The m of sam stays before the root noun rāj.",
        "sam + rāṭ → samrāṭ",
        overrides=("8.3.23",),
        paper=34,
        departure="The paper has no inflected forms, and has ṛāñ.",
    ),
    final=MA,
    initial=REPHA,
    left=Words("sam", "sa[mM]"),
    right=Words("rAj rAw rAq", "rA(?:[wq]|wsu|qB.*|j(?:a[mMHs]|[AeiO]|o[Hs]|A[mM]|Y[Iy].*)?)"),
)
def mo_raji(j: Junction) -> Change:
    return j.keep()


@rule(
    Sutra(
        "8.3.26",
        "he mapare vā",
        "m may stay before hm.",
        "kim + hmalayati → kim hmalayati",
        optional=True,
        overrides=("8.3.23",),
        paper=31,
        departure="In the paper 8.3.23 then undoes the m that was kept.",
    ),
    final=MA,
    initial=HA,
    usage=Usage.SELDOM,
    why="m follows the h",
)
def he_mapare_va(j: Junction) -> Change | None:
    return j.keep() if j.second == "m" else None


@rule(
    Sutra(
        "8.3.26",
        "yavalapare yavalā vā",
        "Before hy, hv or hl, m may become a nasal y, v or l.",
        "kim + hyaḥ → kim̐y hyaḥ",
        optional=True,
        varttika=True,
        overrides=("8.3.23",),
        paper=31,
        departure="The paper makes it obligatory, and takes hr too.",
    ),
    final=MA,
    initial=HA,
    usage=Usage.SELDOM,
    why="y, v or l follows the h",
)
def yavalapare(j: Junction) -> Change | None:
    return j.replace_final(nasal_of(j.second)) if j.second in ("y", "v", "l") else None


@rule(
    Sutra(
        "8.3.27",
        "napare naḥ",
        "m may become n before hn.",
        "kim + hnute → kin hnute",
        optional=True,
        overrides=("8.3.23",),
        paper=32,
    ),
    final=MA,
    initial=HA,
    usage=Usage.SELDOM,
    why="n follows the h",
)
def napare_nah(j: Junction) -> Change | None:
    return j.replace_final("n") if j.second == "n" else None


@rule(
    Sutra(
        "8.3.23",
        "mo'nusvāraḥ",
        "Final m becomes anusvāra before a consonant.",
        "harim + vande → hariṃ vande",
        name="anusvāra",
        paper=35,
        departure="The paper does not apply it before y, r, l and v.",
    ),
    final=MA,
    initial=HAL,
)
def mo_nusvarah(j: Junction) -> Change:
    return j.replace_final("M")


@rule(
    Sutra(
        "8.3.28",
        "ṅṇoḥ kukṭuk śari",
        "Before a sibilant, k may be added to ṅ, and ṭ to ṇ.",
        "prāṅ + śete → prāṅk śete",
        name="kuk, ṭuk",
        optional=True,
        paper=36,
    ),
    final=NGA_NNA,
    initial=SHAR,
)
def ngnoh_kuk_tuk(j: Junction) -> Change:
    return j.augment(shift(j.final, NGA_NNA, VOICELESS))


@rule(
    Sutra(
        "8.3.30",
        "naśca",
        "dh may be added between n and s.",
        "san + saḥ → sant saḥ",
        name="dhuṭ",
        optional=True,
        paper=38,
    ),
    final=NA,
    initial=SA,
    usage=Usage.SELDOM,
)
@rule(
    Sutra(
        "8.3.29",
        "ḍaḥ si dhuṭ",
        "dh may be added between ḍ and s.",
        "ṣaṭ + santaḥ → ṣaṭt santaḥ",
        name="dhuṭ",
        optional=True,
        paper=37,
    ),
    final=letters("q"),
    initial=SA,
    usage=Usage.SELDOM,
)
def dhut(j: Junction) -> Change:
    return j.augment("D")


@rule(
    Sutra(
        "8.3.31",
        "śi tuk",
        "t may be added between n and ś.",
        "san + śambhuḥ → sañc chambhuḥ",
        name="tuk",
        optional=True,
        paper=39,
    ),
    final=NA,
    initial=SHA,
)
def si_tuk(j: Junction) -> Change:
    return j.augment("t").marking(Mark.SPARE_STOP)


@rule(
    Sutra(
        "8.3.32",
        "ṅamo hrasvādaci ṅamuṇnityam",
        "After a short vowel, final ṅ, ṇ or n is doubled before a vowel.",
        "kurvan + āste → kurvann āste",
        name="ṅamuṭ",
        paper=40,
    ),
    final=NGAM,
    initial=AC,
    why="a short vowel stands before the final",
)
def ngamo_hrasvat(j: Junction) -> Change | None:
    return j.augment(j.final) if j.penult in SHORT else None


@rule(
    Sutra(
        "8.3.33",
        "maya uño vo vā",
        "After a stop, or a nasal other than ñ, the particle u stays or becomes v before a vowel. "
        "An m before that v stays.",
        "kim + u + uktam → kim v uktam",
        optional=True,
    ),
    final=letters("u"),
    initial=AC,
    left=Words("u", "u|kimu"),
    usage=Usage.SELDOM,
    why="a letter in may stands before the u",
)
def maya_uno_vo_va(j: Junction) -> Change | tuple[Change, Change] | None:
    """Where the option is known to be open, keeping the u is a step too."""
    if j.has(Mark.AFTER_MAY) or j.penult in MAY:
        return j.keep().printed(Usage.USUAL), j.replace_final("v")
    return j.replace_final("v") if j.has(Mark.OPEN_START) else None


def marks_after(head: str) -> int:
    """What a junction needs to know of the text before its left word."""
    return Mark.AFTER_MAY if head.rstrip()[-1:] in MAY else 0
