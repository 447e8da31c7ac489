"""Typeset the sample PDFs: python tests/data/etexts-pdf/make.py

Needs pdfLaTeX, XeLaTeX, LibreOffice, and the fonts Noto Serif, Noto Serif Devanagari and Noto Sans
Devanagari. Each PDF has the three paragraphs of verses.txt on its pages 11, 12 and 13.
"""

import shutil
import subprocess
import tempfile
import unicodedata
from pathlib import Path

from sandhi_core.texts import Scheme, view_in

HERE = Path(__file__).parent
HEAD = "raghuvaṃśam"
ACCENTS = {"\u0304": "=", "\u0323": "d", "\u0307": ".", "\u0303": "~", "\u0301": "'"}
LATEX = r"""\documentclass{article}%s
\pagestyle{myheadings}\markright{%s}\setcounter{page}{11}\parindent0pt
\begin{document}%s\end{document}"""
FONT = r"\usepackage{fontspec}\setmainfont[Script=Devanagari]{Noto %s Devanagari}"
WRITER = """<office:document office:mimetype="application/vnd.oasis.opendocument.text"
 xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
 xmlns:style="urn:oasis:names:tc:opendocument:xmlns:style:1.0"
 xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0"
 xmlns:fo="urn:oasis:names:tc:opendocument:xmlns:xsl-fo-compatible:1.0">
<office:styles><style:default-style style:family="paragraph"><style:text-properties
 fo:font-family="Noto Serif" style:font-family-complex="Noto Sans Devanagari"/>
</style:default-style></office:styles>
<office:automatic-styles>
 <style:style style:name="P11" style:family="paragraph" style:master-page-name="Standard">
  <style:paragraph-properties style:page-number="11"/></style:style>
 <style:style style:name="P" style:family="paragraph">
  <style:paragraph-properties fo:break-before="page"/></style:style>
 <style:page-layout style:name="L"><style:header-style>
  <style:header-footer-properties fo:margin-bottom="0.5cm"/></style:header-style>
 </style:page-layout>
</office:automatic-styles>
<office:master-styles><style:master-page style:name="Standard" style:page-layout-name="L">
 <style:header><text:p>%s</text:p></style:header>
 <style:footer><text:p><text:page-number text:select-page="current"/></text:p></style:footer>
</style:master-page></office:master-styles>
<office:body><office:text>%s</office:text></office:body></office:document>"""
LOCKED = (
    'pdf:writer_pdf_Export:{"EncryptFile":{"type":"boolean","value":"true"},'
    '"DocumentOpenPassword":{"type":"string","value":"om"}}'
)


def in_devanagari(text):
    return view_in(text, Scheme.IAST, Scheme.DEVANAGARI).text


def with_macros(text):
    def macro(letter):
        base, *marks = unicodedata.normalize("NFD", letter)
        base = r"\i" if base == "i" and marks else base
        for mark in marks:
            base = f"\\{ACCENTS[mark]}{{{base}}}"
        return base

    return "".join(map(macro, text))


def latex(engine, preamble, spell, pages):
    body = "\\newpage ".join(spell(page).replace("\n", "\\\\\n") for page in pages)
    source = LATEX % (preamble, spell(HEAD), body)
    return "in.tex", source, [engine, "-interaction=batchmode"]


def writer(spell, pages, target="pdf"):
    lines = (spell(page).replace("\n", "<text:line-break/>") for page in pages)
    body = "".join(
        f'<text:p text:style-name="{"P" if n else "P11"}">{page}</text:p>'
        for n, page in enumerate(lines)
    )
    source = '<?xml version="1.0"?>' + WRITER % (spell(HEAD), body)
    return "in.fodt", source, ["soffice", "--headless", "--convert-to", target]


def typeset(job, destination):
    name, source, command = job
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, name).write_text(source, "utf-8")
        subprocess.run([*command, name], cwd=folder, check=True, capture_output=True)
        shutil.copy(Path(folder, "in.pdf"), destination)


def jobs(pages):
    actual_text = FONT % "Sans" + r"\XeTeXgenerateactualtext=1"
    return {
        "pdftex_iast": latex("pdflatex", r"\catcode`|=13 \def|{\textbar}", with_macros, pages),
        "pdftex_iast_bitmap": latex(
            "pdflatex", r"\usepackage[T1]{fontenc}\pdfmapfile{}", with_macros, pages
        ),
        "xetex_iast": latex("xelatex", r"\usepackage{fontspec}", str, pages),
        "xetex_devanagari": latex("xelatex", FONT % "Serif", in_devanagari, pages),
        "xetex_devanagari_actualtext": latex("xelatex", actual_text, in_devanagari, pages),
        "xetex_unnamed_glyphs": latex("xelatex", FONT % "Sans", in_devanagari, pages),
        "libreoffice_iast": writer(str, pages),
        "libreoffice_devanagari": writer(in_devanagari, pages),
        "locked": writer(str, ["om"], LOCKED),
    }


def verses():
    return (HERE / "verses.txt").read_text("utf-8").strip().split("\n\n")


if __name__ == "__main__":
    for name, job in jobs(verses()).items():
        typeset(job, HERE / f"{name}.pdf")
