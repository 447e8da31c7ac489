"""The user's own dictionaries: StarDict and Babylon source, loose or in an archive."""

from sandhi_core.dictionaries.dictionary import Dictionary, Entry
from sandhi_core.dictionaries.finding import DICTIONARY_SUFFIXES, is_dictionary
from sandhi_core.dictionaries.looking_up import Match, Relation, entries_for, look_up
from sandhi_core.dictionaries.markup import Run, Style
from sandhi_core.dictionaries.opening import Opened, open_dictionaries
from sandhi_core.dictionaries.sutras import commentary_on

__all__ = [
    "DICTIONARY_SUFFIXES",
    "Dictionary",
    "Entry",
    "Match",
    "Opened",
    "Relation",
    "Run",
    "Style",
    "commentary_on",
    "entries_for",
    "is_dictionary",
    "look_up",
    "open_dictionaries",
]
