"""Typing Sanskrit on an ordinary keyboard."""

from sandhi_core.texts.scripts.schemes import Scheme, spellings
from sandhi_core.texts.scripts.spelling import render, split_spellings

_DANDAS = {"||": "॥", "|": "।"}


def phonetic(keys: str, keyboard: Scheme, target: Scheme) -> str:
    """What the keys typed so far spell. A key that spells nothing (yet) shows as itself."""
    known = spellings(keyboard)
    typed, letters = "", ""
    for piece in split_spellings(
        keys.replace(".h", "") if keyboard is Scheme.ITRANS else keys, keyboard
    ):
        if piece in known:
            letters += known[piece]
        elif piece == "'":
            letters += piece
        elif piece != "_" or not letters:  # _ only keeps two letters apart: a_i
            typed += render(letters, target) + piece
            letters = ""
    typed += render(letters, target)
    if target.is_indic:
        for strokes, danda in _DANDAS.items():
            typed = typed.replace(strokes, danda)
    return typed
