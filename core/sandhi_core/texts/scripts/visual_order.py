"""Devanāgarī from a PDF, whose signs may come in the order in which they are drawn.

The i sign then stands before its consonants (िपतरौ for पितरौ), and the repha after its syllable
(धमर् for धर्म). Many words could be in either order, as मितः is mitaḥ or matiḥ. So in pasted text
a line that does not show its order follows its paragraph, and failing that the whole text.
"""

from sandhi_core.texts.patterns import regex
from sandhi_core.texts.scripts.glyphs import SOFT_SIGN
from sandhi_core.texts.scripts.padding import PAD

# Noncharacters that stand for the signs which are out of place, and are as long as they are.
EARLY_I, LATE_REPHA = "\ufde0", "\ufde1\ufde1"

_I, _REPHA = "ि", "र्"
_CONSONANT = "[क-ह\u0958-\u095f]"
_CLUSTER = f"(?:{_CONSONANT}\u093c?्[\u200c\u200d]?){{0,5}}{_CONSONANT}\u093c?"
_SIGN = "[ँंा-ौॢॣ]"
_I_AND_CLUSTER = regex(f"{EARLY_I}([ँं]?)({_CLUSTER})")
_SYLLABLE_AND_REPHA = regex(f"({_CLUSTER}{_SIGN}{{0,3}}्?){LATE_REPHA}")

# What only one of the two orders can have, and how much it counts for the drawn one.
_EVIDENCE = (
    (regex(f"ि(?<![ँ-्\u0958-\u095f\u200c\u200d]ि)[ँं]?{_CONSONANT}"), 2),
    (regex(f"ि(?<=[ँ-औा-्]ि)[ँं]?{_CONSONANT}"), 1),
    (regex("र्(?<=[क-ौ]र्)[ँ-ःाी-ौ]"), 1),
    (regex(f"ि(?![ँं]?{_CONSONANT})"), -2),
)
_PROOF = 2
_FINAL_REPHA = regex(f"र्(?!{_CONSONANT}|ि)")
_REPHA_OF_SECOND_SYLLABLE = regex(f"(?:[अ-औ]|(?<![ँ-्])ि?{_CLUSTER}{_SIGN}?)र्{_CONSONANT}")
_REPHA_APART_FROM_I = regex(f"ि{_CLUSTER}र्(?!ि)")
_SPACE_BEFORE_SIGN = regex(" (?=[ँ-ःाी-्])")
_SPACE_AFTER_NARROW_SIGN = regex("(?<=[ंु-ै्]) (?=[क-हि])")


def is_in_visual_order(text: str) -> bool:
    """Whether some sign stands where no keyboard puts it."""
    if _I not in text and "्" not in text:
        return False
    return any(pattern.search(text) for pattern, weight in _EVIDENCE if weight > 0)


def first_sign_out_of_order(text: str) -> int | None:
    """The offset of such a sign, if they are too many to be slips."""
    if not is_in_visual_order(text) or _votes(text) <= 0:
        return None
    signs = (pattern.search(text) for pattern, weight in _EVIDENCE if weight > 0)
    return min(sign.start() for sign in signs if sign)


def to_typed_order(text: str) -> str:
    """A pasted text, as long as before, with the signs in place in the lines that need it."""
    is_usual = _votes(text) > 0
    paragraphs = [paragraph.split("\n") for paragraph in text.split("\n\n")]
    drawn = []
    for lines in paragraphs:
        votes = [_votes(line) for line in lines]
        in_paragraph = _decided(sum(votes), is_usual)
        drawn += [(lines, n) for n, vote in enumerate(votes) if _decided(vote, in_paragraph)]
    mended = _reordered("\n".join(lines[n] for lines, n in drawn)).split("\n")
    for (lines, n), line in zip(drawn, mended, strict=False):
        lines[n] = line
    return "\n\n".join(map("\n".join, paragraphs))


def place_signs(text: str) -> str:
    """Move each `EARLY_I` and `LATE_REPHA` to where it is typed."""
    if EARLY_I in text:
        text = _I_AND_CLUSTER.sub(rf"\2{_I}\1", text).replace(EARLY_I, _I)
    if LATE_REPHA in text:
        text = _SYLLABLE_AND_REPHA.sub(rf"{_REPHA}\1", text).replace(LATE_REPHA, _REPHA)
    return text


def _votes(text: str) -> int:
    return sum(weight * len(pattern.findall(text)) for pattern, weight in _EVIDENCE)


def _decided(votes: int, around: bool) -> bool:
    """One odd sign may be a slip of the typist."""
    return votes > 0 if abs(votes) >= _PROOF else around


def _reordered(text: str) -> str:
    text = _SPACE_AFTER_NARROW_SIGN.sub(SOFT_SIGN, _SPACE_BEFORE_SIGN.sub(PAD, text))
    if len(_REPHA_OF_SECOND_SYLLABLE.findall(text)) <= len(_FINAL_REPHA.findall(text)):
        draws_both_as_one = not _REPHA_APART_FROM_I.search(text)
        text = text.replace(_REPHA, LATE_REPHA)
        if draws_both_as_one:
            text = text.replace(LATE_REPHA + _I, _REPHA + _I)
    return place_signs(text.replace(_I, EARLY_I))
