"""The word that a user means by what they typed.

dharmo is no word at a pause, and stands for dharmaḥ. pitā is no stem, and is a form of pitṛ. What
was typed is always searched for too, so a wrong guess can only add hits.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from sandhi_core.analysis.lookup import frequency, lemma_frequencies, readings_of
from sandhi_core.analysis.words import TextWord
from sandhi_core.corpus.corpus import Corpus
from sandhi_core.grammar import CONSONANTS, Tag
from sandhi_core.grammar.words import BHOS, PRONOUNS_AS_PRINTED
from sandhi_core.index.lookup import words_of
from sandhi_core.lexicon import Lemma, lemmas_cited_as
from sandhi_core.lexicon.paradigms import as_a_stem, verb_parses
from sandhi_core.lexicon.sounds import at_a_pause
from sandhi_core.lexicon.words import COUNTED_WORDS, entries_of, occurrences_of
from sandhi_core.search.reversals import Reversal, reversed_ends, reversed_starts
from sandhi_core.texts import Scheme, document_from_text

# How readily typed letters are taken for another word: always, if no word ends as typed, and less
# the commoner such words are.
_ALWAYS, _OFTEN, _SELDOM, _RARELY, _HARDLY = 1.0, 0.3, 0.01, 0.001, 0.0005
# By the end as it is typed, and the final that it would stand for.
_READINESS = {
    Reversal(*pair.split(":")): readiness
    for readiness, pairs in {
        _ALWAYS: "o:aH",
        _OFTEN: "y:I v:U Y:m R:m R:w N:k",
        _SELDOM: "r:f w:t q:t M:n l:n n:t N:m o:a o:A",
        _RARELY: "n:m A:AH a:aH a:e A:E I:iH U:uH",
        _HARDLY: "A:a I:i e:a e:A E:a",
    }.items()
    for pair in pairs.split()
}
_NEVER_AT_A_PAUSE = (CONSONANTS - set("kwtpNnm")) | {"~"}
_CITED_FINALS = frozenset("sdgbq")
_UNKNOWN_FREQUENCY = 1e-9
_MOST_RIVALS, _LEAST_RIVAL = 4, 0.02  # the latter as a share of the likeliest word's frequency
_COMMONER, _FAR_COMMONER = 3, 20  # times
_A_MISTAKE, _COMMON_ROOT = 2, 100  # occurrences


class Meaning(NamedTuple):
    """The words that are searched for beside the typed ones, and others that might be meant."""

    words: tuple[str, ...]
    rivals: tuple[str, ...] = ()


def meaning_of(typed: Sequence[str]) -> Meaning:
    if len(typed) == 1:
        return _of_a_word(typed[0])
    last = _of_a_word(typed[-1]).words[0]
    return Meaning(tuple(word.form for word in _divided([*typed[:-1], last])) or tuple(typed))


def lemmas_of(typed: str) -> tuple[list[Lemma], list[Lemma]]:
    """The lemmas that are meant by a stem, a root or any form of one, and their rivals."""
    cited, form = lemmas_cited_as(typed), _of_a_word(typed).words[0]
    if len(cited) > 1 and _is_far_fetched(cited[-1]):
        cited.pop()
    counts = lemma_frequencies(form)
    least = _LEAST_RIVAL * max(counts.values(), default=0)
    owners = [lemma for lemma, own in counts.most_common() if lemma not in cited and own >= least]
    if not owners:
        return cited or [_unknown_stem(typed)], []
    tag = readings_of(form)[0].tag
    if tag.case:  # vidvān is vidvas before it is vid
        owners.sort(key=lambda lemma: lemma.is_verb)
    if owners[0].is_verb and tag.is_member:  # a participle's stem
        cited = cited or [Lemma(typed)]
    elif not cited or _is_rather_a_form(tag, owners[0], cited):
        cited.insert(0, owners.pop(0))
    if tag.is_indeclinable and (stem := Lemma(typed + "n")) in owners:  # nāma is nāman's too
        cited.append(stem)
        owners.remove(stem)
    return cited, owners[:_MOST_RIVALS]


@cache
def _of_a_word(typed: str) -> Meaning:
    plain = at_a_pause(PRONOUNS_AS_PRINTED.get(typed, typed))
    if plain in BHOS:
        return Meaning((plain.removesuffix("H") + "H",))
    can_stand_alone = plain[-1] not in _NEVER_AT_A_PAUSE or plain.endswith("ar")
    known = frequency(plain) if can_stand_alone else 0
    frequencies, scores = {plain: known}, {plain: _as_typed(typed, known)}
    weights = {plain: known}  # for the order of the rivals
    for word, readiness in _undone(typed):
        own = frequencies[word] = frequency(word)
        weights.setdefault(word, readiness * own)
        if known and readiness < _SELDOM:
            readiness = 0  # sītā is not taken for sītāḥ, however rare it is
        scores.setdefault(word, readiness * (own or _UNKNOWN_FREQUENCY * (readiness >= _OFTEN)))
    best = max(scores, key=scores.__getitem__)
    least = max(_LEAST_RIVAL * frequencies[best], _UNKNOWN_FREQUENCY)
    rivals = (word for word in scores if word != best and frequencies[word] >= least)
    return Meaning((best,), tuple(sorted(rivals, key=lambda word: -weights[word])[:_MOST_RIVALS]))


def _as_typed(typed: str, known: float) -> float:
    """The score of the word whose pause form is simply what was typed."""
    last = typed[-1]
    if last in "cj":  # tac is tat, and hardly ever tak
        known *= _RARELY
    of_the_stem = occurrences_of(Lemma(typed)) / COUNTED_WORDS if last in CONSONANTS else 0  # vāc
    is_possible = last not in _NEVER_AT_A_PAUSE or last in _CITED_FINALS
    return max(known, of_the_stem, _UNKNOWN_FREQUENCY / 2 * is_possible)


def _undone(typed: str) -> Iterator[tuple[str, float]]:
    """Each word that sandhi could make into this, with how readily it is taken for that word."""
    words = [(at_a_pause(typed), 1.0)] + [
        (typed.removesuffix(written) + own, readiness)
        for (written, own), readiness in _weighed_ends()
        if typed.endswith(written) and len(typed) > len(written)
    ]
    yield from words[1:]
    for written, own in reversed_starts():
        for word, readiness in words:
            if word.startswith(written) and len(word) > len(written):
                yield own + word[len(written) :], readiness * _RARELY


@cache
def _weighed_ends() -> list[tuple[Reversal, float]]:
    """The ends that are worth undoing, the readiest first."""
    weighed = (
        (end, _READINESS.get(end, _ALWAYS * _only_sandhi_gives(end))) for end in reversed_ends()
    )
    return sorted((pair for pair in weighed if pair[1]), key=lambda pair: -pair[1])


def _only_sandhi_gives(end: Reversal) -> bool:
    """Not so the s of rāmas or the d of tad, which are just other ways to cite the word."""
    is_impossible = end.written[-1] in _NEVER_AT_A_PAUSE or end.written == 2 * end.own
    return is_impossible and end.written not in _CITED_FINALS


def _is_far_fetched(verb: Lemma) -> bool:
    """viṣṇu can be read as vi + snu, but that root is rare, and never has that prefix."""
    roots = (Lemma(parse.root, is_verb=True) for parse in verb_parses(verb.name))
    return not entries_of(verb) and max(map(occurrences_of, roots), default=0) < _COMMON_ROOT


def _is_rather_a_form(tag: Tag, owner: Lemma, cited: Sequence[Lemma]) -> bool:
    """The corpus has karma and mātā as stems too, and karoti as grammarians cite it."""
    if any(lemma.is_verb for lemma in cited):
        return False
    as_cited = sum(map(occurrences_of, cited))
    is_shortened = owner.name[-1] not in "aAiIuU" and len(cited[0].name) <= len(owner.name)
    is_usual_citation = tag.person == "3rd" if owner.is_verb else is_shortened
    factor = _COMMONER if is_usual_citation else _FAR_COMMONER
    is_doubtful = is_usual_citation or as_cited <= _A_MISTAKE
    return is_doubtful and occurrences_of(owner) >= factor * max(as_cited, 1)


def _unknown_stem(typed: str) -> Lemma:
    """A word in ḥ or m is no stem, and the analysis guesses one from its ending."""
    if typed[-1] in "HmM":
        words = _divided([typed])
        if words and (lemma := words[-1].lemma) and not lemma.is_verb:
            ending = len(words[-1].form) - 1
            return Lemma(typed[: len(typed) - ending] + lemma.name[1:])
    return as_a_stem(typed)


def _divided(strings: Sequence[str]) -> list[TextWord]:
    [text] = Corpus.of([document_from_text(" ".join(strings), scheme=Scheme.SLP1)]).texts
    return [word for words in words_of(text) for word in words if word.is_chosen]
