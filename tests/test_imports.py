"""Imports point one way: from the window down to the grammar, as `LAYERS` lists them."""

import ast
import subprocess
import sys
from collections import defaultdict
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]

# A module may import from its own layer and from those above it in this list.
LAYERS = [
    ["sandhi_resources"],
    [f"sandhi_core.{name}" for name in ("arrays", "errors")],
    ["sandhi_core.system", "sandhi_core.progress"],
    ["sandhi_core.cache"],
    ["sandhi_core.kernels", "sandhi_core.sources"],
    ["sandhi_core.grammar"],
    ["sandhi_core.lexicon"],
    ["sandhi_core.texts"],
    ["sandhi_core.corpus"],
    ["sandhi_core.analysis", "sandhi_core.metre"],
    ["sandhi_core.index"],
    ["sandhi_core.passages", "sandhi_core.dictionaries"],
    ["sandhi_core.search"],
    ["sandhi_core.notebook"],
    ["sandhi_core.study"],
    ["sandhi_core"],  # the API and the command line
    ["sandhi_gui", "PySide6", "shiboken6"],
]
VIEWS = {
    "alignment",
    "collation",
    "help",
    "library",
    "meanings",
    "metre",
    "parallels",
    "search",
    "study",
    "sutras",
    "words",
}
NETWORK = ["PySide6.QtNetwork", "http", "requests", "socket", "ssl", "urllib.request"]


def is_within(module, packages):
    return any(f"{module}.".startswith(f"{package}.") for package in packages)


def layer_of(module):
    return next((depth for depth, names in enumerate(LAYERS) if is_within(module, names)), -1)


def imports_in(source, package):
    """Every import, also those inside functions and those for the type checker."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            origin = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{origin}.{alias.name}" for alias in node.names)


@pytest.fixture(scope="module")
def imports():
    found = []
    for package in ("sandhi_gui", "core/sandhi_core", "resources/sandhi_resources"):
        for path in (ROOT / package).rglob("*.py"):
            module = ".".join(path.relative_to((ROOT / package).parent).with_suffix("").parts)
            names = imports_in(path.read_text("utf-8"), module.rpartition(".")[0])
            found += [(module, name) for name in names]
    assert {layer_of(module) for module, _ in found} == set(range(len(LAYERS)))
    return found


def test_imports_point_one_way(imports):
    assert [(module, name) for module, name in imports if layer_of(name) > layer_of(module)] == []


def test_no_two_modules_import_each_other(imports):
    modules = {module for module, _ in imports}
    pairs = {(module, name.rpartition(".")[0]) for module, name in imports}
    assert {pair for pair in pairs if pair[1] in modules and pair[::-1] in pairs} == set()


def parts_of_the_window(imports):
    """For each package or module directly in `sandhi_gui`, the others that it imports."""
    graph = defaultdict(set)
    for pair in imports:
        if all(is_within(name, ["sandhi_gui"]) for name in pair):
            importer, imported = (name.split(".")[1] for name in pair)
            graph[importer] |= {imported} - {importer}
    return graph


def test_the_packages_of_the_window_make_no_circle(imports):
    order = list(TopologicalSorter(parts_of_the_window(imports)).static_order())
    assert order.index("editor") < order.index("session") < order.index("search")


def test_views_know_the_session_and_not_each_other(imports):
    graph = parts_of_the_window(imports)
    known = {(view, other) for view in VIEWS for other in graph[view] & VIEWS}
    assert known == {("words", "sutras")}  # The word's page holds a `SutraPanel` of its own.


def test_nothing_imports_the_network(imports):
    assert [(module, name) for module, name in imports if is_within(name, NETWORK)] == []


@pytest.mark.parametrize(
    "source",
    [
        "import sandhi_core.search.query",
        "from sandhi_core import search",
        "from sandhi_core import find",
        "from ..search import Query",
        "def late():\n    from PySide6.QtCore import Qt",
    ],
)
def test_an_import_the_wrong_way_is_seen(source):
    [name] = imports_in(source, "sandhi_core.texts")
    assert layer_of(name) > layer_of("sandhi_core.texts.files.reading")


@pytest.mark.parametrize("module", ["sandhi_core.cli.find", "sandhi_gui.app"])
def test_scripts_and_worker_processes_start_without_qt(module):
    script = f"import sys, {module}; print('PySide6' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "False"
