"""From hits to scholarship: sorting, verdicts, saved searches, export, and counts.

    state = SearchState.run(SavedSearch(query, paths), corpus)
    state = state.sorted(Order.RIGHT).judged(state.row(0), Verdict.REJECTED)   # a new object
    counted = state.counted_rows()

    export_hits(Path("hits.csv"), search, counted, Scheme.IAST, state.verdicts)
    citation(corpus, rows[0], Scheme.IAST)
    save_search(path, state.to_save())           # and open_search(path)

    distribution(corpus, counted)                # a Spread for each text
    table = ngrams(corpus, Aksharas(), 3)        # or WordUnits(); also keyness and collocates
    concordance(table.corpus, table.occurrences(table.entries[0]))

Long work takes a `Progress(report, cancelled)`, and raises `CancelledError` when it is stopped.
"""

from sandhi_core.notebook.verdicts import Judgement, Verdict, Verdicts
from sandhi_core.progress import CancelledError, Progress
from sandhi_core.search.rows import all_rows
from sandhi_core.study.citing import Citation, citation, cite_around, cite_selection
from sandhi_core.study.concordance import Line, concordance
from sandhi_core.study.distribution import Spread, distribution
from sandhi_core.study.export import ExportFormat, export_hits, hit_records
from sandhi_core.study.judged import JudgedSearches
from sandhi_core.study.plot import distribution_svg
from sandhi_core.study.saved import (
    SEARCH_SUFFIX,
    SavedSearch,
    SavedSearchError,
    open_search,
    save_search,
)
from sandhi_core.study.sorting import Order, sort_order, usual_order
from sandhi_core.study.state import Choices, Citing, Found, SearchState
from sandhi_core.study.statistics import rate
from sandhi_core.study.tables import (
    LONGEST_NGRAM,
    WIDEST_SPAN,
    Table,
    Tally,
    collocates,
    keyness,
    ngrams,
)
from sandhi_core.study.units import Aksharas, Units, WordUnits

__all__ = [
    "LONGEST_NGRAM",
    "SEARCH_SUFFIX",
    "WIDEST_SPAN",
    "Aksharas",
    "CancelledError",
    "Choices",
    "Citation",
    "Citing",
    "ExportFormat",
    "Found",
    "JudgedSearches",
    "Judgement",
    "Line",
    "Order",
    "Progress",
    "SavedSearch",
    "SavedSearchError",
    "SearchState",
    "Spread",
    "Table",
    "Tally",
    "Units",
    "Verdict",
    "Verdicts",
    "WordUnits",
    "all_rows",
    "citation",
    "cite_around",
    "cite_selection",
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
    "usual_order",
]
