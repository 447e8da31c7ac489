"""The scheme or encoding that the user has chosen for a file, from one start to the next."""

from dataclasses import dataclass
from pathlib import Path

from sandhi_core.texts import Scheme
from sandhi_gui.settings import Settings


@dataclass(frozen=True)
class ReadAs:
    """What the user has said about a file. The rest is detected."""

    scheme: Scheme | None = None
    encoding: str | None = None


DETECTED = ReadAs()


def chosen_readings(settings: Settings) -> dict[Path, ReadAs]:
    """By each file's real path."""
    schemes, encodings = settings.file_schemes, settings.file_encodings
    known = {scheme.value: scheme for scheme in Scheme}
    return {
        Path(name): ReadAs(known.get(schemes.get(name, "")), encodings.get(name) or None)
        for name in {*schemes, *encodings}
    }


def remember_reading(settings: Settings, path: Path, read_as: ReadAs) -> None:
    settings.file_schemes = _with(settings.file_schemes, path, read_as.scheme)
    settings.file_encodings = _with(settings.file_encodings, path, read_as.encoding)


def _with(choices: dict[str, str], path: Path, choice: str | None) -> dict[str, str]:
    others = {name: value for name, value in choices.items() if name != str(path)}
    return others | {str(path): choice} if choice else others
