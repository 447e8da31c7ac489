"""An analysed word as `split` and the Python API give it."""

from typing import Any

from sandhi_core.analysis.words import TextWord
from sandhi_core.study.inspecting import PlacedWord
from sandhi_core.texts import Scheme, render

_DIGITS = 3


def word_record(placed: PlacedWord, script: Scheme) -> dict[str, Any]:
    word = placed.word
    analyses = _analyses(word, script)
    return {
        "form": render(word.form, script),
        "lemma": analyses[0]["lemma"],
        "column": placed.column,
        "in_compound": word.in_compound,
        "probability": round(word.probability, _DIGITS),
        "analyses": analyses,
        "rivals": [
            _analyses(rival, script)[0] | {"probability": round(rival.probability, _DIGITS)}
            for rival in placed.rivals
        ],
    }


def _analyses(word: TextWord, script: Scheme) -> list[dict[str, Any]]:
    return [
        {
            "form": render(word.form, script),
            "lemma": analysis.lemma and render(analysis.lemma.name, script),
            "grammar": analysis.tag.describe(),
            "probability": round(min(analysis.probability, 1), _DIGITS),
            "guessed": analysis.is_guess,
        }
        for analysis in word.analyses
    ]
