"""Pāṇini's sandhi rules: joining words, a word's forms, and why a hit is a hit. All in SLP1."""

from sandhi_core.grammar.edges import Edge, ends, starts
from sandhi_core.grammar.explain.explanation import Explanation, Part, Reading
from sandhi_core.grammar.explain.hit import explain
from sandhi_core.grammar.explain.notes import Note, NoteKind
from sandhi_core.grammar.generation import FORMS_LIMIT, Form, Forms, forms
from sandhi_core.grammar.joining import (
    Derivation,
    Joined,
    LookUp,
    derivation_of_example,
    join,
)
from sandhi_core.grammar.letters import (
    CONSONANTS,
    NATVA_TRANSPARENT,
    NATVA_TRIGGERS,
    VOWELS,
    from_iast,
    to_iast,
)
from sandhi_core.grammar.rules import SUTRAS, sutra_numbered
from sandhi_core.grammar.steps import Step
from sandhi_core.grammar.sutra import PAPER, Sutra
from sandhi_core.grammar.tags import Tag, Word
from sandhi_core.grammar.words import NotAWordError

__all__ = [
    "CONSONANTS",
    "FORMS_LIMIT",
    "NATVA_TRANSPARENT",
    "NATVA_TRIGGERS",
    "PAPER",
    "SUTRAS",
    "VOWELS",
    "Derivation",
    "Edge",
    "Explanation",
    "Form",
    "Forms",
    "Joined",
    "LookUp",
    "NotAWordError",
    "Note",
    "NoteKind",
    "Part",
    "Reading",
    "Step",
    "Sutra",
    "Tag",
    "Word",
    "derivation_of_example",
    "ends",
    "explain",
    "forms",
    "from_iast",
    "join",
    "starts",
    "sutra_numbered",
    "to_iast",
]
