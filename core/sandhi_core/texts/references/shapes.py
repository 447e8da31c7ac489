"""The table of shapes: what a series of labels does, told from the whole of it.

(Vaidya 134), (Vaidya 135), (Vaidya 136) rise one by one, anywhere in a line: they open pages.
(MD 4.3.4), (MD 1.2.7) are in no order: they are the sources of quotations, and cite nothing here.

The first shape that fits a series decides, so an exception stands before its rule. Each shape has
an example, which is a test: it must be the one that fits, and RĀMA must be cited as it says. In an
example, … stands for a page of prose.
"""

from collections.abc import Callable
from enum import Enum, auto
from typing import NamedTuple

from sandhi_core.texts.patterns import regex
from sandhi_core.texts.references.series import SYSTEM, Frame, Series, mostly

_FEW = 3  # fewer marks show no order
_DIGITS_OF_A_CODE = 5
_LONGEST_FOOTNOTE = 100  # characters, as a rule
_NOTE_WORD = regex(r"(?i)(?:note|\bfn)\W*$")
_DOTTED = regex(r"\d[.,]\d")
_VOLUME_AND_PAGE = regex(r"\d\d?,\d+")


class Role(Enum):
    CLOSES_VERSE = auto()
    OPENS_VERSE = auto()  # it holds for its paragraph
    OPENS_SECTION = auto()  # it holds until the next
    OPENS_PAGE = auto()
    COUNTS_PARAGRAPH = auto()


_Test = Callable[[Series], bool]


class Shape(NamedTuple):
    fits: _Test
    role: Role | None  # None for numbers that are no labels of this text
    example: str
    cited: str


SHAPES: list[Shape] = []


def shape_of(series: Series) -> Shape | None:
    return next((shape for shape in SHAPES if shape.fits(series)), None)


def _shape(role: Role | None, example: str, cited: str) -> Callable[[_Test], _Test]:
    def add(fits: _Test) -> _Test:
        SHAPES.append(Shape(fits, role, example, cited))
        return fits

    return add


@_shape(None, "Work 1.84\n\nRĀMA // 1 //\n" + "ca // 2 //\n" * SYSTEM, "1")
def stray(s: Series) -> bool:
    """One or two marks, beside a whole system of another shape."""
    is_own = s.frame is Frame.CLOSING and (s.is_named or not s.name)
    return len(s) < _FEW and not is_own and any(len(other) >= SYSTEM for other in s.others)


@_shape(Role.CLOSES_VERSE, "ca // R_1.1 //\nRĀMA /\ntu // R_1.2 //", "R_1.2")
def after_dandas(s: Series) -> bool:
    return s.frame is Frame.CLOSING


@_shape(Role.OPENS_PAGE, "ca (Ed 7) RĀMA (Ed 8) tu", "Ed 7")
def two_pages(s: Series) -> bool:
    is_next = s.levels[1:] == [[s.levels[0][0] + 1]]
    return (
        len(s) < _FEW
        and s.frame is Frame.BRACKETS
        and bool(s.siglum)
        and is_next
        and not s.is_named
    )


@_shape(Role.OPENS_SECTION, "Chapter 1\n\nca // 1 //\n\nChapter 2\n\nRĀMA // 1 //", "Chapter 2.1")
def first_headings(s: Series) -> bool:
    is_counted = s.numbers == ["1", "2"][: len(s)]
    return len(s) < _FEW and bool(s.siglum) and s.starts_lines and s.ends_lines and is_counted


@_shape(None, "RĀMA (Q 4) tu", "line 1")
def too_few(s: Series) -> bool:
    is_plain = s.is_named or s.frame is Frame.DANDAS or (s.frame is Frame.LINE and s.is_deep)
    return len(s) < _FEW and not is_plain


@_shape(None, "ca [1] tu [2] hi\n\n[1] vā\n\n[2] RĀMA\n\nna [3]\n\n[3] sa", "line 5")
def footnotes(s: Series) -> bool:
    is_constant = len(s) >= _FEW and len(set(s.numbers)) <= max(1, len(s.numbers) // SYSTEM)
    come_twice = not (s.siglum or s.is_deep) and s.frame is not Frame.DANDAS and s.repeats
    come_twice &= len(s.numbers[0]) < _DIGITS_OF_A_CODE
    return bool(_NOTE_WORD.search(s.siglum)) or is_constant or come_twice


@_shape(Role.OPENS_PAGE, "[p. 4] ca\n[p. 9] RĀMA\n[p. 17] tu\n[p. 25] hi", "p. 9")
def pages_with_gaps(s: Series) -> bool:
    """An edition may have pages of commentary between these."""
    return s.has_page_word and s.starts_lines and s.rises


@_shape(None, "ca (Q 4.3) tu (Q 1.9) RĀMA (Q 9.2) hi (Q 2.2)", "line 1")
def sources_in_no_order(s: Series) -> bool:
    return not s.counts_on(0.6)


@_shape(Role.OPENS_PAGE, "ca p. 4\ntu p. 5\nRĀMA hi p. 6\n", "p. 5")
def page_word(s: Series) -> bool:
    return s.has_page_word


@_shape(Role.OPENS_PAGE, "*6,243*\n…\n*6,244*\nRĀMA …\n*6,245*\n…", "vol. 6, p. 244")
def volume_and_page(s: Series) -> bool:
    are_pairs = mostly(bool(_VOLUME_AND_PAGE.fullmatch(number)) for number in s.numbers)
    volumes = {number[0] for number in s.levels}
    has_own_labels = any(other.is_named and len(other) >= SYSTEM for other in s.others)
    is_paged = s.is_spaced_like_pages(0.2 if has_own_labels else 0.6)
    return not s.siglum and are_pairs and len(volumes) <= 2 and is_paged


@_shape(Role.OPENS_PAGE, "… [11] … [12] RĀMA … [13] … [14]", "p. 12")
def evenly_spaced_brackets(s: Series) -> bool:
    """Some are often missing, so a long count that goes on inside sentences may be less even."""
    is_long_count = len(s) >= SYSTEM and not (s.is_deep or s.starts_lines or s.ends_lines)
    share = 0.5 if is_long_count and s.counts_on(0.9) else 0.7
    return s.frame is Frame.BRACKETS and s.is_spaced_like_pages(share)


@_shape(Role.CLOSES_VERSE, "ca // K_1.1 //\ntu (K_1.2) RĀMA (K_1.3) hi (K_1.4) vā", "K_1.3")
def like_the_verses(s: Series) -> bool:
    has_verses = any(o.frame is Frame.CLOSING and o.name == s.name for o in s.others)
    return s.is_named and s.is_deep and not s.starts_lines and has_verses


@_shape(None, "ca (Q 2.1.4) … (Q 2.1.6) RĀMA (Q 2.1.7) tu (Q 2.2.1)", "line 1")
def sources_in_order(s: Series) -> bool:
    """A commentary may quote a work in its order too, but with gaps, or only here and there."""
    if not s.siglum or s.starts_lines or s.is_named or (s.runs_through and len(s) >= SYSTEM):
        return False
    if mostly(bool(_DOTTED.search(number)) for number in s.numbers):
        return not (s.counts_on(1, 1) and (s.runs_through or len(s.steps) > _FEW))
    return not s.counts_on(0.7, 1)


def _come_after_their_text(s: Series) -> bool:
    """They end paragraphs, or the text has words before the first and none after the last."""
    end_paragraphs = mostly((m.breaks_before < m.breaks_after for m in s.settings), 0.9)
    end_the_text = s.extent.stop + 2 >= s.body.stop and s.extent.start > s.body.start + 2
    return s.ends_lines and (end_paragraphs or end_the_text)


@_shape(Role.CLOSES_VERSE, "ca (Q 1.2)\n\nRĀMA (Q 1.3)\n\ntu (Q 1.4)", "Q 1.3")
def at_line_ends(s: Series) -> bool:
    return _come_after_their_text(s) and (bool(s.siglum) or s.is_deep)


@_shape(Role.CLOSES_VERSE, "ca | (1)\ntu || (2)\nRĀMA || (3)\nhi || (4)\n", "3")
def bare_at_line_ends(s: Series) -> bool:
    """Only in a text without other verse numbers: beside those, they number a translation."""
    has_verses = any(other.frame is Frame.CLOSING for other in s.others)
    is_inline = mostly(not setting.breaks_before for setting in s.settings)
    return _come_after_their_text(s) and is_inline and not has_verses and s.counts_on(0.9, 1)


@_shape(Role.OPENS_PAGE, "ca (Ed 7) tu (Ed 8) RĀMA (Ed 9) hi", "Ed 8")
def edition_and_page(s: Series) -> bool:
    if mostly(len(number) > 2 for number in s.levels) and not s.is_named:
        return False
    return bool(s.siglum) and (not s.starts_lines or (s.frame is Frame.BRACKETS and not s.is_deep))


@_shape(
    Role.COUNTS_PARAGRAPH,
    "".join(f"\n[{n}] {'ca ' * 40}| [{n + 1}] {'tu ' * 40}" for n in range(1, SYSTEM, 2)) + "RĀMA",
    f"§ {SYSTEM}",
)
def sentences_in_brackets(s: Series) -> bool:
    is_long_count = len(s) >= SYSTEM and not s.is_deep and s.counts_on(0.85, 1)
    open_lines = mostly((m.breaks_before > 0 and not m.breaks_after for m in s.settings), 0.4)
    are_sentences = mostly(gap > _LONGEST_FOOTNOTE for gap in s.gaps)
    return s.frame is Frame.BRACKETS and is_long_count and open_lines and are_sentences


@_shape(None, "ca [1] tu [2] RĀMA [3] hi", "line 1")
def bare_among_words(s: Series) -> bool:
    return not s.starts_lines or _come_after_their_text(s)


@_shape(
    None,
    "".join(f"ca || {n} ||\n\n" + f"8.{n}d tu\n" * (n % 3 == 0) for n in range(1, 10))
    + "RĀMA || 10 ||",
    "10",
)
def variants(s: Series) -> bool:
    """They bear the labels of some verses only, and stand after them."""
    has_verses = any(o.frame is Frame.CLOSING and len(o) > 2 * len(s) for o in s.others)
    has_padas = mostly(number[-1].isalpha() for number in s.numbers)
    return not s.siglum and s.is_deep and not s.ends_lines and has_verses and has_padas


@_shape(Role.OPENS_SECTION, "G 1.1\n\nca\n\nG 1.2\n\ntu\n\nRĀMA\n\nG 1.3\n\nhi", "G 1.2")
def heading(s: Series) -> bool:
    return (bool(s.siglum) or s.is_deep) and (s.ends_lines or "§" in s.siglum)


@_shape(Role.OPENS_VERSE, "1.1 ca\n1.2 tu\nRĀMA\n1.3 hi", "1.2")
def before_a_verse(s: Series) -> bool:
    return bool(s.siglum) or s.is_deep or s.frame is Frame.DANDAS


@_shape(Role.OPENS_VERSE, "01002001a ca\n01002001c RĀMA\n01002002a tu\n", "01002001c")
def code(s: Series) -> bool:
    """Book, chapter and verse, or page and line, packed into one number."""
    return mostly(len(number) >= _DIGITS_OF_A_CODE for number in s.numbers)


@_shape(Role.COUNTS_PARAGRAPH, "1. ca\n\n2. RĀMA\n\n3. hi", "§ 2")
def numbered_paragraphs(s: Series) -> bool:
    """A short list somewhere in a long text is no system."""
    open_paragraphs = mostly(setting.breaks_before > 1 for setting in s.settings)
    return s.counts_on(0.85) and open_paragraphs and (s.runs_through or len(s) >= SYSTEM)
