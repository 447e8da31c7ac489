"""What the commands of LaTeX mean for a search, by their names without the backslash."""

from enum import StrEnum

from sandhi_core.texts.formats.layout import LINE, PARAGRAPH


class Role(StrEnum):
    """What becomes of an argument."""

    TEXT = "t"
    NOTE = "n"
    DROPPED = "x"
    HEADING = "h"
    TITLE = "T"
    READINGS = "r"  # text, without the white space between its parts
    FILE = "f"  # the name of a file that would be included


def _each(names: str, value: str) -> dict[str, str]:
    return dict.fromkeys(names.split(), value)


ACCENTS = {
    "=": "\u0304", "'": "\u0301", "`": "\u0300", "^": "\u0302", '"': "\u0308", "~": "\u0303",
    ".": "\u0307", "u": "\u0306", "v": "\u030c", "c": "\u0327", "r": "\u030a", "k": "\u0328",
    **_each("d textsubdot textdotbelow", "\u0323"),
    **_each("b textsubbar textunderbar", "\u0331"),
    **_each("textsubring textringbelow", "\u0325"),
    **_each("textdotbreve textcandrabindu", "\u0310"),
}  # fmt: skip

SIGNS = {
    **{character: character for character in "%&#_${}"},
    **_each("- / @ ! relax protect noindent nobreak allowbreak ignorespaces unskip", ""),
    **_each("xspace , ; : quad qquad enspace thinspace space hfill", " "),
    " ": " ", "\t": " ", "\n": LINE, "i": "i", "j": "j", "ng": "ŋ", "ss": "ß",
    **_each("newline linebreak item cr", LINE),
    **_each("par pstart pend stanza newpage clearpage bigskip medskip smallskip", PARAGRAPH),
    **_each("textbar mid vert danda", "|"),
    **_each("| Vert textbardbl ddanda", "||"),
    **_each("dots ldots textellipsis", "…"),
    "textquoteright": "’", "textquoteleft": "‘", "textquotesingle": "'", "dag": "†",
    "textendash": "–", "textemdash": "—", "textasciitilde": "~", "textasciicircum": "^",
    "textbackslash": "\\",
}  # fmt: skip

_SERIES = "ABCDEFZ"
# A letter of `Role` for each argument. Optional arguments are dropped.
ARGUMENTS = {
    **_each("emph textit textbf textsc textsf textrm textsl textup texttt textnormal", "t"),
    **_each("underline uline mbox hbox text textsanskrit textsuperscript", "t"),
    **_each("part chapter section subsection subsubsection paragraph caption", "h"),
    **_each("footnote footnotetext endnote marginpar marginnote thanks sout todo", "n"),
    **_each("markright lhead chead rhead fancyhead fancyfoot author date", "n"),
    **_each("label ref pageref eqref index cite citep citet parencite textcite footcite", "x"),
    **_each("autocite nocite url includegraphics bibliography bibliographystyle bibitem", "x"),
    **_each("hspace vspace pagestyle thispagestyle pagenumbering selectlanguage color", "x"),
    **_each("documentclass usepackage hyphenation fontspec linespread", "x"),
    **_each("nolinkurl path phantom hphantom vphantom", "x"),
    **_each("setlength addtolength setcounter addtocounter fontsize rule", "xx"),
    **_each("newenvironment renewenvironment addcontentsline", "xxx"),
    **_each("textcolor foreignlanguage textlang href raisebox parbox", "xt"),
    **_each("input include subfile", "f"),
    "title": "T", "markboth": "nn", "multicolumn": "xxt",
    # reledmac
    **_each("edtext critext", "tn"),
    **_each("ledsidenote ledleftnote ledrightnote ledinnernote ledouternote", "n"),
    **_each("edlabel edindex linenum lineref edlineref setline setstanzaindents", "x"),
    **_each("eledchapter eledsection eledsubsection", "h"),
    **{f"{letter}{kind}note": "n" for letter in _SERIES for kind in ("foot", "end")},
    **{f"footnote{letter}": "n" for letter in _SERIES},
    # ekdosis
    **_each("app rdgGrp", "r"),
    **_each("lem supplied sic", "t"),
    **_each("rdg note surplus", "n"),
    **_each("gap ekddiv", "x"),
}  # fmt: skip
ENVIRONMENT_ARGUMENTS = {
    **_each("tabular longtable minipage multicols otherlanguage thebibliography", "x"),
    **_each("tabularx", "xx"),
}
