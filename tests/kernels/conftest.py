import importlib
import sys
import textwrap

import pytest

_OPENING = """
import math
from typing import Annotated, NamedTuple

import numpy as np

from sandhi_core.arrays import *
from sandhi_core.kernels import *
"""


@pytest.fixture
def compiled_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("SANDHI_SEARCH_COMPILED", str(tmp_path / "compiled"))
    monkeypatch.delenv("NUMBA_BOUNDSCHECK", raising=False)
    return tmp_path / "compiled"


@pytest.fixture
def program(tmp_path, monkeypatch, compiled_folder):
    """Writes modules, and imports `toy` as a new start of the program would."""
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)

    def forget():
        for path in tmp_path.glob("*.py"):
            sys.modules.pop(path.stem, None)

    def start(**sources):
        for name, source in sources.items():
            (tmp_path / f"{name}.py").write_text(_OPENING + textwrap.dedent(source), "utf-8")
        forget()
        importlib.invalidate_caches()
        return importlib.import_module("toy")

    yield start
    forget()
