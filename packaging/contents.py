"""What a bundle holds beyond the code that PyInstaller finds, and what it leaves out."""

import re
import sys
from collections.abc import Iterable
from pathlib import Path, PurePath

from PyInstaller.utils.hooks import collect_data_files, collect_submodules, copy_metadata

import kernels
import layout
from sandhi_gui.help.licences import BUNDLED_COMPONENTS, COMPONENTS

Entry = tuple[str, str, str]  # PyInstaller's: the name in the bundle, the source, the kind

UNUSED_MODULES = (
    *("PIL", "hypothesis", "mypy", "pytest", "setuptools", "yaml"),
    *("llvmlite", "numba"),  # the kernels come linked
    *("_hashlib", "_ssl", "curses", "readline", "sqlite3", "ssl", "tkinter", "unittest"),
    *("PySide6.QtDBus", "PySide6.QtNetwork", "PySide6.QtOpenGL"),
    *("numpy.f2py", "numpy.testing", "lxml.objectify", "lxml.isoschematron", "lxml.html.diff"),
)

_QT_PLUGIN = re.compile(r"PySide6/(Qt/)?plugins/")
_QT_PLUGINS_USED = re.compile(
    r"/platforms/(lib)?q(xcb|wayland|wayland-generic|offscreen|windows|cocoa)\."
    r"|/platforminputcontexts/lib(compose|ibus)"  # dead keys and input methods
    r"|/platformthemes/libqxdgdesktopportal"  # the desktop's own file dialog
    r"|/wayland-(decoration-client/|shell-integration/libxdg-shell)"
    r"|/(iconengines|imageformats)/(lib)?qsvg"
)
_QT_LIBRARY = re.compile(r"(?:^|/)(?:lib)?Qt6?([A-Z]\w+?)(?:\.so\.6|\.dll|\.framework/.*|)$")
_QT_LIBRARIES_USED = {"Core", "DBus", "Gui", "Svg", "WaylandClient", "Widgets", "XcbQpa"}
_UNUSED_FILES = re.compile(
    r"PySide6/(Qt/)?translations/|opengl32sw\.dll|\.dist-info/direct_url\.json"
    r"|/compiled/kernel_"
)

# Every Linux desktop has the other libraries that Qt needs. Older copies of those would misread
# the system's font configuration, or break its graphics drivers.
_SYSTEM_LIBRARIES_CARRIED = re.compile(r"lib(xcb-|xkbcommon|python|bz2|expat|ffi|lzma|mpdec|uuid)")


def data_files() -> list[tuple[str, str]]:
    files = [
        (str(layout.ROOT / "docs"), "sandhi_resources/docs"),
        (str(layout.STAMP), "sandhi_resources"),
        *collect_data_files("sandhi_resources"),
        *collect_data_files("sandhi_core"),
        *collect_data_files("sandhi_gui"),
        *collect_data_files("indic_transliteration", includes=["**/*.toml", "**/*.json"]),
        *copy_metadata(layout.NAME),
    ]
    for component in (*COMPONENTS, *BUNDLED_COMPONENTS):
        if component.distribution:
            files += copy_metadata(component.distribution)  # for its licence
    return files


def libraries() -> list[tuple[str, str]]:
    return [(str(kernels.LIBRARY), "sandhi_resources")]


def modules_imported_by_name() -> list[str]:
    return [
        *collect_submodules("sandhi_core.cli"),
        *collect_submodules("sandhi_core.texts.formats"),
        "indic_transliteration",
    ]


def needed(entries: Iterable[Entry]) -> list[Entry]:
    return [entry for entry in entries if _is_needed(entry)]


def is_system_library(entry: Entry) -> bool:
    """Whether it comes from Linux itself: what Python packages bring keeps its folder."""
    name, _, kind = entry
    return sys.platform == "linux" and kind == "BINARY" and name == Path(name).name


def _is_needed(entry: Entry) -> bool:
    name = PurePath(entry[0]).as_posix()
    if sys.platform == "linux" and entry[2] == "SYMLINK" and "PySide6" in entry[1]:
        # These would put our Qt on the library path of every program that the app starts.
        return False
    if _QT_PLUGIN.match(name):
        return bool(_QT_PLUGINS_USED.search(name))
    if library := _QT_LIBRARY.search(name):
        return library[1] in _QT_LIBRARIES_USED
    if is_system_library(entry):
        return bool(_SYSTEM_LIBRARIES_CARRIED.match(name))
    return not _UNUSED_FILES.search(name)
