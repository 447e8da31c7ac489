"""Hands an address to the system's browser, or to the program that is registered for its scheme.

Not through Qt, which takes the word in goldendict://word for a host name and rewrites it, and which
would start the other program with a bundle's own libraries on its path.
"""

import os
import shutil
import subprocess
import sys
import webbrowser
from collections.abc import Mapping

from PySide6.QtCore import QProcess, QProcessEnvironment
from PySide6.QtWidgets import QWidget

from sandhi_core.errors import SandhiError
from sandhi_gui.widgets import warn

_PATIENCE = 5  # seconds


def open_address(address: str) -> None:
    """Raises `SandhiError` if no program opens it."""
    if not (_open_on_linux if sys.platform == "linux" else webbrowser.open)(address):
        raise SandhiError(f"No program on this computer opens {address}")


def follow_link(parent: QWidget, address: str) -> None:
    try:
        open_address(address)
    except SandhiError as error:
        warn(parent, str(error))


def _outside_the_bundle(environment: Mapping[str, str], bundle: str) -> dict[str, str]:
    """Without what PyInstaller added. `os.environ` keeps that, for our worker processes."""
    cleaned = {}
    for name, value in environment.items():
        parts = value.split(os.pathsep)
        kept = [part for part in parts if not f"{part}{os.sep}".startswith(bundle + os.sep)]
        if kept and not name.startswith("_PYI_") and name != "LD_LIBRARY_PATH_ORIG":
            cleaned[name] = os.pathsep.join(kept)
    return cleaned


def _open_on_linux(address: str) -> bool:
    """Python's `webbrowser` gives every address to the browser, whatever its scheme."""
    if not (opener := shutil.which("xdg-open")):
        raise SandhiError(f"To open {address}, install the package xdg-utils.")
    bundle = getattr(sys, "_MEIPASS", None)
    environment = _outside_the_bundle(os.environ, bundle) if bundle else dict(os.environ)
    scheme = address.partition(":")[0].lower()
    if scheme not in ("http", "https", "file") and _lacks_handler(scheme, environment):
        return False
    variables = QProcessEnvironment()
    for name, value in environment.items():
        variables.insert(name, value)
    process = QProcess()
    process.setProgram(opener)
    process.setArguments([address])
    process.setProcessEnvironment(variables)
    return bool(process.startDetached())


def _lacks_handler(scheme: str, environment: Mapping[str, str]) -> bool:
    """In that case xdg-open would fall back on the browser. False where we cannot tell."""
    question = ["xdg-mime", "query", "default", f"x-scheme-handler/{scheme}"]
    try:
        answer = subprocess.run(question, env=environment, capture_output=True, timeout=_PATIENCE)
    except (OSError, subprocess.TimeoutExpired):
        return False
    return answer.returncode == 0 and not answer.stdout.strip()
