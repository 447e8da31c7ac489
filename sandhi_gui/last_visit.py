"""Takes up the work where the user left it: the open files, the place in each, and the query."""

import os
from functools import partial
from pathlib import Path

from sandhi_core.study import Order
from sandhi_core.texts import Layer, Scheme
from sandhi_gui.editor.readings import ReadAs
from sandhi_gui.session import Request, SearchScope, Session


def remember(session: Session) -> None:
    settings, search, front = session.settings, session.search, session.texts.current
    filed = [tab for tab in session.texts.all if tab.path]
    settings.open_files = [str(tab.path) for tab in filed]
    settings.places = {str(tab.path): tab.edit.top for tab in filed if tab.is_loaded}
    settings.front_file = str(front.path or "") if front else ""
    request, saved = search.request, session.sources.saved_texts
    settings.query = request.text if request.query else ""
    settings.query_mode = request.mode
    settings.query_has_notes = request.notes
    settings.query_layer = request.layer or ""
    settings.query_shows_possible = search.choices.possible
    settings.query_order = search.choices.order
    settings.query_texts = list(map(str, saved.roots)) if request.scope is SearchScope.SAVED else []
    settings.query_texts_scheme = saved.read_as.scheme or ""
    settings.query_texts_encoding = saved.read_as.encoding or ""


def resume(session: Session) -> None:
    settings, search, texts = session.settings, session.search, session.texts
    for name in filter(os.path.isfile, settings.open_files):
        tab = texts.open(Path(name))
        if not tab.is_loaded:  # A recovered text is there already.
            tab.when_loaded(partial(tab.edit.start_at, settings.places.get(name, 0)))
    if front := texts.tab_of(Path(settings.front_file)):
        texts.show(front)
    if settings.query and (texts.all or settings.library_roots or settings.query_texts):
        if settings.query_texts:
            scheme = Scheme(settings.query_texts_scheme) if settings.query_texts_scheme else None
            read_as = ReadAs(scheme, settings.query_texts_encoding or None)
            session.sources.use_saved_texts(list(map(Path, settings.query_texts)), read_as)
        scope = SearchScope.SAVED if settings.query_texts else search.request.scope
        mode, notes = settings.query_mode, settings.query_has_notes
        layer = Layer(settings.query_layer) if settings.query_layer else None
        search.ask(Request(scope, settings.query, mode, notes, layer, keeps_place=True))
        search.show_possible(settings.query_shows_possible)
        search.sort(Order(settings.query_order))
