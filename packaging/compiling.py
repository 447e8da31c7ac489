"""Compile the analysis's tables and every kernel into the package, on all cores."""

import os
import sys
from collections.abc import Callable

from sandhi_core import cache
from sandhi_core.analysis.model import load_model
from sandhi_core.kernels.compiled import INSTALLED, files_used
from sandhi_core.kernels.finding import all_kernels
from sandhi_core.search.matching import common_edges
from sandhi_core.search.preparing import compile_all
from sandhi_core.system.processes import in_processes, never

# The slowest comes first. What is not named here is compiled all the same, after the rest.
_TABLES: dict[str, Callable[[], object]] = {
    "model": load_model,
    "edges": lambda: common_edges.ends("ca"),
}


def compile_into_package() -> None:
    """What is up to date is kept, and what is no longer used is deleted."""
    os.environ["SANDHI_SEARCH_COMPILED"] = str(INSTALLED)
    jobs = [*_TABLES, *(kernel.symbol for kernel in all_kernels())]
    list(in_processes(_compile, jobs, never))
    compile_all()
    present = {path.name for path in INSTALLED.glob("*")}
    if missing := files_used() - present:
        sys.exit(f"{', '.join(sorted(missing))} could not be written to {INSTALLED}.")
    for outdated in present - files_used():
        cache.discard(INSTALLED / outdated)


def _compile(job: str) -> None:
    (_TABLES | {kernel.symbol: kernel.load for kernel in all_kernels()})[job]()


if __name__ == "__main__":
    compile_into_package()
