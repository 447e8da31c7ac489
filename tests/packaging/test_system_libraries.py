import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from sandhi_gui import system_libraries
from sandhi_gui.system_libraries import obstacle

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the check is for Linux")

X11 = {"DISPLAY": ":0"}


@pytest.fixture
def machine(monkeypatch):
    """Pretend that these libraries and plugins do not load, and that this is the installer."""

    def lacking(*names, installer="apt"):
        def load(library):
            if Path(library).name.startswith(names):
                raise OSError(f"{library}: cannot open shared object file")

        monkeypatch.setattr(system_libraries.ctypes, "CDLL", load)
        monkeypatch.setattr(system_libraries.shutil, "which", lambda name: name == installer)

    return lacking


@pytest.mark.parametrize(
    ("installer", "ending"),
    [
        ("apt", "sudo apt install libxcb-cursor0 libxcb-icccm4"),
        ("pacman", "sudo pacman -S xcb-util-cursor xcb-util-wm"),
        ("dnf", "sudo dnf install 'libxcb-cursor.so.0()(64bit)' 'libxcb-icccm.so.4()(64bit)'"),
        ("other", "package manager, and start it again."),
    ],
)
def test_all_missing_libraries_are_named_with_the_install_line(machine, installer, ending):
    machine("libqxcb", "libxcb-cursor", "libxcb-icccm", installer=installer)
    assert "lacks libxcb-cursor.so.0, libxcb-icccm.so.4." in obstacle(X11)
    assert obstacle(X11).endswith(ending)


def test_only_the_platforms_that_qt_would_try_matter(machine):
    machine("libqxcb", "libxcb-cursor")
    assert obstacle(X11 | {"WAYLAND_DISPLAY": "wayland-0"}) is None
    assert obstacle(X11 | {"QT_QPA_PLATFORM": "offscreen"}) is None
    assert obstacle({"WAYLAND_DISPLAY": "wayland-0", "QT_QPA_PLATFORM": "xcb"}) is not None


def test_a_qt_that_finds_its_libraries_elsewhere_is_let_through(machine):
    machine("libxcb-cursor")
    assert obstacle(X11) is None


def test_an_unknown_cause_is_passed_on(machine):
    machine("libqxcb")
    assert "libqxcb.so: cannot open" in obstacle(X11)


def test_wayland_does_not_need_the_plugin_for_opengl(machine, monkeypatch, tmp_path):
    plugins = tmp_path / "Qt" / "plugins" / "platforms"
    plugins.mkdir(parents=True)
    for name in ("libqwayland-egl.so", "libqwayland-generic.so"):
        (plugins / name).touch()
    package = SimpleNamespace(origin=tmp_path / "__init__.py")
    monkeypatch.setattr(system_libraries.importlib.util, "find_spec", lambda _: package)
    machine("libqwayland-egl")
    assert obstacle({"WAYLAND_DISPLAY": "wayland-0"}) is None
    machine("libqwayland-generic")
    assert "libqwayland-generic.so: cannot open" in obstacle({"WAYLAND_DISPLAY": "wayland-0"})


def test_no_display():
    assert "no display" in obstacle({})


def test_the_real_qt_loads():
    assert obstacle({"QT_QPA_PLATFORM": "offscreen"}) is None
