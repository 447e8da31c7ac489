"""8.3.34-37: visarga before a voiceless consonant."""

from sandhi_core.grammar.junction import Change, Junction, Mark, Usage
from sandhi_core.grammar.letters import (
    KHAR,
    KU_PU,
    KU_PU_SPIRANTS,
    SHAR,
    VISARGA,
    shift,
)
from sandhi_core.grammar.rules import vedic_visarga, visarga_exceptions
from sandhi_core.grammar.sutra import Chapter, Sutra

rule = Chapter()


@rule(
    Sutra(
        "8.3.5",
        "sampuṅkānāṃ so vaktavyaḥ",
        "The visarga of sam, pum and kān always becomes s.",
        "pum + kokilaḥ → puṃskokilaḥ",
        name="satva",
        varttika=True,
        overrides=("8.3.36", "8.3.37"),
        paper=21,
    ),
    final=VISARGA,
    initial=KHAR,
    why="the visarga stands for the nasal of sam, pum or kān",
)
def sampunkanam(j: Junction) -> Change | None:
    return j.replace_final("s") if j.has(Mark.NEEDS_S) else None


@rule(
    Sutra(
        "8.3.35",
        "śarpare visarjanīyaḥ",
        "Visarga stays before a voiceless consonant that a sibilant follows.",
        "kaḥ + tsaruḥ → kaḥ tsaruḥ",
        paper=41,
        overrides=("8.3.34", "8.3.37", "8.3.41", "8.3.42", "8.3.43", "8.3.44", "8.3.45", "8.3.49"),
        departure="In the paper 8.3.37 and 8.3.34 still follow.",
    ),
    final=VISARGA,
    initial=KHAR,
    why="a sibilant follows the initial",
)
def sarpare(j: Junction) -> Change | None:
    return j.keep() if j.second in SHAR else None


@rule(
    Sutra(
        "8.3.36",
        "kharpare śari vā visargalopo vaktavyaḥ",
        "Visarga may be dropped before a sibilant that a voiceless consonant follows.",
        "rāmaḥ + sthātā → rāma sthātā",
        name="visarga-lopa",
        optional=True,
        varttika=True,
        overrides=("8.3.34",),
        paper=42,
        departure="The paper drops the visarga before any sibilant.",
    ),
    final=VISARGA,
    initial=SHAR,
    why="a letter in khar follows the initial",
)
def kharpare_sari(j: Junction) -> Change | None:
    return j.drop_final() if j.second in KHAR else None


@rule(
    Sutra(
        "8.3.36",
        "vā śari",
        "Visarga may stay before a sibilant.",
        "hariḥ + śete → hariḥ śete",
        optional=True,
        overrides=("8.3.34",),
        paper=42,
    ),
    final=VISARGA,
    initial=SHAR,
    usage=Usage.USUAL,
)
def va_sari(j: Junction) -> Change:
    return j.keep()


# They yield to 8.3.35 above, and override 8.3.37 below.
rule.rules.extend([*visarga_exceptions.rule.rules, *vedic_visarga.rule.rules])


@rule(
    Sutra(
        "8.3.37",
        "kupvoḥ ẖkaḫpau ca",
        "Before k or kh visarga stays or becomes jihvāmūlīya (ẖ); before p or ph it stays or "
        "becomes upadhmānīya (ḫ).",
        "kaḥ + khanati → kaẖ khanati",
        overrides=("8.3.34",),
        paper=43,
        departure="The paper applies it before its exceptions.",
    ),
    final=VISARGA,
    initial=KU_PU,
)
def kupvoh(j: Junction) -> tuple[Change, Change]:
    spirant = j.replace_final(shift(j.initial, KU_PU, KU_PU_SPIRANTS))
    return j.keep().printed(Usage.USUAL), spirant.printed(Usage.RARE)


@rule(
    Sutra(
        "8.3.34",
        "visarjanīyasya saḥ",
        "Visarga becomes s before a voiceless consonant.",
        "namaḥ + te → namas te",
        name="satva",
        paper=52,
        departure="In the paper it undoes 8.3.35 and 8.3.36.",
    ),
    final=VISARGA,
    initial=KHAR,
)
def visarjaniyasya_sah(j: Junction) -> Change:
    return j.replace_final("s")
