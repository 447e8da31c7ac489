"""Asking which texts to read, and where to write a file."""

import os
import re
from collections.abc import Mapping
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from sandhi_core.texts import TEXT_SUFFIXES
from sandhi_gui.settings import Settings
from sandhi_gui.widgets import with_added_suffix

EXPORT_KINDS = {".csv": "Spreadsheet", ".html": "Web page", ".jsonl": "JSON Lines"}
_TEXT_FILTER = f"Texts ({' '.join(f'*{s}' for s in sorted(TEXT_SUFFIXES))});;All files (*)"
_UNFIT_FOR_A_NAME = re.compile(r'[\s\\/:*?"<>|&.]+')
_LONGEST_NAME = 40


def ask_for_texts(parent: QWidget, settings: Settings, title: str) -> list[Path]:
    names, _ = QFileDialog.getOpenFileNames(parent, title, str(last_folder(settings)), _TEXT_FILTER)
    return [keeping_folder(settings, name) for name in names]


def last_folder(settings: Settings) -> Path:
    is_there = os.path.isdir(settings.last_folder)  # noqa: PTH112 (`Path.is_dir` can raise)
    return Path(settings.last_folder) if is_there else Path.home()


def keeping_folder(settings: Settings, name: str) -> Path:
    """The path that the user has chosen. The next dialog opens where this one closed."""
    settings.last_folder = str(Path(name).parent)
    return Path(name)


def ask_where(
    parent: QWidget, settings: Settings, title: str, name: str, kinds: Mapping[str, str]
) -> Path | None:
    """A path with one of the suffixes in `kinds`, which gives a description for each."""
    filters = {f"{description} (*{suffix})": suffix for suffix, description in kinds.items()}
    stem = _UNFIT_FOR_A_NAME.sub(" ", name).strip()[:_LONGEST_NAME] or "search"
    proposal = str(last_folder(settings) / stem)
    typed, chosen = QFileDialog.getSaveFileName(parent, title, proposal, ";;".join(filters))
    if not typed:
        return None
    if keeping_folder(settings, typed).suffix.lower() in kinds:
        return Path(typed)
    return with_added_suffix(parent, typed, filters.get(chosen, next(iter(kinds))))
