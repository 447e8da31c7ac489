"""Metre: which stretches of a text are stanzas, in which metre, and where they do not scan."""

from sandhi_core.metre.names import render_name
from sandhi_core.metre.scansion import MetricalPlace, Scansion
from sandhi_core.metre.stanzas import Expected, Fault, Gana, Pada, Stanza
from sandhi_core.metre.summary import MetreCount, count_metres
from sandhi_core.metre.table import METRES
from sandhi_core.metre.weights import HEAVY, LIGHT

__all__ = [
    "HEAVY",
    "LIGHT",
    "METRES",
    "Expected",
    "Fault",
    "Gana",
    "MetreCount",
    "MetricalPlace",
    "Pada",
    "Scansion",
    "Stanza",
    "count_metres",
    "render_name",
]
