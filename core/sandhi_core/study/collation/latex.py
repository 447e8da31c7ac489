"""An edition as a LaTeX document for reledmac, to be compiled with XeLaTeX."""

from collections.abc import Iterator

from sandhi_core.study.collation.edition import Edition, Note, Run
from sandhi_core.texts import Scheme

_ESCAPES = str.maketrans(
    {sign: f"\\{sign}" for sign in "#$%&_{}"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
    | dict.fromkeys(map(chr, [*range(0x20), *range(0x7F, 0xA0)]), " ")
)
_PREAMBLE = r"""% Compile this with xelatex three times, so that the line numbers settle.
\documentclass{{article}}
\usepackage{{fontspec}}
\usepackage[series={{A}},noend,nofamiliar,noeledsec,noledgroup]{{reledmac}}
\Xarrangement[A]{{paragraph}}
\Xnumberonlyfirstinline[A]
\Xragged[A]{{R}}
{font}
\newcommand{{\skt}}[1]{{{{\sanskritfont #1}}}}
\begin{{document}}
\section*{{{title}}}
\begin{{description}}
{witnesses}\end{{description}}
\raggedright
\beginnumbering
"""
_END = "\\endnumbering\n\\end{document}\n"


def as_latex(edition: Edition) -> Iterator[str]:
    witnesses = (
        f"\\item[{_escaped(siglum)}] {_escaped(name)}\n" for siglum, name in edition.witness_list()
    )
    yield _PREAMBLE.format(
        font=_font(edition.scheme), title=_escaped(edition.title), witnesses="".join(witnesses)
    )
    for runs, reference in edition.lines():
        label = rf"\quad{{\small {_escaped(reference)}}}" if reference else ""
        yield f"\\pstart\n{''.join(map(_run, runs))}{label}\n\\pend\n"
    yield _END


def _font(scheme: Scheme) -> str:
    if not scheme.is_indic:
        return r"\newcommand{\sanskritfont}{}"
    script = scheme.name.title()
    return (
        "% Name any font that you have for this script.\n"
        rf"\newfontfamily\sanskritfont{{Noto Serif {script}}}[Script={script}]"
    )


def _run(run: Run) -> str:
    words = _sanskrit(run.words)
    for note in reversed(run.notes):
        lemma = "" if note.lemma == run.words else rf"\lemma{{{_sanskrit(note.lemma)}}}"
        words = rf"\edtext{{{words}}}{{{lemma}\Afootnote{{{_readings(note)}}}}}"
    return words + (_sanskrit(run.after) if run.after.strip() else run.after)


def _readings(note: Note) -> str:
    parts = (
        (_sanskrit(r.words), r.remark and rf"\emph{{{r.remark}}}", _escaped(note.sigla(r)))
        for r in note.readings
    )
    return "; ".join(" ".join(filter(None, reading)) for reading in parts)


def _sanskrit(words: str) -> str:
    return words and rf"\skt{{{_escaped(words)}}}"


def _escaped(text: str) -> str:
    return text.translate(_ESCAPES)
