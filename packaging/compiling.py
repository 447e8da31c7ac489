"""Compile the analysis's tables and every kernel into the package, on all cores."""

import gc
import os
import sys

from sandhi_core import cache
from sandhi_core.kernels.compiled import INSTALLED, files_used
from sandhi_core.search.preparing import compile_all, compile_jobs
from sandhi_core.system.processes import in_processes, never


def compile_into_package() -> None:
    """What is up to date is kept, and what is no longer used is deleted."""
    os.environ["SANDHI_SEARCH_COMPILED"] = str(INSTALLED)
    list(in_processes(_compile, list(compile_jobs()), never))
    compile_all()  # which now only loads, and so tells which files are used
    present = {path.name for path in INSTALLED.glob("*")}
    if missing := files_used() - present:
        sys.exit(f"{', '.join(sorted(missing))} could not be written to {INSTALLED}.")
    for outdated in present - files_used():
        cache.discard(INSTALLED / outdated)


def _compile(job: str) -> None:
    gc.disable()  # looking for cycles among the lexicon's millions of objects is slow
    compile_jobs()[job]()


if __name__ == "__main__":
    compile_into_package()
