"""Keeps a draft of every modified text, and offers back those that a crash left behind."""

from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QWidget

from sandhi_core.errors import SandhiError
from sandhi_core.texts import Document, document_from_text, read_document
from sandhi_gui.editor.open_texts import OpenTexts
from sandhi_gui.editor.recovery import Draft, DraftStore, digest_of
from sandhi_gui.editor.tab import TextTab
from sandhi_gui.widgets import ask
from sandhi_gui.workers import Job, wait_for

_DRAFT_MS = 2000


class Autosave(QObject):
    def __init__(self, texts: OpenTexts, folder: Path, window: QWidget) -> None:
        super().__init__(window)
        self._texts, self._window = texts, window
        self._store = DraftStore(folder)
        self._due: set[TextTab] = set()
        self._writer = ThreadPoolExecutor(max_workers=1)  # One thread keeps writes in order.
        self._job = Job(self)
        self._timer = QTimer(self, singleShot=True, interval=_DRAFT_MS)
        self._timer.timeout.connect(self._write_due)
        texts.added.connect(self._watch)
        texts.removed.connect(self._forget)

    def offer_recovery(self) -> TextTab | None:
        """The last text that was recovered, if any was."""
        drafts = wait_for(self._store.claim_abandoned)
        if not drafts:
            return None
        titles = "\n".join(f"    {draft.title}" for draft in drafts.values())
        question = f"Sandhi Search ended before these texts were saved:\n\n{titles}"
        answer = ask(self._window, question, "Recover", "Discard", cancel="Ask me next time")
        for file, draft in drafts.items():
            if answer == "Discard" or (answer == "Recover" and self._recover(draft)):
                with suppress(OSError):
                    file.unlink()
        return self._texts.all[-1] if answer == "Recover" else None

    def close(self) -> None:
        """End cleanly: the user has saved or given up every edit."""
        self._timer.stop()
        self._job.cancel()
        self._writer.shutdown()
        self._store.close()

    def _recover(self, draft: Draft) -> bool:
        """Open a draft as an edit of its file. True once we hold a draft of it ourselves."""
        saved = wait_for(partial(_unchanged_file, draft))
        if saved is None or saved.path is None or self._texts.tab_of(saved.path):
            tab = self._texts.new(document_from_text("", title=f"{draft.title} (recovered)"))
        else:
            tab = self._texts.add(saved.path.name, saved.path)
            tab.show_document(saved)
        tab.buffer.replace(0, len(tab.buffer.text), str(draft.text))
        tab.edit.go_to(0)
        return wait_for(self._write(tab).result)

    def _watch(self, tab: TextTab) -> None:
        tab.buffer.edited.connect(lambda: self._schedule(tab))
        tab.state_changed.connect(lambda: self._schedule(tab))

    def _schedule(self, tab: TextTab) -> None:
        self._due.add(tab)
        if not self._timer.isActive():  # Steady typing must not put the draft off.
            self._timer.start()

    def _forget(self, tab: TextTab) -> None:
        self._due.discard(tab)
        self._writer.submit(self._store.drop, tab.key)

    def _write_due(self) -> None:
        while self._due:
            tab = self._due.pop()
            if tab.modified:
                self._write(tab)
            else:
                self._forget(tab)

    def _write(self, tab: TextTab) -> Future[bool]:
        key, name, text, saved = tab.key, tab.name, tab.buffer.text, tab.saved

        def write() -> bool:
            try:
                self._store.keep(key, Draft(name, saved.path, digest_of(saved.text), text))
            except (OSError, SandhiError) as error:
                message = f"No recovery copy of {name} could be kept, so save it soon. {error}"
                self._job.post(self._texts.tell, message)
                return False
            return True

        return self._writer.submit(write)


def _unchanged_file(draft: Draft) -> Document | None:
    """The draft's file, if it still holds the text that the draft began from."""
    with suppress(SandhiError):
        if (
            draft.path
            and digest_of((saved := read_document(draft.path)).text) == draft.saved_digest
        ):
            return saved
    return None
