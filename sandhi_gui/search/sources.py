"""Gathers the texts in scope into a corpus. An open text stands in for its file."""

from collections.abc import Callable, Mapping, Set
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from weakref import WeakKeyDictionary

from PySide6.QtCore import QObject, Signal

from sandhi_core.search import Corpus, Text
from sandhi_core.texts import Document
from sandhi_gui.editor.readings import ReadAs
from sandhi_gui.editor.tab import TextTab
from sandhi_gui.editor.tabs import TextTabs
from sandhi_gui.library.library import Library
from sandhi_gui.search.bar import Scope
from sandhi_gui.workers import Runner, wait_for


@dataclass(frozen=True)
class _Wanted:
    scope: Scope
    documents: tuple[Document, ...]  # the open texts in scope
    samples: tuple[Document, ...]  # those of them that do not count
    library: Mapping[Path, Text]
    unticked: frozenset[str]
    is_complete: bool


class Sources(QObject):
    changed = Signal()  # `corpus`, or which open texts are known to be in it

    def __init__(
        self, tabs: TextTabs, library: Library, scope: Callable[[], Scope], unticked: Set[str]
    ) -> None:
        super().__init__(tabs)
        self._tabs, self._library, self._scope, self._unticked = tabs, library, scope, unticked
        self.saved_texts = Library([], self)  # those of a saved search
        self.corpus = Corpus()
        self.scope = scope()
        self._wanted: _Wanted | None = None
        self._open_texts: dict[Document, Text] = {}
        self._prepared: WeakKeyDictionary[Document, Text] = WeakKeyDictionary()  # the worker's own
        self._runner = Runner(self)
        for signal in (
            tabs.texts_changed,
            tabs.current_changed,
            library.changed,
            self.saved_texts.changed,
        ):
            signal.connect(self.gather)

    @property
    def busy(self) -> bool:
        return self._runner.busy or self.saved_texts.is_loading

    @property
    def is_complete(self) -> bool:
        """Whether the corpus has all the texts in scope."""
        return self.scope in (Scope.THIS, Scope.OPEN) or self._library_in(self.scope).is_complete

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
        return next((tab for tab in self._tabs.all() if self.text_of(tab) is text), None)

    def gather(self) -> None:
        scope, current = self._scope(), self._tabs.current
        tabs = [tab for tab in self._tabs.all() if scope is not Scope.THIS or tab is current]
        has_own = bool(self._library.roots) or any(
            not tab.is_sample and tab.document.text for tab in tabs
        )
        leaves_samples = has_own and scope is not Scope.THIS
        wanted = _Wanted(
            scope,
            tuple(tab.document for tab in tabs if tab.is_loaded),
            tuple(tab.document for tab in tabs if tab.is_sample and leaves_samples),
            self._library_in(scope).holdings.texts,
            frozenset(self._unticked),
            self._library_in(scope).is_complete,
        )
        if wanted != self._wanted:
            self._wanted = wanted
            self._runner.run(lambda: self._assemble(wanted), lambda made: self._take(scope, *made))

    def close(self) -> None:
        self._runner.close()
        self.saved_texts.close()

    def _library_in(self, scope: Scope) -> Library:
        return self.saved_texts if scope is Scope.SAVED else self._library

    def _assemble(self, wanted: _Wanted) -> tuple[Corpus, dict[Document, Text]]:
        library = wanted.library
        open_texts = {document: self._prepare(document, library) for document in wanted.documents}
        own = {doc: text for doc, text in open_texts.items() if doc not in wanted.samples}
        if wanted.scope in (Scope.THIS, Scope.OPEN):
            return Corpus(tuple(own.values())), open_texts
        by_path = {document.path: text for document, text in open_texts.items()}
        paths, outside = list(library), []
        if wanted.scope is Scope.TICKED:
            paths = [
                path for path, text in library.items() if str(text.path) not in wanted.unticked
            ]
        elif wanted.scope is Scope.EVERYTHING:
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

    def _take(self, scope: Scope, corpus: Corpus, open_texts: dict[Document, Text]) -> None:
        self._runner.cancel()
        self.scope, self.corpus, self._open_texts = scope, corpus, open_texts
        for tab in self._tabs.all():
            if text := self.text_of(tab):
                tab.show_notices(text.notices)
        self.changed.emit()


def _as_text(build: Callable[[], Document]) -> Text:
    return Corpus.of([build()]).texts[0]


def _is_same(text: Text, document: Document) -> bool:
    alike = text.scheme == document.scheme and text.length == len(document.text)
    return alike and text.excerpt(0, text.length) == document.text
