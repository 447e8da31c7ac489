"""Says what a system lacks, where Qt would abort. It must not import Qt."""

import ctypes
import importlib.util
import os
import shutil
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path

from sandhi_core.errors import SandhiError
from sandhi_core.system.processor import check_processor

_INSTALLERS = ("apt install", "dnf install", "pacman -S", "zypper install")

# Each library's package for apt and for pacman. dnf and zypper take the library's own name.
_FOR_ANY_WINDOW = {
    "libEGL.so.1": ("libegl1", "libglvnd"),
    "libGL.so.1": ("libgl1", "libglvnd"),
    "libX11.so.6": ("libx11-6", "libx11"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig"),
    "libfreetype.so.6": ("libfreetype6", "freetype2"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libgthread-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libxkbcommon.so.0": ("libxkbcommon0", "libxkbcommon"),
    "libzstd.so.1": ("libzstd1", "zstd"),
}
_FOR_PLATFORM = {
    "xcb": {
        "libX11-xcb.so.1": ("libx11-xcb1", "libx11"),
        "libxcb.so.1": ("libxcb1", "libxcb"),
        "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor"),
        "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm"),
        "libxcb-image.so.0": ("libxcb-image0", "xcb-util-image"),
        "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms"),
        "libxcb-randr.so.0": ("libxcb-randr0", "libxcb"),
        "libxcb-render.so.0": ("libxcb-render0", "libxcb"),
        "libxcb-render-util.so.0": ("libxcb-render-util0", "xcb-util-renderutil"),
        "libxcb-shape.so.0": ("libxcb-shape0", "libxcb"),
        "libxcb-shm.so.0": ("libxcb-shm0", "libxcb"),
        "libxcb-sync.so.1": ("libxcb-sync1", "libxcb"),
        "libxcb-util.so.1": ("libxcb-util1", "xcb-util"),
        "libxcb-xfixes.so.0": ("libxcb-xfixes0", "libxcb"),
        "libxcb-xkb.so.1": ("libxcb-xkb1", "libxcb"),
        "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11"),
    },
    "wayland": {
        "libwayland-client.so.0": ("libwayland-client0", "wayland"),
        "libwayland-cursor.so.0": ("libwayland-cursor0", "wayland"),
    },
}
_NO_DISPLAY = (
    "Sandhi Search cannot open its window, because there is no display: neither DISPLAY nor "
    "WAYLAND_DISPLAY is set. The command `sandhi-search` needs none."
)


def obstacle(environment: Mapping[str, str] = os.environ) -> str | None:
    """Why Qt could not open a window here and what to do about it, or None."""
    try:
        check_processor()
    except SandhiError as error:
        return str(error)
    if sys.platform != "linux":
        return None
    if lacks_display(environment):
        return _NO_DISPLAY
    platforms = _platforms(environment)
    errors = [_plugin_error(platform) for platform in platforms]
    if not all(errors):  # Qt takes the first that works
        return None
    needed = _FOR_ANY_WINDOW | _FOR_PLATFORM.get(platforms[0], {})
    missing = {name: packages for name, packages in needed.items() if _load_error(name)}
    if not missing:
        return f"Sandhi Search cannot open its window, because Qt does not load: {errors[0]}"
    return (
        f"Sandhi Search cannot open its window, because this system lacks {', '.join(missing)}.\n"
        + _remedy(missing)
    )


def lacks_display(environment: Mapping[str, str] = os.environ) -> bool:
    return sys.platform == "linux" and not _platforms(environment)


def _platforms(environment: Mapping[str, str]) -> list[str]:
    if named := environment.get("QT_QPA_PLATFORM"):
        return [choice.partition(":")[0] for choice in named.split(";")]
    displays = {"wayland": "WAYLAND_DISPLAY", "xcb": "DISPLAY"}
    return [platform for platform, variable in displays.items() if environment.get(variable)]


def _plugin_error(platform: str) -> str | None:
    """Only the plugin itself can tell: it may find libraries in places of its own."""
    package = importlib.util.find_spec("PySide6")
    if package is None or package.origin is None:
        return "PySide6 is not installed."
    plugins = Path(package.origin).parent / "Qt" / "plugins" / "platforms"
    # Before Qt 6.10, Wayland has a second plugin, for OpenGL, which the window does not need.
    names = f"libq{platform}.so", f"libq{platform}-generic.so"
    plugin = next((plugins / name for name in names if (plugins / name).exists()), None)
    return _load_error(str(plugin)) if plugin else None  # a distribution's Qt lies elsewhere


def _load_error(library: str) -> str | None:
    try:
        ctypes.CDLL(library)
    except OSError as error:
        return str(error)
    return None


def _remedy(missing: Mapping[str, Sequence[str]]) -> str:
    installer = next((line for line in _INSTALLERS if shutil.which(line.split()[0])), None)
    if installer is None:
        return "Install them with the system's package manager, and start it again."
    packages = {
        {"apt install": apt, "pacman -S": pacman}.get(installer, f"'{library}()(64bit)'")
        for library, (apt, pacman) in missing.items()
    }
    return f"Run this, and start it again:\n\n    sudo {installer} {' '.join(sorted(packages))}"


if __name__ == "__main__":
    sys.exit(obstacle())
