"""Word (.docx) and Writer (.odt) documents: XML in a zip archive."""

import posixpath
import re
from functools import cache

from lxml import etree

from sandhi_core.texts.errors import ContentError
from sandhi_core.texts.formats import xml
from sandhi_core.texts.formats.archive import Archive, linked_name
from sandhi_core.texts.formats.layout import Layout, block_note, lay_out

_USUAL_WORD_BODY = "word/document.xml"
_WORD_NOTES = ("footnotes", "endnotes", "comments", "header", "footer")
_USUAL_WORD_NOTES = re.compile(rf"word/(?:{'|'.join(_WORD_NOTES)})\d*\.xml")
_WRITER_BODY = "content.xml"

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
<template match="w:r/w:tab | s:r/s:tab | w:ptab | s:ptab"><text> </text></template>
<template match="w:noBreakHyphen | s:noBreakHyphen">-</template>
<template match="w:del | s:del | w:moveFrom | s:moveFrom">
  <if test="normalize-space()">$INLINE_NOTE<apply-templates/>$END_INLINE_NOTE</if>
</template>
<template match="w:ruby | s:ruby">
  <apply-templates select="w:rubyBase | s:rubyBase"/>
  <text>$INLINE_NOTE</text><apply-templates select="w:rt | s:rt"/><text>$END_INLINE_NOTE</text>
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
<template match="text:ruby-text | svg:title | svg:desc">
  <if test="normalize-space()">$INLINE_NOTE<apply-templates/>$END_INLINE_NOTE</if>
</template>
<template match="text:ruby | draw:frame"><apply-templates select="*"/></template>
<template match="office:change-info | office:binary-data | office:forms | text:script"/>
"""


def read_office(archive: Archive) -> Layout:
    """The reading view of either kind of document. Word's notes come at the end."""
    body = min(_related(archive, "", ("officeDocument",)), default=_USUAL_WORD_BODY)
    if body in archive and (root := archive.parse(body)).tag.endswith("}document"):
        notes = _related(archive, body, _WORD_NOTES)
        return lay_out(
            xml.transform(root, _word())
            + "".join(
                block_note(xml.transform(archive.parse(name), _word()))
                for name in archive.names()
                if name in notes or _USUAL_WORD_NOTES.fullmatch(name)
            )
        )
    if _WRITER_BODY in archive:
        return lay_out(xml.transform(archive.parse(_WRITER_BODY), _writer()))
    raise ContentError("it is a zip archive, but no Word or Writer document, and no EPUB")


def _related(archive: Archive, source: str, kinds: tuple[str, ...]) -> set[str]:
    """The parts of these kinds that a part names, or with "" the package itself."""
    folder, name = posixpath.split(source)
    listing = posixpath.join(folder, "_rels", f"{name}.rels")
    return {
        linked_name(source, relation.get("Target", ""))
        for relation in (archive.parse(listing) if listing in archive else ())
        if relation.get("Type", "").rpartition("/")[2] in kinds
    }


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
        draw="urn:oasis:names:tc:opendocument:xmlns:drawing:1.0",
        svg="urn:oasis:names:tc:opendocument:xmlns:svg-compatible:1.0",
    )
