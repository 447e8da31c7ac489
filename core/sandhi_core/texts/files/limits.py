"""The largest file that is read."""

from collections.abc import Iterable
from itertools import accumulate

from sandhi_core.texts.errors import ContentError

_MEGABYTE = 1 << 20
MOST_FILE_BYTES = 256 * _MEGABYTE


def check_size(size: int, subject: str = "it") -> None:
    """Refuse a number of bytes that is past the limit."""
    if size > MOST_FILE_BYTES:
        raise ContentError(
            f"{subject} has {-(-size // _MEGABYTE):,} MB, "
            f"and the limit is {MOST_FILE_BYTES // _MEGABYTE} MB a file"
        )


def check_unpacked(sizes: Iterable[int]) -> None:
    """Refuse as soon as the sizes of the parts add up to more than the limit."""
    if any(total > MOST_FILE_BYTES for total in accumulate(sizes)):
        raise ContentError(
            f"unpacked, it has more than the limit of {MOST_FILE_BYTES // _MEGABYTE} MB a file"
        )
