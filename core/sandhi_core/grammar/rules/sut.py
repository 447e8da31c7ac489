"""6.1.135-157: an s is added before kṛ after some prefixes, and in a few compounds."""

from sandhi_core.grammar.conditions import COMPOUND, NAME, Condition
from sandhi_core.grammar.junction import Change, Junction, Mark, Usage
from sandhi_core.grammar.letters import KHAY, SHORT, letters
from sandhi_core.grammar.sutra import Chapter, Sutra, Words
from sandhi_core.grammar.words import A_ENDINGS, KR_FORMS, PATI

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
        condition=Condition("kṛ means “adorn”, or has a sense that 6.1.138–139 name"),
    ),
    initial=letters("k"),
    left=Words("sam pari upa", "sa[mM]|pari|upa", what="a prefix"),
    right=Words("kft", KR_FORMS, what="from kṛ"),
)
def samparyupebhyah(j: Junction) -> Change:
    is_usual = j.final == "m" and j.next_word not in KARA  # saṃskṛta, but saṃkara and upakṛta
    change = j.replace_initial("sk").marking(Mark.SUT)
    return change.printed(Usage.USUAL if is_usual else Usage.OCCASIONAL)


def in_a_listed_compound(j: Junction) -> Change:
    return j.replace_initial("s" + j.initial).marking(Mark.SUT | Mark.ONE_WORD)


CANDRA = Words("candra", "candr.*")
PRASKANVA = Sutra(
    "6.1.153",
    "praskaṇvahariścandrāv ṛṣī",
    "s is added in the names of the sages Praskaṇva and Hariścandra.",
    "hari + candraḥ → hariścandraḥ",
    name="suṭ",
    condition=NAME,
)
PARASKARA = Sutra(
    "6.1.157",
    "pāraskaraprabhṛtīni ca saṃjñāyām",
    "s is added in Pāraskara and words like it, such as vanaspati and prāyaścitta.",
    "vana + patiḥ → vanaspatiḥ",
    name="suṭ",
    condition=Condition("the compound has its conventional sense", joins_words=True),
)

for _sutra, _left, _right in (
    (PRASKANVA, "hari", CANDRA),
    (PRASKANVA, "pra", Words("kaRva", f"kaRv{A_ENDINGS}")),
    (PARASKARA, "pAra kAra", Words("kara", KARA.pattern)),
    (PARASKARA, "raTa", Words("pA")),
    (PARASKARA, "pra", Words("tump", "tump.*")),
    (PARASKARA, "vana", Words("pati", PATI)),
    (PARASKARA, "prAya", Words("citt", "citt.*")),
):
    rule(_sutra, initial=KHAY, left=Words(_left), right=_right, usage=Usage.USUAL)(
        in_a_listed_compound
    )


TADBRHATOH = Sutra(
    "6.1.157",
    "tadbṛhatoḥ karapatyoś coradevatayoḥ suṭ talopaś ca",
    "In taskara “thief” and the god's name Bṛhaspati, s is added and the t before it is lost.",
    "bṛhat + patiḥ → bṛhaspatiḥ",
    name="suṭ",
    varttika=True,
    condition=PARASKARA.condition,
)


def tadbrhatoh(j: Junction) -> Change:
    return in_a_listed_compound(j)._replace(cut_left=1)


for _first, _right in (
    (Words("tat", "ta[td]"), Words("kara", KARA.pattern)),
    (Words("bfhat", "bfha[td]"), Words("pati", PATI)),
):
    rule(TADBRHATOH, final=letters("td"), initial=KHAY, left=_first, right=_right)(tadbrhatoh)


rule(
    Sutra(
        "6.1.151",
        "hrasvāc candrottarapade mantre",
        "In a mantra, s is added between a short vowel and candra as a compound's second member.",
        "su + candraḥ → suścandraḥ",
        name="suṭ",
        condition=COMPOUND,
        vedic=True,
    ),
    final=SHORT,
    initial=KHAY,
    right=CANDRA,
)(in_a_listed_compound)
