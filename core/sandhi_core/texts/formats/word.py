"""Word documents (.docx): XML in a zip archive."""

import posixpath
import re
from functools import cache

from lxml import etree

from sandhi_core.texts.formats import layout, xml
from sandhi_core.texts.formats.archive import Archive, linked_name
from sandhi_core.texts.formats.layout import Layout
from sandhi_core.texts.formats.styles import Style, inherited_effects

_USUAL_BODY, _USUAL_STYLES = "word/document.xml", "word/styles.xml"
_NOTES = ("footnotes", "endnotes", "comments", "header", "footer")
_USUAL_NOTES = re.compile(rf"word/(?:{'|'.join(_NOTES)})\d*\.xml")
_SETTING_ASIDE = ("{*}vanish", "{*}strike", "{*}dstrike")
_OFF = ("0", "false", "off")
_CODE = re.compile("[0-9A-Fa-f]{1,4}")
_FONT_OF_ORNAMENTS = re.compile("symbol$|dings|dingbats", re.IGNORECASE)
_SYMBOL_PAGE = range(0xF020, 0xF100)  # where Word puts the codes of a font that is not Unicode

# w: is Word's namespace and s: that of its strict variant.
_TEMPLATES = """
<template match="text()"/>
<template match="w:t | s:t | w:delText | s:delText | w:sym | s:sym">
  <value-of select="."/>
</template>
<template match="w:p | s:p">
  <choose>
    <when test="normalize-space()">$LINE<apply-templates/>$LINE</when>
    <otherwise>$PARAGRAPH</otherwise>
  </choose>
</template>
<template match="w:br | s:br | w:cr | s:cr">$LINE</template>
<template match="w:r/w:tab | s:r/s:tab | w:ptab | s:ptab"><text> </text></template>
<template match="w:noBreakHyphen | s:noBreakHyphen">-</template>
<template match="w:del | s:del | w:moveFrom | s:moveFrom | w:r[@aside] | s:r[@aside]">
  <if test="normalize-space()">$INLINE_NOTE<apply-templates/>$END_INLINE_NOTE</if>
</template>
<template match="w:ruby | s:ruby">
  <apply-templates select="w:rubyBase | s:rubyBase"/>
  <text>$INLINE_NOTE</text><apply-templates select="w:rt | s:rt"/><text>$END_INLINE_NOTE</text>
</template>
<template match="mc:Fallback"/>
"""


def read_word(archive: Archive) -> Layout | None:
    """The reading view, with the notes at its end. None if the archive is no Word document."""
    body = min(_related(archive, "", ("officeDocument",)), default=_USUAL_BODY)
    if body not in archive or not (root := archive.parse(body)).tag.endswith("}document"):
        return None
    styles = _styles(archive, min(_related(archive, body, ("styles",)), default=_USUAL_STYLES))
    named = _related(archive, body, _NOTES)
    notes = (
        layout.block_note(_marked(archive.parse(name), styles))
        for name in archive.names()
        if name in named or _USUAL_NOTES.fullmatch(name)
    )
    return layout.lay_out(_marked(root, styles) + "".join(notes))


def _related(archive: Archive, source: str, kinds: tuple[str, ...]) -> set[str]:
    """The parts of these kinds that a part names, or with "" the package itself."""
    folder, name = posixpath.split(source)
    listing = posixpath.join(folder, "_rels", f"{name}.rels")
    return {
        linked_name(source, relation.get("Target", ""))
        for relation in (archive.parse(listing) if listing in archive else ())
        if relation.get("Type", "").rpartition("/")[2] in kinds
    }


def _styles(archive: Archive, name: str) -> dict[str, dict[str, bool]]:
    styles = archive.parse(name).iter("{*}style") if name in archive else ()
    return inherited_effects(
        {
            _attribute(style, "styleId"): Style(_value(style, "{*}basedOn"), _effects(style))
            for style in styles
        }
    )


def _marked(root: xml.Element, styles: dict[str, dict[str, bool]]) -> str:
    for symbol in root.iter("{*}sym"):
        symbol.text = _character(symbol)
    if any(styles.values()) or next(root.iter(*_SETTING_ASIDE), None) is not None:
        for run in root.iter("{*}r"):
            if _is_set_aside(run, styles):
                run.set("aside", "")
    # Word cuts a text into runs at will, even inside a word.
    return xml.transform(root, _sheet()).replace(layout.END_INLINE_NOTE + layout.INLINE_NOTE, "")


def _character(symbol: xml.Element) -> str:
    """What was put in with Insert → Symbol."""
    digits = _attribute(symbol, "char")
    if _FONT_OF_ORNAMENTS.search(_attribute(symbol, "font")):
        return "•"
    code = int(digits, 16) if _CODE.fullmatch(digits) else 0
    character = chr(code & 0xFF if code in _SYMBOL_PAGE else code)
    return character if character.isprintable() or character in "\u00a0\u200c\u200d" else "\ufffd"


def _is_set_aside(run: xml.Element, styles: dict[str, dict[str, bool]]) -> bool:
    """Whether it is hidden or struck out: by its paragraph's style, its own, or directly."""
    paragraph = next(run.iterancestors("{*}p"), run)
    effects = styles.get(_value(paragraph, "{*}pPr/{*}pStyle"), {})
    effects = effects | styles.get(_value(run, "{*}rPr/{*}rStyle"), {}) | _effects(run)
    return any(effects.values())


def _effects(owner: xml.Element) -> dict[str, bool]:
    return {
        effect.tag: _attribute(effect, "val") not in _OFF
        for properties in owner.iterchildren("{*}rPr")
        for effect in properties.iterchildren(*_SETTING_ASIDE)
    }


def _value(element: xml.Element, path: str) -> str:
    found = element.find(path)
    return "" if found is None else _attribute(found, "val")


def _attribute(element: xml.Element, name: str) -> str:
    """Word's attributes are in the namespace of their element."""
    return element.get(element.tag[: element.tag.find("}") + 1] + name, "")


@cache
def _sheet() -> etree.XSLT:
    return xml.stylesheet(
        _TEMPLATES,
        w="http://schemas.openxmlformats.org/wordprocessingml/2006/main",
        s="http://purl.oclc.org/ooxml/wordprocessingml/main",
        mc="http://schemas.openxmlformats.org/markup-compatibility/2006",
    )
