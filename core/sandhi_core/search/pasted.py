"""A line pasted from an edition, with its daṇḍas, verse number and reference.

    satyaṃ brūyāt priyaṃ brūyāt // Manu_4.138 //      is the phrase alone
    agniḥ | vahniḥ                                    stays a choice of two

What is no part of the phrase becomes spaces, so that a mistake is still pointed at in its place.
"""

import re
from collections.abc import Iterator

from sandhi_core.texts import NotSanskritError, Scheme, read_query, whole_aksharas
from sandhi_core.texts.query import Reading

FEWEST_PASSAGE_LETTERS, MOST_PASSAGE_LETTERS = 12, 5000

# A number, or anything with a number in it: 12, १२, Manu_4.138, (BhG 2.47), 2.47ab. A 3 after a
# vowel is pluti, and part of a word's spelling.
_NUMBER = r"[^\s|/।॥&~]*\d[^\s|/।॥]*"
_BRACKETED = re.compile(r"[(\[{<][^()\[\]{}<>]*\d[^()\[\]{}<>]*[)\]}>]")
_BETWEEN_DANDAS = re.compile(r"(?<=[|/।॥])\s*(?:[^\s|/।॥]+\s+)?" + _NUMBER + r"\s*(?=[|/।॥]|$)")
_LABEL = re.compile(rf"(?<![^\s|/।॥])(?![^\s\d]*[aāiīuūeo]3(?!\S)){_NUMBER}")
_DANDA = re.compile(r"\|\||[/।॥]")
_CLOSING_BAR = re.compile(r"\|[|\s]*$")
_HALF_VERSE = 24  # characters at least
_LONG_PHRASE = 40  # characters
_QUERY_SIGNS = re.compile(r"[&*√]|(?<!\S)~\d*(?!\S)")
_PUNCTUATION = re.compile(r"""[|/,;!?"“”„«»‘…*†=+–—]|[.:]+(?!\S)|\.{2,}|(?<=\S)['’](?!\S)""")
_BRACKETS = re.compile(r"[()\[\]{}<>⟨⟩]|(?<=\w)-[ \t]*\r?\n\s*")
_PIECE = 240  # characters, which never have more letters than a query may
_MOST_CHARACTERS = 20 * MOST_PASSAGE_LETTERS
_MOST_STRAY_SHARE = 0.04


def looks_like_passage(text: str) -> bool:
    """Whether it is a half-verse or more, and no list of alternatives or other kind of query."""
    bare = without_labels(text[:_MOST_CHARACTERS], as_typed=False)
    if "|" in bare or _QUERY_SIGNS.search(bare):
        return any(len(part.split()) > 3 for part in bare.split("|")) and len(bare) > _PIECE
    words = bare.split()
    is_pasted = words != text.split() or "\n" in text.strip()
    return len(words) > 1 and sum(map(len, words)) >= (_HALF_VERSE if is_pasted else _LONG_PHRASE)


def read_passage(text: str, scheme: Scheme | None) -> Reading:
    """Without its labels and punctuation, or a few stray characters. Raises `NotSanskritError`."""
    if len(text) > _MOST_CHARACTERS:
        raise _too_long(f"{len(text):,} characters")
    bare = _BRACKETS.sub("", _PUNCTUATION.sub(" ", without_labels(text, as_typed=False)))
    pieces = []
    for piece in _pieces(" ".join(bare.split())):
        if any(map(str.isalpha, piece)):
            reading = _read_despite_strays(piece, scheme, text)
            pieces.append(reading.slp1)
            scheme = reading.scheme
    slp1 = " ".join(pieces)
    letters = sum(map(str.isalpha, slp1))
    if letters > MOST_PASSAGE_LETTERS:
        raise _too_long(f"{letters:,} letters")
    if letters < FEWEST_PASSAGE_LETTERS or scheme is None:
        raise NotSanskritError(
            f"A passage needs at least {FEWEST_PASSAGE_LETTERS} letters to be told from chance, "
            f"and this has {letters}. Add more of it, or search for it as a word."
        )
    return Reading(slp1, scheme)


def _pieces(text: str) -> Iterator[str]:
    """Cut at a space, or else before an akṣara, and not inside kh or ai."""
    while len(text) > _PIECE:
        cut = text.rfind(" ", 0, _PIECE)
        if cut <= 0:
            last = len(text[: _PIECE + 1].rstrip("hiu")) - 1
            cut = whole_aksharas(text, max(last, 0), _PIECE + 1)[0]
        cut = cut if cut > 0 else _PIECE
        yield text[:cut]
        text = text[cut:]
    yield text


def _read_despite_strays(piece: str, scheme: Scheme | None, text: str) -> Reading:
    strays = ""
    while len(strays) <= 1 + _MOST_STRAY_SHARE * len(piece) and piece:
        try:
            return read_query(piece, scheme)
        except NotSanskritError as error:
            strays += piece[error.position]
            piece = piece[: error.position] + piece[error.position + 1 :]
    raise NotSanskritError(
        f"The passage has characters that are no Sanskrit letters, such as “{strays[0]}”. "
        "Check the spelling, or choose another scheme.",
        max(text.find(strays[0]), 0),
    )


def _too_long(size: str) -> NotSanskritError:
    return NotSanskritError(
        f"The passage has {size}, and the limit is {MOST_PASSAGE_LETTERS:,} letters. "
        "Search for a part of it, or list its parallels."
    )


def without_labels(text: str, as_typed: bool) -> str:
    """A single bar is a daṇḍa beside other signs of a pasted line, or between two half-verses."""
    bare = text
    for label in (_BRACKETED, _BETWEEN_DANDAS, _LABEL):
        bare = label.sub(_blank, bare)
    if not any(character.isalpha() for character in bare):
        return text
    is_pasted = bare != text or "||" in text
    bare = _DANDA.sub(_blank, bare)
    parts = [part.split() for part in bare.split("|")]
    is_pasted |= not parts[-1] and max(map(len, parts)) > 1
    if not as_typed and (is_pasted or all(map(_is_a_half_verse, parts))):
        return bare.replace("|", " ")
    return _CLOSING_BAR.sub(_blank, bare) if is_pasted else bare


def _is_a_half_verse(words: list[str]) -> bool:
    return len(words) > 1 and sum(map(len, words)) >= _HALF_VERSE


def _blank(found: re.Match[str]) -> str:
    return " " * len(found[0])
