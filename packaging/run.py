#!/usr/bin/env python3
"""Run Sandhi Search from this checkout. What it needs is installed into .venv on first use.

python3 packaging/run.py [PATH...] [--find QUERY]    open the app
python3 packaging/run.py search ARGUMENT...          run sandhi-search
python3 packaging/run.py test [ARGUMENT...]          run the tests, passing arguments to pytest
python3 packaging/run.py lint                        check style and types
python3 packaging/run.py bundle                      build the self-contained app into dist/
"""

# This file keeps to the syntax of Python 3.6, so that an old Python gets as far as the message.
import hashlib
import importlib.util
import os
import subprocess
import sys
from pathlib import Path

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit(
        f"Sandhi Search needs Python 3.11 or newer, and this is {sys.version.split()[0]}.\n"
        "Get one from https://www.python.org/downloads/ and run this file with it."
    )

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
PROGRAMS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = PROGRAMS / ("python.exe" if os.name == "nt" else "python")
RECEIPTS = ENVIRONMENT / "installed"  # one file for each finished installation
_INTERRUPTED = 130


def main(arguments: list[str]) -> int:
    tasks = {"search": search, "test": test, "lint": lint, "bundle": bundle}
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    if arguments and arguments[0] in tasks:
        return tasks[arguments[0]](arguments[1:])
    install()
    return hand_over("sandhi-gui", arguments)


def search(arguments: list[str]) -> int:
    install()
    return hand_over("sandhi-search", arguments)


def test(arguments: list[str]) -> int:
    install("test")
    return check_qt() or python("-m", "pytest", *arguments)


def lint(arguments: list[str]) -> int:
    install("lint", "bundle")  # the bundle's scripts are type-checked too
    checks = (["ruff", "check"], ["ruff", "format", "--check"], ["mypy"])
    return max(python("-m", *check, *arguments) for check in checks)


def bundle(arguments: list[str]) -> int:
    install("bundle")
    return check_qt() or python(str(ROOT / "packaging" / "bundle.py"), *arguments)


def check_qt() -> int:
    return python("-m", "sandhi_gui.system_libraries", QT_QPA_PLATFORM="offscreen")


def install(*extras: str) -> None:
    """Install the project, unless it was installed from this pyproject.toml in this place."""
    if not (PYTHON.exists() and PYTHON.with_stem("pip").exists()):
        make_environment()
    state = hashlib.sha256(bytes(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()[:16]
    receipts = [RECEIPTS / f"{part}-{state}" for part in ("app", *extras)]
    if all(receipt.exists() for receipt in receipts):
        return
    print(f"Installing what Sandhi Search needs into {ENVIRONMENT} ...", file=sys.stderr)
    project = f".[{','.join(extras)}]" if extras else "."
    if python("-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-e", project):
        sys.exit("The installation failed, as pip says above. It needs the internet once.")
    RECEIPTS.mkdir(exist_ok=True)
    for outdated in set(RECEIPTS.iterdir()) - set(RECEIPTS.glob(f"*-{state}")):
        outdated.unlink()
    for receipt in receipts:
        receipt.touch()


def make_environment() -> None:
    for module in ("venv", "ensurepip"):
        if importlib.util.find_spec(module) is None:
            sys.exit(
                f"This Python lacks its {module} module. On Debian and Ubuntu, run this first:\n\n"
                f"    sudo apt install python3.{sys.version_info.minor}-venv"
            )
    if subprocess.call([sys.executable, "-m", "venv", "--clear", str(ENVIRONMENT)]):
        sys.exit(f"{ENVIRONMENT} could not be made. Can you write to its folder?")


def python(*arguments: str, **variables: str) -> int:
    """Run the environment's Python in the checkout, with its commands on the PATH."""
    path = os.pathsep.join([str(PROGRAMS), os.environ.get("PATH", os.defpath)])
    environment = {**os.environ, "PATH": path, **variables}
    return abs(subprocess.call([str(PYTHON), *arguments], cwd=ROOT, env=environment))


def hand_over(program: str, arguments: list[str]) -> int:
    """Become one of the project's commands, in the folder where the user stands."""
    command = [str(PYTHON.with_stem(program)), *arguments]
    if os.name == "nt":  # where exec returns to the prompt at once and loses the exit status
        return subprocess.call(command)
    return os.execv(command[0], command)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    except OSError as error:
        sys.exit(f"{error.filename or ROOT}: {error.strerror}")
