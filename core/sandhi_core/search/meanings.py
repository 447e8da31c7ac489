"""The word that a user means by what they typed.

dharmo is no word at a pause, and stands for dharmaḥ. pitā is no stem, and is a form of pitṛ. What
was typed is always searched for too, so a wrong guess can only add hits.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from sandhi_core.analysis.analyser import segments_of
from sandhi_core.analysis.lookup import frequency, lemma_frequencies
from sandhi_core.analysis.words import words_in
from sandhi_core.grammar import CONSONANTS
from sandhi_core.grammar.words import PRONOUNS_AS_PRINTED
from sandhi_core.index.corpus import Corpus
from sandhi_core.lexicon import Lemma, lemmas_cited_as
from sandhi_core.lexicon.paradigms import as_a_stem
from sandhi_core.lexicon.sounds import at_a_pause
from sandhi_core.lexicon.words import entries_of, occurrences_of
from sandhi_core.texts import Scheme, document_from_text

# A word's end as a text has it, what it is at a pause, and how readily it is taken so: 1 if no word
# ends as typed, and less the commoner such words are.
_ENDS = (
    *(("o", "aH", 1.0), ("ay", "e", 1.0), ("Ay", "E", 1.0), ("Av", "O", 1.0), ("av", "o", 1.0)),
    *(("y", "i", 1.0), ("y", "I", 0.3), ("v", "u", 1.0), ("v", "U", 0.3)),
    *(("S", "H", 1.0), ("z", "H", 1.0), ("r", "H", 1.0), ("r", "f", 0.01)),
    *(("c", "t", 1.0), ("j", "t", 1.0), ("l", "t", 1.0), ("w", "t", 0.01), ("q", "t", 0.01)),
    *((f"M{last}", "n", 1.0) for last in "Sszlr"),
    *(("~l", "n", 1.0), ("~", "n", 1.0), ("M", "n", 0.01), ("nn", "n", 1.0), ("NN", "N", 1.0)),
    *(("Y", "n", 1.0), ("Y", "m", 0.3), ("R", "n", 1.0), ("R", "w", 0.3), ("l", "n", 0.01)),
    *(("n", "t", 0.01), ("n", "m", 0.001), ("N", "k", 0.3), ("N", "m", 0.01)),
    *(("A", "AH", 0.001), ("a", "aH", 0.001), ("a", "e", 0.001), ("A", "E", 0.001)),
    *(("I", "iH", 0.001), ("U", "uH", 0.001), ("A", "a", 0.0005), ("I", "i", 0.0005)),
    *(
        ("e", "a", 0.0005),
        ("e", "A", 0.0005),
        ("o", "a", 0.01),
        ("o", "A", 0.01),
        ("E", "a", 0.0005),
    ),
)
_STARTS = (
    *(("cC", "S"), ("cC", "C"), ("C", "S"), ("D", "h"), ("G", "h"), ("zw", "st"), ("zW", "sT")),
    *(("z", "s"), ("R", "n"), ("A", "a"), ("I", "i"), ("U", "u"), ("e", "i"), ("e", "I")),
    *(("o", "u"), ("E", "e"), ("O", "o"), ("ar", "f"), ("r", "f")),
)
_CHANGED_START = 0.001
_NEVER_AT_A_PAUSE = (CONSONANTS - set("kwtpNnm")) | {"~"}
_UNKNOWN_FREQUENCY = 1e-9
_MOST_RIVALS, _LEAST_RIVAL = 4, 0.02  # the latter as a share of the likeliest word's frequency
_FAR_COMMONER = 20


class Meaning(NamedTuple):
    """The words that are searched for beside the typed ones, and others that might be meant."""

    words: tuple[str, ...]
    rivals: tuple[str, ...] = ()


def meaning_of(typed: Sequence[str]) -> Meaning:
    if len(typed) == 1:
        return _of_a_word(typed[0])
    last = _of_a_word(typed[-1]).words[0]
    text = Corpus.of([document_from_text(" ".join([*typed[:-1], last]), scheme=Scheme.SLP1)]).texts[
        0
    ]
    words = words_in(text.shard, segments_of(text.shard, text.main))
    return Meaning(tuple(word.form for word in words if word.is_chosen) or tuple(typed))


def lemmas_of(typed: str) -> tuple[list[Lemma], list[Lemma]]:
    """The lemmas that are meant by a stem, a root or any form of one, and their rivals."""
    cited = lemmas_cited_as(typed)
    counts = lemma_frequencies(_of_a_word(typed).words[0])
    owners = [lemma for lemma, _ in counts.most_common() if lemma not in cited]
    if owners and (not cited or _is_far_commoner(owners[0], cited)):
        cited.insert(0, owners.pop(0))
    elif not cited:
        cited = [_unknown_stem(typed)]
    least = _LEAST_RIVAL * max(counts.values(), default=0)
    return cited, [lemma for lemma in owners if counts[lemma] >= least][:_MOST_RIVALS]


@cache
def _of_a_word(typed: str) -> Meaning:
    plain = at_a_pause(PRONOUNS_AS_PRINTED.get(typed, typed))
    # A word may be given by its stem, as vāc and tad are.
    is_cited = bool(entries_of(Lemma(typed)))
    is_impossible = typed[-1] in _NEVER_AT_A_PAUSE and typed[-1] not in "sdgbq" and not is_cited
    known = frequency(plain) if plain[-1] not in _NEVER_AT_A_PAUSE or plain[-2:] == "ar" else 0
    scores = {
        plain: max(
            known * (1 - 0.999 * (typed[-1] in "cj")),
            0 if is_impossible else _UNKNOWN_FREQUENCY / 2,
        )
    }
    frequencies = {plain: known}
    for word, readiness in _undone(typed) if not (is_cited and typed[-1] in CONSONANTS) else ():
        own = frequencies[word] = frequency(word)
        if known and readiness < 0.01:
            readiness = 0  # sītā is not taken for sītāḥ, however rare it is
        scores.setdefault(word, readiness * (own or _UNKNOWN_FREQUENCY * (readiness >= 0.3)))
    best = max(scores, key=scores.__getitem__)
    least = max(_LEAST_RIVAL * frequencies[best], _UNKNOWN_FREQUENCY)
    rivals = sorted(
        (w for w in scores if w != best and frequencies[w] >= least), key=lambda w: -frequencies[w]
    )
    return Meaning((best,), tuple(rivals[:_MOST_RIVALS]))


def _undone(typed: str) -> Iterator[tuple[str, float]]:
    """Each word that sandhi could make into this, with how readily it is taken for that word."""
    words = [(at_a_pause(typed), 1.0)] + [
        (typed.removesuffix(written) + own, readiness)
        for written, own, readiness in _ENDS
        if typed.endswith(written) and len(typed) > len(written)
    ]
    yield from words[1:]
    for written, own in _STARTS:
        for word, readiness in words:
            if word.startswith(written) and len(word) > len(written):
                yield own + word[len(written) :], readiness * _CHANGED_START


def _is_far_commoner(lemma: Lemma, cited: Sequence[Lemma]) -> bool:
    """rājā is listed as a stem once or twice, by mistake."""
    count, others = occurrences_of(lemma), sum(map(occurrences_of, cited))
    return (
        others <= 2
        and count >= _FAR_COMMONER * max(others, 1)
        and not any(c.is_verb for c in cited)
    )


def _unknown_stem(typed: str) -> Lemma:
    """A word in ḥ or m is no stem, and the analysis guesses one from its ending."""
    if typed[-1] in "HmM":
        text = Corpus.of([document_from_text(typed, scheme=Scheme.SLP1)]).texts[0]
        words = [w for w in words_in(text.shard, segments_of(text.shard, text.main)) if w.is_chosen]
        if words and (lemma := words[-1].lemma) and not lemma.is_verb:
            ending = len(words[-1].form) - 1
            return Lemma(typed[: len(typed) - ending] + lemma.name[1:])
    return as_a_stem(typed)
