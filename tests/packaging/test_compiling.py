"""The build compiles all that the program will ask for, with the few libraries that it is given."""

import re
import subprocess
import sys
import tomllib

SEARCHES = """
import sandhi_core
from sandhi_core.kernels.compiled import files_used
from sandhi_core.search.preparing import compile_all, prepare

compile_all()
built = files_used()
prepare()
library = sandhi_core.Library.from_text("evam uktvārjunaḥ saṃkhye rathopastha upāviśat")
library.find("vac", stem=True)[0].sutras, library.parallels(library), list(library.split())
print(len(built), *files_used() - built)
"""
IMPORTS = """
import sys
from importlib.metadata import packages_distributions

before = set(sys.modules)
from sandhi_core.search.preparing import compile_all

compile_all()
known = packages_distributions()
print(*(name for module in set(sys.modules) - before for name in known.get(module, ())))
"""


def output_of(script):
    return subprocess.check_output([sys.executable, "-c", script], text=True).split()


def test_no_search_needs_what_the_build_leaves_out():
    built, *left_out = output_of(SEARCHES)
    assert (int(built) > 2, left_out) == (True, [])


def test_the_build_requires_what_it_imports(pytestconfig):
    requires = tomllib.loads(pytestconfig.inipath.read_text("utf-8"))["build-system"]["requires"]
    given = {re.match(r"[\w-]+", line)[0] for line in requires}
    output_of(IMPORTS)  # so that numba, with all that it can make use of, is not needed again
    imported = {name.lower() for name in output_of(IMPORTS)}
    assert "numpy" in imported
    assert imported - given <= {"llvmlite", "sandhi-search"}  # the first comes with numba
