"""The largest file that is read."""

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
