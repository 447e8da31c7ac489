"""Pack the built app as each system's download."""

import platform
import shutil
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Literal

import layout
from icons import MENU_SIZES

_Level = Literal[0, 6]  # of xz: its quickest, and its usual

_LINUX = layout.PACKAGING / "linux"
_NSIS_FOLDER = r"C:\Program Files (x86)\NSIS"
_PREFIX = Path("/opt", layout.NAME)
# The libraries that contents.py leaves to the system.
_DEBIAN_DEPENDS = (
    *("libdbus-1-3", "libegl1", "libfontconfig1", "libfreetype6", "libgcc-s1", "libgl1"),
    *("libglib2.0-0", "libstdc++6", "libwayland-client0", "libwayland-cursor0", "libx11-6"),
    *("libx11-xcb1", "libxcb1", "libzstd1", "zlib1g"),
)


def packers(quick: bool) -> list[Callable[[], Path]]:
    if sys.platform == "win32":
        return [_installer]
    if sys.platform == "darwin":
        return [_disk_image]
    level: _Level = 0 if quick else 6
    if shutil.which("dpkg-deb"):
        return [partial(_tar, level), partial(_deb, level)]
    print("No .deb is made: that needs dpkg-deb.", file=sys.stderr)
    return [partial(_tar, level)]


def _download(system: str, suffix: str) -> Path:
    machine = platform.machine().lower()
    return layout.DIST / f"{layout.NAME}-{layout.VERSION}-{system}-{machine}{suffix}"


def _installer() -> Path:
    compiler = shutil.which("makensis") or shutil.which("makensis", path=_NSIS_FOLDER)
    if not compiler:
        sys.exit("The installer is made by NSIS, which is missing: winget install NSIS.NSIS")
    path = _download("windows", "-setup.exe")
    icon = layout.ICONS / f"{layout.NAME}.ico"
    values = {"VERSION": layout.VERSION, "FOLDER": layout.FOLDER, "ICON": icon, "OUTPUT": path}
    definitions = [f"-D{name}={value}" for name, value in values.items()]
    script = layout.PACKAGING / "windows" / "installer.nsi"
    subprocess.run([compiler, "-V2", *definitions, script], check=True)
    return path


def _disk_image() -> Path:
    """The app beside a link to Applications. ditto keeps all that the app's signature covers."""
    path = _download("macos", ".dmg")
    with tempfile.TemporaryDirectory(dir=layout.BUILD) as root:
        subprocess.run(["ditto", layout.MAC_APP, Path(root, layout.MAC_APP.name)], check=True)
        Path(root, "Applications").symlink_to("/Applications")
        volume = ["-volname", layout.MAC_APP.stem, "-fs", "HFS+", "-srcfolder", root]
        subprocess.run(["hdiutil", "create", *volume, "-format", "ULMO", "-ov", path], check=True)
    return path


def _tar(level: _Level) -> Path:
    def unowned(member: tarfile.TarInfo) -> tarfile.TarInfo:
        member.uid = member.gid = 0
        member.uname = member.gname = "root"
        return member

    path = _download("linux", ".tar.xz")
    with tarfile.open(path, "w:xz", preset=level) as archive:
        archive.add(layout.FOLDER, layout.NAME, filter=unowned)
    return path


def _deb(level: _Level) -> Path:
    architecture = subprocess.check_output(["dpkg", "--print-architecture"], text=True).strip()
    path = layout.DIST / f"{layout.NAME}_{layout.VERSION}_{architecture}.deb"
    with tempfile.TemporaryDirectory(dir=layout.BUILD) as scratch:
        root = Path(scratch)
        _lay_out_installation(root)
        files = [file for file in root.rglob("*") if not file.is_symlink()]
        control = (_LINUX / "control").read_text("utf-8")
        control = control.format(
            version=layout.VERSION,
            architecture=architecture,
            kibibytes=sum(file.stat().st_size for file in files) // 1024,
            glibc=platform.libc_ver()[1],
            depends=", ".join(_DEBIAN_DEPENDS),
        )
        _place(root / "DEBIAN/control").write_text(control, "utf-8")
        subprocess.run(["chmod", "-R", "u=rwX,go=rX", root], check=True)  # whatever the umask
        pack = ["dpkg-deb", "--root-owner-group", "-Zxz", f"-z{level}", "--build"]
        subprocess.run([*pack, root, path], check=True, stdout=subprocess.DEVNULL)
    return path


def _lay_out_installation(root: Path) -> None:
    shutil.copytree(layout.FOLDER, root / _PREFIX.relative_to("/"), symlinks=True)
    for program in ("sandhi-gui", "sandhi-search"):
        _place(root / "usr/bin" / program).symlink_to(_PREFIX / program)
    share = root / "usr/share"
    entry = f"{layout.NAME}.desktop"
    shutil.copy(_LINUX / entry, _place(share / "applications" / entry))
    theme = share / "icons/hicolor"
    shutil.copy(layout.ICON, _place(theme / "scalable/apps" / layout.ICON.name))
    for size in MENU_SIZES:
        icon = theme / f"{size}x{size}/apps/{layout.NAME}.png"
        shutil.copy(layout.ICONS / f"{size}.png", _place(icon))


def _place(file: Path) -> Path:
    file.parent.mkdir(parents=True, exist_ok=True)
    return file
