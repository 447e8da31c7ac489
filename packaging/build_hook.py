"""Compile the lexicon and the kernels while the package is built, so that no search waits."""

import compileall
import subprocess
import sys
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

_COMPILE = """
import sys
sys.path[:0] = sys.argv[1:]
from sandhi_core.search.preparing import compile_for_installation
compile_for_installation()
"""


class CompileLexicon(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        sources = [str(Path(self.root, folder)) for folder in ("core", "resources")]
        subprocess.run([sys.executable, "-B", "-c", _COMPILE, *sources], check=True)
        if version == "editable":  # pip does this for a wheel; without it every start may be slow
            for folder in (*sources, str(Path(self.root, "sandhi_gui"))):
                compileall.compile_dir(folder, quiet=1)
        build_data["artifacts"].append("/resources/sandhi_resources/compiled/")
