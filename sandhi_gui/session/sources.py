"""Gathers the texts in scope into a corpus. An open text stands in for its file."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from weakref import WeakKeyDictionary

from PySide6.QtCore import QObject, Signal

from sandhi_core.search import Corpus, Text
from sandhi_core.texts import Document
from sandhi_gui.editor.open_texts import OpenTexts
from sandhi_gui.editor.readings import ReadAs
from sandhi_gui.editor.tab import TextTab
from sandhi_gui.session.library import WatchedLibrary
from sandhi_gui.session.request import SearchScope
from sandhi_gui.widgets import counted
from sandhi_gui.workers import Runner, wait_for


@dataclass(frozen=True)
class _Wanted:
    scope: SearchScope
    documents: tuple[Document, ...]  # the open texts in scope
    samples: tuple[Document, ...]  # those of them that do not count
    library: Mapping[Path, Text]
    unticked: frozenset[str]
    is_complete: bool


class Sources(QObject):
    changed = Signal()  # `corpus`, or which open texts are known to be in it

    def __init__(self, texts: OpenTexts, library: WatchedLibrary, scope: SearchScope) -> None:
        super().__init__(texts)
        self._texts, self._library = texts, library
        self.saved_texts = WatchedLibrary([], self)  # those of a saved search
        self.corpus = Corpus()
        self.scope = self._wanted_scope = scope
        self._wanted: _Wanted | None = None
        self._open_texts: dict[Document, Text] = {}
        self._prepared: WeakKeyDictionary[Document, Text] = WeakKeyDictionary()  # the worker's own
        self._runner = Runner(self, overtakes=False)
        for signal in (texts.changed, library.changed, library.ticks_changed):
            signal.connect(self._gather)
        self.saved_texts.changed.connect(self._gather)
        self.saved_texts.loaded.connect(self._tell_of_missing_texts)

    @property
    def busy(self) -> bool:
        return self._runner.busy or self.saved_texts.is_loading

    @property
    def is_complete(self) -> bool:
        """Whether the corpus has all the texts in scope."""
        return (
            self.scope in (SearchScope.THIS, SearchScope.OPEN)
            or self._library_in(self.scope).is_complete
        )

    @property
    def reading(self) -> ReadAs:
        """How the files in scope were read."""
        return self._library_in(self.scope).read_as

    def open_texts(self) -> list[Text]:
        return list(self._open_texts.values())

    def text_of(self, tab: TextTab) -> Text | None:
        """What is searched for a tab. None for a moment after it has been opened or edited."""
        return self._open_texts.get(tab.document)

    def prepared(self, tab: TextTab) -> Text:
        """Like `text_of`, but it waits for one that is not there yet."""
        if tab.is_settled and (text := self.text_of(tab)):
            return text
        return wait_for(partial(_as_text, tab.latest()))

    def tab_of(self, text: Text) -> TextTab | None:
        return next((tab for tab in self._texts.all if self.text_of(tab) is text), None)

    def use_saved_texts(self, paths: list[Path], read_as: ReadAs) -> None:
        self.saved_texts.read_as = read_as
        self.saved_texts.set_roots(paths)

    def gather_in(self, scope: SearchScope) -> None:
        self._wanted_scope = scope
        self._gather()

    def _gather(self) -> None:
        scope, current = self._wanted_scope, self._texts.current
        tabs = [tab for tab in self._texts.all if scope is not SearchScope.THIS or tab is current]
        has_own = bool(self._library.roots) or any(
            not tab.is_sample and tab.document.text for tab in tabs
        )
        leaves_samples = has_own and scope is not SearchScope.THIS
        wanted = _Wanted(
            scope,
            tuple(tab.document for tab in tabs if tab.is_loaded),
            tuple(tab.document for tab in tabs if tab.is_sample and leaves_samples),
            self._library_in(scope).holdings.texts,
            self._library.unticked,
            self._library_in(scope).is_complete,
        )
        if wanted != self._wanted:
            self._wanted = wanted
            self._runner.run(lambda: self._assemble(wanted), lambda made: self._take(scope, *made))

    def _tell_of_missing_texts(self) -> None:
        if errors := self.saved_texts.holdings.errors:
            message = f"{counted(len(errors), 'text')} of the saved search cannot be searched."
            self._texts.tell(message, errors)

    def _library_in(self, scope: SearchScope) -> WatchedLibrary:
        return self.saved_texts if scope is SearchScope.SAVED else self._library

    def _assemble(self, wanted: _Wanted) -> tuple[Corpus, dict[Document, Text]]:
        library = wanted.library
        open_texts = {document: self._prepare(document, library) for document in wanted.documents}
        own = {doc: text for doc, text in open_texts.items() if doc not in wanted.samples}
        if wanted.scope in (SearchScope.THIS, SearchScope.OPEN):
            return Corpus(tuple(own.values())), open_texts
        by_path = {document.path: text for document, text in open_texts.items()}
        paths, outside = list(library), []
        if wanted.scope is SearchScope.TICKED:
            paths = [
                path for path, text in library.items() if str(text.path) not in wanted.unticked
            ]
        elif wanted.scope is SearchScope.EVERYTHING:
            outside = [text for document, text in own.items() if document.path not in library]
        return Corpus((*outside, *(by_path.get(path, library[path]) for path in paths))), open_texts

    def _prepare(self, document: Document, library: Mapping[Path, Text]) -> Text:
        """The library's copy if it is the same, so that opening a hit disturbs no search."""
        filed = library.get(document.path) if document.path else None
        known = self._prepared.get(document)
        if filed is not None and (filed is known or _is_same(filed, document)):
            known = filed
        self._prepared[document] = known or Corpus.of([document]).texts[0]
        return self._prepared[document]

    def _take(self, scope: SearchScope, corpus: Corpus, open_texts: dict[Document, Text]) -> None:
        self.scope, self.corpus, self._open_texts = scope, corpus, open_texts
        for tab in self._texts.all:
            if text := self.text_of(tab):
                tab.show_notices(text.notices)
        self.changed.emit()


def _as_text(build: Callable[[], Document]) -> Text:
    return Corpus.of([build()]).texts[0]


def _is_same(text: Text, document: Document) -> bool:
    alike = text.scheme == document.scheme and text.length == len(document.text)
    return alike and text.excerpt(0, text.length) == document.text
