"""Unpacks archives and compressed files, in memory and up to a limit. Nothing is written."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zlib
from collections.abc import Callable, Iterable

from sandhi_core.texts.errors import ContentError
from sandhi_core.texts.files.limits import MOST_FILE_BYTES, check_unpacked
from sandhi_core.texts.formats.archive import Archive

_Opener = Callable[[io.BytesIO], io.BufferedIOBase]
_COMPRESSIONS: dict[bytes, _Opener] = {
    b"\x1f\x8b\x08": gzip.open,  # which a .dz file is too
    b"BZh": bz2.open,
    b"\xfd7zXZ": lzma.open,
}
_FAULTS = (
    OSError, EOFError, ValueError, OverflowError, IndexError, RecursionError,
    zlib.error, lzma.LZMAError, tarfile.TarError,
)  # fmt: skip
_LEADS_OUTSIDE = re.compile(r"^[/\\]|^[A-Za-z]:|(?:^|[/\\])\.\.(?:$|[/\\])")
_AT_ONCE = 1 << 20


def decompressed(data: bytes) -> bytes:
    """The same bytes, if they are not compressed."""
    opener = next(
        (opener for magic, opener in _COMPRESSIONS.items() if data.startswith(magic)), None
    )
    if opener is None:
        return data
    unpacked = io.BytesIO()
    try:
        with opener(io.BytesIO(data)) as file:
            while unpacked.tell() <= MOST_FILE_BYTES and (piece := file.read(_AT_ONCE)):
                unpacked.write(piece)
    except _FAULTS as error:
        raise _damaged(error) from error
    check_unpacked([unpacked.tell()])
    return unpacked.getvalue()


def unpacked_files(data: bytes) -> dict[str, bytes]:
    """Those of a zip or tar archive, by their names in lower case."""
    if data.startswith(b"PK"):
        archive = Archive(data)
        _check_paths(archive.names())
        return {name: archive.read(name) for name in archive.names()}
    try:
        with tarfile.open(fileobj=io.BytesIO(decompressed(data)), mode="r:") as tar:
            members = list(_members(tar))
            _check_paths(path for member in members for path in (member.name, member.linkname))
            check_unpacked(member.size for member in members)
            files = ((m.name, tar.extractfile(m)) for m in members if m.isfile())
            return {name.lower(): file.read() for name, file in files if file}
    except _FAULTS as error:
        raise _damaged(error) from error


def _members(tar: tarfile.TarFile) -> Iterable[tarfile.TarInfo]:
    for member in tar:
        if member.size < 0:  # on which some versions of tarfile go round for ever
            raise _damaged("a negative size")
        yield member


def _check_paths(paths: Iterable[str]) -> None:
    if path := next(filter(_LEADS_OUTSIDE.search, paths), None):
        raise ContentError(f"it is refused, since a path in it leads outside it ({path[:80]!r})")


def _damaged(reason: object) -> ContentError:
    return ContentError(f"it is damaged, or was not downloaded to its end ({reason})")
