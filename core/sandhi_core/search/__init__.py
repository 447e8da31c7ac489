"""Find words through sandhi, and rank the hits.

    *_, loading = load_library([folder])        # or Corpus.of([document]) for text in memory
    search = Search(loading.corpus, parse_query("arjunaḥ"), Ranker())
    for rows in search.batches(cancelled):      # numpy arrays of HIT
        for row in rows:
            hit = search.hit(row)               # reference, line, context, offsets
            reason = search.reason(row)         # the division for it or against it
            explanation = search.explain(row, reason)

`Corpus(texts)` makes a corpus of any texts of others, in any order. `Ranker()` takes some seconds
when the cache is empty, so it belongs on a worker, as do `load_library` and `Search`.
"""

from sandhi_core.analysis.ranker import Ranker
from sandhi_core.analysis.segmenting import TextWord, divide_text
from sandhi_core.index.cache import cache_folder, cache_size, clear_cache
from sandhi_core.index.corpus import Corpus
from sandhi_core.index.loading import Loading, load_library
from sandhi_core.index.text import Text
from sandhi_core.search.forms import Form
from sandhi_core.search.hits import HIT, Hit, Tier
from sandhi_core.search.query import SYNTAX, Query, QueryError, parse_query
from sandhi_core.search.reasons import Reason
from sandhi_core.search.searching import Search

__all__ = [
    "HIT",
    "SYNTAX",
    "Corpus",
    "Form",
    "Hit",
    "Loading",
    "Query",
    "QueryError",
    "Ranker",
    "Reason",
    "Search",
    "Text",
    "TextWord",
    "Tier",
    "cache_folder",
    "cache_size",
    "clear_cache",
    "divide_text",
    "load_library",
    "parse_query",
]
