"""The headings that say who speaks next: `madhusūdanaḥ :`, `Vṛtti:`, `मूलम्`, `END OF COMMENTARY`."""

from collections import Counter
from itertools import pairwise

from sandhi_core.texts.patterns import regex
from sandhi_core.texts.references.reference import Layer, Voice
from sandhi_core.texts.references.titles import COMMENTARY_WORD, Works, plain
from sandhi_core.texts.scripts.schemes import Scheme
from sandhi_core.texts.scripts.views import view_in

_SAMPLE = 12_000  # characters
_FEW = 3
_SPARSEST = 30_000  # characters for each heading
_LONGEST_PLAIN_HEADING = 12
_SHORTEST_NAME = 6
_HEAD = regex(
    r"\n[ *\[(=_|/।॥-]*+(?:\{(?=[^\n:}]{3,44}\}))?"  # a note that is a name and no more
    r"([^\n\d:|/।॥*{}\[\]()=—–,-]{3,44}+)"
    r"(?:[:—–]|-++[ \n]|(?=[ *}\])=|/।॥]*+\n))"
)
_ROOT = regex(r"end of comm\w*|mulam?|mula ?(?:sloka|patha)h?")
_BANNER = regex(r"comm(?:entary|entaries)?\b\.? ?(.*)")
_COMMENTARY = regex(
    rf"(?!(?:iti|atra|yathā|tathā|tad|ca)\b)(?:\w+ )?\w*{COMMENTARY_WORD}(?:[mṃḥ]|nam)?"
)


def find_headings(text: str, scheme: Scheme, works: Works) -> list[tuple[int, Voice]]:
    """Where each heading's line starts, and whom it announces."""
    if not works.commentaries:
        middle = max(0, len(text) - _SAMPLE) // 2
        if not _voices(_HEAD.findall(text, middle, middle + _SAMPLE), scheme, works):
            return []
    heads = [(head.start() + 1, head.end(), head[1]) for head in _HEAD.finditer(text)]
    voices = _voices([name for _, _, name in heads], scheme, works)
    # Under a mere "COMMENTARY" stands the name of one.
    counts = Counter(name for _, _, name in heads)
    for (_, end, banner), (start, stop, name) in pairwise(heads):
        is_under = banner.isupper() and banner in voices and not text[end:start].strip("* \n")
        if is_under and "END" not in banner and counts[name] >= _FEW and text[stop - 1] == ":":
            voices.setdefault(name, Voice(Layer.COMMENTARY, commentary=name.strip()))
    found = [(start, voices[name]) for start, _, name in heads if name in voices]
    least = max(2, len(text) // _SPARSEST)
    if sum(voice is works.root for _, voice in found) < least:  # a word that is being explained
        found = [(start, voice) for start, voice in found if voice is not works.root]
    has_commentary = any(voice.layer is Layer.COMMENTARY for _, voice in found)
    return found if has_commentary and (works.commentaries or len(found) >= least) else []


def _voices(heads: list[str], scheme: Scheme, works: Works) -> dict[str, Voice]:
    """For those that are headings. Unless the title names it, a heading must recur."""
    counts = Counter(heads)
    # Of the many short lines that come once, only one with a capital can be a name.
    names = [
        name
        for name, count in counts.items()
        if (count > 1 or (works.commentaries and name[0].isupper())) and name.count(" ") <= 3
    ]
    readable = names
    if names and scheme is not Scheme.IAST:
        readable = view_in("\n".join(names), scheme, Scheme.IAST).text.split("\n")
    return {
        name: voice
        for name, read in zip(names, readable, strict=False)
        if (
            voice := voice_named(read.strip(" ."), works, is_recurring=counts[name] >= _least(name))
        )
    }


def _least(heading: str) -> int:
    """How often it must come. A long one may name a topic, as in muktikāraṇavivaraṇam."""
    return 2 if len(heading) <= _LONGEST_PLAIN_HEADING else 2 * _FEW


def voice_named(heading: str, works: Works, *, is_recurring: bool = True) -> Voice | None:
    """Whom a heading in IAST announces, if anyone."""
    name = plain(heading)
    if _ROOT.fullmatch(name):
        return works.root if is_recurring else None
    banner = _BANNER.fullmatch(name)
    name = banner[1] if banner else name
    is_commentary = bool(banner or _COMMENTARY.fullmatch(heading.lower()))
    for fits in (_is_title, _is_author, _ends_title):
        fitting = [voice for voice in works.commentaries if fits(name, voice, is_commentary)]
        if len(fitting) == 1:
            return fitting[0]
    if not (is_commentary and is_recurring):
        return None
    if len(works.commentaries) == 1:
        return works.commentaries[0]
    return Voice(Layer.COMMENTARY, commentary=heading[len(heading) - len(name) :].capitalize())


def _is_title(name: str, voice: Voice, is_commentary: bool) -> bool:
    return bool(name) and plain(voice.commentary) in (name, name[:-1])


def _is_author(name: str, voice: Voice, is_commentary: bool) -> bool:
    """As in "baladevaḥ", or in "kapardibhāṣyam" and "karavindīyā vyākhyā"."""
    author = plain(voice.author).partition(" ")[0]
    if len(author) < _SHORTEST_NAME:
        return False
    return name.startswith(author[:-1]) and (is_commentary or len(name) <= len(author) + 1)


def _ends_title(name: str, voice: Voice, is_commentary: bool) -> bool:
    return len(name) >= _SHORTEST_NAME and plain(voice.commentary).endswith(name)
