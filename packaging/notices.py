"""The licences that only the building machine can supply: Python's, and its libraries'."""

import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable
from pathlib import Path

import layout
from contents import Entry, is_system_library


def collect(entries: Iterable[Entry]) -> list[Entry]:
    """Write the texts that Help → About shows for a bundle with these files."""
    libraries = [Path(entry[1]) for entry in entries if is_system_library(entry)]
    texts = {"Python.txt": _python_licence(), "system.txt": _system_licences(libraries)}
    written = []
    for name, text in texts.items():
        if text:
            path = layout.BUILD / name
            path.write_text(text, "utf-8")
            written.append((f"sandhi_resources/licences/{name}", str(path), "DATA"))
    return written


def _python_licence() -> str:
    for folder in (sysconfig.get_path("stdlib"), sys.base_prefix):
        if (path := Path(folder, "LICENSE.txt")).is_file():
            return path.read_text("utf-8")
    raise SystemExit("This Python has no LICENSE.txt, which the bundle must include.")


def _system_licences(libraries: list[Path]) -> str:
    carried = [library for library in libraries if not library.name.startswith("libpython")]
    if carried and not shutil.which("dpkg-query"):
        print("The licences of system libraries are left out: that needs dpkg.", file=sys.stderr)
        return ""
    files = [Path("/usr/share/doc", name, "copyright") for name in _packages_of(carried)]
    return "\n\n".join(
        f"=== {file.parent.name} ===\n\n{file.read_text('utf-8', 'replace')}"
        for file in files
        if file.is_file()
    )


def _packages_of(libraries: list[Path]) -> list[str]:
    if not libraries:
        return []
    # By pattern, because dpkg may know a file of /usr/lib as one of /lib.
    patterns = [f"*/{library.name}" for library in libraries]
    owners = subprocess.run(["dpkg-query", "--search", *patterns], capture_output=True, text=True)
    return sorted({line.partition(":")[0] for line in owners.stdout.splitlines()})
