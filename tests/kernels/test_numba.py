"""What we rely on in numba, though it promises none of it. Run these before allowing a new one."""

import math
import re
import tomllib
from pathlib import Path

import numba
import numpy as np
import pytest
from numba import types
from numba.core.datamodel import default_manager

from sandhi_core.kernels import native


def test_an_array_is_the_words_that_we_write():
    model = default_manager[types.Array(types.int32, 2, "C")]
    fields = "meminfo", "parent", "nitems", "itemsize", "data", "shape", "strides"
    assert tuple(model._fields) == fields


def test_every_kind_of_argument_arrives_whole(program):
    toy = program(
        toy="""
        ROW = np.dtype([("flag", "?"), ("weight", "f4"), ("start", "i8"), ("tier", "u1")])

        class Pair(NamedTuple):  # numba lays out a tuple of one type in another way
            first: Int16s
            second: Int16s

        class Nested(NamedTuple):
            before: int
            pair: Pair
            cube: Annotated[Float32s, Dimensions(3)]
            after: float

        @kernel
        def echo(rows: Annotated[Rows, ROW], nested: Nested, last: int, out: Float64s) -> int:
            cube, pair = nested.cube, nested.pair
            out[0], out[1], out[2] = len(rows), rows[1]["weight"], rows[1]["start"]
            out[3], out[4] = nested.before, nested.after
            out[5], out[6] = pair.first[-1], pair.second[0]
            out[7], out[8], out[9] = cube.size, cube.shape[1], cube[1, 2, 3]
            rows[2]["tier"] = 200
            return last
        """
    )
    rows, out = np.zeros(3, toy.ROW), np.zeros(10)
    rows[1] = True, 0.5, -7, 1
    pair = toy.Pair(np.array([1, -2], np.int16), np.array([3], np.int16))
    cube = np.arange(30, dtype=np.float32).reshape(2, 3, 5)
    assert toy.echo(rows, toy.Nested(-4, pair, cube, 0.25), -(1 << 62), out) == -(1 << 62)
    assert out.tolist() == [3, 0.5, -7, -4, 0.25, -2, 3, 30, 3, 28]
    assert rows["tier"].tolist() == [0, 1, 200]


def test_the_code_needs_nothing_but_the_c_library(program):
    toy = program(
        toy="""
        TABLE = np.array([1.0, 2.0, 4.0])

        @kernel
        def mixed(values: Float64s, divisor: int) -> int:
            values[0] = math.exp(values[0]) + math.log(TABLE[divisor]) + values[1] / TABLE[1]
            return 7 // divisor
        """
    )
    module = toy.mixed.llvm_module("entry")
    defined = [one for one in module.functions if not one.is_declaration]
    assert [one.name for one in defined if one.linkage.name != "internal"] == ["entry"]
    assert not re.search("target-(cpu|features)", str(module))  # so `target_machine` decides

    values = np.array([1.0, 3.0])
    assert toy.mixed(values, 2) == 3
    assert values[0] == pytest.approx(math.e + math.log(4) + 1.5)
    assert toy.mixed(values, 0) == 0  # as in numpy, and no exception


@pytest.mark.parametrize("statement", ["raise ValueError", "values[0] = np.zeros(size).sum()"])
def test_a_kernel_that_needs_numbas_runtime_is_refused(program, statement):
    toy = program(
        toy=f"""
        @kernel
        def needy(values: Float64s, size: int) -> int:
            if size:
                {statement}
            return 0
        """
    )
    with pytest.raises(
        (TypeError, numba.NumbaError), match=r"raise or allocate|NRT|function zeros"
    ):
        toy.needy.load()


def test_the_code_uses_no_more_of_the_processor_than_is_checked_at_the_start(program):
    toy = program(
        toy="""
        @kernel
        def scale(values: Float32s, bits: int) -> int:
            for place in range(len(values)):
                values[place] = values[place] * values[place] + values[place]
            return bit_count(bits) + lowest_bit(bits)
        """
    )
    machine = native.target_machine()
    if not machine.triple.startswith("x86_64"):
        pytest.skip("only x86-64 has levels")
    assembly = machine.emit_assembly(toy.scale.llvm_module("entry"))
    assert "mulps" in assembly
    assert not re.search(r"[yz]mm|^\s+v[a-z]+\s", assembly, re.MULTILINE)


def test_numba_is_bounded_alike_for_the_build_and_the_program():
    settings = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text("utf-8"))
    lists = settings["build-system"]["requires"], settings["project"]["dependencies"]
    build, program = ([line for line in lines if line.startswith("numba")] for lines in lists)
    assert build == program
    assert re.fullmatch(r"numba>=[\d.]+,<[\d.]+", program[0])
