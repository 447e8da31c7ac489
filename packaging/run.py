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
import platform
import subprocess
import sys
from pathlib import Path

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit(
        f"Sandhi Search needs Python 3.11 or newer, and this is {sys.version.split()[0]}.\n"
        "Get one from https://www.python.org/downloads/ and run this file with it."
    )

ROOT = Path(__file__).resolve().parent.parent
PINS = ROOT / "packaging" / "pins.txt"
OLDEST_MACOS = "12.0"  # on which a download runs
_INTERRUPTED = 130


class Environment:
    """A virtual environment in the checkout, which is made and filled when it is first needed."""

    def __init__(self, name: str) -> None:
        self.folder = ROOT / name
        self.programs = self.folder / ("Scripts" if os.name == "nt" else "bin")
        self.interpreter = self.programs / ("python.exe" if os.name == "nt" else "python")
        self._receipts = self.folder / "installed"  # one file for each finished installation

    def install(self, *extras: str, pinned: bool = False) -> None:
        """Install the project, unless it was installed from these requirements in this place."""
        if not (self.interpreter.exists() and self.interpreter.with_stem("pip").exists()):
            self._make()
        requirements = [ROOT / "pyproject.toml", *([PINS] if pinned else [])]
        state = hashlib.sha256(bytes(ROOT) + b"".join(map(Path.read_bytes, requirements)))
        receipts = [self._receipts / f"{p}-{state.hexdigest()[:16]}" for p in ("app", *extras)]
        if all(receipt.exists() for receipt in receipts):
            return
        _say(f"Step 1 of 2: downloading what Sandhi Search needs into {self.folder} ...")
        if pinned:
            self._install_pins()
        else:
            self._pip("install", *_requirements(extras))
        _say("Step 2 of 2: compiling the lexicon and the search. This takes about a minute ...")
        self._pip("install", "--no-deps", "-e", ".")
        if pinned:
            self._pip("check")  # which names a dependency that has no pin
        _say("Installed. The next start will be quick.")
        self._receipts.mkdir(exist_ok=True)
        for receipt in self._receipts.iterdir():
            if not receipt.name.endswith(state.hexdigest()[:16]):
                receipt.unlink()
        for receipt in receipts:
            receipt.touch()

    def python(self, *arguments: str, **variables: str) -> int:
        """Run the environment's Python in the checkout, with its commands on the PATH."""
        path = os.pathsep.join([str(self.programs), os.environ.get("PATH", os.defpath)])
        environment = {**os.environ, "PATH": path, **variables}
        return abs(subprocess.call([str(self.interpreter), *arguments], cwd=ROOT, env=environment))

    def check_qt(self) -> int:
        return self.python("-m", "sandhi_gui.system_libraries", QT_QPA_PLATFORM="offscreen")

    def _install_pins(self) -> None:
        pins = ["--no-deps", "--only-binary=:all:", "-r", str(PINS)]
        if sys.platform == "darwin":  # where pip would take wheels that need this very system
            wheels = str(self.folder / "wheels")
            system = f"macosx_{OLDEST_MACOS.replace('.', '_')}_{platform.machine()}"
            self._pip("download", "--platform", system, "--dest", wheels, *pins)
            pins += ["--no-index", "--find-links", wheels]
        self._pip("install", *pins)

    def _pip(self, command: str, *arguments: str) -> None:
        quiet = [] if command == "check" else ["--quiet"]
        if self.python("-m", "pip", command, "--disable-pip-version-check", *quiet, *arguments):
            sys.exit("The installation failed, as pip says above. It needs the internet once.")

    def _make(self) -> None:
        is_intel_mac = sys.platform == "darwin" and platform.machine() == "x86_64"
        if is_intel_mac and sys.version_info >= (3, 14):
            sys.exit(
                "On an Intel Mac, Sandhi Search needs Python 3.11, 3.12 or 3.13, because numba has "
                "no release for a newer one there.\n"
                "Get one from https://www.python.org/downloads/ and run this file with it."
            )
        for module in ("venv", "ensurepip"):
            if importlib.util.find_spec(module) is None:
                sys.exit(
                    f"This Python lacks its {module} module. On Debian and Ubuntu, run this first:"
                    f"\n\n    sudo apt install python3.{sys.version_info.minor}-venv"
                )
        if subprocess.call([sys.executable, "-m", "venv", "--clear", str(self.folder)]):
            sys.exit(f"{self.folder} could not be made. Can you write to its folder?")


def _requirements(extras: tuple[str, ...]) -> list[str]:
    import tomllib  # which an old Python lacks

    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    optional = [line for extra in extras for line in project["optional-dependencies"][extra]]
    return [*project["dependencies"], *optional]


def _say(message: str) -> None:
    print(message, file=sys.stderr)


LATEST, PINNED = Environment(".venv"), Environment(".venv-bundle")


def main(arguments: list[str]) -> int:
    tasks = {"search": search, "test": test, "lint": lint, "bundle": bundle}
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    if arguments and arguments[0] in tasks:
        return tasks[arguments[0]](arguments[1:])
    return hand_over("sandhi-gui", arguments)


def search(arguments: list[str]) -> int:
    return hand_over("sandhi-search", arguments)


def test(arguments: list[str]) -> int:
    LATEST.install("test")
    return LATEST.check_qt() or LATEST.python("-m", "pytest", *(arguments or ["-n", "auto"]))


def lint(arguments: list[str]) -> int:
    LATEST.install("lint", "bundle", "test")  # the bundle's scripts are type-checked too
    checks = (["ruff", "check"], ["ruff", "format", "--check"], ["mypy"])
    return max(LATEST.python("-m", *check, *arguments) for check in checks)


def bundle(arguments: list[str]) -> int:
    PINNED.install("bundle", pinned=True)
    return PINNED.check_qt() or PINNED.python(str(ROOT / "packaging" / "bundle.py"), *arguments)


def hand_over(program: str, arguments: list[str]) -> int:
    """Become one of the project's commands, in the folder where the user stands."""
    LATEST.install()
    command = [str(LATEST.interpreter.with_stem(program)), *arguments]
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
