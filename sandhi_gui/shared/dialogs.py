"""Asking which texts to read, and where to write a file."""

import re
from collections.abc import Mapping
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from sandhi_core.texts import TEXT_SUFFIXES
from sandhi_gui.widgets import with_added_suffix

EXPORT_KINDS = {".csv": "Spreadsheet", ".html": "Web page", ".jsonl": "JSON Lines"}
_TEXT_FILTER = f"Texts ({' '.join(f'*{s}' for s in sorted(TEXT_SUFFIXES))});;All files (*)"
_UNFIT_FOR_A_NAME = re.compile(r'[\s\\/:*?"<>|&.]+')
_LONGEST_NAME = 40


def ask_for_texts(parent: QWidget, title: str, folder: Path) -> list[Path]:
    names, _ = QFileDialog.getOpenFileNames(parent, title, str(folder), _TEXT_FILTER)
    return list(map(Path, names))


def ask_where(parent: QWidget, title: str, name: str, kinds: Mapping[str, str]) -> Path | None:
    """A path with one of the suffixes in `kinds`, which gives a description for each."""
    filters = {f"{description} (*{suffix})": suffix for suffix, description in kinds.items()}
    stem = _UNFIT_FOR_A_NAME.sub(" ", name).strip()[:_LONGEST_NAME] or "search"
    typed, chosen = QFileDialog.getSaveFileName(parent, title, stem, ";;".join(filters))
    if not typed:
        return None
    if Path(typed).suffix.lower() in kinds:
        return Path(typed)
    return with_added_suffix(parent, typed, filters.get(chosen, next(iter(kinds))))
