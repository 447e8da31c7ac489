"""Copies of unsaved texts, from which they are offered back after a crash.

Each running copy of the app writes in a folder of its own, and holds a lock beside it. A folder
whose lock can be taken was left by a copy that died. A draft is one line of JSON, then the text.
"""

import hashlib
import json
import shutil
import uuid
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QLockFile

from sandhi_core.system.files import write_atomically
from sandhi_gui.editor.pieces import PieceText

VERSION = 1


def digest_of(text: str) -> str:
    digest = hashlib.sha256()
    for part in _encoded(PieceText.of(text)):
        digest.update(part)
    return digest.hexdigest()


def _encoded(text: PieceText) -> Iterator[bytes]:
    return (chunk.encode("utf-8", "surrogatepass") for chunk in text.chunks())


@dataclass(frozen=True)
class Draft:
    title: str
    path: Path | None
    saved_digest: str  # of the file's text before the edits, to notice that it has since changed
    text: PieceText

    def to_bytes(self) -> bytes:
        header = {
            "version": VERSION,
            "title": self.title,
            "path": str(self.path or ""),
            "saved_digest": self.saved_digest,
        }
        return b"".join([f"{json.dumps(header)}\n".encode(), *_encoded(self.text)])

    @classmethod
    def read(cls, file: Path) -> "Draft | None":
        """The draft in a file, or None if it is damaged or of another version."""
        try:
            first_line, _, body = file.read_bytes().partition(b"\n")
            header = json.loads(first_line)
            if header["version"] != VERSION:
                return None
            return cls(
                str(header["title"]),
                Path(header["path"]) if header["path"] else None,
                str(header["saved_digest"]),
                PieceText.of(body.decode("utf-8", "surrogatepass")),
            )
        except (OSError, ValueError, KeyError, TypeError):
            return None


class DraftStore:
    def __init__(self, root: Path) -> None:
        self._root = root
        self._folder = root / uuid.uuid4().hex
        self._locks: dict[Path, QLockFile] = {}

    def keep(self, key: str, draft: Draft) -> None:
        self._root.mkdir(parents=True, exist_ok=True, mode=0o700)
        self._lock(self._folder)
        self._folder.mkdir(exist_ok=True)
        write_atomically(self._folder / f"{key}.draft", draft.to_bytes())

    def drop(self, key: str) -> None:
        (self._folder / f"{key}.draft").unlink(missing_ok=True)

    def claim_abandoned(self) -> dict[Path, Draft]:
        """The drafts of copies that died, by file. No other copy will be offered them meanwhile."""
        files = sorted(self._root.glob("*/*.draft"))
        ours = (file for file in files if file.parent != self._folder and self._lock(file.parent))
        return {file: draft for file in ours if (draft := Draft.read(file))}

    def close(self) -> None:
        """Remove our own drafts. Abandoned ones that are still there are offered next time."""
        shutil.rmtree(self._folder, ignore_errors=True)
        for folder, lock in self._locks.items():
            with suppress(OSError):
                folder.rmdir()
            lock.unlock()
        self._locks.clear()

    def _lock(self, folder: Path) -> bool:
        if folder not in self._locks:
            lock = QLockFile(f"{folder}.lock")
            lock.setStaleLockTime(0)  # Only its owner's death frees a lock, never its age.
            if lock.tryLock(0):
                self._locks[folder] = lock
        return folder in self._locks
