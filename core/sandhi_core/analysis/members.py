"""Opens a noun that the corpus keeps whole into its members: mahātman is mahā + ātman.

The stem is cut wherever a junction of the sūtras could stand. Of the cuts that leave a known member
and a known stem, the one whose parts are commonest wins. That is no etymology, and may be wrong.
"""

from collections.abc import Iterator
from functools import lru_cache

from sandhi_core.analysis.junctions import JunctionKind
from sandhi_core.analysis.lookup import all_readings
from sandhi_core.analysis.model import load_model
from sandhi_core.analysis.word_ends import EMPTY, FINALS
from sandhi_core.corpus.symbols import LETTERS, encode
from sandhi_core.lexicon import Lemma
from sandhi_core.lexicon.chains import PREVERBS
from sandhi_core.lexicon.suffixes import stems_of
from sandhi_core.lexicon.words import COUNTED_WORDS, entries_of

_SHORTEST_MEMBER = 3  # letters
_PREFIXES = frozenset({"a", "an", "sa", "ku", *PREVERBS})
_SHORT_FIRST, _SHORT_LAST = ("go", "BU"), ("ja", "ga", "da", "pa")
_PREFIX_FREQUENCY, _SUFFIX_FREQUENCY, _SHORT_FREQUENCY = 3e-4, 1e-4, 1e-5
_LEAST = 1e-11  # the product of two parts' frequencies; rarer ones fit by accident
_BESIDE_THE_WHOLE = 0.01  # a last member that is so much rarer is an accident too
_KINDS = (
    JunctionKind.USUAL,
    JunctionKind.UNCHANGED,
    JunctionKind.CLASS_NASAL,
    JunctionKind.RETROFLEX,
)


@lru_cache(maxsize=1024)
def members_of(lemma: Lemma) -> tuple[str, ...]:
    """Its two parts, or none. A suffix such as -vat counts as one."""
    if lemma.is_verb:
        return ()
    found = [
        (_as_a_stem(stem) * _SUFFIX_FREQUENCY, (stem, suffix.text))
        for stem, suffix in stems_of(lemma)
    ]
    least = _as_a_stem(lemma.name) * _BESIDE_THE_WHOLE
    for first, rest in dict.fromkeys(_cuts(lemma.name)):
        for last in dict.fromkeys((rest, rest.replace("R", "n", 1))):  # rāmāyaṇa has ayana
            if (frequency := _as_a_stem(last)) > least:
                found.append((frequency * _as_a_member(first), (first, last)))
    frequency, members = max(found, default=(0.0, ()))
    return members if frequency >= _LEAST else ()


def _cuts(stem: str) -> Iterator[tuple[str, str]]:
    junctions, codes = load_model().junctions, encode(stem).tolist()
    for prefix in ("a", "A"):  # which are too short to have a final
        if stem.startswith(prefix):
            yield prefix, stem[1:]
    for start in range(1, len(stem)):
        state = 0
        for stop, code in enumerate(codes[start:], start + 1):
            if (state := junctions.trie.step(state, code)) < 0:
                break
            for entry in range(junctions.bounds[state], junctions.bounds[state + 1]):
                if junctions.final[entry] < EMPTY and junctions.kind[entry] in _KINDS:
                    first = stem[:start] + FINALS[junctions.final[entry]].letters
                    yield first, LETTERS[junctions.initial[entry]] + stem[stop:]


def _as_a_member(form: str) -> float:
    if form in _PREFIXES:
        return _PREFIX_FREQUENCY / len(form)  # anūna is an + ūna before it is anu + ūna
    if len(form) < _SHORTEST_MEMBER:
        return _SHORT_FREQUENCY * (form in _SHORT_FIRST)
    readings = all_readings(form)
    is_long = len(form) > _SHORTEST_MEMBER
    return sum(
        frequency
        for _, tag, frequency, is_attested in readings
        if tag.is_member or (tag.is_indeclinable and is_attested and is_long)
    )


def _as_a_stem(name: str) -> float:
    if len(name) < _SHORTEST_MEMBER:
        return _SHORT_FREQUENCY * (name in _SHORT_LAST)
    if load_model().lemmas.number_of(Lemma(name)) is None:  # which is far quicker to ask
        return 0.0
    nouns = (e for e in entries_of(Lemma(name)) if e.part_of_speech in ("noun", "adjective"))
    return sum(entry.occurrences for entry in nouns) / COUNTED_WORDS
