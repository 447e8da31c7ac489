"""What all commands share: output, messages, progress and lists of lines."""

import json
import re
import sys
from enum import IntEnum
from pathlib import Path
from typing import Any

PROGRAM = "sandhi-search"
_BAR_WIDTH = 30
# A text must not be able to move the cursor or recolour the terminal.
_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_LINE_SEPARATORS = {code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)}


class Status(IntEnum):
    FOUND = 0
    NOTHING = 1
    ERROR = 2


def show(line: str) -> None:
    sys.stdout.write(_CONTROLS.sub("\ufffd", line) + "\n")


def show_json(value: Any) -> None:
    sys.stdout.write(json.dumps(value, ensure_ascii=False).translate(_LINE_SEPARATORS) + "\n")


def tell(message: str) -> None:
    print(_CONTROLS.sub("\ufffd", f"{PROGRAM}: {message}"), file=sys.stderr)


def show_progress(what: str, share: float) -> None:
    """A bar on a terminal, which goes away when it is full. Nothing in a pipe or a log."""
    if sys.stderr.isatty():
        bar = f"{what} [{'#' * int(share * _BAR_WIDTH):<{_BAR_WIDTH}}] {share:4.0%}"
        print("\r" + (bar if share < 1 else " " * len(bar) + "\r"), end="", file=sys.stderr)
        sys.stderr.flush()


def lines_of(path: Path) -> list[str]:
    """The lines of a list that the user wrote, in any encoding. `-` is standard input."""
    from sandhi_core.texts import read_document

    if str(path) == "-":
        text = sys.stdin.buffer.read().decode("utf-8-sig", "replace").replace("\r\n", "\n")
    else:
        text = read_document(path).text
    return text.removesuffix("\n").split("\n") if text else []
