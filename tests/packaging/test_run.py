import ast
import importlib.util
import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

SCRIPT = Path(__file__).parents[2] / "packaging" / "run.py"
PROJECT = """
[project]
dependencies = ["numpy"]
optional-dependencies = { test = ["pytest"] }
"""


@pytest.fixture
def run(tmp_path):
    """run.py in a checkout of its own, where making the environment and pip are only recorded."""
    (tmp_path / "packaging").mkdir()
    (tmp_path / "pyproject.toml").write_text(PROJECT)
    spec = importlib.util.spec_from_file_location(
        "run", shutil.copy(SCRIPT, tmp_path / "packaging")
    )
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.calls = []
    for environment in (module.LATEST, module.PINNED):
        environment.programs.mkdir(parents=True)
        environment.interpreter.touch()
        environment.interpreter.with_stem("pip").touch()
        environment.python = lambda *arguments, **_: module.calls.append(arguments[-1])
    return module


def test_only_what_is_new_is_installed(run):
    for extras in ([], [], ["test"], ["test"], []):
        run.LATEST.install(*extras)
    assert run.calls == ["numpy", ".", "pytest", "."]


def test_each_step_is_announced_before_it_begins(run, capsys):
    said = []
    run.LATEST.python = lambda *_: said.append(capsys.readouterr().err)
    run.LATEST.install()
    assert [line[:24] for line in said] == ["Step 1 of 2: downloading", "Step 2 of 2: compiling t"]


def test_changed_requirements_are_installed_and_so_are_the_old_ones_again(run):
    for requirements in ("numpy", "lxml", "numpy"):
        (run.ROOT / "pyproject.toml").write_text(PROJECT.replace("numpy", requirements))
        run.LATEST.install()
    assert run.calls == ["numpy", ".", "lxml", ".", "numpy", "."]


def test_a_download_is_built_with_the_pins_and_again_when_they_change(run):
    for pins in ("numpy==2.0.1", "numpy==2.0.1", "numpy==2.0.2"):
        run.PINS.write_text(pins)
        run.PINNED.install("bundle", pinned=True)
    assert run.calls.count(".") == 2
    assert str(run.PINS) in run.calls


def test_a_failed_installation_is_tried_again(run):
    run.LATEST.python = lambda *_: 1
    for _ in range(2):
        with pytest.raises(SystemExit, match="installation failed"):
            run.LATEST.install()


def test_arguments_reach_the_app(run):
    run.hand_over = lambda *command: command
    arguments = ["my texts", "--find", "test"]
    assert run.main(arguments) == ("sandhi-gui", arguments)
    assert run.main(["search", "join", "ca"]) == ("sandhi-search", ["join", "ca"])


def test_a_python_without_ensurepip_gets_the_install_line(run, monkeypatch):
    run.LATEST.interpreter.unlink()
    monkeypatch.setattr(importlib.util, "find_spec", {"venv": object()}.get)
    with pytest.raises(SystemExit, match=r"(?s)ensurepip.*apt install python3\.\d+-venv"):
        run.LATEST.install()


def test_an_intel_mac_with_too_new_a_python_is_told_so(run, monkeypatch):
    run.LATEST.interpreter.unlink()
    run.sys = SimpleNamespace(platform="darwin", version_info=(3, 14), exit=sys.exit)
    monkeypatch.setattr(run.platform, "machine", lambda: "x86_64")
    with pytest.raises(SystemExit, match=r"Intel Mac.*3\.13"):
        run.LATEST.install()
    assert run.calls == []


def test_an_old_python_is_told_so():
    ast.parse(SCRIPT.read_text("utf-8"), feature_version=(3, 7))
    pretend = "import runpy, sys; sys.version_info = (3, 10); runpy.run_path(sys.argv[1])"
    done = subprocess.run([sys.executable, "-c", pretend, SCRIPT], capture_output=True, text=True)
    assert done.returncode == 1
    assert done.stderr.startswith("Sandhi Search needs Python 3.11 or newer")
