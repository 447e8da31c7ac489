"""An entry's HTML as runs of text with a few styles.

Nothing else of the markup is kept: no tag, address or attribute. So an entry cannot load or run
anything, whatever shows it.
"""

import html
import re
from collections import Counter
from enum import Flag, auto
from typing import NamedTuple


class Style(Flag):
    PLAIN = 0
    BOLD = auto()
    ITALIC = auto()
    RAISED = auto()


class Run(NamedTuple):
    text: str
    style: Style


_STYLES = {
    **dict.fromkeys(("b", "strong", "k", "h1", "h2", "h3", "dt", "th"), Style.BOLD),
    **dict.fromkeys(("i", "em", "ex", "abr"), Style.ITALIC),
    "sup": Style.RAISED,
}
_BLOCKS = frozenset({"p", "div", "li", "tr", "dd", "dt", "hr", "h1", "h2", "h3", "blockquote"})
_UNSEEN = frozenset({"script", "style", "title", "svg", "rref"})
# Entries are fragments, and seldom well formed. Each pattern ends at the next "<", so that no
# entry takes more than linear time.
_TOKEN = re.compile(r"<(/?)([A-Za-z][\w:-]*+)[^<>]*+>|<![^<>]*+>|(<?[^<]*+)")
_LONG_NUMBER = re.compile(r"&#\d{9,}")  # which html.unescape refuses
_SPACES = re.compile(r"[\s\x00-\x1f\x7f-\x9f]+")
_ENDS_A_SENTENCE = tuple(".।॥|!?")


def runs_of(markup: str) -> list[Run]:
    """Many dictionaries keep their printed lines. So one <br> within a sentence is a space."""
    runs: list[Run] = []
    open_tags: Counter[str] = Counter()
    parting = ""
    for closes, name, text in _TOKEN.findall(markup):
        if (tag := name.lower()) in _STYLES or tag in _UNSEEN:
            open_tags[tag] = max(open_tags[tag] + (-1 if closes else 1), 0)
        if tag == "br":
            is_end = parting == " <br>" or (runs and runs[-1].text.endswith(_ENDS_A_SENTENCE))
            parting = "\n" if is_end or parting == "\n" else " <br>"
        elif tag in _BLOCKS:
            parting = "\n"
        elif text and _UNSEEN.isdisjoint(+open_tags):
            text = _SPACES.sub(" ", html.unescape(_LONG_NUMBER.sub("", text)))
            parting = parting or " " * text.startswith(" ")
            if text.strip():
                runs.append(Run(parting[:1] * bool(runs) + text.strip(), _style(open_tags)))
                parting = " " * text.endswith(" ")
    return runs


def _style(open_tags: Counter[str]) -> Style:
    style = Style.PLAIN
    for tag in +open_tags:
        style |= _STYLES[tag]
    return style
