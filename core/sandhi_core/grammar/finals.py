"""What a word's last letter stands for. No sūtra does this: they all start from its result."""

import re

from sandhi_core.grammar.conditions import Condition
from sandhi_core.grammar.letters import shorten
from sandhi_core.grammar.sutra import Sutra, Words
from sandhi_core.grammar.tags import Word
from sandhi_core.grammar.words import BHOS, PRONOUNS_AS_PRINTED

SVAUJAS = Sutra(
    "4.1.2",
    "svaujasamauṭchaṣṭābhyāmbhisṅebhyāmbhyasṅasibhyāmbhyasṅasosāmṅyossup",
    "The list of case endings, which are the commonest source of a final s. It changes no sound, "
    "so a derivation starts from that s without citing it.",
    "rāmaḥ + vadati → rāmo vadati",
    name="sup",
    paper=1,
    departure="The paper cites it for reading any visarga as s. Here punaḥ, prātaḥ and the like "
    "are read with r.",
)

VISARGA_FOR_R = Words(
    "punaH prAtaH ahaH",
    "(?:.*puna|prAta|aha|aharaha|dvA|gI|DU|pU"
    "|pita|BrAta|duhita|svasa|jAmAta|napta|nanAnda|DAta|viDAta|savita|tvazwa)H",
)
VISARGA_FOR_R_OR_S = Words(
    "antaH",
    "(?:anta|su?va|aka|Ava|abiBa|ajAga|mAta|catu|vA|[kBh]arta|dAta|neta|trAta|hota"
    "|vakta|Bokta|gopta|drazwa|srazwa|jeta|stota|hanta)H",
)
ORIGINAL_R = Condition("the visarga stands for an original r")

_AFTER_SANDHI = tuple(
    (re.compile(f"(?:{end})$"), original)
    for end, original in (
        ("M[Szs]|Y|(?<=[aiu])nn", "n"),
        ("(?<!M)[Sz]", "H"),
        ("[cjl]", "t"),
        ("ay", "e"),
        ("Ay", "E"),
        ("av", "o"),
        ("Av", "O"),
        ("(?<![aA])y", "i"),
        ("(?<![aA])v", "u"),
    )
)


def final_readings(word: Word) -> tuple[tuple[str, Condition | None], ...]:
    """What the word's last letter may stand for, each with the condition of reading it so."""
    body, final = word.form[:-1], word.form[-1]
    if final == "M":
        return (("m", None),)
    if final == "o" and word.form in BHOS:  # cited as it stands before a voiced sound
        return (("os", None), ("o", None))
    if body == "aha" and final in "Hr" and word.lemma != body:
        return (("n", None),)  # 8.2.68-69 start from the stem ahan
    if final not in "HZV":
        return ((final, None),)
    if has_original_r(word):
        return (("r", None),)
    if not word.lemma and body + "H" in VISARGA_FOR_R_OR_S:
        return (("r", ORIGINAL_R), ("s", None))
    return (("s", None),)


def has_original_r(word: Word) -> bool:
    """Whether the word's final visarga surely stands for r."""
    body, lemma, tag = word.form[:-1], word.lemma, word.tag
    if lemma == body:  # the nominative of a stem in a
        return False
    has_no_ending = tag.number == "singular" and (tag.case == "vocative" or tag.person == "3rd")
    shows_guna = lemma.endswith("f") and body.endswith(("a", "A")) and has_no_ending
    is_bare_stem = lemma in (body + "r", body[:-1] + shorten(body[-1:]) + "r")
    return shows_guna or is_bare_stem or body + "H" in VISARGA_FOR_R


def pronoun_in_full(word: Word, *, before_a_space: bool) -> Word:
    """saḥ for sa and eṣaḥ for eṣa, unless it may be the sa of sa-phala or the end of śeṣa."""
    is_pronoun = word.tag.case == "nominative" if any(word.tag) else before_a_space
    return word._replace(form=PRONOUNS_AS_PRINTED.get(word.form, word.form)) if is_pronoun else word


def before_sandhi(word: Word) -> Word | None:
    """The word behind one that is typed as it stands in a text: iti for ity, tat for tac."""
    for pattern, original in _AFTER_SANDHI:
        if (found := pattern.search(word.form)) and found.start():
            return word._replace(form=word.form[: found.start()] + original)
    return None
