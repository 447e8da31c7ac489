"""Word (.docx) and Writer (.odt) documents: XML in a zip archive."""

import io
import zipfile
import zlib
from functools import cache

from lxml import etree

from sandhi_core.texts.errors import ContentError
from sandhi_core.texts.files.limits import check_size
from sandhi_core.texts.formats import xml
from sandhi_core.texts.formats.layout import END_NOTE, NOTE, PARAGRAPH, Layout, lay_out

_WORD_BODY = "word/document.xml"
_WORD_NOTES = ("word/footnotes", "word/endnotes", "word/comments.", "word/header", "word/footer")
_WRITER_BODY = "content.xml"
_ARCHIVE_FAULTS = (
    zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, OverflowError,
    RuntimeError,
)  # fmt: skip

# w: is Word's namespace and s: that of its strict variant.
_WORD = """
<template match="text()"/>
<template match="w:t | s:t | w:delText | s:delText"><value-of select="."/></template>
<template match="w:p | s:p">
  <choose>
    <when test="normalize-space()">$LINE<apply-templates/>$LINE</when>
    <otherwise>$PARAGRAPH</otherwise>
  </choose>
</template>
<template match="w:br | s:br | w:cr | s:cr">$LINE</template>
<template match="w:r/w:tab | s:r/s:tab"><text> </text></template>
<template match="w:noBreakHyphen | s:noBreakHyphen">-</template>
<template match="w:del | s:del | w:moveFrom | s:moveFrom">
  <if test="normalize-space()">$INLINE_NOTE<apply-templates/>$END_INLINE_NOTE</if>
</template>
<template match="mc:Fallback"/>
"""
_WRITER = """
<template match="/"><apply-templates select="//office:body"/></template>
<template match="text:p | text:h">
  <choose>
    <when test="node()">$LINE<apply-templates/>$LINE</when>
    <otherwise>$PARAGRAPH</otherwise>
  </choose>
</template>
<template match="text:line-break">$LINE</template>
<template match="text:s | text:tab"><text> </text></template>
<template match="text:note | office:annotation | text:deletion">
  <text>$INLINE_NOTE</text>
  <apply-templates select="text:note-body | text:p | text:h | text:list"/>
  <text>$END_INLINE_NOTE</text>
</template>
"""


def read_office(data: bytes) -> Layout:
    """The reading view of either kind of document. Word's notes come at the end."""
    parts = _unpack(data)
    if _WORD_BODY in parts:
        texts = {name: xml.transform(xml.parse(part), _word()) for name, part in parts.items()}
        body = texts.pop(_WORD_BODY)
        return lay_out(body + "".join(PARAGRAPH + NOTE + t + END_NOTE for t in texts.values()))
    if _WRITER_BODY in parts:
        return lay_out(xml.transform(xml.parse(parts[_WRITER_BODY]), _writer()))
    raise ContentError("it is a zip archive, but no Word or Writer document")


def _unpack(data: bytes) -> dict[str, bytes]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            check_size(sum(member.file_size for member in archive.infolist()), "unpacked, it")
            return {
                member.filename: _read_member(archive, member)
                for member in archive.infolist()
                if member.filename in (_WORD_BODY, _WRITER_BODY)
                or (member.filename.startswith(_WORD_NOTES) and member.filename.endswith(".xml"))
            }
    except _ARCHIVE_FAULTS as error:
        raise ContentError(f"the document is damaged or encrypted ({error})") from error


def _read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    """No more than the size that the archive declares, which is what was checked."""
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise zipfile.BadZipFile("unusual compression")  # zipfile unpacks these without a bound
    with archive.open(member) as file:
        return file.read(member.file_size + 1)


@cache
def _word() -> etree.XSLT:
    return xml.stylesheet(
        _WORD,
        w="http://schemas.openxmlformats.org/wordprocessingml/2006/main",
        s="http://purl.oclc.org/ooxml/wordprocessingml/main",
        mc="http://schemas.openxmlformats.org/markup-compatibility/2006",
    )


@cache
def _writer() -> etree.XSLT:
    return xml.stylesheet(
        _WRITER,
        office="urn:oasis:names:tc:opendocument:xmlns:office:1.0",
        text="urn:oasis:names:tc:opendocument:xmlns:text:1.0",
    )
