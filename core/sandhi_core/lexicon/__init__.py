"""The built-in vocabulary and its inflection, in SLP1.

The words and the tables of endings are data, in `sandhi_resources/lexicon`, read on first use.
Forms are given as they stand at a pause, except that an original r stays r (punar).
"""

from sandhi_core.lexicon.declension import decline
from sandhi_core.lexicon.forms import Inflected, Kind
from sandhi_core.lexicon.paradigms import lemmas, paradigm
from sandhi_core.lexicon.vocabulary import word_forms

__all__ = ["Inflected", "Kind", "decline", "lemmas", "paradigm", "word_forms"]
