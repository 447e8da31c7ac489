"""Hands a lemma to the system's browser, or to a dictionary program, as an address."""

import re
import webbrowser
from urllib.parse import quote

from sandhi_core.errors import SandhiError
from sandhi_core.texts import Scheme, render

MONIER_WILLIAMS = "https://ambuda.org/tools/dictionaries/mw/{devanagari}"
EXPLANATION = (
    "The address at which to look a word up. {iast}, {devanagari}, {slp1} or {hk} stands for the "
    "word.\nFor GoldenDict, use goldendict://{iast}. Leave it empty for Monier-Williams, online."
)

_PLACE = re.compile(r"\{(%s)\}" % "|".join(Scheme))  # noqa: UP031
_ADDRESS = re.compile(r"[a-z][a-z0-9+.-]+:\S+", re.IGNORECASE)


def address_of(word: str, template: str) -> str:
    """Raises `SandhiError` if the template is no address, or has no place for the word."""
    template = template.strip() or MONIER_WILLIAMS
    if not _ADDRESS.fullmatch(template):
        raise SandhiError(
            f"“{template}” is no address. One begins as https:// or goldendict:// does."
        )
    if not _PLACE.search(template):
        raise SandhiError(f"“{template}” needs a place for the word, such as {{iast}}.")
    return _PLACE.sub(lambda place: quote(render(word, Scheme(place[1])), safe=""), template)


def open_address(address: str) -> None:
    """Not through Qt, which takes the word in goldendict://word for a host name and rewrites it."""
    if not webbrowser.open(address):
        raise SandhiError(f"No program on this computer opens {address}")
