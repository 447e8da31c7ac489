"""A passage with its source, as it goes into a footnote."""

import html
import re
from dataclasses import dataclass

import numpy as np

from sandhi_core.search import Corpus, Text
from sandhi_core.study.concordance import on_one_line
from sandhi_core.texts import Label, Layer, Reference, Relation, Scheme, view_in, whole_aksharas

_REACH = 300  # characters on either side, within which a verse ends
_VERSE_END = re.compile(r"(?:\|\||//|।।|[॥𑇆])(?:\s*[|/।॥𑇆]+)*|\n[ \t]*\n")
_SENTENCE_END = re.compile(r"[|/।॥𑇅𑇆]+|[.?!](?=\s)|\n[ \t]*\n")
_LINE_END = re.compile(r"\n")
_UNPUNCTUATED_HALVES = re.compile(r"[^\n|/।॥𑇅𑇆]{24,}\n[^\n]+")  # longer than a speaker's name
_ID_SIGLUM = re.compile(r"[^\W\d_]\S*_|[^\W\d_]{3,}\.")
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
    is_on_title: bool = False  # the author comments on the work of this title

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

    def _source(self, author: str, title: str, ref: str, edition: str) -> str:
        place = f"{title} {ref}" if ref[:1].isdigit() else f"{title}, {ref}"
        joint = " on " if self.is_on_title else ", "
        return "; ".join(filter(None, [joint.join(filter(None, [author, place])), edition]))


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
    reference, is_verse = text.references.at(start), text.is_in_verse(start)
    if is_verse and _VERSE_END.search(closing):  # not only the hit's half is quoted
        reference = reference._replace(label=reference.label.whole)
    passage = _shown(passage, text, scheme, joined, is_verse=is_verse)
    return _attributed(passage, text, reference, _usual(text, reference, start))


def cite_selection(
    text: Text, start: int, end: int, scheme: Scheme | None = None, *, joined: bool = False
) -> Citation:
    """Cite just what lies between two offsets, from its first reference to its last."""
    written = text.excerpt(start, end)
    first = start + len(written) - len(written.lstrip())
    last = max(first, start + len(written.rstrip()) - 1)
    reference, final = text.references.at(first), text.references.at(last)
    ref, last_ref = _usual(text, reference, first), _usual(text, final, last)
    is_just_after = final.relation is Relation.AFTER and final.label == reference.label
    if last_ref != ref and not is_just_after:
        ref += f"–{last_ref}" if last_ref[0].isdigit() else f" to {last_ref}"
    passage = _shown(text.words(start, end), text, scheme, joined, is_verse=text.is_in_verse(first))
    if final.voice != reference.voice:  # it has the words of several
        return Citation(passage, "", text.title, ref, text.edition)
    return _attributed(passage, text, reference, ref)


def _attributed(passage: str, text: Text, reference: Reference, ref: str) -> Citation:
    """As "Bādarāyaṇa, Brahmasūtra 1.1.1", or "Śaṃkara on Brahmasūtra 1.1.1"."""
    voice, root_title = reference.voice, text.references.root_title
    if _is_on_root_title(text, reference):
        who = voice.author or voice.commentary or "Commentary"
        return Citation(passage, who, root_title, ref, text.edition, is_on_title=True)
    title = root_title if root_title and voice.layer is Layer.ROOT else text.title
    return Citation(passage, voice.author or voice.commentary, title, ref, text.edition)


def _is_on_root_title(text: Text, reference: Reference) -> bool:
    return bool(text.references.root_title) and reference.voice.layer is Layer.COMMENTARY


def _nearest_letter(text: Text, offset: int) -> tuple[int, int]:
    """The one before it on its line, or else the next: a blank line has no words of its own."""
    before, after = (text.position_at(offset, forward=forward) for forward in (False, True))
    spans = [text.span(at, at + 1) for at in (before, after) if at is not None]
    if not spans:
        return offset, offset
    return spans[-1] if "\n" in text.excerpt(spans[0][0], offset) else spans[0]


def _usual(text: Text, reference: Reference, offset: int) -> str:
    """Manu_3.056 is 3.56 once the work is named. Any other siglum says whose number it is."""
    label, root, beside = reference.label, reference.root, ""
    if root and _is_on_root_title(text, reference):
        if not root.is_bare:
            beside = "" if reference.names_its_root else f", {label}"
            label = root
        reference = reference._replace(relation=Relation.IN)
    is_numbered = bool(root) or text.is_in_verse(offset)
    if is_numbered and _ID_SIGLUM.fullmatch(label.siglum) and _is_own(label, text):
        label = Label("", _LEADING_ZEROS.sub("", label.number).replace(",", "."))
    ref = str(reference._replace(label=label)) + beside
    return ref.replace("_", " ") or text.reference_at(offset)


def _is_own(label: Label, text: Text) -> bool:
    """Whether nearly all the verses of the work that is named go by this siglum."""
    references = text.references
    verses, voices = references.verses, references.voices
    # Where a commentary goes by its own title, the root verses in it are another work's.
    layer = Layer.ROOT if references.root_title or len(voices.cast) == 1 else Layer.COMMENTARY
    own = np.flatnonzero(voices.may_be(layer, verses.ends - 1) | (len(voices.cast) == 1))
    sigla = [verses.label(n).siglum for n in own[:: len(own) // _PLACES_SAMPLED + 1].tolist()]
    named = list(filter(_ID_SIGLUM.fullmatch, sigla))
    return named.count(label.siglum) >= _OWN_SHARE * max(1, len(named))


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
