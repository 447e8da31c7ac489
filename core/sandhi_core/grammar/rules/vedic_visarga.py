"""8.3.49-54: in the Veda, visarga becomes s or ṣ before k, kh, p and ph between two words."""

from sandhi_core.grammar.conditions import ABLATIVE, GENITIVE
from sandhi_core.grammar.junction import Change, Junction, Usage
from sandhi_core.grammar.letters import KU_PU, VISARGA
from sandhi_core.grammar.rules.visarga_exceptions import KUPVOH, sibilant
from sandhi_core.grammar.sutra import Chapter, Sutra, Words
from sandhi_core.grammar.words import A_ENDINGS, PATI

rule = Chapter()

ADITI = Words("", "aditi[Hs]")
PRA = Words("", "pra.*")


@rule(
    Sutra(
        "8.3.50",
        "kaḥkaratkaratikṛdhikṛteṣvanaditeḥ",
        "In the Veda, visarga becomes s before kaḥ, karat, karati, kṛdhi and kṛta, except in "
        "aditiḥ.",
        "naḥ + kṛdhi → nas kṛdhi",
        name="satva",
        overrides=KUPVOH,
        vedic=True,
    ),
    final=VISARGA,
    initial=KU_PU,
    right=Words("karat kfDi kfta", f"ka[Hr]|kara[td]|karati|kfDi|kft{A_ENDINGS}"),
)
def kahkarat(j: Junction) -> Change | None:
    return None if j.word in ADITI else sibilant(j)


for _sutra, _right in (
    (
        Sutra(
            "8.3.51",
            "pañcamyāḥ parāv adhyarthe",
            "In the Veda, the visarga of an ablative becomes s before pari “from above”.",
            "divaḥ + pari → divas pari",
            name="satva",
            condition=ABLATIVE,
            overrides=KUPVOH,
            vedic=True,
        ),
        Words("pari"),
    ),
    (
        Sutra(
            "8.3.52",
            "pātau ca bahulam",
            "In the Veda, the visarga of an ablative often becomes s before pā “protect”.",
            "divaḥ + pātu → divas pātu",
            name="satva",
            condition=ABLATIVE,
            overrides=KUPVOH,
            vedic=True,
        ),
        Words("pAtu pAhi", "pA(?:n?t[iu]|[sh]i|ta[mM]?)"),
    ),
    (
        Sutra(
            "8.3.53",
            "ṣaṣṭhyāḥ patiputrapṛṣṭhapārapadapayaspoṣeṣu",
            "In the Veda, the visarga of a genitive becomes s before pati, putra, pṛṣṭha, pāra, "
            "pada, payas and poṣa.",
            "rāyaḥ + poṣam → rāyas poṣam",
            name="satva",
            condition=GENITIVE,
            overrides=KUPVOH,
            vedic=True,
        ),
        Words(
            "pati pate putr pfzW pAra pada payas poza",
            f"{PATI}|(?:putr|pfzW|pAr|pad|poz){A_ENDINGS}?|paya[Hs].*",
        ),
    ),
):
    rule(_sutra, final=VISARGA, initial=KU_PU, right=_right)(sibilant)


@rule(
    Sutra(
        "8.3.49",
        "chandasi vāprāmreḍitayoḥ",
        "In the Veda, visarga may become s before k, kh, p or ph, but not before pra or a repeated "
        "word. After a vowel other than a or ā it is ṣ.",
        "dyauḥ + pitā → dyauṣ pitā",
        name="satva",
        optional=True,
        overrides=KUPVOH,
        vedic=True,
    ),
    final=VISARGA,
    initial=KU_PU,
    usage=Usage.CATCH_ALL,
)
def chandasi_va(j: Junction) -> Change | None:
    return None if j.next_word in PRA or j.next_word == j.word else sibilant(j)
