"""Restores forms that the corpus reconstructed wrongly: rājñ, mahantam, devaiḥ for deva.

The text, the lemma and the tag are trusted. A form that the tables give for these is taken as it
is. Any other must stand in the text, and gives way to a regular form that fits the text better.
"""

from collections import defaultdict
from functools import cache

from sandhi_core.analysis.word_ends import EMPTY, final_of
from sandhi_core.grammar import Tag, ends, from_iast
from sandhi_core.grammar.orthography import spelling_key
from sandhi_core.lexicon import Lemma
from sandhi_core.lexicon.declension import declension
from sandhi_core.lexicon.forms import spell_out
from sandhi_core.lexicon.sounds import at_a_pause
from sandhi_core.lexicon.tag_codes import GENDERS
from training.corpus import Sentence, Token

_UNDONE = {"R": "n", "z": "s"}
_COARSE = str.maketrans("RzwW", "nstT", " '")


def restore_forms(sentence: Sentence) -> None:
    text = None
    for number, token in enumerate(sentence.tokens):
        if (forms := _candidates(token)) is None:
            continue
        if len(forms) == 1 and len(forms[0]) == len(token.form):  # only its sandhi is undone
            sentence.tokens[number] = token._replace(form=forms[0])
            continue
        if text is None:
            text = _coarse(from_iast(sentence.text))
        if text:
            fits = [
                (max((len(s) for s in _spellings(f) if s in text), default=-1), f) for f in forms
            ]
            length, form = max(fits, key=lambda fit: fit[0], default=(-1, ""))
            form = form if length >= 0 else ""
        else:
            form = forms[0] if forms else ""
        sentence.tokens[number] = token._replace(form=form)


@cache
def _candidates(token: Token) -> tuple[str, ...] | None:
    """The forms to look for in the text, or None if the token's own is beyond doubt."""
    form, lemma, tag = token
    if not lemma.name:
        return None
    if tag.case and not lemma.is_verb:
        regular = _declined(lemma, tag.gender).get((tag.case, tag.number), [])
    elif not lemma.is_verb:
        regular = [at_a_pause(lemma.name)]
    else:
        regular = _participles(form, tag)
    is_miscoded = tag.case == "vocative" and form.endswith("EH")
    if form in regular or not (regular or is_miscoded):
        return None
    # ū ṣu ṇaḥ: the corpus leaves some Vedic sandhi in its forms.
    for unchanged in (_UNDONE.get(form[:1], form[:1]) + form[1:], form):
        shortened = unchanged[:-1] + unchanged[-1:].lower() if not tag.case else unchanged
        if same := [word for word in (unchanged, shortened) if word in regular]:
            return (same[0],)
    if form[-1:] in ("m", "t") and form[:-1] + "n" in regular:  # devām̐ eha, tāl lokān
        return (form[:-1] + "n",)
    has_no_final = len(form) > 1 and final_of(form) == EMPTY
    if not form or has_no_final or is_miscoded:
        return tuple(regular)
    return form, *regular


@cache
def _declined(lemma: Lemma, gender: str) -> dict[tuple[str, str], list[str]]:
    forms = defaultdict(list)
    stem = lemma.name
    for code, name in GENDERS.items():
        if gender in (name, ""):
            stems = [stem, *([stem[:-1] + "I"] if code == "f" and stem[-1] == "a" else [])]
            for one in spell_out(series for s in stems for series in declension(s, code)):
                forms[one.tag.case, one.tag.number].append(at_a_pause(one.form))
    return forms


def _participles(form: str, tag: Tag) -> list[str]:
    """A participle that is given as its bare stem."""
    if not (tag.case and form.endswith("ant")):
        return []
    return _declined(Lemma(form), tag.gender).get((tag.case, tag.number), [])


@cache
def _spellings(form: str) -> set[str]:
    """How the form may stand in a text, without its first letter."""
    edges = ends(form) if len(form) > 1 else ()
    written = {form[: len(form) - e.replaces] + e.own for e in edges if not e.rare} | {form}
    return {_coarse(text)[1:] for text in written}


def _coarse(sounds: str) -> str:
    return spelling_key(sounds.translate(_COARSE) + "a")[:-1]
