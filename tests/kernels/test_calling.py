"""A kernel takes only the types that it declares, and can be made to check its indices."""

import numpy as np
import pytest

from sandhi_core.kernels import bit_count, lowest_bit

PICK = """
ROW = np.dtype([("key", "i4")])

class Table(NamedTuple):
    rows: Annotated[Rows, ROW]
    grid: Annotated[Float32s, Dimensions(2)]

@inline
def _at(values, place):
    return values[place]

@kernel
def pick(values: Int32s, place: int, table: Table) -> int:
    table.rows[place // 10]["key"] = 1
    return _at(values, place % 10)
"""
VALUES = np.arange(10, 20, dtype=np.int32)


@pytest.fixture
def toy(program):
    return program(toy=PICK)


@pytest.fixture
def table(toy):
    return toy.Table(np.zeros(4, toy.ROW), np.zeros((2, 2), np.float32))


def test_it_is_called_like_a_function(toy, table):
    assert toy.pick(VALUES, 3, table) == 13
    assert toy.pick(VALUES, table=table, place=np.uint8(4)) == 14


@pytest.mark.parametrize(
    ("values", "given"),
    [
        (VALUES.astype(np.int64), "a 1-dimensional array of int64"),
        (VALUES.astype(">i4"), "a 1-dimensional array of >i4"),
        (VALUES.reshape(2, 5), "a 2-dimensional array of int32"),
        (VALUES[::2], "a 1-dimensional array of int32 with gaps"),
        ([1, 2], "list"),
    ],
)
def test_another_array_is_refused(toy, table, values, given):
    wanted = f"^pick.values must be a 1-dimensional array of int32, not {given}$"
    with pytest.raises(TypeError, match=wanted):
        toy.pick(values, 0, table)


def test_other_numbers_records_and_tuples_are_refused(toy, table):
    with pytest.raises(TypeError, match=r"pick\.place must be int, not float"):
        toy.pick(VALUES, 1.0, table)
    with pytest.raises(TypeError, match=r"pick\.table must be Table, not tuple"):
        toy.pick(VALUES, 1, tuple(table))
    with pytest.raises(TypeError, match=r"pick\.table\.rows must be .*'key'.*, not .*'other'"):
        toy.pick(VALUES, 1, table._replace(rows=np.zeros(1, [("other", "i4")])))
    with pytest.raises(TypeError, match="pick takes 3 arguments, not 2"):
        toy.pick(VALUES, 1)


@pytest.mark.parametrize("annotation", ["", ": Ints", ": Rows", ": str"])
def test_a_vague_declaration_is_refused(program, annotation):
    toy = program(toy=f"@kernel\ndef vague(values{annotation}) -> int:\n    return 0")
    with pytest.raises(TypeError, match=r"vague\.values must be declared as"):
        toy.vague(VALUES)


def test_bounds_checks_catch_what_otherwise_passes(program, toy, table, monkeypatch):
    """The arrays are the first parts of larger ones, so that nothing else is harmed."""
    assert toy.pick(VALUES[:3], 3, table) == 13

    monkeypatch.setenv("NUMBA_BOUNDSCHECK", "1")
    toy = program()
    rows = np.zeros(4, toy.ROW)
    table = toy.Table(rows[:2], table.grid)
    assert toy.pick(VALUES[:3], 2, table) == 12
    with pytest.raises(IndexError, match="the kernel pick used an index outside"):
        toy.pick(VALUES[:3], 3, table)
    with pytest.raises(IndexError):
        toy.pick(VALUES, 20, table)
    assert rows["key"].tolist() == [1, 0, 0, 0]


def test_bits_are_counted_alike_in_a_kernel_and_in_python(program):
    toy = program(
        toy="""
        @kernel
        def both(bits: int) -> int:
            return 100 * bit_count(bits) + lowest_bit(bits)
        """
    )
    for bits, wanted in {1: 100, 0b101000: 203, -1: 6400, -(1 << 63): 163}.items():
        assert toy.both(bits) == 100 * bit_count(bits) + lowest_bit(bits) == wanted
