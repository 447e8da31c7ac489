"""One open text: its document, its editor and what the user must be told about it."""

import uuid
from collections.abc import Callable
from dataclasses import asdict, dataclass, replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QWidget

from sandhi_core.errors import SandhiError
from sandhi_core.texts import Document, Notice, Scheme, document_from_text, read_document
from sandhi_gui.editor.accessible import make_accessible
from sandhi_gui.editor.buffer import TextBuffer, find_newlines
from sandhi_gui.editor.folding import folds_of
from sandhi_gui.editor.highlights import Edit, Highlights
from sandhi_gui.editor.layout import Conversion
from sandhi_gui.editor.phonetic import Composer
from sandhi_gui.editor.readings import DETECTED, ReadAs
from sandhi_gui.editor.text_edit import TextEdit
from sandhi_gui.shared.notices import described
from sandhi_gui.widgets import Banner, in_column
from sandhi_gui.workers import Runner

_SETTLE_MS = 300


class Appearance(NamedTuple):
    """How all texts are shown."""

    script: Scheme | None = None  # None for each as it is written
    keeps_spacing: bool = False
    shows_notes: bool = False


@dataclass(frozen=True)
class _Prepared:
    """A document with all that the editor needs of it, made on a worker."""

    document: Document
    newlines: NDArray[np.int64]
    notes: Highlights
    folds: Highlights

    @classmethod
    def of(cls, document: Document) -> "_Prepared":
        notes = document.notes | document.labels
        dimmed = Highlights(notes.starts, notes.ends)
        return cls(document, find_newlines(document.text), dimmed, folds_of(document))


class TextTab(QWidget):
    """`saved` is the text as its file has it. `document` follows the edits, a moment behind."""

    loaded = Signal()
    load_failed = Signal(str)
    revised = Signal()  # `document` is another
    state_changed = Signal()  # its name, or whether it is modified
    renamed = Signal(object, object)  # its former file, or title if it had none; its new file
    reading_chosen = Signal(ReadAs)
    as_written_requested = Signal()
    save_as_requested = Signal()
    reload_requested = Signal()
    close_requested = Signal()

    def __init__(self, name: str, path: Path | None, composer: Composer) -> None:
        super().__init__()
        self.key = uuid.uuid4().hex
        self.name, self.path = name, path
        self.saved = self.document = document_from_text("", path=path, title=name)
        self.is_loaded = False
        self.buffer = TextBuffer(self)
        self.edit = TextEdit(self.buffer, composer, self)
        make_accessible(self.edit)
        self.edit.setAccessibleName(f"Text of {name}")
        self.notice = Banner()
        self.warning = Banner()
        self.notices: tuple[Notice, ...] = ()
        self.is_sample = False
        self._appearance = Appearance()
        self._folds = Highlights()
        self._is_asking_for_script = False
        self._read_as = DETECTED
        self._edits_since: list[Edit] = []  # since `document` was made
        self._reader, self._reviser = Runner(self, overtakes=False), Runner(self, overtakes=False)
        self._settle = QTimer(self, singleShot=True, interval=_SETTLE_MS)

        in_column(self, self.notice, self.warning, self.edit, grows=self.edit)
        self.setFocusProxy(self.edit)

        self._settle.timeout.connect(self._revise)
        self.buffer.edited.connect(self._note_edit)
        self.buffer.history.cleanChanged.connect(self.state_changed)
        self.edit.edit_refused.connect(self._explain_refusal)

    @property
    def title(self) -> str:
        """The work's own title, if its file gives one."""
        return (
            self.name if not self.path or self.saved.title == self.path.stem else self.saved.title
        )

    @property
    def modified(self) -> bool:
        return not self.buffer.history.isClean()

    @property
    def is_untouched(self) -> bool:
        """Whether closing it would lose nothing, not even something to undo."""
        return not (self.modified or self.buffer.history.count())

    @property
    def is_settled(self) -> bool:
        """Whether `document` has all the edits."""
        return not self._edits_since

    def show_document(self, document: Document) -> None:
        """Replace the text at once, with one that is known to be small."""
        self._show(_Prepared.of(document))

    def read_file(self, read_as: ReadAs | None = None) -> None:
        """Read the file, or read it again, dropping any edits."""
        self._read_as = read_as or self._read_as
        if self.path is not None:
            read = partial(read_document, self.path, **asdict(self._read_as))
            self.stop()
            self._reader.run(lambda: _Prepared.of(read()), self._show, self._fail)
            self._apply_script()

    def choose_encoding(self, encoding: str) -> None:
        self.read_file(replace(self._read_as, encoding=encoding))
        self.reading_chosen.emit(self._read_as)

    def choose_scheme(self, scheme: Scheme) -> None:
        self._read_as = replace(self._read_as, scheme=scheme)
        self.reading_chosen.emit(self._read_as)
        if self.saved.editable:
            self._revise()
        else:
            self.read_file()

    def mark_saved(self, document: Document) -> None:
        assert document.path is not None
        former = self.path or self.saved.title
        self.saved, self.path, self.name = document, document.path, document.path.name
        if self._read_as.encoding:
            self._read_as = replace(self._read_as, encoding=document.encoding)
        self._folds = Highlights()  # The copy is plain text, and all of it can be edited.
        self._fold()
        self.buffer.history.setClean()
        self.notice.hide()
        self._apply_script()
        self._revise()
        self.state_changed.emit()
        if former != self.path:
            self.is_sample = False
            self.renamed.emit(former, self.path)
        if self._read_as != DETECTED:
            self.reading_chosen.emit(self._read_as)

    def set_appearance(self, appearance: Appearance) -> None:
        former, self._appearance = self._appearance, appearance
        if former.shows_notes != appearance.shows_notes:
            self._fold()
        self._apply_script()

    def show_notices(self, notices: tuple[Notice, ...]) -> None:
        """Say why a search may miss words here. Once dismissed, a cause is not told again."""
        is_news = [n.cause for n in notices] != [n.cause for n in self.notices]
        self.notices = notices
        if is_news and notices:
            message = "\n".join(map(described, notices))
            self.warning.say(
                message, "Go to the line", lambda: self.go_to_line(self.notices[0].line)
            )
        if is_news:
            self.warning.setVisible(bool(notices))
            self.state_changed.emit()

    def when_loaded(self, do: Callable[[], object]) -> None:
        """Now, or as soon as the text has been read."""
        if self.is_loaded:
            do()
        else:
            self.loaded.connect(do, Qt.ConnectionType.SingleShotConnection)

    def go_to_line(self, line: int) -> None:
        self.edit.go_to(self.buffer.line_start(min(line, self.buffer.line_count)))
        self.setFocus()

    def latest(self) -> Callable[[], Document]:
        """Work for another thread, which gives the document with all the edits so far."""
        saved, text, scheme = self.saved, self.buffer.text, self._read_as.scheme
        build = partial(document_from_text, path=self.path, title=saved.title, scheme=scheme)
        return lambda: build(str(text)) if saved.editable else saved

    def up_to_date(self, spans: Highlights) -> Highlights:
        """Highlights of `document`, moved past the edits that it does not have yet."""
        for edit in self._edits_since:
            spans = spans.following(edit)
        return spans

    def stop(self) -> None:
        self._settle.stop()
        self._reader.cancel()
        self._reviser.cancel()

    def _show(self, prepared: _Prepared) -> None:
        document = self.saved = self.document = prepared.document
        self._edits_since.clear()
        self.is_loaded = True
        self.buffer.load(document.text, prepared.newlines)
        self.edit.reload(prepared.notes)
        self._folds = prepared.folds
        self._fold()
        self.notice.hide()
        self._apply_script()
        self.loaded.emit()
        self.state_changed.emit()
        self.revised.emit()

    def _fail(self, error: SandhiError) -> None:
        if self._read_as.encoding:
            self._read_as = replace(self._read_as, encoding=None)
            self.reading_chosen.emit(self._read_as)
        self._apply_script()
        if self.is_loaded:
            self.notice.say(str(error))
            self._revise()
        else:
            self.load_failed.emit(str(error))

    def _note_edit(self, edit: Edit) -> None:
        self._edits_since.append(edit)
        self._reviser.cancel()
        self._settle.start()

    def _revise(self) -> None:
        if not self.saved.editable:
            return
        build = self.latest()
        self._reviser.run(lambda: _Prepared.of(build()), self._take_revision)

    def _take_revision(self, prepared: _Prepared) -> None:
        self.document = prepared.document
        self._edits_since.clear()
        self.edit.set_notes(prepared.notes)
        self._apply_script()
        self.revised.emit()

    def _fold(self) -> None:
        self.edit.set_folds(Highlights() if self._appearance.shows_notes else self._folds)

    def _apply_script(self) -> None:
        written, script = self.document.scheme, self._appearance.script
        differs = script is not None and script != written and bool(self.document.text)
        joined = not self._appearance.keeps_spacing
        self.edit.set_conversion(
            Conversion(written, script, joined) if script and differs else None
        )
        if self._is_asking_for_script and not differs:
            self._is_asking_for_script = False
            self.notice.hide()
        self.edit.read_only = differs or self._reader.busy or not self.saved.editable

    def _explain_refusal(self) -> None:
        if not self.saved.editable:
            self.notice.say(
                f"{self.name} is marked up, so it opens read-only. A plain copy can be edited.",
                "Save as text…",
                self.save_as_requested.emit,
            )
        elif self.edit.conversion:
            written, shown, _ = self.edit.conversion
            self._is_asking_for_script = True
            self.notice.say(
                f"This text is written in {written.label}, and only shown in {shown.label}.",
                "Edit it as written",
                self.as_written_requested.emit,
            )
