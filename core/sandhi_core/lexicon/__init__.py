"""The words of the language and their inflection, in SLP1.

The tables are in `sandhi_resources/lexicon`, whose README describes them. Forms are given as they
stand at a pause, except that an original r stays r after a (punar).
"""

from sandhi_core.lexicon.forms import Inflected, Lemma
from sandhi_core.lexicon.paradigms import family, lemmas_cited_as, paradigm

__all__ = ["Inflected", "Lemma", "family", "lemmas_cited_as", "paradigm"]
