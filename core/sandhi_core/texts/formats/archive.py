"""Zip archives, which Word, Writer and EPUB files are."""

import io
import posixpath
import zipfile
import zlib
from urllib.parse import unquote

from sandhi_core.texts.errors import ContentError
from sandhi_core.texts.files.limits import check_size
from sandhi_core.texts.formats import xml

_FAULTS = (
    zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, OverflowError,
    RuntimeError,
)  # fmt: skip


class Archive:
    """Refused at once if it is too large as unpacked. Names are compared without their case."""

    def __init__(self, data: bytes) -> None:
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except _FAULTS as error:
            raise _damaged(error) from error
        check_size(sum(member.file_size for member in self._zip.infolist()), "unpacked, it")
        self._members = {member.filename.lower(): member for member in self._zip.infolist()}

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._members

    def names(self) -> list[str]:
        """In lower case, and in the order of the archive."""
        return list(self._members)

    def read(self, name: str) -> bytes:
        """No more than the size that the archive declares, which is what was checked."""
        if name not in self:
            raise _damaged(f"its part {name} is missing")
        member = self._members[name.lower()]
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise _damaged("unusual compression")  # zipfile unpacks these without a bound
        try:
            with self._zip.open(member) as file:
                return file.read(member.file_size + 1)
        except _FAULTS as error:
            raise _damaged(error) from error

    def parse(self, name: str) -> xml.Element:
        """The root of a part that is XML."""
        return xml.parse(self.read(name))


def linked_name(source: str, address: str) -> str:
    """The name, in lower case, of the part that an address in another part means."""
    path = posixpath.join("/", posixpath.dirname(source), unquote(address.partition("#")[0]))
    return posixpath.normpath(path).lstrip("/").lower()


def _damaged(reason: object) -> ContentError:
    return ContentError(f"the document is damaged or encrypted ({reason})")
