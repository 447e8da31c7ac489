import pytest

from sandhi_core.search import (
    ExactMode,
    PassageMode,
    StemMode,
    WordClass,
    WordMode,
    flags_of,
    mode_from_flags,
)
from sandhi_core.texts import Scheme

MODES = [
    WordMode(Scheme.SLP1, loose=True, as_typed=True, stands_for="rAmaH"),
    StemMode(word_class=WordClass.VERB),
    PassageMode(Scheme.IAST),
    ExactMode(regex=True),
]


@pytest.mark.parametrize("mode", MODES, ids=lambda mode: mode.kind)
def test_a_mode_comes_back_from_its_flags(mode):
    assert mode_from_flags(**flags_of(mode)) == mode


def test_a_mode_has_only_its_own_options():
    assert mode_from_flags(stem=True, passage=True, loose=True) == PassageMode()


def test_a_misspelt_flag_is_refused():
    with pytest.raises(TypeError, match="stemm"):
        mode_from_flags(stemm=True)
