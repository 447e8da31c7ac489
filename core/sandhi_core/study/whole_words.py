"""Words as a grammarian counts them, where the corpus counts their affixes apart.

The analysis divides anabhidheyatvāt into an, abhidheya and tvāt, as the corpus does. To a reader
that is one word, an-abhidheya-tvāt.
"""

from collections.abc import Iterable
from typing import NamedTuple

from sandhi_core.analysis.words import TextWord
from sandhi_core.grammar import join
from sandhi_core.lexicon import Lemma

NEGATIVE = "negative prefix"
_NEGATIVES = (Lemma("a"), Lemma("an"))
_SUFFIXES = {
    Lemma("tva"): "suffix of an abstract noun",
    Lemma("tA"): "suffix of an abstract noun",
    Lemma("maya"): "suffix, “made of”",
    Lemma("vat"): "suffix, “like”",
    Lemma("tara"): "suffix of the comparative",
    Lemma("tama"): "suffix of the superlative",
}


class Part(NamedTuple):
    word: TextWord
    affix: str = ""  # what kind of affix it is; "" for the part that the others are added to


class WholeWord(NamedTuple):
    parts: tuple[Part, ...]

    @property
    def base(self) -> TextWord:
        return next(part.word for part in self.parts if not part.affix)

    @property
    def last(self) -> TextWord:
        """The part that has the ending."""
        return self.parts[-1].word

    @property
    def start(self) -> int:
        return self.parts[0].word.start

    @property
    def end(self) -> int:
        return self.last.end

    @property
    def form(self) -> str:
        """As at a pause. The negative takes no sandhi: an + anta is not annanta."""
        prefixes = "".join(part.word.form for part in self.parts if part.affix == NEGATIVE)
        forms = [part.word.form for part in self.parts if part.affix != NEGATIVE]
        return prefixes + (join(forms).texts[0].replace(" ", "") if forms[1:] else forms[0])

    def has(self, word: TextWord) -> bool:
        return any(part.word is word for part in self.parts)


def whole_words(words: Iterable[TextWord]) -> list[WholeWord]:
    """Of the chosen words of a line, in their order."""
    wholes: list[list[Part]] = []
    for word in words:
        before = wholes[-1] if wholes else []
        last = before[-1].word if before else None
        if last and last.in_compound and word.lemma in _SUFFIXES:
            before.append(Part(word, _SUFFIXES[word.lemma]))
        elif last and len(before) == 1 and _is_negative(last):
            before[:] = Part(last, NEGATIVE), Part(word)
        else:
            wholes.append([Part(word)])
    return [WholeWord(tuple(parts)) for parts in wholes]


def _is_negative(word: TextWord) -> bool:
    return word.lemma in _NEGATIVES and word.form in ("a", "an")
