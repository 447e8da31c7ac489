"""TEI, as GRETIL and SARIT use it. Any other XML gives its text."""

import re
from dataclasses import replace
from functools import cache
from itertools import islice
from textwrap import shorten

from lxml import etree

from sandhi_core.texts.formats import xml
from sandhi_core.texts.formats.layout import Layout, lay_out
from sandhi_core.texts.notice import Cause
from sandhi_core.texts.references import Layer

_TEI = "http://www.tei-c.org/ns/1.0"
_XINCLUDE = "http://www.w3.org/2001/XInclude"
_LONGEST_EDITION = 240
_IMPRINT = ("editor", "pubPlace", "placeName", "publisher", "date")

_TEMPLATES = """
<!-- The title comes first and the rest of the header last, so that the text is in sight. -->
<template match="t:TEI | t:TEI.2">
  <text>$NOTE</text>
  <value-of select="normalize-space(t:teiHeader/t:fileDesc/t:titleStmt/t:title)"/>
  <text>$END_NOTE$PARAGRAPH</text>
  <apply-templates select="node()[not(self::t:teiHeader)]"/>
  <apply-templates select="t:teiHeader"/>
</template>
<template match="t:teiHeader">
  <text>$PARAGRAPH$NOTE</text>
  <apply-templates select="*[not(self::t:encodingDesc)]" mode="header"/>
  <text>$END_NOTE$PARAGRAPH</text>
</template>
<template match="t:titleStmt/t:title[1]" mode="header"/>
<template match="*" mode="header">
  <choose>
    <when test="text()[normalize-space()]"><value-of select="."/>$LINE</when>
    <otherwise><apply-templates select="*" mode="header"/></otherwise>
  </choose>
</template>

<template match="t:l">
  <choose>
    <when test="@xml:id | @n">
      <text>$LINE</text>
      <call-template name="open"/>
      <apply-templates/>
      <value-of select="concat('$LABEL&#x2003;', (@xml:id | @n[not(../@xml:id)]))"/>
      <text>$END_LABEL$UNIT$UNIT$LINE</text>
    </when>
    <otherwise>$LINE<apply-templates/>$LINE</otherwise>
  </choose>
</template>
<template match="t:lg | t:p | t:ab | t:sp" name="paragraph">
  <text>$PARAGRAPH</text>
  <choose>
    <when test="@xml:id | @n">
      <call-template name="open"/>
      <value-of select="concat('$LABEL', (@xml:id | @n[not(../@xml:id)]), '$END_LABEL$LINE')"/>
      <apply-templates/>
      <text>$UNIT$UNIT</text>
    </when>
    <otherwise><apply-templates/></otherwise>
  </choose>
  <text>$PARAGRAPH</text>
</template>
<template name="open">
  <choose>
    <when test="@xml:id"><value-of select="concat('$UNIT$NAMED', @xml:id, '$UNIT')"/></when>
    <otherwise><value-of select="concat('$UNIT$NUMBERED', @n, '$UNIT')"/></otherwise>
  </choose>
</template>
<template match="t:quote" name="quotation">
  <choose>
    <when test="@xml:id"><call-template name="open"/><apply-templates/>$UNIT$UNIT</when>
    <otherwise><apply-templates/></otherwise>
  </choose>
</template>
<template match="t:div | t:div1 | t:div2 | t:div3 | t:div4" name="division">
  <text>$PARAGRAPH</text>
  <choose>
    <when test="@xml:id | @n">
      <value-of select="concat('$UNIT$SECTION', (@xml:id | @n[not(../@xml:id)]), '$UNIT')"/>
      <apply-templates/>
      <text>$UNIT$UNIT</text>
    </when>
    <otherwise><apply-templates/></otherwise>
  </choose>
  <text>$PARAGRAPH</text>
</template>
<template match="t:head">
  <text>$PARAGRAPH$UNIT$HEADING$UNIT</text><apply-templates/><text>$PARAGRAPH</text>
</template>
<template match="t:trailer | t:list | t:table | t:opener | t:closer | t:titlePage">
  <text>$PARAGRAPH</text><apply-templates/><text>$PARAGRAPH</text>
</template>
<template match="t:item | t:row | t:speaker | t:byline | t:titlePart">
  <text>$LINE</text><apply-templates/><text>$LINE</text>
</template>
<template match="t:cell | t:label | t:stage | t:caesura">
  <text> </text><apply-templates/><text> </text>
</template>
<template match="t:space">$SOFT_SPACE<apply-templates/>$SOFT_SPACE</template>

<template match="t:lb">$SOFT_LINE</template>
<template match="t:lb[@break='no'] | t:pb[@break='no'] | t:cb[@break='no']
                 | t:milestone[@break='no']">$JOIN</template>
<template match="t:pb[normalize-space(@n)]" priority="1">
  <if test="@break='no'">$JOIN</if>
  <value-of select="concat('$UNIT$PAGE', @ed, @edRef, '&#9;', normalize-space(@n), '$UNIT')"/>
</template>
<!-- A scribe's line filler is no part of the word around it. -->
<template match="t:g[contains(@type, 'iller') or contains(@ref, 'iller')]">
  <call-template name="note"/>
</template>
<template match="t:gap">…</template>

<template match="t:note | t:rdg | t:del | t:surplus | t:fw | t:witDetail | t:wit" name="note">
  <if test="normalize-space()">$INLINE_NOTE<apply-templates/>$END_INLINE_NOTE</if>
</template>
<!-- A footnote's number may stand in the middle of a word. -->
<template match="t:ref[not(translate(., '0123456789', ''))]"><call-template name="note"/></template>
<template match="t:div/t:note[starts-with(@corresp, '#')]
                 | t:body/t:note[starts-with(@corresp, '#')]">
  <value-of select="concat('$UNIT$NAMED', substring(@corresp, 2), '$UNIT')"/>
  <call-template name="note"/>
  <text>$UNIT$UNIT</text>
</template>
<template match="t:app | t:subst | t:rdgGrp"><apply-templates select="*"/></template>
<!-- Where the editor prefers none of several readings, the first is the text. -->
<template match="t:app[not(t:lem | t:rdgGrp/t:lem)][count(t:rdg | t:rdgGrp/t:rdg) > 1]">
  <variable name="readings" select="t:rdg | t:rdgGrp/t:rdg"/>
  <apply-templates select="$readings[1]/node()"/>
  <apply-templates select="($readings | *[not(self::t:rdgGrp)])[count(. | $readings[1]) = 2]"/>
</template>
<!-- An apparatus that stands apart repeats its lemmas from the text. -->
<template match="t:app[@from] | t:listApp/t:app | t:div/t:app[@loc] | t:body/t:app[@loc]"
          priority="1">
  <text>$NOTE</text>
  <for-each select="*"><apply-templates select="."/><text> </text></for-each>
  <text>$END_NOTE</text>
</template>
<template match="t:div[@type='apparatus'] | t:standOff">
  <text>$PARAGRAPH$NOTE</text><call-template name="division"/><text>$END_NOTE$PARAGRAPH</text>
</template>
<template match="xi:include">
  <value-of select="concat('$INLINE_NOTE', 'xi:include ', @href, '$END_INLINE_NOTE')"/>
  <apply-templates/>
</template>
<template match="t:choice">
  <variable name="best" select="t:corr | t:reg | t:expan"/>
  <variable name="taken" select="($best | *[not($best)])[1]"/>
  <apply-templates select="$taken"/>
  <for-each select="*[count(. | $taken) = 2]"><call-template name="note"/></for-each>
</template>
"""

# An element whose type says that it is root text or commentary is otherwise read as usual. These
# templates double the time of a transformation, so a file gets only those that it needs.
_LAYER_TEMPLATE = """
<template match="t:{element}[@type='{type}']" priority="0.75">
  <text>$UNIT$LAYER{layer}$UNIT</text><call-template name="{name}"/><text>$UNIT$UNIT</text>
</template>"""
_LAYERS = {
    **dict.fromkeys(("base-text", "base", "root", "mūla", "mula"), Layer.ROOT),
    **dict.fromkeys(("commentary", "subcommentary", "bhāṣya", "ṭīkā", "vṛtti"), Layer.COMMENTARY),
}
_LAYER_TYPE = re.compile(f"type=[\"']({'|'.join(_LAYERS)})[\"']")
_LAYER_ELEMENTS = {
    "div": "division", "quote": "quotation", "note": "note", "lg": "paragraph", "p": "paragraph",
}  # fmt: skip


def read_tei(text: str) -> Layout:
    """The reading view of an XML document."""
    root = xml.parse(text.lstrip().encode(), "utf-8")
    # The root may be a mere wrapper.
    namespaced = any(e.tag.startswith(f"{{{_TEI}}}") for e in islice(root.iter("*"), 2))
    types = frozenset(_LAYER_TYPE.findall(text))
    marked = xml.transform(root, _stylesheet(types, namespaced=namespaced))
    title, author = (
        _words(root.find(f"{{*}}teiHeader/{{*}}fileDesc/{{*}}titleStmt/{{*}}{name}"))
        for name in ("title", "author")
    )
    named_so = "{*}teiHeader/{*}fileDesc/{*}titleStmt/{*}author[@role='commentator']"
    commentators = tuple(map(_words, root.iterfind(named_so)))
    edition = _edition(root)
    del root  # the tree is several times the size of the text
    view = replace(
        lay_out(marked, title), author=author, commentators=commentators, edition=edition
    )
    return view.with_loss(Cause.NOT_INCLUDED, "{xi:include")


def _edition(root: xml.Element) -> str:
    """The first source that the header names: its imprint, or else the editor's own words."""
    for source in root.iterfind("{*}teiHeader/{*}fileDesc/{*}sourceDesc//*"):
        if source.tag.rpartition("}")[2] in ("bibl", "biblStruct"):
            parts = [source.find(f".//{{*}}{name}") for name in _IMPRINT]
            imprint = [
                _words(p) or p.get("when-iso", p.get("when")) for p in parts if p is not None
            ]
            is_prose = bool((source.text or "").strip()) or not any(imprint)
            if edition := _words(source) if is_prose else ", ".join(filter(None, imprint)):
                return shorten(edition.rstrip(". "), _LONGEST_EDITION, placeholder=" …")
    return ""


def _words(element: xml.Element | None) -> str:
    if element is None:
        return ""
    return " ".join(etree.tostring(element, encoding=str, method="text", with_tail=False).split())


@cache
def _stylesheet(types: frozenset[str], *, namespaced: bool) -> etree.XSLT:
    templates = _TEMPLATES + "".join(
        _LAYER_TEMPLATE.format(element=element, type=kind, layer=_LAYERS[kind], name=name)
        for kind in sorted(types)
        for element, name in _LAYER_ELEMENTS.items()
    )
    if namespaced:
        return xml.stylesheet(templates, t=_TEI, xi=_XINCLUDE)
    return xml.stylesheet(re.sub(r"\bt:", "", templates), xi=_XINCLUDE)
