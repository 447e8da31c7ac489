from functools import cache

from hypothesis import given
from hypothesis import strategies as st

from sandhi_core.grammar.explain.notes import distance


@cache
def by_definition(one, other):
    if not one or not other:
        return len(one + other)
    return min(
        by_definition(one[1:], other) + 1,
        by_definition(one, other[1:]) + 1,
        by_definition(one[1:], other[1:]) + (one[0] != other[0]),
    )


@given(st.text("akt", max_size=12), st.text("akt", max_size=12))
def test_distance_is_levenshteins(one, other):
    assert distance(one, other) == by_definition(one, other)
