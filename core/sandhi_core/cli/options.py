"""Options that several commands take, and the texts that they name."""

import argparse
import unicodedata
from collections.abc import Sequence
from pathlib import Path

from sandhi_core.cli.console import show_progress, tell
from sandhi_core.errors import SandhiError
from sandhi_core.search import Loading, Query, QueryError, WordClass, load_library, parse_query
from sandhi_core.texts import Layer, Scheme, encoding_named

_STANDING_ALONE = ("passage", "literal", "regex")
QUERY_OPTIONS = (*_STANDING_ALONE, "stem", "loose", "as_typed", "only")


def add_text_options(parser: argparse.ArgumentParser) -> None:
    schemes = ", ".join(Scheme)
    parser.add_argument(
        "--scheme",
        type=Scheme,
        choices=list(Scheme),
        metavar="NAME",
        help=f"the texts' script, where the guess is wrong: {schemes}",
    )
    parser.add_argument("--encoding", metavar="NAME", help="the texts' encoding, such as csx")
    parser.add_argument(
        "--learn-from",
        type=Path,
        action="append",
        default=[],
        metavar="PATH",
        help=argparse.SUPPRESS,  # has no effect, and is accepted so that old scripts run
    )


def add_query_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--all", action="store_true", help="give the possible hits too")
    parser.add_argument("--stem", action="store_true", help="find all inflected forms")
    parser.add_argument("--passage", action="store_true", help="find a passage, despite variants")
    parser.add_argument("--literal", action="store_true", help="find the characters as written")
    parser.add_argument("--regex", action="store_true", help="find a regular expression")
    parser.add_argument("--loose", action="store_true", help="match spelling by ear: krishna")
    parser.add_argument(
        "--as-typed", action="store_true", help="take rāmo as a word in o, and not for rāmaḥ"
    )
    parser.add_argument(
        "--only",
        type=WordClass,
        choices=list(WordClass),
        help="with --stem, where it can be either",
    )
    parser.add_argument("--notes", action="store_true", help="search notes and headers too")
    parser.add_argument(
        "--layer",
        type=Layer,
        choices=list(Layer),
        help="search only the root text, or only the commentary",
    )
    parser.add_argument(
        "--query-scheme",
        type=Scheme,
        choices=list(Scheme),
        metavar="NAME",
        help="the query's script, where the guess is wrong",
    )


def query_of(text: str, options: argparse.Namespace) -> Query:
    given = [name for name in QUERY_OPTIONS if getattr(options, name)]
    if given[1:] and given[0] in _STANDING_ALONE:
        first, second = (name.replace("_", "-") for name in given[:2])
        raise SandhiError(f"--{first} does not go with --{second}.")
    try:
        return parse_query(
            text,
            scheme=options.query_scheme,
            stem=options.stem,
            loose=options.loose,
            as_typed=options.as_typed,
            word_class=options.only,
            passage=options.passage,
            exact=options.literal or options.regex,
            regex=options.regex,
        )
    except QueryError as error:
        if not options.regex:
            raise
        column = sum(unicodedata.category(c) != "Mn" for c in text[: error.position])
        raise QueryError(f"{error}\n    {text}\n    {' ' * column}^", error.position) from None


def tell_reading(query: Query) -> None:
    """Say which word or lemma was taken, where that is not just what was typed."""
    is_other = any(t.is_implied for t in query.terms) or any(
        [lemma.name for lemma in term.lemmas] not in ([], [*term.words]) for term in query.terms
    )
    if is_other:
        tell(f"{query.text}: searched as {query.reading(Scheme.IAST)}.")


class Texts:
    """Opens what the options name, and remembers whether any file failed."""

    def __init__(self, options: argparse.Namespace) -> None:
        self._options = options
        self.had_errors = False

    def load(self, paths: Sequence[Path]) -> Loading:
        encoding = self._options.encoding and encoding_named(self._options.encoding)
        scheme = self._options.scheme
        for loading in load_library(paths, scheme=scheme, encoding=encoding):
            if loading.bytes_to_read:
                show_progress("Reading texts", loading.bytes_read / loading.bytes_to_read)
        for message in loading.errors:
            tell(message)
        self.had_errors |= bool(loading.errors)
        if loading.passed_over:
            tell(f"Files passed over, as they are no texts: {loading.passed_over}.")
        if not loading.corpus.texts and not loading.errors:
            tell(f"There are no texts in {', '.join(map(str, paths))}.")
        for text in loading.corpus.texts:
            if text.rival_schemes:
                rivals = " or ".join(rival.label for rival in text.rival_schemes)
                tell(f"{text.path}: read as {text.scheme.label}; it may be {rivals} (--scheme).")
            for notice in text.notices:
                tell(f"{text.path}: {notice}")
        return loading
