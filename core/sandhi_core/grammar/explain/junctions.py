"""Reads each junction of a hit: from the analysis where that gives the letters, else by guess."""

from sandhi_core.grammar.conditions import PREFIX_AND_VERB
from sandhi_core.grammar.explain.analysed import read_analysed
from sandhi_core.grammar.explain.beside import Beside
from sandhi_core.grammar.explain.guessed import at_pause, evident_words, guess_left, guess_right
from sandhi_core.grammar.explain.options import Fit
from sandhi_core.grammar.explain.sides import Side, unchanged
from sandhi_core.grammar.finals import before_sandhi, pronoun_in_full
from sandhi_core.grammar.orthography import plain
from sandhi_core.grammar.tags import Word

_UNCLASSICAL = (Fit.VEDIC, Fit.FAR_FETCHED)


def read_left(word: Word, spelt: str, beside: Beside) -> Side:
    """How the word's start came to be `spelt`."""
    if beside.gap == "|" and spelt == plain(word.form):
        return unchanged(word.form)
    side = read_analysed(word, spelt, beside)
    if side is None and (evident := evident_words(beside)):
        side = read_analysed(word, spelt, beside._replace(words=evident))
    if side and beside.gap:
        return side
    guess = guess_left(word, spelt, beside)
    if side and _is_listed_compound(guess) and guess.readings[0].sutras != side.readings[0].sutras:
        return guess.followed_by(side)
    return _likelier(side, guess) if side else guess


def _likelier(analysed: Side, guess: Side) -> Side:
    """Inside a string of classical words, plain sandhi outweighs an analysis that needs Vedic."""
    is_plain = guess.fit is Fit.EXACT and not guess.readings[0].conditions
    is_outweighed = is_plain and analysed.fit in _UNCLASSICAL
    return guess.followed_by(analysed) if is_outweighed else analysed


def _is_listed_compound(side: Side) -> bool:
    """A sūtra that names both words outweighs the analysis: hariścandra is not hariḥ + candra."""
    first = side.first
    if first is None or PREFIX_AND_VERB in first.conditions:
        return False
    if first.conditions and not first.joins_words:
        return False
    return any(move.rule.left and move.rule.right for move in first.outcome.moves)


def read_right(word: Word, spelt: str, beside: Beside) -> Side:
    """How the word's end came to be `spelt`."""
    side = _read_right(word, spelt, beside)
    pronoun = pronoun_in_full(word, before_a_space=beside.gap == " ")
    original = pronoun if pronoun != word else side.fit > Fit.EXACT and before_sandhi(word)
    if original and (other := _read_right(original, spelt, beside)).fit is Fit.EXACT:
        return other
    return side


def _read_right(word: Word, spelt: str, beside: Beside) -> Side:
    pausal = at_pause(word, spelt, beside) if beside.gap == "|" else None
    if pausal and pausal.fit <= Fit.RESPELT:
        # A word that is given as at a pause has undergone nothing, though it has a derivation.
        is_as_given = spelt == plain(word.form) and pausal.readings[0].sutras
        return unchanged(word.form).followed_by(pausal) if is_as_given else pausal
    side = read_analysed(word, spelt, beside) or guess_right(word, spelt, beside)
    if side.fit in _UNCLASSICAL and not beside.gap:
        return _likelier(side, guess_right(word, spelt, beside))
    if side.fit is Fit.UNDERIVED and word.is_analysed:  # the letters show the tag to be wrong
        return guess_right(Word(word.form), spelt, beside)
    return side
