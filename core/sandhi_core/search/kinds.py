"""Makes the kind of search that a query asks for."""

from sandhi_core.corpus.corpus import Corpus
from sandhi_core.search.base import BaseSearch
from sandhi_core.search.exact_search import ExactSearch
from sandhi_core.search.modes import ExactMode, PassageMode, SearchKind, StemMode, WordMode
from sandhi_core.search.passage_search import PassageSearch
from sandhi_core.search.patterns import Pattern
from sandhi_core.search.query import Query, QueryError
from sandhi_core.search.searching import Search
from sandhi_core.texts import Layer


def search_for(
    corpus: Corpus,
    query: Query,
    *,
    notes: bool = False,
    layer: Layer | None = None,
    ranked: bool = True,
) -> BaseSearch:
    match query.mode:
        case WordMode() | StemMode():
            return Search(corpus, query, notes=notes, layer=layer, ranked=ranked)
        case PassageMode():
            return PassageSearch(corpus, query, notes=notes, layer=layer)
        case ExactMode(regex=is_regex):
            pattern = Pattern(query.text, is_regex=is_regex)
            return ExactSearch(corpus, query, pattern, notes=notes, layer=layer)


def as_passage(query: Query) -> Query | None:
    """The same words as a passage, if they are a phrase that is long enough for one."""
    if (
        query.kind is not SearchKind.WORD
        or query.near
        or all(len(t.words) < 2 for t in query.terms)
    ):
        return None
    try:
        return Query.of(query.text, PassageMode(query.mode.scheme))
    except QueryError:
        return None
