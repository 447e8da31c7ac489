"""Saving and closing texts. Whatever goes wrong, the user gets a choice that loses nothing."""

from dataclasses import dataclass, replace
from pathlib import Path

from PySide6.QtWidgets import QFileDialog

from sandhi_core.texts import (
    TEXT_SUFFIXES,
    ChangedOnDiskError,
    Document,
    ReadOnlyFormatError,
    UnencodableError,
    UnwritableError,
    save_document,
)
from sandhi_gui.editor.open_texts import OpenTexts
from sandhi_gui.editor.tab import TextTab
from sandhi_gui.settings import Settings
from sandhi_gui.shared.dialogs import keeping_folder, last_folder
from sandhi_gui.widgets import ask, with_added_suffix
from sandhi_gui.workers import wait_for

_ELSEWHERE = "Save elsewhere…"
_PLAIN_TEXT = "Plain text (*.txt)"


@dataclass(frozen=True)
class _Attempt:
    path: Path
    encoding: str | None = None
    overwrite_changed: bool = False


def save(texts: OpenTexts, tab: TextTab) -> bool:
    """Whether the text was saved."""
    if tab.path is None or not tab.saved.editable:
        return save_as(texts, tab)
    return _persist(texts, tab, _Attempt(tab.path))


def save_as(texts: OpenTexts, tab: TextTab) -> bool:
    path = _ask_for_path(texts.settings, tab)
    return path is not None and _persist(texts, tab, _Attempt(path))


def may_drop_edits(texts: OpenTexts, tab: TextTab, before: str = "closing") -> bool:
    """Whether the text is saved, or the user has given up its edits."""
    if not tab.modified:
        return True
    texts.show(tab)
    answer = ask(tab, f"Save the changes to {tab.name} before {before}?", "Save", "Don’t save")
    return save(texts, tab) if answer == "Save" else answer is not None


def _persist(texts: OpenTexts, tab: TextTab, first: _Attempt) -> bool:
    attempt: _Attempt | None = first
    while attempt is not None:
        try:
            saved = _write(texts, tab, attempt)
        except UnencodableError as error:
            tab.edit.go_to(error.position)
            answer = ask(tab, f"{error}\n\nUTF-8 can hold every letter.", "Save as UTF-8")
            attempt = replace(attempt, encoding="utf-8") if answer else None
        except ChangedOnDiskError as error:
            answer = ask(tab, f"{error}\n\nSave elsewhere to keep both.", _ELSEWHERE, "Overwrite")
            overwrite = replace(attempt, overwrite_changed=True)
            attempt = (
                overwrite if answer == "Overwrite" else _elsewhere(texts, tab, attempt, answer)
            )
        except (UnwritableError, ReadOnlyFormatError) as error:
            answer = ask(tab, f"{error}\n\nYour text is still open.", _ELSEWHERE, "Try again")
            attempt = attempt if answer == "Try again" else _elsewhere(texts, tab, attempt, answer)
        else:
            tab.mark_saved(saved)
            texts.note_file(tab)
            return True
    return False


def _write(texts: OpenTexts, tab: TextTab, attempt: _Attempt) -> Document:
    if texts.tab_of(attempt.path) not in (None, tab):
        raise UnwritableError(f"{attempt.path}: it is open in another tab.")
    document, text = tab.saved, tab.buffer.text
    return wait_for(
        lambda: save_document(
            document,
            str(text),
            attempt.path,
            encoding=attempt.encoding,
            overwrite_changed=attempt.overwrite_changed,
        )
    )


def _elsewhere(
    texts: OpenTexts, tab: TextTab, attempt: _Attempt, answer: str | None
) -> _Attempt | None:
    path = _ask_for_path(texts.settings, tab) if answer == _ELSEWHERE else None
    return _Attempt(path, attempt.encoding) if path else None


def _ask_for_path(settings: Settings, tab: TextTab) -> Path | None:
    proposal = tab.path or last_folder(settings) / f"{tab.name}.txt"
    if not tab.saved.editable:
        proposal = proposal.with_suffix(".txt")
    name, kind = QFileDialog.getSaveFileName(
        tab, "Save as text", str(proposal), f"{_PLAIN_TEXT};;All files (*)"
    )
    if not name:
        return None
    path: Path | None = keeping_folder(settings, name)
    # Without a suffix, neither File → Open nor the library would show the file.
    if (
        kind == _PLAIN_TEXT
        and Path(name) != tab.path
        and Path(name).suffix.lower() not in TEXT_SUFFIXES
    ):
        path = with_added_suffix(tab, name, ".txt")
    return path.resolve() if path else None
