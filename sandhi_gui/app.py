"""The `sandhi-gui` command.

Worker processes import this module too, so Qt is imported only once there is a window to show.
"""

import argparse
import multiprocessing
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from sandhi_gui.system_libraries import lacks_display, obstacle


def main(arguments: Sequence[str] | None = None) -> int:
    multiprocessing.freeze_support()
    options = _parser().parse_args(arguments)
    if options.self_test and lacks_display():
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    if problem := obstacle():
        print(problem, file=sys.stderr)
        return 1
    if options.self_test:
        from sandhi_gui import self_test

        return self_test.run(options.paths)

    from sandhi_gui.application import Application

    return Application().run(options.paths, options.find)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="sandhi-gui", description="Find a Sanskrit word in all its sandhi forms."
    )
    parser.add_argument(
        "paths",
        nargs="*",
        type=Path,
        metavar="PATH",
        help="a text to open, or a folder to add to the library",
    )
    parser.add_argument("--find", default="", metavar="QUERY", help="search for this at once")
    parser.add_argument(
        "--self-test",
        action="store_true",
        help="search the sample, read any PATH as a library, say whether all is well, and quit",
    )
    return parser
