"""Compile the lexicon and the kernels while the package is built, so that no search waits."""

import compileall
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CompileLexicon(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        sources = [str(Path(self.root, folder)) for folder in ("core", "resources")]
        # pip finds the build's own libraries through PYTHONPATH, so what it holds must stay.
        path = os.pathsep.join(filter(None, [*sources, os.environ.get("PYTHONPATH")]))
        script = Path(self.root, "packaging", "compiling.py")
        subprocess.run(
            [sys.executable, "-B", script], env=os.environ | {"PYTHONPATH": path}, check=True
        )
        if version == "editable":  # pip does this for a wheel; without it every start may be slow
            for folder in (*sources, str(Path(self.root, "sandhi_gui"))):
                compileall.compile_dir(folder, quiet=1)
        build_data["artifacts"].append("/resources/sandhi_resources/compiled/")
