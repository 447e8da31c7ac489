"""Finds the entries for an analysed word, or for what the user types."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from enum import StrEnum
from typing import NamedTuple

from sandhi_core.analysis.derivation import derivation_of
from sandhi_core.analysis.lookup import all_readings
from sandhi_core.analysis.members import members_of
from sandhi_core.analysis.words import TextWord
from sandhi_core.dictionaries.citations import citations_of, remoter_citations_of
from sandhi_core.dictionaries.dictionary import Dictionary, Entry
from sandhi_core.dictionaries.homonyms import MISFIT, fit_of
from sandhi_core.grammar import Word
from sandhi_core.lexicon import Lemma
from sandhi_core.lexicon.paradigms import verb_parses
from sandhi_core.lexicon.preverbs import usual_name
from sandhi_core.texts import NotSanskritError, read_query

_MOST_MENTIONS = 40  # from each dictionary
_MOST_READINGS = 3
_MOST_CUTS = 2  # times that a compound's members are opened in their turn
_ENGLISH = re.compile(r"[A-Za-z][A-Za-z' -]+")
_CASE_ENDING = re.compile(
    r"(?:[aA][HmnMt]?|AnA[mM]|A[nR]i|e[nR]a|asya|Aya|ayA|AyA[Hm]|E[H]|ezu|[eO])$"
)


class Relation(StrEnum):
    """What an entry is of, if not of the word itself."""

    ROOT = "root"
    MEMBER = "member"
    MENTION = "mention"  # of another word, but it has the English one


class Match(NamedTuple):
    entry: Entry
    relation: Relation | None = None


def entries_for(word: TextWord, dictionaries: Sequence[Dictionary]) -> list[Match]:
    """In the order of the dictionaries, and in each the best first."""
    lemma, tag = word.lemma or Lemma(word.form), word.analyses[0].tag
    return [
        match
        for dictionary in dictionaries
        if not len(dictionary.sutras)  # the sūtra ataḥ is not the word
        for match in _distinct(_matches(dictionary, lemma, Word(word.form, lemma.name, tag)))
    ]


def look_up(typed: str, dictionaries: Sequence[Dictionary]) -> list[Match]:
    """A headword or an inflected form, in any script, or else English."""
    typed, slp1 = typed.strip(), ""
    with suppress(NotSanskritError):
        slp1 = read_query(typed).slp1
    sanskrit = [_distinct(_typed_matches(dictionary, slp1)) for dictionary in dictionaries if slp1]
    english = [
        [Match(entry, Relation.MENTION) for entry in dictionary.mentioning(typed, _MOST_MENTIONS)]
        for dictionary in dictionaries
        if _ENGLISH.fullmatch(typed)
    ]
    return _distinct(match for matches in (*sanskrit, *english) for match in matches)


def _typed_matches(dictionary: Dictionary, slp1: str) -> Iterator[Match]:
    yield from map(Match, dictionary.under(slp1))
    if len(dictionary.sutras):
        return
    readings = sorted(all_readings(slp1), key=lambda reading: -reading.frequency)
    tags = {reading.lemma: reading.tag for reading in reversed(readings)}
    for lemma in list(dict.fromkeys(reading.lemma for reading in readings))[:_MOST_READINGS]:
        yield from _matches(dictionary, lemma, Word(slp1, lemma.name, tags[lemma]))
    if not readings:
        yield from map(Match, _under(dictionary, citations_of(Lemma(slp1))))


def _matches(dictionary: Dictionary, lemma: Lemma, word: Word) -> list[Match]:
    if lemma.is_verb:
        return _of_a_verb(dictionary, lemma, word)
    return _of_a_noun(dictionary, lemma, word, _MOST_CUTS)


def _of_a_verb(dictionary: Dictionary, lemma: Lemma, word: Word) -> list[Match]:
    """Many dictionaries have a causative, or a verb with preverbs, only within its root's entry."""
    derivation = derivation_of(lemma)
    root = derivation.root if derivation else lemma.name
    preverbs, stem, _ = next(iter(verb_parses(lemma.name)), ("", lemma.name, False))
    found: list[Match] = []
    if word.tag.verb_form and word.tag.case:  # a participle may have an entry of its own
        participle = Lemma(_CASE_ENDING.sub("a", word.form))
        if participle.name not in (lemma.name, root):
            entries = _under(dictionary, citations_of(participle, word.tag))
            found += map(Match, _fitting(entries, word, is_verb=False))
    for name in dict.fromkeys((lemma.name, usual_name(preverbs, root), stem, root)):
        entries = _under(dictionary, citations_of(Lemma(name, is_verb=True)))
        relation = None if name == lemma.name else Relation.ROOT
        found += (Match(entry, relation) for entry in _fitting(entries, word, is_verb=True))
    last_resorts = root, root.removesuffix("ay")
    return found or [Match(entry, Relation.ROOT) for entry in _under(dictionary, last_resorts)]


def _of_a_noun(dictionary: Dictionary, lemma: Lemma, word: Word, cuts: int) -> list[Match]:
    for headwords in (citations_of(lemma, word.tag), [word.form], remoter_citations_of(lemma.name)):
        if entries := _under(dictionary, headwords):
            return list(map(Match, _fitting(entries, word, is_verb=False) or entries))
    return [
        Match(match.entry, Relation.MEMBER)
        for member in (members_of(lemma) if cuts else ())
        for match in _of_a_noun(dictionary, _stem_of(member), Word(member), cuts - 1)
    ]


def _stem_of(member: str) -> Lemma:
    """In a compound, rājan is rāja and mahat is mahā."""
    readings = [r for r in all_readings(member) if r.tag.is_member and not r.lemma.is_verb]
    return max(readings, key=lambda r: r.frequency).lemma if readings else Lemma(member)


def _under(dictionary: Dictionary, headwords: Iterable[str]) -> list[Entry]:
    return [entry for headword in dict.fromkeys(headwords) for entry in dictionary.under(headword)]


def _fitting(entries: list[Entry], word: Word, *, is_verb: bool) -> list[Entry]:
    """The best first, without a root for a noun or a noun for a verb."""
    fits = [(fit_of(entry, word, is_verb), entry) for entry in entries]
    fits.sort(key=lambda pair: pair[0], reverse=True)
    return [entry for (fit, _), entry in fits if fit != MISFIT]


def _distinct(matches: Iterable[Match]) -> list[Match]:
    found: dict[Entry, Match] = {}
    for match in matches:
        found.setdefault(match.entry, match)
    return list(found.values())
