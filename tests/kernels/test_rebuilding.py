"""An edit to anything that a kernel is compiled from builds it again, and no other edit does."""

import subprocess
import sys

import numpy as np
import pytest
from numba.core.errors import TypingError

from sandhi_core.kernels import compiled, jit
from sandhi_core.kernels.finding import all_kernels
from sandhi_core.search.matching import walk

TOY = """
import toy_settings
from toy_helpers import scaled

@kernel
def total(values: Int32s) -> int:
    return scaled(values[0]) + toy_settings.OFFSET
"""
HELPERS = """
from toy_settings import FACTOR, TABLE

@inline
def scaled(value, extra=0):
    return FACTOR * TABLE[value] + extra
"""
SETTINGS = """
FACTOR = 2
OFFSET = 100
TABLE = np.arange(5000)
UNUSED = 7
"""
SOURCES = {"toy": TOY, "toy_helpers": HELPERS, "toy_settings": SETTINGS}
THREE = np.array([3], np.int32)


def edited(old, new):
    assert any(old in source for source in SOURCES.values())
    return {name: source.replace(old, new) for name, source in SOURCES.items()}


def test_a_kernel_is_rebuilt_when_a_constant_that_it_imports_is_edited(program, compiled_folder):
    assert program(**SOURCES).total(THREE) == 106
    [before] = compiled_folder.iterdir()
    assert program(**edited("FACTOR = 2", "FACTOR = 5")).total(THREE) == 115
    [after] = compiled_folder.iterdir()
    assert after != before


def test_a_kernel_is_not_rebuilt_for_what_it_does_not_use(program, monkeypatch):
    assert program(**SOURCES).total(THREE) == 106
    monkeypatch.delattr(jit, "llvm_module")
    assert program(**edited("UNUSED = 7", "UNUSED = 8")).total(THREE) == 106
    assert program(**edited("@inline", "# A comment.\n@inline")).total(THREE) == 106


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("OFFSET = 100", "OFFSET = 101"),
        ("FACTOR = 2", "FACTOR = 2.0"),
        ("UNUSED = 7", "TABLE[2500] = 0"),
        ("np.arange(5000)", "np.arange(5000, dtype=np.uint64)"),
        ("] + extra", "] - extra"),
        ("extra=0", "extra=1"),
        ("values[0]", "values[1]"),
        ("Int32s", "Int64s"),
        ("Int32s", "Annotated[Int32s, Dimensions(2)]"),
    ],
)
def test_each_kind_of_edit_is_seen(program, old, new):
    assert program(**SOURCES).total.version() != program(**edited(old, new)).total.version()


@pytest.mark.parametrize(
    "fields", ['[("a", "i4"), ("b", "i4")]', '[("b", "i4"), ("a", "i8")]', '[("b", "i4")]']
)
def test_an_edit_to_a_record_is_seen(program, fields):
    toy = """
    class Table(NamedTuple):
        rows: Annotated[Rows, np.dtype({})]

    @kernel
    def first(table: Table) -> int:
        return table.rows[0]["b"]
    """
    usual = program(toy=toy.format('[("b", "i4"), ("a", "i4")]')).first.version()
    assert program(toy=toy.format(fields)).first.version() != usual


def test_what_would_not_be_watched_cannot_be_compiled(program):
    toy = program(
        toy="""
        from enum import IntEnum

        class Size(IntEnum):
            LARGE = 9

        @kernel
        def size() -> int:
            return Size.LARGE.value
        """
    )
    with pytest.raises(TypingError, match="'Size' is not defined"):
        toy.size()


def test_a_real_kernel_depends_on_a_constant_from_another_package(monkeypatch):
    before = walk.find_readings.version()
    monkeypatch.setattr(walk, "CODE_MASK", walk.CODE_MASK + 1)
    assert walk.find_readings.version() != before


def test_a_damaged_file_is_compiled_again(program, compiled_folder):
    program(**SOURCES).total.load()
    [file] = compiled_folder.iterdir()
    damaged = file.read_bytes()[:-20]
    file.unlink()
    file.write_bytes(damaged)
    assert program().total(THREE) == 106
    assert file.read_bytes() != damaged


def test_nothing_is_compiled_into_the_package(program, monkeypatch, tmp_path):
    monkeypatch.setattr(compiled, "INSTALLED", tmp_path / "package")
    monkeypatch.delenv("SANDHI_SEARCH_COMPILED")
    monkeypatch.setenv("SANDHI_SEARCH_CACHE", str(tmp_path / "cache"))
    program(**SOURCES).total.load()
    assert [path.parent.name for path in tmp_path.glob("*/kernel_*")] == ["cache"]


def test_the_build_finds_every_kernel():
    """By another way than its own: all that any module of the package holds."""
    script = """if True:
        import importlib, pkgutil, sandhi_core
        from sandhi_core.kernels import Kernel
        for module in pkgutil.walk_packages(sandhi_core.__path__, "sandhi_core."):
            if not module.name.endswith((".windows", ".permissions")):
                held = vars(importlib.import_module(module.name)).values()
                print(*(one.symbol for one in held if isinstance(one, Kernel)))
        """
    symbols = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert walk.find_readings.symbol in symbols
    assert {kernel.symbol for kernel in all_kernels()} == set(symbols)


def test_a_search_with_compiled_kernels_does_not_import_numba():
    for kernel in all_kernels():
        kernel.load()
    script = """if True:
        import sys, sandhi_core
        hits = sandhi_core.Library.from_text("rāmo vanam").find("rāmaḥ")
        print(len(hits), "numba" in sys.modules)
        """
    assert subprocess.check_output([sys.executable, "-c", script]).split() == [b"1", b"False"]
