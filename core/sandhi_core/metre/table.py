"""The metres, by their traditional definitions. Names are stems, in IAST."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum
from itertools import product

from sandhi_core.metre.rules import CountedRule, PadaForm, PadaRule
from sandhi_core.metre.weights import GANAS


class Rarity(IntEnum):
    """The bits of evidence that it takes to prefer a metre to the śloka."""

    SLOKA = 0
    COMMON = 3
    UNCOMMON = 4
    RARE = 7


@dataclass(frozen=True, eq=False)
class Metre:
    """Each half has the rules of its pādas."""

    name: str
    halves: tuple[tuple[PadaRule, ...], tuple[PadaRule, ...]]
    rarity: Rarity

    @property
    def is_vedic(self) -> bool:
        return isinstance(self.halves[0][0], CountedRule)


# A name, then the gaṇas of a pāda. After a comma stand the syllables that a caesura follows.
# Slashes part the odd pāda from the even one, or all four. "or" parts alternatives.
_COMMON_VRTTAS = """
indravajrā          ta ta ja ga ga
upendravajrā        ja ta ja ga ga
śālinī              ma ta ta ga ga, 4
rathoddhatā         ra na ra la ga
svāgatā             ra na bha ga ga
vaṃśastha           ja ta ja ra
indravaṃśā          ta ta ja ra
drutavilambita      na bha bha ra
toṭaka              sa sa sa sa
bhujaṅgaprayāta     ya ya ya ya
pramitākṣarā        sa ja sa sa
praharṣiṇī          ma na ja ra ga, 3
rucirā              ja bha sa ja ga, 4
mañjubhāṣiṇī        sa ja sa ja ga
vasantatilakā       ta bha ja ja ga ga
mālinī              na na ma ya ya, 8
śikhariṇī           ya ma na sa bha la ga, 6
pṛthvī              ja sa ja sa ya la ga, 8
mandākrāntā         ma bha na ta ta ga ga, 4 10
hariṇī              na sa ma ra sa la ga, 6 10
śārdūlavikrīḍita    ma sa ja sa ta ta ga, 12
sragdharā           ma ra bha na ya ya ya, 7 14
viyoginī            sa sa ja ga / sa bha ra la ga
mālabhāriṇī         sa sa ja ga ga / sa bha ra ya
aparavaktra         na na ra la ga / na ja ja ra
puṣpitāgrā          na na ra ya / na ja ja ra ga
"""
_RARE_VRTTAS = """
akṣarapaṅkti        bha ga ga
tanumadhyā          ta ya
śaśivadanā          na ya
somarājī            ya ya
vasumatī            ta sa
madalekhā           ma sa ga
kumāralalitā        ja sa ga
madhumatī           na na ga
haṃsamālā           sa ra ga
vidyunmālā          ma ma ga ga, 4
pramāṇikā           ja ra la ga
samānikā            ra ja ga la
māṇavaka            bha ta la ga, 4
citrapadā           bha bha ga ga
haṃsaruta           ma na ga ga
gajagati            na bha la ga
bhujagaśiśubhṛtā    na na ma, 7
halamukhī           ra na sa, 3
maṇimadhya          bha ma sa, 5
bhujaṅgasaṃgatā     sa ja ra
campakamālā         bha ma sa ga, 5
mattā               ma bha sa ga, 4
śuddhavirāj         ma sa ja ga
paṇava              ma na ya ga, 5
mayūrasāriṇī        ra ja ra ga
manoramā            na ra ja ga
tvaritagati         na ja na ga, 5
upasthitā           ta ja ja ga
vātormī             ma bha ta ga ga, 4
dodhaka             bha bha bha ga ga
bhramaravilasita    ma bha na la ga, 4
sumukhī             na ja ja la ga
anukūlā             bha ta na ga ga, 5
vṛntā               na na sa ga ga
bhadrikā            na na ra la ga
śyenī               ra ja ra la ga
upasthita           ja sa ta ga ga
moṭanaka            ta ja ja la ga
indirā              na ra ra la ga, 6
vidhvaṅkamālā       ta ta ta ga ga
sragviṇī            ra ra ra ra
vaiśvadevī          ma ma ya ya, 5
jaloddhatagati      ja sa ja sa, 6
jaladharamālā       ma bha sa ma, 4
kusumavicitrā       na ya na ya, 6
pramuditavadanā     na na ra ra, 7
puṭa                na na ma ya, 8
priyaṃvadā          na bha ja ra
maṇimālā            ta ya ta ya, 6
lalitā              ta bha ja ra
ujjvalā             na na bha ra
tāmarasa            na ja ja ya
mālatī              na ja ja ra, 5
candravartman       ra na bha sa
navamālinī          na ja bha ya, 8
mauktikadāman       ja ja ja ja
modaka              bha bha bha bha
drutapada           na bha ja ya
mattamayūra         ma ta ya sa ga, 4
kṣamā               na na ta ta ga, 7
kalahaṃsa           sa ja sa sa ga
prabhāvatī          ta bha sa ja ga, 4
caṇḍī               na na sa sa ga
mṛgendramukha       na ja ja ra ga
asaṃbādhā           ma ta na sa ga ga, 5
aparājitā           na na ra sa la ga, 7
praharaṇakalikā     na na bha na la ga, 7
induvadanā          bha ja sa na ga ga
alolā               ma sa ma bha ga ga, 7
vāsantī             ma ta na ma ga ga
pramadā             na ja bha ja la ga
mañjarī             sa ja sa ya la ga, 5
nāndīmukhī          na na ta ta ga ga, 7
madhyakṣāmā         ma bha na ya ga ga, 4
śaśikalā            na na na na sa
tūṇaka              ra ja ra ja ra
prabhadraka         na ja bha ja ra
candralekhā         ma ra ma ya ya, 7
līlākhela           ma ma ma ma ma
elā                 sa ja na na ya, 5
vipinatilaka        na sa na ra ra
pañcacāmara         ja ra ja ra ja ga
ṛṣabhagajavilasita  bha ra na na na ga, 7
vāṇinī              na ja bha ja ra ga
aśvagati            bha bha bha bha bha ga
acaladhṛti          na na na na na la
pravaralalita       ya ma na sa ra ga, 6
vaṃśapatrapatita    bha ra na bha na la ga, 10
nardaṭaka           na ja bha ja ja la ga, 7
hāriṇī              ma bha na ma ya la ga, 4 10
bhārākrāntā         ma bha na ra sa la ga, 4 10
kusumitalatāvellitā ma ta na ya ya ya, 5 11
nārāca              na na ra ra ra ra
citralekhā          ma bha na ya ya ya, 4 11
nandana             na ja bha ja ra ra, 11
śārdūlalalita       ma sa ja sa ta sa, 12
haranartaka         ra sa ja ja bha ra, 8
meghavisphūrjitā    ya ma na sa ra ra ga, 6 12
chāyā               ya ma na sa ta ta ga, 6 12
surasā              ma ra bha na ya na ga, 7 14
phulladāman         ma ta na sa ra ra ga, 5 12
suvadanā            ma ra bha na ya bha la ga, 7 14
mattebhavikrīḍita   sa bha ra na ma ya la ga, 13
gītikā              sa ja ja bha ra sa la ga
śobhā               ya ma na na ta ta ga ga, 6 13
utpalamālā          bha ra na bha bha ra la ga
pañcakāvalī         na ja bha ja ja ja ra
bhadraka            bha ra na ra na ra na ga, 10
madirā              bha bha bha bha bha bha bha ga
mahāsragdharā       sa ta ta na sa ra ra ga, 8 15
haṃsī               ma ma ta na na na sa ga, 8
aśvadhāṭī           ta bha ya ja sa ra na ga
aśvalalita          na ja bha ja bha ja bha la ga, 11
mattākrīḍā          ma ma ta na na na na la ga, 8 13
tanvī               bha ta na sa bha bha na ya, 5 12
durmilā             sa sa sa sa sa sa sa sa
krauñcapadā         bha ma sa bha na na na na ga, 5 10 18
bhujaṅgavijṛmbhita  ma ma ta na na na ra sa la ga, 8 19
apavāha             ma na na na na na na sa ga ga, 9 15 21
caṇḍavṛṣṭiprapāta   na na ra ra ra ra ra ra ra
hariṇaplutā         sa sa sa la ga / na bha bha ra
upacitra            sa sa sa la ga / bha bha bha ga ga
vegavatī            sa sa sa ga / bha bha bha ga ga
drutamadhyā         bha bha bha ga ga / na ja ja ya
bhadravirāj         ta ja ra ga / ma sa ja ga ga
ketumatī            sa ja sa ga / bha ra na ga ga
yavamatī            ra ja ra ja / ja ra ja ra ga
udgatā              sa ja sa la / na sa ja ga / bha na ja la ga or bha na bha ga / sa ja sa ja ga
saurabhaka          sa ja sa la / na sa ja ga / ra na bha ga / sa ja sa ja ga
lalita              sa ja sa la / na sa ja ga / na na sa sa / sa ja sa ja ga
upasthitapracupita  ma sa ja bha ga ga / sa na ja ra ga / na na sa / na na na ja ya
"""

# Any of these may stand in any pāda.
_UPAJATIS = (
    (Rarity.COMMON, "indravajrā upendravajrā"),
    (Rarity.COMMON, "vaṃśastha indravaṃśā"),
    (Rarity.RARE, "śālinī vātormī"),
    (Rarity.RARE, "rathoddhatā svāgatā"),
    (Rarity.COMMON, "indravajrā upendravajrā vaṃśastha indravaṃśā"),
    (Rarity.RARE, "indravajrā upendravajrā śālinī vātormī vaiśvadevī"),
)

# The variety, the gaṇas that may fill syllables 2 to 4, that of 5 to 7, and the caesura.
_ODD_SLOKA_PADAS = (
    ("pathyā", "ma ra ya ta bha ja", "ya", ()),
    ("na-vipulā", "ma ra ya", "na", ()),
    ("bha-vipulā", "ra ma", "bha", ()),
    ("ma-vipulā", "ra", "ma", (5,)),
    ("ra-vipulā", "ma ra ya", "ra", (4,)),
)
_EVEN_SLOKA_PADAS = (("", "ma ya ta bha ja", "ja", ()),)

# The ways to fill a gaṇa of two morae, and one of four. An āryā's odd gaṇas may not be ja.
_TWO = "G LL"
_NOT_JA = "GG LLG GLL LLLL"
_FOUR = f"{_NOT_JA} LGL"
_SIXTH = "LGL LLLL"

# The syllables of each pāda, with a slash between the halves.
_VEDIC = """
gāyatrī       8 8 / 8
uṣṇih         8 8 / 12
purauṣṇih     12 / 8 8
kakubh        8 12 / 8
anuṣṭubh      8 8 / 8 8
bṛhatī        8 8 / 12 8
satobṛhatī    12 8 / 12 8
paṅkti        8 8 / 8 8 8
prastārapaṅkti 12 12 / 8 8
mahāpaṅkti    8 8 / 8 8 8 8
virāj         11 11 / 11
triṣṭubh      11 11 / 11 11
jagatī        12 12 / 12 12
śakvarī       11 11 / 11 11 11
atyaṣṭi       12 12 8 / 8 8 8 12 8
"""
_CADENCES = {8: "LGL", 11: "GLG", 12: "GLGL"}


def _metre(name: str, rarity: Rarity, *padas: PadaRule) -> Metre:
    """From one rule for all pādas, two for the odd and the even, or all four."""
    a, b, c, d = padas * (4 // len(padas))
    return Metre(name, ((a, b), (c, d)), rarity)


def _rows(table: str) -> Iterator[tuple[str, list[str]]]:
    for row in table.strip().splitlines():
        name, definition = row.split(maxsplit=1)
        yield name, definition.split("/")


def _form(definition: str) -> PadaForm:
    ganas, _, caesuras = definition.partition(",")
    return PadaForm(tuple(GANAS[gana] for gana in ganas.split()), tuple(map(int, caesuras.split())))


def _vrttas() -> Iterator[Metre]:
    for rarity, table in ((Rarity.COMMON, _COMMON_VRTTAS), (Rarity.RARE, _RARE_VRTTAS)):
        for name, padas in _rows(table):
            yield _metre(name, rarity, *(PadaRule(map(_form, p.split(" or "))) for p in padas))


def _upajatis() -> Iterator[Metre]:
    forms = {name: _form(padas[0]) for name, padas in _rows(_COMMON_VRTTAS + _RARE_VRTTAS.lstrip())}
    for rarity, names in _UPAJATIS:
        mixed = (PadaForm(forms[name].ganas, forms[name].caesuras, name) for name in names.split())
        yield _metre("upajāti", rarity, PadaRule(mixed))


def _sloka() -> Metre:
    odd, even = (
        PadaRule(
            PadaForm((first, GANAS[opening], GANAS[cadence], "G"), caesuras, variety)
            for variety, openings, cadence, caesuras in padas
            for first, opening in product("GL", openings.split())
        )
        for padas in (_ODD_SLOKA_PADAS, _EVEN_SLOKA_PADAS)
    )
    return _metre("anuṣṭubh", Rarity.SLOKA, odd, even)


def _moraic(*ganas: str, has_free_end: bool = True) -> PadaRule:
    """Each argument has the ways to fill one gaṇa."""
    fillings = product(*(gana.split() for gana in ganas))
    forms = (PadaForm(filling, is_moraic=True) for filling in fillings)
    return PadaRule(forms, has_free_end=has_free_end)


def _aryas() -> Iterator[Metre]:
    twelve = _moraic(_NOT_JA, _FOUR, _NOT_JA, has_free_end=False)
    fifteen = _moraic(_FOUR, _NOT_JA, "L", _NOT_JA, "G")
    eighteen = _moraic(_FOUR, _NOT_JA, _SIXTH, _NOT_JA, "G")
    twenty = _moraic(_FOUR, _NOT_JA, _SIXTH, _NOT_JA, "GG LLG")
    yield _metre("āryā", Rarity.COMMON, twelve, eighteen, twelve, fifteen)
    yield _metre("gīti", Rarity.UNCOMMON, twelve, eighteen)
    yield _metre("upagīti", Rarity.UNCOMMON, twelve, fifteen)
    yield _metre("udgīti", Rarity.UNCOMMON, twelve, fifteen, twelve, eighteen)
    yield _metre("āryāgīti", Rarity.UNCOMMON, twelve, twenty)
    yield _metre("pādākulaka", Rarity.RARE, _moraic(_NOT_JA, _FOUR, _NOT_JA, "GG LLG"))


def _vaitaliyas() -> Iterator[Metre]:
    """Six morae in the odd pādas and eight in the even ones, before a fixed cadence."""
    six, eight = (_TWO,) * 3, (_TWO,) * 4
    udicya, pracya = ("LGL", _TWO), (_TWO, "LGL", _TWO)
    for name, odd, even, cadence in (
        ("vaitālīya", six, eight, ("GLG", "L", "G")),
        ("aupacchandasika", six, eight, ("GLG", "LGG")),
        ("āpātalikā", six, eight, ("GLL", "G", "G")),
        ("udīcyavṛtti", udicya, eight, ("GLG", "L", "G")),
        ("prācyavṛtti", six, pracya, ("GLG", "L", "G")),
        ("pravṛttaka", udicya, pracya, ("GLG", "L", "G")),
        ("cāruhāsinī", udicya, udicya, ("GLG", "L", "G")),
        ("aparāntikā", pracya, pracya, ("GLG", "L", "G")),
    ):
        yield _metre(name, Rarity.RARE, _moraic(*odd, *cadence), _moraic(*even, *cadence))


def _vedic() -> Iterator[Metre]:
    rules = {count: CountedRule(count, cadence) for count, cadence in _CADENCES.items()}
    for name, halves in _rows(_VEDIC):
        first, second = (tuple(rules[int(count)] for count in half.split()) for half in halves)
        yield Metre(name, (first, second), Rarity.UNCOMMON)


SLOKA = _sloka()
METRES = (SLOKA, *_vrttas(), *_upajatis(), *_aryas(), *_vaitaliyas(), *_vedic())
