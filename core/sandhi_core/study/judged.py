"""The verdicts of each query, and which of them are in no file yet."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from sandhi_core.notebook.verdicts import Verdicts
from sandhi_core.search import ExactMode, Query
from sandhi_core.study.saved import SavedSearch

_NO_VERDICTS = Verdicts()


class JudgedSearches:
    """Keeps each judged search whole, so that it can be saved after the user has left it."""

    def __init__(self, entered: Callable[[object, SavedSearch], object] = lambda *_: None) -> None:
        """`entered` is told of each change, with a key that stays the same for its query."""
        self._entered = entered
        self._searches: dict[object, SavedSearch] = {}
        self._unsaved: set[object] = set()

    def verdicts_of(self, query: Query) -> Verdicts:
        search = self._searches.get(_meaning(query))
        return _NO_VERDICTS if search is None else search.verdicts

    def has_unsaved(self, query: Query) -> bool:
        return _meaning(query) in self._unsaved

    def enter(self, search: SavedSearch, *, is_saved: bool) -> None:
        self._entered(self.restore(search, is_saved=is_saved), search)

    def restore(self, search: SavedSearch, *, is_saved: bool = False) -> object:
        """Take a search that is no change, and give its key."""
        key = _meaning(search.query)
        self._searches[key] = search
        if is_saved or not len(search.verdicts):
            self._unsaved.discard(key)
        else:
            self._unsaved.add(key)
        return key

    def carry(self, query: Query, verdicts: Verdicts) -> None:
        """Take the same verdicts, as they have been carried to revised texts."""
        if known := self._searches.get(key := _meaning(query)):
            self._searches[key] = replace(known, verdicts=verdicts)

    def mark_saved(self, query: Query) -> None:
        self._unsaved.discard(_meaning(query))

    def follow_text(self, old: Path | str, new: Path) -> None:
        """A text, known by its file or else its title, has been saved as another file.

        The old file is still there, so it keeps its verdicts too.
        """
        for search in list(self._searches.values()):
            judgements = search.verdicts.judgements()
            if moved := [replace(j, source=new) for j in judgements if j.source == old]:
                kept = [j for j in judgements if j.source != old or isinstance(old, Path)]
                verdicts = Verdicts.from_judgements(dict.fromkeys([*moved, *kept]))
                paths = tuple(dict.fromkeys([*search.paths, new]))
                self.enter(replace(search, paths=paths, verdicts=verdicts), is_saved=False)


def _meaning(query: Query) -> object:
    """The same for a query in whatever script."""
    if isinstance(query.mode, ExactMode):
        return query.text, query.mode.regex
    return query.terms, query.near, query.kind
