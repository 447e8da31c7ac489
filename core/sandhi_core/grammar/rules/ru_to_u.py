"""How aḥ becomes o. These rules of 6.1 see the ru of 8.2.66, because they name it."""

from sandhi_core.grammar.junction import Change, Junction, Mark
from sandhi_core.grammar.letters import HASH, RU_ROW, SHORT_A, letters
from sandhi_core.grammar.sutra import Chapter, Sutra

rule = Chapter()

AD_GUNAH = Sutra(
    "6.1.87",
    "ādguṇaḥ",
    "a or ā merges with a following i, u, ṛ or ḷ, short or long, into e, o, ar or al.",
    "upa + indraḥ → upendraḥ",
    name="guṇa",
    paper=13,
)


@rule(
    Sutra(
        "6.1.114",
        "haśi ca",
        "ru becomes u between short a and a voiced consonant.",
        "śivaḥ + vandyaḥ → śivo vandyaḥ",
        name="utva",
        overrides=("8.3.17",),
        paper=4,
        departure="The paper takes an original r too.",
    ),
    final=RU_ROW,
    initial=HASH,
    why="short a stands before the ru",
)
@rule(
    Sutra(
        "6.1.113",
        "ato roraplutādaplute",
        "ru becomes u between two short a.",
        "śivaḥ + arcyaḥ → śivo 'rcyaḥ",
        name="utva",
        overrides=("8.3.17",),
        paper=5,
        departure="The paper takes an original r too, and has passed 6.1.109, so it gives no "
        "avagraha.",
    ),
    final=RU_ROW,
    initial=SHORT_A,
    why="short a stands before the ru",
)
def ato_roh(j: Junction) -> Change | None:
    return j.replace_final("u").marking(Mark.U_AFTER_A) if j.penult in SHORT_A else None


@rule(AD_GUNAH, final=letters("u"), why="a stands before it")
def ad_gunah(j: Junction) -> Change | None:
    return j.replace_end(2, "o") if j.has(Mark.U_AFTER_A) else None
