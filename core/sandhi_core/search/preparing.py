"""Gets ready all that a first search would wait for."""

from sandhi_core.corpus.corpus import Corpus
from sandhi_core.kernels.finding import all_kernels
from sandhi_core.search.kinds import search_for
from sandhi_core.search.query import parse_query
from sandhi_core.texts import Scheme, document_from_text


def prepare() -> None:
    """Load the analysis's tables and the search's kernels, by using them."""
    corpus = Corpus.of([document_from_text("rAmo vanam", scheme=Scheme.SLP1)])
    search_for(corpus, parse_query("rAmaH", scheme=Scheme.SLP1)).rows()
    search_for(corpus, parse_query("rAmo vanaM jagAma", scheme=Scheme.SLP1, passage=True)).rows()


def compile_all() -> None:
    """For a build and for the tests: also the kernels that a first search does not need."""
    for kernel in all_kernels():
        kernel.load()
    prepare()
