"""Lists what the installed version offers to programs. Run it to record a release:

python tests/releases/interface.py tests/data/release-X.Y.Z
"""

import argparse
import contextlib
import dataclasses
import inspect
import io
import json
import shlex
import sys
import tempfile
from pathlib import Path
from unittest import mock

import sandhi_core
from sandhi_core import cli
from sandhi_core.cli.program import COMMANDS
from sandhi_gui import app

TEXTS = Path(__file__).parents[1] / "data" / "release-0.2.0" / "texts"
_CALLED = ("__len__", "__getitem__", "__iter__")
_VERSE = "visṛjya saśaraṃ cāpaṃ śokasaṃvignamānasaḥ"
_RUNS = (
    "find arjunaḥ gita.txt",
    "join iti ādi",
    "forms arjunaḥ",
    "concordance arjunaḥ gita.txt",
    "concordance --cite arjunaḥ gita.txt",
    "distribution arjunaḥ gita.txt",
    "collocates --span 1 arjunaḥ gita.txt",
    "collocates --span 1 --row 1 arjunaḥ gita.txt",
    "ngrams gita.txt",
    "ngrams --row 1 gita.txt",
    "keyness gita.txt manu.xml",
    "find --stem sthita gita.txt",
    f"find --passage '{_VERSE}' anthology.txt",
    "find --literal BhG_1 gita.txt",
    "find --regex BhG_[0-9]+ gita.txt",
    f"concordance --passage '{_VERSE}' anthology.txt",
    "concordance --literal BhG_1 gita.txt",
    "parallels gita.txt anthology.txt",
    "parallels --by-text gita.txt anthology.txt",
    "split gita.txt",
    "ngrams --lemmas gita.txt",
    "join --all --vedic devān iha",
)
_FOR_SCRIPTS = (
    "find --count arjunaḥ gita.txt",
    "find --count rāvaṇaḥ gita.txt",
    "find arjunaḥ missing.txt",
    "index gita.txt",
)
_EXPORTS = {
    "": "concordance arjunaḥ gita.txt",
    "of a passage ": f"concordance --passage '{_VERSE}' anthology.txt",
    "of parallels ": "parallels gita.txt anthology.txt",
}


def interface():
    """One line for each thing that a program may rely on."""
    return sorted({*_python(), *_options(), *_answers(), *_json_keys(), *_exported_columns()})


def _python():
    for name in sandhi_core.__all__:
        thing = getattr(sandhi_core, name)
        yield f"python {name}"
        if inspect.isfunction(thing):
            yield from _parameters(name, thing)
        elif dataclasses.is_dataclass(thing):
            fields = (field.name for field in dataclasses.fields(thing))
            yield from (f"python {name}.{field}" for field in fields if field[0] != "_")
        elif name == "Library":  # the other classes are only handed out
            yield from _parameters(name, thing)
        for member, value in inspect.getmembers(thing, inspect.isroutine):
            if member in vars(thing) and (member[0] != "_" or member in _CALLED):
                yield f"python {name}.{member}"
                yield from _parameters(f"{name}.{member}", value)
        properties = inspect.getmembers(thing, lambda value: isinstance(value, property))
        yield from (f"python {name}.{member}" for member, _ in properties if member[0] != "_")
    yield from (f"python Library.{name}" for name in vars(sandhi_core.Library()) if name[0] != "_")


def _parameters(name, function):
    for place, parameter in enumerate(inspect.signature(function).parameters.values()):
        where = "by keyword" if parameter.kind is parameter.KEYWORD_ONLY else f"at {place}"
        yield f"python {name}({parameter.replace(annotation=parameter.empty)}) {where}"


def _options():
    starts = {f"sandhi-search {name}": (cli.main, name) for name in COMMANDS}
    starts |= {"sandhi-search": (cli.main,), "sandhi-gui": (app.main,)}
    for command, (main, *arguments) in starts.items():
        with (
            mock.patch.object(argparse.ArgumentParser, "print_help", autospec=True) as asked,
            contextlib.suppress(SystemExit),
        ):
            main([*arguments, "--help"])
        for action in asked.call_args.args[0]._actions:
            for flag in action.option_strings:
                yield f"{command} {flag}{'' if action.nargs == 0 else ' VALUE'}"
                yield from (f"{command} {flag} {choice}" for choice in action.choices or ())


def _output(run, *options):
    output = io.StringIO()
    with contextlib.chdir(TEXTS), contextlib.redirect_stdout(output):
        status = cli.main([*shlex.split(run), *options])
    return status, output.getvalue()


def _answers():
    for run in _FOR_SCRIPTS:
        status, output = _output(run)
        yield f"status {run}: {status}"
        if "--count" in run:
            yield f"output {run}: {output!r}"


def _json_keys():
    for run in _RUNS:
        output = _output(run, "--json")[1]
        yield from (f"json {run}: {key}" for key in _keys(map(json.loads, output.splitlines())))


def _keys(records):
    """A key that is null may gain a value, so that is no promise."""
    for key, value in (item for record in records for item in record.items()):
        if value is not None:
            yield f"{key} is {type(value).__name__}"
        if isinstance(value, list) and value and isinstance(value[0], dict):
            yield from (f"{key}.{inner}" for inner in _keys(value))


def _exported_columns():
    with tempfile.TemporaryDirectory() as folder:
        table, lines = Path(folder, "rows.csv"), Path(folder, "rows.jsonl")
        for kind, run in _EXPORTS.items():
            for path in (table, lines):
                _output(run, "--export", str(path))
            names = table.read_text("utf-8-sig").splitlines()[0].split(",")
            yield from (f"csv {kind}{name} at {place}" for place, name in enumerate(names))
            records = map(json.loads, lines.read_text("utf-8").splitlines())
            yield from (f"jsonl {kind}{key}" for key in _keys(records))


if __name__ == "__main__":
    Path(sys.argv[1], "interface.txt").write_text("\n".join(interface()) + "\n", "utf-8")
