"""The s that kṛ takes after sam, pari and upa."""

from sandhi_core.grammar.junction import Change, Junction, Mark, Usage
from sandhi_core.grammar.letters import letters
from sandhi_core.grammar.sutra import Chapter, Sutra, Words
from sandhi_core.grammar.words import A_ENDINGS, KR_FORMS

rule = Chapter()

KARA = Words("", f"kar{A_ENDINGS}")


@rule(
    Sutra(
        "6.1.137",
        "samparyupebhyaḥ karotau bhūṣaṇe",
        "After sam, pari and upa, s is added before kṛ in the sense “adorn”. The next two sūtras "
        "add further senses.",
        "sam + kartum → saṃskartum",
        name="suṭ",
        condition="kṛ means “adorn”, or has a sense that 6.1.138–139 name",
    ),
    initial=letters("k"),
    left=Words("sam pari upa", "sa[mM]|pari|upa", what="a prefix"),
    right=Words("kft", KR_FORMS, what="from kṛ"),
)
def samparyupebhyah(j: Junction) -> Change:
    is_usual = j.final == "m" and j.next_word not in KARA  # saṃskṛta, but saṃkara and upakṛta
    change = j.replace_initial("sk").marking(Mark.SUT)
    return change.printed(Usage.USUAL if is_usual else Usage.OCCASIONAL)
