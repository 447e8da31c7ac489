"""Takes up the work where the user left it: the open files, the place in each, and the query."""

import os
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt

from sandhi_core.study import Order
from sandhi_core.texts import Scheme
from sandhi_gui.editor.readings import ReadAs
from sandhi_gui.editor.tabs import TextTabs
from sandhi_gui.search.bar import Scope
from sandhi_gui.search.controller import SearchController
from sandhi_gui.settings import Settings


def remember(settings: Settings, tabs: TextTabs, search: SearchController) -> None:
    filed = [tab for tab in tabs.all() if tab.path]
    settings.open_files = [str(tab.path) for tab in filed]
    settings.places = {str(tab.path): tab.edit.top for tab in filed if tab.is_loaded}
    settings.front_file = str(tabs.current.path or "") if tabs.current else ""
    bar = search.bar
    settings.query = bar.box.text() if bar.query else ""
    settings.query_mode = bar.mode
    settings.query_has_notes = bar.notes.isChecked()
    settings.query_shows_possible = search.lister.choices.possible
    settings.query_order = search.lister.choices.order
    texts = search.sources.saved_texts
    settings.query_texts = list(map(str, texts.roots)) if bar.scope is Scope.SAVED else []
    settings.query_texts_scheme = texts.read_as.scheme or ""
    settings.query_texts_encoding = texts.read_as.encoding or ""


def resume(settings: Settings, tabs: TextTabs, search: SearchController) -> None:
    places = settings.places
    for name in filter(os.path.isfile, settings.open_files):
        tab = tabs.open(Path(name))
        if not tab.is_loaded:  # A recovered text is there already.
            go_back = partial(tab.edit.start_at, places.get(name, 0))
            tab.loaded.connect(go_back, Qt.ConnectionType.SingleShotConnection)
    if front := tabs.tab_of(Path(settings.front_file)):
        tabs.bar.setCurrentWidget(front)
    if settings.query and (tabs.current or settings.library_roots or settings.query_texts):
        if settings.query_texts:
            scheme = Scheme(settings.query_texts_scheme) if settings.query_texts_scheme else None
            read_as = ReadAs(scheme, settings.query_texts_encoding or None)
            search.search_in(list(map(Path, settings.query_texts)), read_as)
        search.lister.show_possible(settings.query_shows_possible)
        search.bar.notes.setChecked(settings.query_has_notes)
        search.bar.search_for(settings.query, settings.query_mode)
        search.lister.sort(Order(settings.query_order))
        search.navigator.stay_put = True
