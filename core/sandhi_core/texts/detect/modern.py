"""Tells a translation into Hindi, Marathi or Gujarati from the Sanskrit around it.

These share their script and most of their nouns with Sanskrit, so only small words and endings can
tell. A clause is set aside if several of its words are modern and hardly any is inflected as in
Sanskrit. One with less to show follows its neighbour. In doubt it is Sanskrit: no hit may be lost.
"""

from collections.abc import Iterator
from enum import Enum, IntEnum, auto
from functools import lru_cache
from itertools import compress, count, pairwise

import numpy as np

from sandhi_core.texts.patterns import regex
from sandhi_core.texts.scripts.gaps import Gap, Sounds

# The lists are model-written, in SLP1, with M for the candrabindu too. These are next to unknown
# as words of Sanskrit.
_MODERN_WORDS = frozenset(
    b"""hE hEM meM Ora nahIM yaha isa usa una jisa kisa kisI isI usI kI ki lie liye TA TI Te TIM
    kiyA kiye kie diyA liyA gayI gaI gae huA huI hue huye hotI hote hone honA hogA hokara karatA
    karatI karate karanA karane karake karo vAlA vAle vAlI apanA apane apanI ise use jise koI kuCa
    kyA kyoM kyoMki kOna kEse jEse jEsA EsA Ese EsI mEM mEMne tuma hama muJe merA mere merI
    tumhArA tumhAre hamAre yahAM vahAM jahAM jaba taba aba saba saBI cAhie cAhiye sakatA sakate
    kahA kahate bahuta lekina sATa rahA rahe rahI rahatA
    Ahe Aheta Ahesa ARi nAhI nAhIM nAhIta paRa asA asA asUna asate asatA asatAta asela hoya
    hoto hota hotAta hoUna hoIla karato karito karitAta karatAta karUna karAvA karAve kelA kele
    kelI JAlA JAle JAlI tyAlA tyAcA tyAce tyAcI tyAne tyAsa jyAlA jyAcA jyAce jyAcI jyAne
    ApalA Apale ApalI ApalyA ApaRa mI mAJA mAJe mAJyA tuJA tuJe tuJyA jasA tasA aSA koRa kAya
    kAMhI kAhI deKIla nasato nasate navhe jevhAM tevhAM jevhA tevhA hIca hAca heca hyA aseM
    Ce CuM Co ane naTI mAwe jema tema tuM TAya hatI evo evI tene tenA mane paCI
    jevA jevI tevA tevI rIte vaqe mArAmAM baDuM baDA potAnA
    """.split()
)
# Sanskrit has these too, but seldom two in a clause.
_SHARED_WORDS = frozenset(
    b"""kA ke ko se ne para BI hI to ho jo vaha ve ina jina Apa gayA gaye hotA jAtA jAtI jAte kara
    dvArA taka bAda va hA tI tara jara jyA ase kiMvA je ja e CatAM kare kahe hato evA asato huM hUM
    """.split()
)
_MODERN_SHAPE = regex(
    rb"^mhaR|^koRa[tA]|^(?:is|us|in|un|jis|jin|Ap)a(?:k[AeIo]|[sn]e)$|...[oe]M$|[Aiu]eM$|[oe]Mg[Ae]$"
    rb"|(?:R[Ae]r|lel)(?:[AeI]|yA)$|..[AIU]M(?:n[AI]|c[AeI]|cyA|ta)$|sAWI|muLe$|eluM$"
)
_SHARED_SHAPE = regex(
    rb"^[tj]yA|..[AIUe](?:c[AeI]|cyA|lA|ne)$|..(?:Una|tAta|on[AIe]|[aAIo]TI|[nyv]uM|amAM|[IeM]ca|hI)$"
)
_SANSKRIT_WORDS = frozenset(
    b"ca hi tu vE iti api eva iva vA yadA tadA tatra yatra atra sA iha uta nu cEva".split()
)
_SANSKRIT_SHAPE = regex(
    rb"(?:[^aAiIuUeEoM]|[ai]M|tuM|sya|e[nR]a|zu|[ai]nti|[aiuo]ti|tvA|[AIU]ni|[AIU][nR]AM)$|'|.{20}"
)
# Sanskrit words that a translation uses as they are.
_LOANS = frozenset(
    b"ataH punaH prAyaH svataH arTAt evaM svayaM BagavAn mahAn jagat prati pati gati".split()
)
_CLAUSE_END = regex(r"""[\n\x1e\x1f।॥|=:"“”‘’'`–—]|- | -""")
_NEAR = 2  # words
_SURE, _LEANING = 14, 9  # sums of `_Word`


class _Word(IntEnum):
    """How much a word speaks for a modern language. Half of all Sanskrit words show their case."""

    MODERN = 6
    SHARED = 3
    OPEN = 1
    SANSKRIT = -5


class _Clause(Enum):
    MODERN = auto()
    LEANING = auto()  # modern if its neighbour is
    OTHER = auto()


def without_translation(sounds: Sounds, text: str) -> Sounds:
    """The sounds of a text, less the words of its modern clauses. A stop takes their place."""
    words = sounds.spaced().replace(b"|", b" ").split()
    if not _may_be_modern(words):
        return sounds
    firsts = np.flatnonzero(sounds.gaps)
    clause_ends = [end.start() for end in _CLAUSE_END.finditer(text)]
    limits = sorted({0, *np.searchsorted(sounds.starts[firsts], clause_ends).tolist(), len(words)})
    clauses = [slice(*pair) for pair in pairwise(limits)]
    kinds = list(map(_judge_word, words))
    kept = np.ones(len(words), np.bool_)
    for number in _modern_clauses([_judge_clause(kinds[clause]) for clause in clauses]):
        kept[clauses[number]] = [kind is _Word.SANSKRIT for kind in kinds[clauses[number]]]
    sounds.gaps[firsts[1:][~kept[:-1]]] = Gap.STOP
    return sounds.only(kept.repeat(np.diff(firsts, append=len(sounds))))


def _may_be_modern(words: list[bytes]) -> bool:
    """A quick test that most of Sanskrit fails: a listed word, amid others that tell."""
    listed = compress(count(), map(_MODERN_WORDS.__contains__, words))
    windows = (words[max(0, index - _NEAR) : index + _NEAR + 1] for index in listed)
    return any(sum(map(_judge_word, window)) >= _SURE for window in windows)


def _modern_clauses(verdicts: list[_Clause]) -> Iterator[int]:
    for order in (range(len(verdicts)), reversed(range(len(verdicts)))):
        is_modern = False
        for number in order:
            verdict = verdicts[number]
            is_modern = verdict is _Clause.MODERN or (is_modern and verdict is _Clause.LEANING)
            if is_modern:
                yield number


def _judge_clause(kinds: list[_Word]) -> _Clause:
    modern, shared, sanskrit = map(kinds.count, (_Word.MODERN, _Word.SHARED, _Word.SANSKRIT))
    if modern > sanskrit and modern + shared > 1 and sum(kinds) >= _SURE:
        return _Clause.MODERN
    if (modern or shared > 1) and modern >= sanskrit and sum(kinds) >= _LEANING:
        return _Clause.LEANING
    return _Clause.OTHER


@lru_cache(maxsize=1 << 15)
def _judge_word(word: bytes) -> _Word:
    word = word.replace(b"~", b"M")
    if word in _MODERN_WORDS or _MODERN_SHAPE.search(word):
        return _Word.MODERN
    if word in _SHARED_WORDS:
        return _Word.SHARED
    if word in _SANSKRIT_WORDS or (_SANSKRIT_SHAPE.search(word) and word not in _LOANS):
        return _Word.SANSKRIT
    return _Word.SHARED if _SHARED_SHAPE.search(word) else _Word.OPEN
