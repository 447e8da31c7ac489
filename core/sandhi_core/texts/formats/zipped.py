"""Tells the formats apart that are zip archives."""

from sandhi_core.texts.formats import epub, office
from sandhi_core.texts.formats.archive import Archive
from sandhi_core.texts.formats.layout import Layout


def read_zipped(data: bytes) -> Layout:
    """The reading view of a Word or Writer document, or of an EPUB."""
    archive = Archive(data)
    return epub.read_epub(archive) if epub.CONTAINER in archive else office.read_office(archive)
