"""A program written against a release keeps working in every later one."""

import runpy
from pathlib import Path

import pytest

RELEASES = sorted((Path(__file__).parents[1] / "data").glob("release-*"))


@pytest.fixture(scope="module")
def offered():
    return set(runpy.run_path(str(Path(__file__).with_name("interface.py")))["interface"]())


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
def test_all_that_a_release_offered_is_still_there(release, offered):
    promised = set((release / "interface.txt").read_text("utf-8").splitlines())
    assert {
        "python Library.find",
        "sandhi-search find --stem",
        "sandhi-gui --find VALUE",
    } < promised
    assert promised - offered == set()
