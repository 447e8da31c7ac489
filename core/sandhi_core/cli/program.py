"""Pick the command, run it, and turn every way of ending into a message and an exit status."""

import argparse
import errno
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NamedTuple

from sandhi_core.cli.console import PROGRAM, Status, tell
from sandhi_core.errors import SandhiError
from sandhi_core.system.processor import check_processor


class Command(NamedTuple):
    module: str  # has `add_arguments(parser)` and `run(options)`; imported only when it is used
    summary: str


COMMANDS = {
    "find": Command("find", "find a word in all its sandhi forms, or a passage with its variants"),
    "parallels": Command("parallels", "list every passage of a text that stands in other texts"),
    "collate": Command("collate", "collate whole witnesses with a base, into an apparatus"),
    "join": Command("join", "join words by the sūtras, step by step"),
    "forms": Command("forms", "list the forms that sandhi gives a word"),
    "split": Command("split", "divide a text into words, with their lemmas and grammar"),
    "metre": Command("metre", "name the metre of each stanza, and show where it does not scan"),
    "index": Command("index", "analyse texts ahead of time, so that searching them is quicker"),
    "concordance": Command("concordance", "sort, judge, save, cite and export the hits of a query"),
    "distribution": Command("distribution", "show where hits fall in each text, and how thickly"),
    "collocates": Command("collocates", "list the words that keep company with a query"),
    "ngrams": Command("ngrams", "list the commonest sequences of akṣaras or words"),
    "keyness": Command("keyness", "list the n-grams that most distinguish two texts"),
}
_INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    # The search does no linear algebra, and numpy starts sooner without its threads.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        status = _run(list(sys.argv[1:] if arguments is None else arguments))
        sys.stdout.flush()
    except SandhiError as error:
        tell(str(error))
    except KeyboardInterrupt:
        return _INTERRUPTED
    except MemoryError:
        tell("There is not enough memory for this. Try fewer or smaller texts.")
    except OSError as error:
        if _is_closed_pipe(error):  # the reader, such as `head`, has seen enough
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return Status.FOUND
        tell(f"{error.filename or 'The output'}: {error.strerror}")
    except Exception as error:
        if os.environ.get("SANDHI_SEARCH_DEBUG"):
            raise
        tell(f"This is a fault in the program ({error!r}). SANDHI_SEARCH_DEBUG=1 shows where.")
    else:
        return status
    return Status.ERROR


def _is_closed_pipe(error: OSError) -> bool:
    """Windows reports one as an invalid argument, which names no file."""
    is_invalid = error.errno == errno.EINVAL and error.filename is None
    return isinstance(error, BrokenPipeError) or (is_invalid and sys.platform == "win32")


def _run(arguments: list[str]) -> int:
    name = next((argument for argument in arguments if argument in COMMANDS), None)
    if name is None:
        parser = _overview()
        parser.parse_args(arguments)
        parser.print_help(sys.stderr)
        return Status.ERROR
    check_processor()
    arguments.remove(name)  # options may stand before the command too
    command = import_module(f"{__package__}.{COMMANDS[name].module}")
    parser = argparse.ArgumentParser(f"{PROGRAM} {name}", description=command.__doc__)
    command.add_arguments(parser)
    status: int = command.run(parser.parse_intermixed_args(arguments))
    return status


def _overview() -> argparse.ArgumentParser:
    from importlib.metadata import version

    parser = argparse.ArgumentParser(
        PROGRAM,
        description="Search Sanskrit texts through sandhi.",
        epilog=f"`{PROGRAM} COMMAND --help` lists a command's options.",
    )
    parser.add_argument("--version", action="version", version=version("sandhi-search"))
    commands = parser.add_subparsers(metavar="COMMAND")
    for name, command in COMMANDS.items():
        commands.add_parser(name, help=command.summary)
    return parser
