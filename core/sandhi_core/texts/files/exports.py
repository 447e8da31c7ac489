"""Knows the hits and parallels that the app has exported. A search would count each again."""

import re
from pathlib import Path

from sandhi_core.texts.patterns import regex

_HEAD = 8192
_TABLE = regex(
    rb"\A[^\n]*\bbefore\W{1,3}text\W{1,3}after\b[^\n]*\btier\b"
    rb"|\A\W{0,4}similarity\W{1,3}group\W{1,3}title\b"
)
_RECORDS = regex(
    rb'\A\W{0,3}\{"query": [^\n]*"tier": "'
    rb'|\A\W{0,3}\{"similarity": [\d.]+, "group": "'
)
_SIGNATURES = {
    ".csv": _TABLE,
    ".tsv": _TABLE,
    ".json": _RECORDS,
    ".jsonl": _RECORDS,
    ".html": regex(re.escape(b'<meta name="generator" content="Sandhi Search">')),
}


def is_own_export(path: str) -> bool:
    """A file that cannot be read is none: the attempt to search it will say what is wrong."""
    signature = _SIGNATURES.get(path[path.rfind(".") :].lower())
    try:
        if signature is None or not Path(path).is_file():
            return False
        with Path(path).open("rb") as file:
            return bool(signature.search(file.read(_HEAD)))
    except OSError:
        return False
