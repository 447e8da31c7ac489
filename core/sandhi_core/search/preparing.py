"""Gets ready all that a first search would wait for."""

from collections.abc import Callable

from sandhi_core.analysis.model import load_model
from sandhi_core.corpus.corpus import Corpus
from sandhi_core.kernels.finding import all_kernels
from sandhi_core.search.kinds import search_for
from sandhi_core.search.matching.common_edges import ends
from sandhi_core.search.query import parse_query
from sandhi_core.texts import Scheme, document_from_text


def prepare() -> None:
    """Load the analysis's tables and the search's kernels, by using them."""
    corpus = Corpus.of([document_from_text("rAmo vanam", scheme=Scheme.SLP1)])
    search_for(corpus, parse_query("rAmaH", scheme=Scheme.SLP1)).rows()
    search_for(corpus, parse_query("rAmo vanaM jagAma", scheme=Scheme.SLP1, passage=True)).rows()


def compile_jobs() -> dict[str, Callable[[], object]]:
    """Each loads one thing, and compiles it if need be. The slowest comes first."""
    tables: dict[str, Callable[[], object]] = {"model": load_model, "edges": lambda: ends("ca")}
    return tables | {kernel.symbol: kernel.load for kernel in all_kernels()}


def compile_all() -> None:
    for job in compile_jobs().values():
        job()
