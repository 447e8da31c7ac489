"""A dictionary as a reader gives it, before it is indexed."""

from typing import NamedTuple


class Contents(NamedTuple):
    name: str
    headwords: list[list[str]]  # for each entry: its own, and then the synonyms
    texts: list[bytes]  # HTML, in UTF-8
