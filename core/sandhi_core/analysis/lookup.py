"""What the lexicon knows of one word, without any context."""

from collections import Counter

from sandhi_core.analysis.classes import tag_of_class
from sandhi_core.analysis.model import load_model
from sandhi_core.analysis.spelling import packed
from sandhi_core.analysis.word_ends import FINALS, final_of
from sandhi_core.grammar import Word
from sandhi_core.lexicon import Lemma
from sandhi_core.lexicon.sounds import at_a_pause


def word_number(form: str) -> int | None:
    """Its place in the vocabulary. The form is as at a pause."""
    vocabulary, final = load_model().vocabulary, final_of(form)
    codes, _, (length,) = packed([form])
    state = 0
    for code in codes[: length - len(FINALS[final].letters)].tolist():
        if (state := vocabulary.trie.step(state, code)) < 0:
            return None
    finals = int(vocabulary.finals_of_state[state])
    if not finals >> final & 1:
        return word_number(form[:-1] + "r") if form.endswith("aH") else None
    return int(vocabulary.first_word[state]) + (finals & ((1 << final) - 1)).bit_count()


def analyses_of(form: str) -> range:
    number, first = word_number(form), load_model().vocabulary.first_analysis
    return range(0) if number is None else range(first[number], first[number + 1])


def frequency(form: str) -> float:
    """Its share of running words, in the mean of the registers."""
    return sum(lemma_frequencies(form).values())


def lemma_frequencies(form: str) -> Counter[Lemma]:
    """The lemmas that it may be a form of."""
    model, found = load_model(), Counter[Lemma]()
    vocabulary = model.vocabulary
    for analysis in analyses_of(form):
        own = vocabulary.frequencies[vocabulary.analyses.frequency[analysis]].mean()
        found[model.lemmas.lemma(vocabulary.analyses.lemma[analysis])] += own
    return found


def readings_of(form: str) -> list[Word]:
    """A word's analyses for the grammar, the commonest first."""
    model = load_model()
    own = model.vocabulary.analyses
    ranked = sorted(
        analyses_of(at_a_pause(form)), key=lambda analysis: own.frequency[analysis].min()
    )
    return [
        Word(
            form,
            model.lemmas.lemma(own.lemma[analysis]).name,
            tag_of_class(model.context.class_names.at(own.word_class[analysis])),
        )
        for analysis in ranked
    ]
