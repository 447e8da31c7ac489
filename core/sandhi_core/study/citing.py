"""A passage with its source, as it goes into a footnote."""

import html
import re
from dataclasses import dataclass

import numpy as np

from sandhi_core.search import Corpus, Text
from sandhi_core.study.concordance import on_one_line
from sandhi_core.texts import Scheme, view_in, whole_aksharas

_REACH = 300  # characters on either side, within which a verse ends
_VERSE_END = re.compile(r"(?:\|\||//|।।|[॥𑇆])(?:\s*[|/।॥𑇆]+)*|\n[ \t]*\n")
_SENTENCE_END = re.compile(r"[|/।॥𑇅𑇆]+|[.?!](?=\s)|\n[ \t]*\n")
_LINE_END = re.compile(r"\n")
_UNPUNCTUATED_HALVES = re.compile(r"[^\n|/।॥𑇅𑇆]{24,}\n[^\n]+")  # longer than a speaker's name
_VERSE_ID = re.compile(
    r"(?<![^ ])(?P<siglum>[^\W\d_][^\s\d]*_|[^\W\d_]{3,}\.)(?P<number>\d(?:[\d.,]*\d)?)"
)
_PADAS = re.compile(r"(?<=\d)(?:ab|cd|ef|[a-f])$")
_PADA_LABEL = re.compile(r"(?<!\S)\d+(?:\.\d+)+[a-f]{1,2}\s+(?=[^\W\d])")
_PLACES_SAMPLED, _OWN_SHARE = 64, 0.9
_LEADING_ZEROS = re.compile(r"(?<!\d)0+(?=\d)")


@dataclass(frozen=True, slots=True)
class Citation:
    passage: str
    author: str
    title: str
    ref: str
    edition: str

    def __str__(self) -> str:
        return f"{self.passage} ({self._source(self.author, self.title, self.ref, self.edition)})"

    def as_html(self) -> str:
        """With the work in italics, and the passage too unless its script has none."""
        passage, author, title, ref, edition = map(
            html.escape, (self.passage, self.author, self.title, self.ref, self.edition)
        )
        if not any("\u0900" <= character <= "\u0dff" for character in passage):
            passage = f"<i>{passage}</i>"
        return f"{passage} ({self._source(author, f'<i>{title}</i>', ref, edition)})"

    @staticmethod
    def _source(author: str, title: str, ref: str, edition: str) -> str:
        place = f"{title} {ref}" if ref[:1].isdigit() else f"{title}, {ref}"
        return "; ".join(filter(None, [", ".join(filter(None, [author, place])), edition]))


def citation(corpus: Corpus, row: np.void, scheme: Scheme | None = None) -> str:
    """The verse or sentence that holds a hit, and where it is from."""
    text = corpus.texts[row["text"]]
    start, end = text.span(row["start"], row["end"])
    return str(cite_around(text, start, end, scheme))


def cite_around(
    text: Text, start: int, end: int, scheme: Scheme | None = None, *, joined: bool = False
) -> Citation:
    """Cite the whole verse or sentence around two offsets, or that nearest to one."""
    if start == end:
        start, end = _nearest_letter(text, start)
    before, after = text.context(start, end, _REACH)
    opening, closing = _opening(before, bool(_VERSE_END.search(after))), _closing(after)
    passage = _PADA_LABEL.sub("", opening + text.words(start, end) + closing)
    ref, is_verse = _usual(text, start), text.is_in_verse(start)
    if is_verse and _VERSE_END.search(closing):  # not only the hit's half is quoted
        ref = _PADAS.sub("", ref)
    passage = _shown(passage, text, scheme, joined, is_verse=is_verse)
    return Citation(passage, text.author, text.title, ref, text.edition)


def cite_selection(
    text: Text, start: int, end: int, scheme: Scheme | None = None, *, joined: bool = False
) -> Citation:
    """Cite just what lies between two offsets, from its first reference to its last."""
    written = text.excerpt(start, end)
    first = start + len(written) - len(written.lstrip())
    last = max(first, start + len(written.rstrip()) - 1)
    ref, last_ref = _usual(text, first), _usual(text, last)
    if last_ref not in (ref, f"after {ref}"):
        ref += f"–{last_ref}" if last_ref[0].isdigit() else f" to {last_ref}"
    passage = _shown(text.words(start, end), text, scheme, joined, is_verse=text.is_in_verse(first))
    return Citation(passage, text.author, text.title, ref, text.edition)


def _nearest_letter(text: Text, offset: int) -> tuple[int, int]:
    """The one before it on its line, or else the next: a blank line has no words of its own."""
    before, after = (text.position_at(offset, forward=forward) for forward in (False, True))
    spans = [text.span(at, at + 1) for at in (before, after) if at is not None]
    if not spans:
        return offset, offset
    return spans[-1] if "\n" in text.excerpt(spans[0][0], offset) else spans[0]


def _usual(text: Text, offset: int) -> str:
    """Manu_3.056 is 3.56 once the work is named. Any other siglum says whose number it is."""
    ref = text.reference_at(offset)
    if (
        (found := _VERSE_ID.match(ref))
        and text.is_in_verse(offset)
        and _is_own(found["siglum"], text)
    ):
        return _LEADING_ZEROS.sub("", found["number"]).replace(",", ".") + ref[found.end() :]
    return ref.replace("_", " ")


def _is_own(siglum: str, text: Text) -> bool:
    """Whether nearly all of the text goes by it. A commentary also has those of other works."""
    places = np.linspace(0, text.length, _PLACES_SAMPLED, dtype=int).tolist()
    sigla = [found["siglum"] for p in places if (found := _VERSE_ID.search(text.reference_at(p)))]
    return sigla.count(siglum) >= _OWN_SHARE * len(sigla)


def _opening(before: str, is_verse: bool) -> str:
    if is_verse and len(before) < _REACH and not _VERSE_END.search(before):  # the text's first
        return before
    for pattern in (_VERSE_END, _SENTENCE_END, _LINE_END)[not is_verse :]:
        if ends := list(pattern.finditer(before)):
            return before[ends[-1].end() :]
    if len(before) < _REACH:
        return before
    return "… " + before[before.find(" ") + 1 or whole_aksharas(before, 8, 9)[0] :]


def _closing(after: str) -> str:
    for pattern in (_VERSE_END, _SENTENCE_END, _LINE_END):
        if end := pattern.search(after):
            return after[: end.end()]
    if len(after) < _REACH:
        return after
    return after.rpartition(" ")[0] + " …" if " " in after else after + " …"


def _shown(passage: str, text: Text, scheme: Scheme | None, joined: bool, *, is_verse: bool) -> str:
    if scheme and scheme is not text.scheme:
        passage = view_in(passage, text.scheme, scheme, joined=joined).text
    if is_verse and _UNPUNCTUATED_HALVES.fullmatch(passage.strip()):
        passage = passage.strip().replace("\n", " / ")  # or it reads as a fault of sandhi
    return on_one_line(passage).strip()
