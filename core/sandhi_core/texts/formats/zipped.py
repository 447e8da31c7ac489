"""Tells the formats apart that are zip archives."""

from sandhi_core.texts.errors import ContentError
from sandhi_core.texts.formats import epub, word, writer
from sandhi_core.texts.formats.archive import Archive
from sandhi_core.texts.formats.layout import Layout


def read_zipped(data: bytes) -> Layout:
    """The reading view of a Word or Writer document, or of an EPUB."""
    archive = Archive(data)
    if epub.CONTAINER in archive:
        return epub.read_epub(archive)
    if view := word.read_word(archive):
        return view
    if writer.BODY in archive:
        return writer.read_writer(archive)
    raise ContentError("it is a zip archive, but no Word or Writer document, and no EPUB")
