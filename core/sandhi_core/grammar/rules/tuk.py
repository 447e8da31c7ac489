"""The t before ch, and the voicing of a final stop, which that t meets too."""

from sandhi_core.grammar.conditions import PREFIX_OR_PROHIBITIVE, ROOT_AND_SUFFIX
from sandhi_core.grammar.junction import Change, Junction, Mark, Usage
from sandhi_core.grammar.letters import AC, JHAL, SHORT, STOPS, VOICED, letters, shift
from sandhi_core.grammar.sutra import Chapter, Sutra, Words
from sandhi_core.grammar.words import A_ENDINGS

rule = Chapter()

CHA = letters("C")

DIRGHAT = Sutra(
    "6.1.75",
    "dīrghāt",
    "Inside a word, t is always added between a long vowel and ch. Words are typed with it.",
    "mlecchati → mlecchati",
    name="tuk",
    paper=18,
)


@rule(
    Sutra(
        "6.1.76",
        "padāntādvā",
        "t may be added between a long final vowel and ch.",
        "lakṣmī + chāyā → lakṣmīcchāyā",
        name="tuk",
        optional=True,
        overrides=("6.1.75",),
        paper=18,
        departure="The paper makes it obligatory, and leaves out e, o, ai and au.",
    ),
    final=AC,
    initial=CHA,
    why="the vowel is long",
)
@rule(
    Sutra(
        "6.1.74",
        "āṅmāṅośca",
        "t is added between the prefix ā, or mā “do not”, and ch.",
        "ā + chādayati → ācchādayati",
        name="tuk",
        overrides=("6.1.76",),
        paper=17,
        condition=PREFIX_OR_PROHIBITIVE,
    ),
    final=AC,
    initial=CHA,
    left=Words("A mA"),
    usage=Usage.USUAL,
)
@rule(
    Sutra(
        "6.1.73",
        "che ca",
        "t is added between a short vowel and ch.",
        "śiva + chāyā → śivacchāyā",
        name="tuk",
        paper=16,
    ),
    final=SHORT,
    initial=CHA,
)
def che_ca(j: Junction) -> Change:
    return j.augment("t").marking(Mark.TUK | Mark.ONE_WORD)


@rule(
    Sutra(
        "8.3.13",
        "ḍho ḍhe lopaḥ",
        "ḍh is dropped before ḍh.",
        "liḍh + ḍhaḥ → līḍhaḥ",
        condition=ROOT_AND_SUFFIX,
        overrides=("8.2.39",),
    ),
    final=letters("Q"),
    initial=letters("Q"),
    usage=Usage.USUAL,
    right=Words("Qa", f"Q(?:{A_ENDINGS}|i[Hsm]?|um|vA|vam|ve|avy.*|ava[tn].*|avAn)"),
)
def dho_dhe_lopah(j: Junction) -> Change:
    return j.drop_final().marking(Mark.LENGTHENS | Mark.ONE_WORD)


@rule(
    Sutra(
        "8.2.39",
        "jhalāṃ jaśo'nte",
        "At the end of a word, a stop or ṣ becomes the voiced unaspirated stop of its class.",
        "vāk + īśaḥ → vāg īśaḥ",
        name="jaśtva",
        paper=20,
        departure="The paper turns c into j, for want of 8.2.30, and skips ś, ṣ and h.",
    ),
    final=JHAL,
    why="it ends a word",
)
def jhalam_jaso_nte(j: Junction) -> Change | None:
    voiced = "q" if j.final in "zL" else shift(j.final, STOPS, VOICED)
    return j.replace_final(voiced) if voiced != j.final else None
