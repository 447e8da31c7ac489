"""What the window remembers from one start to the next."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Generic, TypeVar

from PySide6.QtCore import QSettings

from sandhi_core.search import Mode, WordClass, flags_of, mode_from_flags
from sandhi_core.study import Order
from sandhi_core.texts import Layer, Scheme
from sandhi_gui import theme

VERSION = 1
_MOST_REMEMBERED = 20
_AS_WRITTEN = "as written"
_SWITCHES = ("stem", "passage", "exact", "regex", "loose", "as_typed")

_T = TypeVar("_T", str, float, bool, list[str], dict[str, int], dict[str, str])


class _Setting(Generic[_T]):
    """One value, stored as JSON. A missing or damaged one reads as its default."""

    def __init__(self, default: _T, choices: Sequence[_T] = (), item: type = str) -> None:
        self._item = item  # the type of what a list or a dictionary holds
        self._default: _T = default
        self._choices: Sequence[_T] = choices

    def __set_name__(self, owner: type, name: str) -> None:
        self._key = f"v{VERSION}/{name}"

    def __get__(self, settings: "Settings", owner: type) -> _T:
        try:
            value: _T = json.loads(str(settings.store.value(self._key)))
        except ValueError:
            return self._default
        return value if self._is_valid(value) else self._default

    def __set__(self, settings: "Settings", value: _T) -> None:
        settings.store.setValue(self._key, json.dumps(value))

    def _is_valid(self, value: object) -> bool:
        if type(value) is not type(self._default):
            return False
        if isinstance(value, list | dict):
            items = value.values() if isinstance(value, dict) else value
            return all(type(item) is self._item for item in items)
        return not self._choices or value in self._choices


class Settings:
    """Typed settings in `folder`. Each version has its own section, and leaves the others alone.

    QSettings writes atomically, and merges the changes of two running copies key by key.
    """

    appearance = _Setting("system", theme.APPEARANCES)
    script = _Setting(_AS_WRITTEN, (_AS_WRITTEN, "iast", "devanagari"))
    text_size = _Setting(theme.READING_SIZE)
    phonetic_typing = _Setting(False)
    phonetic_keys = _Setting("hk", ("hk", "itrans"))
    phonetic_script = _Setting("iast", ("iast", "devanagari"))
    geometry = _Setting("")
    layout = _Setting("")
    has_started = _Setting(False)
    open_files = _Setting(list[str]())
    front_file = _Setting("")
    places = _Setting(dict[str, int](), item=int)  # the offset at the top of each open file's view
    file_schemes = _Setting(dict[str, str]())
    file_encodings = _Setting(dict[str, str]())
    shows_notes = _Setting(False)
    keeps_spacing = _Setting(False)
    query = _Setting("")
    query_scheme = _Setting("", [scheme.value for scheme in Scheme])
    query_is_stem = _Setting(False)
    query_is_passage = _Setting(False)
    query_is_exact = _Setting(False)
    query_is_regex = _Setting(False)
    query_is_loose = _Setting(False)
    query_is_as_typed = _Setting(False)
    query_word_class = _Setting("", [word_class.value for word_class in WordClass])
    query_stands_for = _Setting("")
    query_has_notes = _Setting(False)
    query_layer = _Setting("", [layer.value for layer in Layer])
    query_shows_possible = _Setting(False)
    query_order = _Setting(Order.TEXT.value, [order.value for order in Order])
    query_texts = _Setting(list[str]())  # those of a saved search, if they were the scope
    query_texts_scheme = _Setting("", [scheme.value for scheme in Scheme])
    query_texts_encoding = _Setting("")
    collated_files = _Setting(list[str]())  # the base first
    collated_sigla = _Setting(list[str]())
    collated_beside = _Setting("")  # the siglum of the witness in view
    counted_spellings = _Setting(list[str]())
    parallels_file = _Setting("")
    parallels_selection = _Setting(dict[str, int](), item=int)  # its start and end, if any
    last_folder = _Setting("")  # of a file dialog
    recent_files = _Setting(list[str]())
    search_history = _Setting(list[str]())
    search_scope = _Setting("everything", ("this", "open", "ticked", "everything"))
    library_roots = _Setting(list[str]())
    library_unticked = _Setting(list[str]())
    indexing_is_paused = _Setting(False)
    dictionary_files = _Setting(list[str]())
    dictionary = _Setting("")  # a template for an address; empty for the usual one

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.store = QSettings(str(folder / "settings.ini"), QSettings.Format.IniFormat)

    @property
    def chosen_script(self) -> Scheme | None:
        return None if self.script == _AS_WRITTEN else Scheme(self.script)

    @chosen_script.setter
    def chosen_script(self, script: Scheme | None) -> None:
        self.script = script or _AS_WRITTEN

    @property
    def query_mode(self) -> Mode:
        return mode_from_flags(
            scheme=Scheme(self.query_scheme) if self.query_scheme else None,
            word_class=WordClass(self.query_word_class) if self.query_word_class else None,
            stands_for=self.query_stands_for,
            **{name: getattr(self, f"query_is_{name}") for name in _SWITCHES},
        )

    @query_mode.setter
    def query_mode(self, mode: Mode) -> None:
        for name, value in flags_of(mode).items():
            if name in _SWITCHES:
                setattr(self, f"query_is_{name}", value)
            else:
                setattr(self, f"query_{name}", value or "")


def with_newest(items: list[str], newest: str) -> list[str]:
    """A most-recent-first list after another use."""
    return [newest, *(item for item in items if item != newest)][:_MOST_REMEMBERED]
