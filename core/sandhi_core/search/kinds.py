"""Makes the kind of search that a query asks for."""

from sandhi_core.corpus.corpus import Corpus
from sandhi_core.search.base import BaseSearch
from sandhi_core.search.exact_search import ExactSearch
from sandhi_core.search.passage_search import PassageSearch
from sandhi_core.search.query import Query, QueryError, SearchKind, parse_query
from sandhi_core.search.searching import Search


def search_for(
    corpus: Corpus, query: Query, *, notes: bool = False, ranked: bool = True
) -> BaseSearch:
    if query.kind is SearchKind.EXACT:
        return ExactSearch(corpus, query, notes=notes)
    if query.kind is SearchKind.PASSAGE:
        return PassageSearch(corpus, query, notes=notes)
    return Search(corpus, query, notes=notes, ranked=ranked)


def as_passage(query: Query) -> Query | None:
    """The same words as a passage, if they are a phrase that is long enough for one."""
    if (
        query.kind is not SearchKind.WORD
        or query.near
        or all(len(t.words) < 2 for t in query.terms)
    ):
        return None
    try:
        return parse_query(query.text, query.options.of_kind(SearchKind.PASSAGE))
    except QueryError:
        return None
