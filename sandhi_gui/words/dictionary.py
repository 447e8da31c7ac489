"""The address at which a dictionary, online or on this computer, has a lemma."""

import re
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
