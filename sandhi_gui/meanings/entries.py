"""Dictionary entries as rich text: long ones folded, and their Sanskrit as links."""

import re
from collections.abc import Iterator, Sequence
from html import escape
from itertools import groupby
from urllib.parse import quote

from sandhi_core.dictionaries import Entry, Match, Relation, Run, Style
from sandhi_gui.shared.markup import SMALL, Markup, link, paragraph

LOOK_UP, UNFOLD, MORE = "look-up", "unfold", "more"  # the verbs of links

_TAGS = {Style.BOLD: "b", Style.ITALIC: "i", Style.RAISED: "sup"}
_RELATIONS = {Relation.ROOT: "root", Relation.MEMBER: "part", Relation.MENTION: "has the word"}
_WORD = re.compile(r"((?:[^\W\d_]|[\u0300-\u036f\u0900-\u0963\u0980-\u0dff\u1cd0-\u1cff])+)")
_SANSKRIT = re.compile("[\u0900-\u0dffāīūṛṝḷṅñṭḍṇśṣṃṁḥáíúĀĪŪṚṬḌṆŚṢ]")
_MOST_LINKS = 2000  # in an entry, beyond which Qt lays it out too slowly


class EntryList:
    """Some matches, and what the user has unfolded of them."""

    def __init__(self, matches: Sequence[Match], folded_length: int, shown_each: int) -> None:
        self.matches = matches
        self._folded_length, self._shown_each = folded_length, shown_each
        self._unfolded: set[str] = set()

    def obey(self, verb: str, argument: str) -> bool:
        """Whether it has to be drawn again."""
        if verb in (UNFOLD, MORE):
            self._unfolded ^= {f"{verb}:{argument}"}
        return verb in (UNFOLD, MORE)

    def html(self, markup: Markup) -> str:
        html = []
        for name, group in groupby(enumerate(self.matches), lambda pair: pair[1].entry.dictionary):
            own = list(group)
            more = f"{MORE}:{own[0][0]}"
            shown = own if more in self._unfolded else own[: self._shown_each]
            html.append(markup.heading(name))
            html += (self._entry(markup, f"{UNFOLD}:{number}", match) for number, match in shown)
            if hidden := len(own) - len(shown):
                text = f"{hidden} more {'entry' if hidden == 1 else 'entries'}"
                html.append(paragraph(link(more, text), top=2))
        return "".join(html)

    def _entry(self, markup: Markup, target: str, match: Match) -> str:
        entry, length = match.entry, self._folded_length
        is_long, is_open = len(entry.text) > 1.25 * length, target in self._unfolded
        runs = list(_opening(entry.runs, length)) if is_long and not is_open else entry.runs
        html = [markup.dim(f"({_RELATIONS[match.relation]})")] if match.relation else []
        html += [entry_html(markup, entry, runs)]
        html += [link(target, "less" if is_open else "…&nbsp;more")] if is_long else []
        return paragraph(" ".join(html), top=4)


def entry_html(markup: Markup, entry: Entry, runs: Sequence[Run]) -> str:
    """All of the entry's own text is escaped. It gets its headword unless it opens with it."""
    headword, opening = (
        "".join(filter(str.isalpha, t)) for t in (entry.headword, entry.text[:200])
    )
    if not opening.startswith(headword):
        runs = [Run(f"{entry.headword} ", Style.BOLD), *runs]
    html, links = [], 0
    for run in runs:
        pieces = []
        for piece in _WORD.split(run.text):
            text = escape(piece).replace("\n", "<br>")
            is_link = bool(_SANSKRIT.search(piece) and _WORD.match(piece)) and links < _MOST_LINKS
            links += is_link
            pieces.append(link(f"{LOOK_UP}:{quote(piece)}", text, markup.ink) if is_link else text)
        html.append(_styled("".join(pieces), run.style))
    return markup.book("".join(html), SMALL)


def _styled(html: str, style: Style) -> str:
    for part in style:
        html = f"<{_TAGS[part]}>{html}</{_TAGS[part]}>"
    return html


def _opening(runs: Sequence[Run], length: int) -> Iterator[Run]:
    """So many characters on one line, cut between two words."""
    for run in runs:
        text = run.text.replace("\n", " ")
        if len(text) > length:
            yield run._replace(text=text[:length].rpartition(" ")[0] or text[:length])
            return
        length -= len(text)
        yield run._replace(text=text)
