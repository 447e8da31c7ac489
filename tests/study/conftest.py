import pytest

from sandhi_core.search import Corpus, Search, parse_query
from sandhi_core.texts import Scheme, document_from_text


@pytest.fixture(scope="session")
def corpus_of():
    def make(*texts, path=None, title=""):
        return Corpus.of(
            document_from_text(text, path=path, title=title or f"Text {n}", scheme=Scheme.IAST)
            for n, text in enumerate(texts, 1)
        )

    return make


@pytest.fixture(scope="session")
def find(corpus_of):
    """A search that is not ranked, and its rows."""

    def run(query, *texts, ranked=False, notes=False, **options):
        search = Search(
            corpus_of(*texts, **options), parse_query(query), ranked=ranked, notes=notes
        )
        return search, search.rows()

    return run
