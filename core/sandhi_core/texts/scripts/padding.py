"""Replaces characters without moving any offset: what is shorter is padded with an unseen sign."""

import re
from collections.abc import Callable, Mapping

PAD = "\u200b"  # read as part of the character before it


def replace_padded(text: str, replacements: Mapping[str, str]) -> str:
    """Make each replacement in turn."""
    for old, new in replacements.items():
        text = text.replace(old, new.ljust(len(old), PAD))
    return text


def sub_padded(pattern: re.Pattern[str], rewrite: Callable[[re.Match[str]], str], text: str) -> str:
    """Like `pattern.sub`."""
    return pattern.sub(lambda match: rewrite(match).ljust(len(match[0]), PAD), text)
