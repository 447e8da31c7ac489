"""Makes the kind of search that a query asks for."""

from sandhi_core.index.corpus import Corpus
from sandhi_core.search.base import BaseSearch
from sandhi_core.search.passage_search import PassageSearch
from sandhi_core.search.query import Kind, Query
from sandhi_core.search.searching import Search


def search_for(
    corpus: Corpus, query: Query, *, notes: bool = False, ranked: bool = True
) -> BaseSearch:
    if query.kind is Kind.PASSAGE:
        return PassageSearch(corpus, query, notes=notes)
    return Search(corpus, query, notes=notes, ranked=ranked)
