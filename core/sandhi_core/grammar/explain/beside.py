"""What is known of one side of a hit."""

from collections.abc import Sequence
from typing import NamedTuple

from sandhi_core.grammar.orthography import BREAKS, unbroken
from sandhi_core.grammar.tags import Word
from sandhi_core.grammar.words import is_word


class Beside(NamedTuple):
    on_left: bool
    text: str
    sounds: str
    gap: str
    """The strongest break between the text and the hit, or ""."""
    words: tuple[Word, ...]
    """The readings of the neighbouring word, the likeliest first."""
    vedic: bool

    @classmethod
    def of(cls, text: str, words: Sequence[Word], *, on_left: bool, vedic: bool) -> "Beside":
        if on_left:
            breaks = text[len(text.rstrip(BREAKS)) :]
        else:
            breaks = text[: len(text) - len(text.lstrip(BREAKS))]
        gap = "|" if not text or "|" in breaks else "-" if "-" in breaks else breaks[:1]
        usable = tuple(word for word in words if is_word(word.form))
        return cls(on_left, text, unbroken(text), gap, usable, vedic)
