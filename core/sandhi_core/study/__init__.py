"""From hits to scholarship: sorting, verdicts, saved searches, export, and counts.

    rows = rows[sort_order(corpus, rows, Order.RIGHT)]

    verdicts = Verdicts().with_verdict(corpus, rows[:1], Verdict.REJECTED)   # a new object; quick
    verdicts.of(corpus, rows)                    # a Verdict for each row
    counted = rows[verdicts.counted(corpus, rows, possible=False)]
    verdicts = verdicts.carried_to(new_corpus)   # before each new search; on a worker
    verdicts.lost(new_corpus, new_rows)          # to report: str() of each says what it was

    export_hits(Path("hits.csv"), search, counted, Scheme.IAST, verdicts)
    citation(corpus, rows[0], Scheme.IAST)
    save_search(path, SavedSearch(search.query, paths, verdicts))
    saved = open_search(path)                    # then load saved.paths, and carry saved.verdicts

    distribution(corpus, counted)                # a Spread for each text
    table = ngrams(corpus, Aksharas(), 3)        # or Words(ranker); also keyness and collocates
    concordance(table.corpus, table.occurrences(table.entries[0]))

Long work takes a `Progress(report, cancelled)`, and raises `CancelledError` when it is stopped.
"""

from sandhi_core.study.concordance import Line, citation, concordance
from sandhi_core.study.distribution import Spread, distribution
from sandhi_core.study.export import ExportFormat, export_hits, hit_records
from sandhi_core.study.plot import distribution_svg
from sandhi_core.study.progress import CancelledError, Progress
from sandhi_core.study.rows import all_rows
from sandhi_core.study.saved import (
    SEARCH_SUFFIX,
    SavedSearch,
    SavedSearchError,
    open_search,
    save_search,
)
from sandhi_core.study.sorting import Order, sort_order
from sandhi_core.study.statistics import rate
from sandhi_core.study.tables import (
    LONGEST_NGRAM,
    WIDEST_SPAN,
    Entry,
    Table,
    collocates,
    keyness,
    ngrams,
)
from sandhi_core.study.units import Aksharas, Units, Words
from sandhi_core.study.verdicts import Judgement, Verdict, Verdicts

__all__ = [
    "LONGEST_NGRAM",
    "SEARCH_SUFFIX",
    "WIDEST_SPAN",
    "Aksharas",
    "CancelledError",
    "Entry",
    "ExportFormat",
    "Judgement",
    "Line",
    "Order",
    "Progress",
    "SavedSearch",
    "SavedSearchError",
    "Spread",
    "Table",
    "Units",
    "Verdict",
    "Verdicts",
    "Words",
    "all_rows",
    "citation",
    "collocates",
    "concordance",
    "distribution",
    "distribution_svg",
    "export_hits",
    "hit_records",
    "keyness",
    "ngrams",
    "open_search",
    "rate",
    "save_search",
    "sort_order",
]
