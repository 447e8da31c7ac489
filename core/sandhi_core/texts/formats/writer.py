"""Writer documents (.odt): XML in a zip archive."""

from functools import cache

from lxml import etree

from sandhi_core.texts.formats import xml
from sandhi_core.texts.formats.archive import Archive
from sandhi_core.texts.formats.layout import Layout, lay_out
from sandhi_core.texts.formats.styles import Style, inherited_effects

BODY = "content.xml"
_STYLES = "styles.xml"
_NAMESPACE = "urn:oasis:names:tc:opendocument:xmlns:{}:1.0"
_TEXT, _STYLE = (f"{{{_NAMESPACE.format(name)}}}" for name in ("text", "style"))
# The properties that hide a text or strike it out, each with the value that does not.
_SETTING_ASIDE = {f"{_TEXT}display": "true", f"{_STYLE}text-line-through-style": "none"}

_TEMPLATES = """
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
<template match="text:ruby-text | svg:title | svg:desc | text:span[@aside]
                 | text:hidden-text[@text:is-hidden = 'true']">
  <if test="normalize-space()">$INLINE_NOTE<apply-templates/>$END_INLINE_NOTE</if>
</template>
<template match="text:p[@aside] | text:h[@aside] | text:section[@text:display = 'none']
                 | text:p[text:hidden-paragraph/@text:is-hidden = 'true']">
  <text>$LINE$NOTE</text><apply-templates/><text>$END_NOTE$LINE</text>
</template>
<template match="text:ruby | draw:frame"><apply-templates select="*"/></template>
<template match="office:change-info | office:binary-data | office:forms | text:script"/>
"""


def read_writer(archive: Archive) -> Layout:
    """The reading view of a document."""
    root = archive.parse(BODY)
    parts = [archive.parse(_STYLES), root] if _STYLES in archive else [root]
    styles = inherited_effects(
        {
            style.get(f"{_STYLE}name", ""): _style(style)
            for part in parts
            for style in part.iter(f"{_STYLE}style")
        }
    )
    if aside := {name for name, effects in styles.items() if any(effects.values())}:
        for element in root.iter(f"{_TEXT}span", f"{_TEXT}p", f"{_TEXT}h"):
            if element.get(f"{_TEXT}style-name") in aside:
                element.set("aside", "")
    return lay_out(xml.transform(root, _sheet()))


def _style(style: xml.Element) -> Style:
    effects = {
        name: properties.get(name) != plain
        for properties in style.iterchildren(f"{_STYLE}text-properties")
        for name, plain in _SETTING_ASIDE.items()
        if name in properties.attrib
    }
    return Style(style.get(f"{_STYLE}parent-style-name", ""), effects)


@cache
def _sheet() -> etree.XSLT:
    names = {"office": "office", "text": "text", "draw": "drawing", "svg": "svg-compatible"}
    namespaces = {prefix: _NAMESPACE.format(name) for prefix, name in names.items()}
    return xml.stylesheet(_TEMPLATES, **namespaces)
