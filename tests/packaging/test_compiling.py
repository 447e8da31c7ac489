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
BUILD = """
import sys

sys.modules.update(dict.fromkeys(sys.argv[1:]))  # which makes these impossible to find
from sandhi_core.search.preparing import compile_jobs

print(len(compile_jobs()))
"""


def output_of(script, *arguments):
    return subprocess.check_output([sys.executable, "-c", script, *arguments], text=True).split()


def test_no_search_needs_what_the_build_leaves_out():
    built, *left_out = output_of(SEARCHES)
    assert (int(built) > 2, left_out) == (True, [])


def test_the_build_finds_its_work_without_the_libraries_that_only_the_app_needs(pytestconfig):
    settings = tomllib.loads(pytestconfig.inipath.read_text("utf-8"))
    needed, given = (
        {re.match(r"\w+", line.replace("indic-", "indic_"))[0] for line in lines}
        for lines in (settings["project"]["dependencies"], settings["build-system"]["requires"])
    )
    absent = needed - given - {"llvmlite"}  # which comes with numba
    assert {"indic_transliteration", "lxml", "PySide6"} <= absent
    assert output_of(BUILD, *absent) == output_of(BUILD)
