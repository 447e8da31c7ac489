"""What a sūtra needs that letters do not show, and how the words' grammar settles it."""

from collections.abc import Callable
from dataclasses import dataclass

from sandhi_core.grammar.tags import Tag, Word

Test = Callable[[Word, Word], bool | None]
"""Whether a condition holds of the first and the second word; None if their tags do not say."""


def _unknown(first: Word, second: Word) -> None:
    return None


@dataclass(frozen=True, slots=True, eq=False)
class Condition:
    text: str
    test: Test = _unknown
    joins_words: bool = False
    """Whether it makes one word of the two, so that printing them as one is evidence for it."""


def _is_inflected(tag: Tag) -> bool:
    return tag.is_finite or (bool(tag.case) and not tag.is_member)


def _first_has(field: str, value: str) -> Test:
    def test(first: Word, second: Word) -> bool | None:
        tag = first.tag
        if found := getattr(tag, field):
            return bool(found == value)
        return False if tag.is_member or tag.is_finite or tag.is_indeclinable else None

    return test


def _may_be_either(word: Word) -> bool:
    """divaḥ is an ablative and a genitive, and the analysis hardly tells them apart."""
    is_either = word.tag.case in ("ablative", "genitive") and word.tag.number == "singular"
    return is_either and word.form.endswith("H")


def _ablative(first: Word, second: Word) -> bool | None:
    if first.tag.case == "ablative":
        return True
    return None if _may_be_either(first) or not first.tag.case else False  # -tas has no case


def _genitive(first: Word, second: Word) -> bool | None:
    is_open = first.tag.case == "ablative" and _may_be_either(first)
    return None if is_open else _first_has("case", "genitive")(first, second)


def _finite(first: Word, second: Word) -> bool | None:
    return first.tag.is_finite if any(first.tag) else None


def _compound(first: Word, second: Word) -> bool | None:
    return first.tag.is_member if first.tag.case or first.tag.is_finite else None


def _not_a_compound(first: Word, second: Word) -> bool | None:
    return not first.tag.is_member if any(first.tag) else None


def _listed(first: Word, second: Word) -> bool | None:
    """Some listed compounds keep a case ending (bhrātuṣputra), so one settles nothing."""
    return first.tag.is_member or None


def _may_be_compound(first: Word, second: Word) -> bool | None:
    """For what needs more than a compound: a name, a certain sense, or a suffix."""
    return False if _is_inflected(first.tag) or second.tag.is_finite else None


def _no_word(first: Word, second: Word) -> bool | None:
    return False if any(second.tag) else None


def _before_its_verb(first: Word, second: Word) -> bool | None:
    """A noun may be from the verb too, so only a pronoun or an indeclinable rules it out."""
    tag = second.tag
    if _is_inflected(first.tag) or tag.is_indeclinable or tag.part_of_speech == "pronoun":
        return False
    return tag.is_finite or bool(tag.verb_form) or None


def _no_verb(first: Word, second: Word) -> bool | None:
    return not second.tag.is_finite if any(second.tag) else None


def _day(first: Word, second: Word) -> bool | None:
    return not first.tag.is_finite if any(first.tag) else None


def _interjection(first: Word, second: Word) -> bool | None:
    kind = first.tag.part_of_speech
    return kind == "interjection" if kind else None


def _prefix_or_negative(first: Word, second: Word) -> bool | None:
    kind = first.tag.part_of_speech
    return kind != "interjection" and not first.tag.case if kind else None


DUAL = Condition("the first word is a dual", _first_has("number", "dual"))
VOCATIVE = Condition("the first word is a vocative", _first_has("case", "vocative"))
GENITIVE = Condition("the first word is a genitive", _genitive)
LOCATIVE = Condition("the first word is a locative", _first_has("case", "locative"))
ABLATIVE = Condition("the first word is an ablative", _ablative)
FINITE_VERB = Condition("the first word is a finite verb", _finite)
DAY = Condition("ahan is the noun “day”", _day)
INTERJECTION = Condition("ā is the interjection, not the prefix", _interjection)
NEGATIVE = Condition("a is the negative prefix", _prefix_or_negative)
FOUR = Condition("catuḥ means “four”", _compound, joins_words=True)
FOUR_TIMES = Condition("catuḥ means “four times”", _not_a_compound)

COMPOUND = Condition("the words form a compound", _compound, joins_words=True)
STEM_IN_COMPOUND = Condition("the first word is a stem in a compound", _compound)
LISTED = Condition("the words form a compound that the sūtra lists", _listed, joins_words=True)
NAME = Condition("the compound is a name", joins_words=True)
NAME_WITH_N = Condition(
    "the words form a name, or another compound that takes ṇ by 8.4.4–33", _may_be_compound
)
INSTRUMENTAL_COMPOUND = Condition(
    "the words form an instrumental compound", _may_be_compound, joins_words=True
)
OPEN_LIST_WITH_S = Condition(
    "the words belong to this open list; in a word like vanaspati the s has another source"
)
OPEN_LIST_WITH_SS = Condition(
    "the words form a compound that takes ṣ, by this open list or by another of 8.3.56–104"
)
OPEN_LISTS = (OPEN_LIST_WITH_S, OPEN_LIST_WITH_SS)

PREFIX_AND_VERB = Condition(
    "the first word is a prefix and the second is from its verb", _before_its_verb, joins_words=True
)
PREFIX_AND_DENOMINATIVE = Condition(
    "the first word is a prefix and the second a verb made from a noun",
    _before_its_verb,
    joins_words=True,
)
IMITATION = Condition("the first word imitates an inarticulate sound")
SUPPORT = Condition("the verb means “lean on” or “be near”", joins_words=True)
SKILL = Condition("the compound means “skilled”", joins_words=True)
BEFORE_LISTED_VERB = Condition("the verb after ni is one that the sūtra lists", joins_words=True)
NO_VERB = Condition("the second word is no verb", _no_verb)
PREVERB_OF_KR = Condition("the first word is a preverb of kṛ", joins_words=True)
PREFIX_OR_PROHIBITIVE = Condition(
    "ā is the prefix, or mā the prohibitive", _prefix_or_negative, joins_words=True
)
SUFFIX = Condition("the second word is a suffix", _may_be_compound)
STEM_AND_ENDING = Condition("the words are a stem and its ending", _no_word)
ROOT_AND_SUFFIX = Condition("the words are a root and its suffix", _no_word)

NEVER_APART = (*OPEN_LISTS, SUFFIX, STEM_AND_ENDING, ROOT_AND_SUFFIX)
"""What a space between the two words speaks against."""
