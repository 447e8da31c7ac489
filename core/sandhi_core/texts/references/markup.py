"""The labels that a file's markup or its fields give."""

from typing import NamedTuple

from sandhi_core.texts.references.labels import Labels


class MarkupLabels(NamedTuple):
    verses: Labels = Labels()
    sections: Labels = Labels()
    pages: Labels = Labels()
    layers: Labels = Labels()  # by the value of a `Layer`
