"""Find words through sandhi, and rank the hits.

    *_, loading = load_library([folder])        # or Corpus.of([document]) for text in memory
    search = Search(loading.corpus, parse_query("arjunaḥ"))
    for rows in search.batches(cancelled):      # numpy arrays of HIT
        for row in rows:
            hit = search.hit(row)               # reference, line, context, offsets
            reason = search.reason(row)         # the division for it or against it
            explanation = search.explain(row, reason)

`search_for` makes the query's kind of `BaseSearch`: a `Search`, `PassageSearch` or `ExactSearch`.
`Corpus(texts)` makes a corpus of any texts of others, in any order. `load_library` and `Search`
belong on a worker.
"""

from sandhi_core.cache import cache_folder, cache_size, clear_cache
from sandhi_core.corpus.corpus import Corpus
from sandhi_core.corpus.loading import Loading, load_library
from sandhi_core.corpus.text import Text
from sandhi_core.search.base import BaseSearch
from sandhi_core.search.exact_search import ExactSearch
from sandhi_core.search.forms import Form
from sandhi_core.search.hits import HIT, Hit, Tier
from sandhi_core.search.kinds import as_passage, search_for
from sandhi_core.search.modes import (
    ExactMode,
    Mode,
    PassageMode,
    SearchKind,
    StemMode,
    WordClass,
    WordMode,
    flags_of,
    mode_from_flags,
    mode_of_kind,
)
from sandhi_core.search.passage_search import PassageSearch
from sandhi_core.search.pasted import looks_like_passage
from sandhi_core.search.query import SYNTAX, Query, QueryError, parse_query
from sandhi_core.search.reasons import Reason
from sandhi_core.search.searching import Search

__all__ = [
    "HIT",
    "SYNTAX",
    "BaseSearch",
    "Corpus",
    "ExactMode",
    "ExactSearch",
    "Form",
    "Hit",
    "Loading",
    "Mode",
    "PassageMode",
    "PassageSearch",
    "Query",
    "QueryError",
    "Reason",
    "Search",
    "SearchKind",
    "StemMode",
    "Text",
    "Tier",
    "WordClass",
    "WordMode",
    "as_passage",
    "cache_folder",
    "cache_size",
    "clear_cache",
    "flags_of",
    "load_library",
    "looks_like_passage",
    "mode_from_flags",
    "mode_of_kind",
    "parse_query",
    "search_for",
]
