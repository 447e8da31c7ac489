"""The words behind forms that the lexicon lists with their sandhi, such as carā and ṭvam."""

from sandhi_core.grammar.letters import shorten
from sandhi_core.grammar.rules.final_satva import MADE_RETROFLEX
from sandhi_core.grammar.rules.lengthening import is_named
from sandhi_core.grammar.tags import Word


def with_short_final(word: Word) -> Word:
    """cara for carā and u for ū: the Veda lengthens them by 6.3.133-137."""
    tag, short = word.tag, word.form[:-1] + shorten(word.form[-1:])
    if tag.is_finite:  # the future kartā and the subjunctive bravā have an ā of their own
        may_be_long = tag.person == "3rd" or (tag.person, tag.number) == ("1st", "singular")
        is_lengthened = word.form.endswith("A") and not may_be_long
    else:
        is_particle = tag.is_indeclinable and tag.part_of_speech != "interjection"
        is_long = word.form.endswith(("A", "I", "U"))
        is_lengthened = is_long and is_named(short) and (is_particle or not word.is_analysed)
    return word._replace(form=short) if is_lengthened else word


def with_dental_initial(word: Word) -> Word:
    """tvam for the ṭvam that follows a ṣ of 8.3.101-103."""
    dental = "t" + word.form[1:]
    is_changed = word.form.startswith("w") and any(dental in words for words in MADE_RETROFLEX)
    return word._replace(form=dental) if is_changed else word
