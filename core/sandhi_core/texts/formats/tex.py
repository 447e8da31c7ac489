"""ITRANS (.itx) and Velthuis (.dn) sources: Sanskrit amid LaTeX."""

import re

from sandhi_core.texts.formats import layout
from sandhi_core.texts.formats.layout import END_NOTE, NOTE, Layout

_TITLE = re.compile(r"^% *Text title *:(.*)", re.MULTILINE)
_COMMENT = re.compile(r"(?<!\\)%+(.*)")
_DIRECTIVE = re.compile(r"^[#@][a-z]+\b.*", re.MULTILINE)
_ASIDE = re.compile(r"\\(?:footnote|engtitle)\{((?:[^{}]|\{[^{}]*+\})*+)\}")
_COMMAND = re.compile(
    r"\\(?:begin|end|documentstyle|documentclass|usepackage|input|[hv]space|pagestyle)\b\*?"
    r"(?:\[[^\[\]\n]*\])?(?:\{[^{}\n]*\})?|\\(?!m\+)[A-Za-z]+\*?"
)
# All braces but those of an inline note, of {} and of {\m+}, which are part of the spelling.
_GROUPING = re.compile(rf"(?<!{NOTE})\{{(?!\}}|\\m\+)|(?<![{{+{layout.JOIN}])\}}")
_SANSKRIT_SIGN = re.compile(r"[a-z][A-Z]|aa|\|")
_DEVANAGARI_GROUP = re.compile(r"\{\\dn\b((?:[^{}]|\{[^{}]*+\})*+)\}")


def read_itx(text: str) -> Layout:
    """The reading view of an ITRANS source, in which ## switches to English and back."""
    title = named[1] if (named := _TITLE.search(text)) else ""
    header, body = _split_preamble(text)
    stretches = body.split("##")
    # Whether a source starts in English depends on macros, so the text itself must tell.
    if sum(map(_sanskrit_signs, stretches[1::2])) > sum(map(_sanskrit_signs, stretches[::2])):
        stretches.insert(0, "")
    return _lay_out(header, stretches, title)


def _sanskrit_signs(stretch: str) -> int:
    return len(_SANSKRIT_SIGN.findall(stretch))


def read_dn(text: str) -> Layout:
    r"""The reading view of a Velthuis source, whose Sanskrit stands in {\dn …}."""
    header, body = _split_preamble(text)
    stretches = _DEVANAGARI_GROUP.split(body)
    return _lay_out(header, ["", *stretches] if len(stretches) > 1 else stretches, "")


def _split_preamble(text: str) -> tuple[str, str]:
    r"""The comments before \begin{document}, and what follows it."""
    preamble, begin, body = layout.without_marks(text).partition("\\begin{document}")
    if not begin:
        preamble, body = "", preamble
    header = "\n".join(_COMMENT.findall(preamble))
    comments_aside = _COMMENT.sub(lambda c: NOTE + c[1].replace("##", "") + END_NOTE, body)
    return header, _DIRECTIVE.sub("", comments_aside)


def _lay_out(header: str, stretches: list[str], title: str) -> Layout:
    """`stretches` are Sanskrit and English by turns."""
    pieces = [f"{NOTE}{header}{END_NOTE}\n\n"]
    for index, stretch in enumerate(stretches):
        text = _clean(_ASIDE.sub(rf"{layout.INLINE_NOTE}\1{layout.END_INLINE_NOTE}", stretch))
        is_english = index % 2 and any(map(str.isalpha, text))
        pieces.append(f"{NOTE}{text}{END_NOTE}" if is_english else text)
    return layout.lay_out(layout.keeping_lines("".join(pieces)), title)


def _clean(source: str) -> str:
    text = re.sub(r"\\-(?=[ \t]*\n)", "-", source).replace("\\-", "").replace("\\\\", "\n")
    return _GROUPING.sub("", _COMMAND.sub("", text))
