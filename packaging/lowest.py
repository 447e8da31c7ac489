"""Print, as constraints for pip, the lowest version of each dependency in pyproject.toml."""

import tomllib
from pathlib import Path

if __name__ == "__main__":
    settings = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))
    for requirement in settings["project"]["dependencies"]:
        if ">=" in requirement:
            print(requirement.partition(",")[0].replace(">=", "=="))
