"""A search in a file: its query, options, texts and verdicts."""

import json
import os
from dataclasses import asdict, dataclass, field, fields, replace
from pathlib import Path
from typing import Any, TypeVar

from sandhi_core.errors import SandhiError
from sandhi_core.notebook.bookmarks import Bookmark
from sandhi_core.notebook.moved_texts import TextFinder
from sandhi_core.notebook.verdicts import Judgement, Verdict, Verdicts
from sandhi_core.progress import UNWATCHED, Progress
from sandhi_core.search import Query, WordClass, flags_of, parse_query
from sandhi_core.study.sorting import Order
from sandhi_core.system.files import write_atomically
from sandhi_core.texts import MOST_FILE_BYTES, Layer, Scheme, encoding_named

SEARCH_SUFFIX = ".sandhi"
_FORMAT = "sandhi-search saved search"
_VERSION = 3
_VERDICTS = {str(verdict): verdict for verdict in Verdict}
_AS_IN_VERSION_1 = {"as_typed": True, "word_class": None, "stands_for": ""}
_UNLESS_GIVEN = {"passage": False, "exact": False, "regex": False}
_T = TypeVar("_T")


class SavedSearchError(SandhiError):
    """A file cannot be opened as a saved search."""


@dataclass(frozen=True, slots=True)
class SavedSearch:
    query: Query
    paths: tuple[Path, ...]  # the files and folders that were searched
    verdicts: Verdicts = field(default_factory=Verdicts)
    notes: bool = False
    possible: bool = False  # whether possible hits count
    order: Order = Order.TEXT
    scheme: Scheme | None = None  # of the texts, where it was not left to be guessed
    encoding: str | None = None
    learn_from: tuple[Path, ...] = ()  # has no effect, but version 1 stores it
    layer: Layer | None = None  # to which the search is kept


def save_search(path: Path, saved: SavedSearch, progress: Progress = UNWATCHED) -> None:
    """Lost verdicts are saved too: their passages may come back."""
    query = saved.query
    content = {
        "format": _FORMAT,
        "version": _VERSION,
        "folder": str(_real(path).parent),
        "query": query.text,
        "query_scheme": _scheme_to_name(query),
        **{name: value for name, value in flags_of(query.mode).items() if name != "scheme"},
        "notes": saved.notes,
        "layer": saved.layer,
        "possible": saved.possible,
        "order": saved.order,
        "scheme": saved.scheme,
        "encoding": saved.encoding,
        "texts": [str(_real(text)) for text in saved.paths],
        "learn_from": [str(_real(text)) for text in saved.learn_from],
        "verdicts": [_as_json(judgement) for judgement in saved.verdicts.judgements(progress)],
    }
    text = json.dumps(content, ensure_ascii=False, indent=1) + "\n"
    # For a file name that is no Unicode, this error handler writes just the escape that JSON has.
    write_atomically(path, text.encode(errors="backslashreplace"))


def open_search(path: Path) -> SavedSearch:
    """Its verdicts have yet to be `carried_to` the corpus. Raises `SavedSearchError`."""
    content = _UNLESS_GIVEN | _read(path)
    try:
        version = _get(content, "version", int)
        if version > _VERSION:
            raise SavedSearchError(
                f"{path}: it was saved by a newer Sandhi Search (format {version}; this one "
                f"reads up to {_VERSION}). Update the program to open it."
            )
        if version == 1:
            content |= _AS_IN_VERSION_1
        if version <= 2:
            content |= {"layer": None}
        return _search_from(content, TextFinder(_get(content, "folder", str), _real(path).parent))
    except SavedSearchError:
        raise
    except (ValueError, SandhiError) as error:
        raise SavedSearchError(f"{path}: this saved search is damaged ({error}).") from error


def _scheme_to_name(query: Query) -> Scheme | None:
    """A loose query, or one in two scripts, is read as before only if no scheme is named."""
    try:
        named = Query.of(query.text, replace(query.mode, scheme=query.scheme))
    except SandhiError:
        return None
    return query.scheme if (named.terms, named.near) == (query.terms, query.near) else None


def _as_json(judgement: Judgement) -> dict[str, Any]:
    return {
        "verdict": str(judgement.verdict),
        "path" if isinstance(judgement.source, Path) else "title": str(judgement.source),
        **asdict(judgement.bookmark),
        "second_sound": judgement.second_sound,
    } | ({"note": judgement.note} if judgement.note else {})


def _read(path: Path) -> dict[str, Any]:
    try:
        if path.exists() and (not path.is_file() or path.stat().st_size > MOST_FILE_BYTES):
            raise SavedSearchError(f"{path}: it is not a saved search.")
        content = json.loads(path.read_bytes())
    except OSError as error:
        cause = (error.strerror or str(error)).lower()
        raise SavedSearchError(f"{path}: it cannot be read ({cause}).") from error
    except (ValueError, RecursionError) as error:
        raise SavedSearchError(f"{path}: it is damaged, or is not a saved search.") from error
    if not isinstance(content, dict) or content.get("format") != _FORMAT:
        raise SavedSearchError(f"{path}: it is not a saved search.")
    return content


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))  # `Path.resolve` raises on a loop of links


def _search_from(content: dict[str, Any], finder: TextFinder) -> SavedSearch:
    query = parse_query(
        _get(content, "query", str),
        scheme=_scheme(content, "query_scheme"),
        stem=_get(content, "stem", bool),
        passage=_get(content, "passage", bool),
        exact=_get(content, "exact", bool),
        regex=_get(content, "regex", bool),
        loose=_get(content, "loose", bool),
        as_typed=_get(content, "as_typed", bool),
        word_class=WordClass(content["word_class"]) if content.get("word_class") else None,
        stands_for=_get(content, "stands_for", str),
    )
    return SavedSearch(
        query,
        tuple(map(finder.path, _get(content, "texts", list))),
        Verdicts.from_judgements(_judgement(v, finder) for v in _get(content, "verdicts", list)),
        _get(content, "notes", bool),
        _get(content, "possible", bool),
        Order(_get(content, "order", str)),
        _scheme(content, "scheme"),
        encoding_named(_get(content, "encoding", str)) if content.get("encoding") else None,
        tuple(map(finder.path, _get(content, "learn_from", list))),
        None if content.get("layer") is None else Layer(_get(content, "layer", str)),
    )


def _judgement(entry: object, finder: TextFinder) -> Judgement:
    if not isinstance(entry, dict) or _get(entry, "verdict", str) not in _VERDICTS:
        raise ValueError("a verdict is neither accepted nor rejected")
    types = Bookmark.__annotations__
    bookmark = Bookmark(*(_get(entry, part.name, types[part.name]) for part in fields(Bookmark)))
    is_counted = (
        0 <= bookmark.copy < bookmark.copies and 0 <= bookmark.occurrence < bookmark.occurrences
    )
    if not (is_counted and bookmark.written and 0 <= bookmark.offset <= MOST_FILE_BYTES):
        raise ValueError("a verdict has no possible place")
    source = finder.path(entry["path"]) if "path" in entry else _get(entry, "title", str)
    second_sound = _get(entry, "second_sound", bool)
    note = _get(entry, "note", str) if "note" in entry else ""
    if not (note or entry["verdict"]):
        raise ValueError("a verdict is empty")
    return Judgement(source, bookmark, second_sound, _VERDICTS[entry["verdict"]], note)


def _scheme(content: dict[str, Any], key: str) -> Scheme | None:
    return None if content.get(key) is None else Scheme(_get(content, key, str))


def _get(content: dict[str, Any], key: str, kind: type[_T]) -> _T:
    value = content.get(key)
    if type(value) is not kind:
        raise ValueError(f"“{key}” is missing or wrong")
    return value
