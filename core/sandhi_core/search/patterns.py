"""The pattern of an exact search: characters, or a regular expression."""

import re
import time
from collections.abc import Iterator
from itertools import islice
from math import prod
from typing import TYPE_CHECKING, NamedTuple

from sandhi_core.errors import SandhiError
from sandhi_core.search.composed import ComposedText, composed

if TYPE_CHECKING:
    from regex import Match

LEAST_PATIENCE = 3.0  # seconds for one text,
_PATIENCE_PER_CHARACTER = 2e-6  # and so many more for a long one
_PATIENCE_PER_MATCH = 2e-5  # and for one with many matches
_MATCHES_AT_ONCE = 1024
_LEAST_COUNT = re.compile(r"(?<!\\)\{(\d{1,12})")
_MOST_REPEATS = 100_000  # `regex` writes each of them out, and would fill the memory


class PatternError(SandhiError):
    def __init__(self, message: str, position: int = 0) -> None:
        super().__init__(message)
        self.position = position


class Occurrence(NamedTuple):
    start: int  # offsets in the text as written
    end: int
    match: "Match[str]"  # in the composed text


class Pattern:
    """A letter is the same whether its diacritic is a part of it or a character after it."""

    def __init__(self, source: str, *, is_regex: bool) -> None:
        import regex  # slow to import, and no other kind of search needs it

        self._is_regex = is_regex
        if is_regex:
            _check_repeats(source)
        expression = composed(source) if is_regex else regex.escape(composed(source))
        try:
            self._compiled = regex.compile(expression, regex.MULTILINE)
        except regex.error as error:
            position = min(error.pos or 0, len(source) - 1)
            message = f"The pattern has a mistake at character {position + 1}: {error.msg}."
            raise PatternError(message, position) from None
        except (ValueError, KeyError, OverflowError, RecursionError):
            raise PatternError("The pattern's flags or nesting cannot be used.") from None
        if self._compiled.flags & regex.REVERSE:
            raise PatternError("A pattern cannot search backwards. Leave out the flag r.")

    def occurrences(self, written: str, title: str) -> Iterator[Occurrence]:
        """In order, and none empty or overlapping. Other threads run meanwhile."""
        text, reached = ComposedText(written), 0
        try:
            for match in self._matches(text.text):
                first, stop = match.span()
                start, end = text.as_written(first, stop)
                if first < stop and start >= reached:
                    reached = end
                    yield Occurrence(start, end, match)
        except (TimeoutError, MemoryError):
            raise SandhiError(
                f"The pattern was stopped, as it takes too long in {title}. "
                "Look for a repeat inside a repeat, as in (a|aa)+, or for several .* in a row."
            ) from None

    def replacement(self, occurrence: Occurrence, template: str) -> str:
        r"""For a regular expression, \1 or \g<name> in the template is a group."""
        import regex

        try:
            return occurrence.match.expand(template) if self._is_regex else template
        except (regex.error, IndexError, ValueError) as error:
            cause = getattr(error, "msg", error)
            raise SandhiError(f"The replacement has a mistake: {cause}.") from None

    def _matches(self, text: str) -> Iterator["Match[str]"]:
        """Raises `TimeoutError` once the matching itself has used up our patience.

        The timeout of `regex` runs on while our caller handles a match, and counts the work of
        other threads too. So matches are made in batches, and each is timed by this thread's clock.
        """
        position, leeway = 0, 1
        patience = LEAST_PATIENCE + _PATIENCE_PER_CHARACTER * len(text)
        while patience > 0:
            began, timeout = time.thread_time(), leeway * patience if self._is_regex else None
            matches = self._compiled.finditer(text, position, concurrent=True, timeout=timeout)
            try:
                batch = list(islice(matches, _MATCHES_AT_ONCE))
            except TimeoutError:
                if time.thread_time() - began > 0.8 * patience:
                    raise
                leeway *= 2
                continue
            patience += _PATIENCE_PER_MATCH * len(batch) - (time.thread_time() - began)
            yield from batch
            if len(batch) < _MATCHES_AT_ONCE:
                return
            position = batch[-1].end()
        raise TimeoutError


def _check_repeats(source: str) -> None:
    """Only a repeat of a group can multiply the others."""
    counts = {found.start(): max(int(found[1]), 1) for found in _LEAST_COUNT.finditer(source)}
    of_groups = [count for at, count in counts.items() if source[at - 1 : at] == ")"]
    of_others = [count for at, count in counts.items() if source[at - 1 : at] != ")"]
    if prod(of_groups) * max(sum(of_others), 1) > _MOST_REPEATS:
        message = f"The pattern asks for more than {_MOST_REPEATS:,} repeats."
        raise PatternError(message, max(counts, key=counts.__getitem__))
