"""Finds the package's kernels, so that a build needs no list of them."""

from importlib import import_module
from pathlib import Path
from typing import Any

from sandhi_core.kernels.calling import Kernel

_PACKAGE = Path(__file__).parents[1]


def all_kernels() -> list[Kernel[Any]]:
    found: dict[str, Kernel[Any]] = {}
    for path in sorted(_PACKAGE.rglob("*.py")):
        if b"\n@kernel" in path.read_bytes():
            module = import_module(
                ".".join(path.relative_to(_PACKAGE.parent).with_suffix("").parts)
            )
            found |= {one.symbol: one for one in vars(module).values() if isinstance(one, Kernel)}
    return list(found.values())
