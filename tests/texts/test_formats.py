import pytest

from sandhi_core.texts import ReadError, document_from_text
from sandhi_core.texts.formats import html


def tei(body):
    return f'<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body>{body}</body></text></TEI>'


@pytest.mark.parametrize(
    ("body", "main", "notes"),
    [
        ("<p>rā<lb/>maḥ <lb/>sītā</p>", "rA-maH|sItA", ""),
        ("<p>rā\n <pb break='no'/>\n maḥ</p>", "rAmaH", ""),
        ("<p>rā<note> ca <note>tu</note> </note>maḥ</p>", "rAmaH", "ca tu"),
        ("<p>rā<!-- x -->ma<note/>ḥ</p>", "rAmaH", ""),
        ("<p><app><lem>rāmaḥ</lem><rdg>kā</rdg><rdg>maḥ</rdg></app></p>", "rAmaH", "kA|maH"),
        ("<p><choice> <orig>ramā</orig> <reg>rāmā</reg> </choice></p>", "rAmA", "ramA"),
        ("<p><choice><sic>ramā</sic></choice> <sic>ca</sic></p>", "ramA ca", ""),
        ("<p>rā<gap/>maḥ</p>", "rA|maH", ""),
        ("<l n='a'>rā-</l><l xml:id='rama'>maḥ</l>", "rA-maH", ""),
        ("<p>va<space/>nde <space/>ca</p>", "va-nde ca", ""),
        ("<p>ca <app><rdg>rāmaḥ</rdg> <rdg>kaḥ</rdg></app></p>", "ca rAmaH", "kaH"),
        (
            "<p><app><rdgGrp><rdg>sā</rdg><rdg>kā</rdg></rdgGrp><rdg>tu</rdg></app></p>",
            "sA",
            "kA|tu",
        ),
        ("<p>ca<app><rdg wit='#B'>tu</rdg></app></p>", "ca", "tu"),
        ("<p>sā</p><listApp><app><lem>sā</lem><rdg>kā</rdg></app></listApp>", "sA", "sA kA"),
        ("<p>sā<app from='#a'><lem>sā</lem><rdg>kā</rdg></app></p>", "sA", "sA kA"),
        ("<p>sā</p><div type='apparatus'><p>kā</p></div><p>ca</p>", "sA|ca", "kA"),
        ("<p>rā&#xFDD8;maḥ&#xFDD4; ca</p>", "rAmaH ca", ""),
    ],
)
def test_tei(opened, heard, body, main, notes):
    document = opened(tei(body), "a.xml")
    assert (heard(document), heard(document, notes=True)) == (main, notes)


def test_the_reading_view_has_verse_lines_and_references(opened):
    body = """
      <head>sargaḥ</head>
      <lg xml:id="R_1">\n <l>rāmo <hi>rājā</hi> /</l>\n <l>sītā<note>devī</note> //</l>\n </lg>
      <p>ity\n    uktam\npunaḥ</p><l xml:id="R_2a">ca</l>"""
    assert opened(tei(body), "a.xml").text == (
        "sargaḥ\n\nR_1\nrāmo rājā /\nsītā{devī} //\n\nity uktam\npunaḥ\n\nca\u2003R_2a"
    )


def test_tei_references_are_the_finest_there_are(opened):
    body = """<div n="2"><p>ādau</p><lg n="3"><l>rāmaḥ</l><l n="c">sītā</l></lg>
      <lg><l>devī // Ragh_9 //</l></lg></div><p>ante</p>"""
    document = opened(tei(body), "a.xml")
    words = ("ādau", "rāmaḥ", "sītā", "devī", "ante")
    found = [document.reference_at(document.text.index(word)) for word in words]
    assert found == ["2", "2.3", "2.3c", "Ragh_9", "after Ragh_9"]


def test_tei_without_a_namespace_or_a_suffix(opened, heard):
    header = (
        "<teiHeader><fileDesc><titleStmt><title>Gītā</title></titleStmt></fileDesc></teiHeader>"
    )
    document = opened(f"<?xml version='1.0'?><TEI.2>{header}<l>rāmaḥ</l></TEI.2>", "gita")
    assert (document.title, heard(document)) == ("Gītā", "rAmaH")


def test_xml_in_utf16_with_its_own_entity(opened, heard):
    text = "<?xml version='1.0' encoding='UTF-16'?><!DOCTYPE p [<!ENTITY A 'ā'>]><p>r&A;maḥ</p>"
    assert heard(opened(text.encode("utf-16"), "a.xml")) == "rAmaH"


@pytest.mark.parametrize(
    ("name", "content", "main", "notes"),
    [
        ("a.html", "<script>rāma</script>sī\ntā<br>ca<del>tu</del>", "sI tA|ca", "tu"),
        ("a.html", "<pre>rāmaḥ\nsītā</pre>", "rAmaH|sItA", ""),
        ("a.html", "rā<span class='footnote'>ca</span>maḥ", "rAmaH", "ca"),
        ("a.html", "<font>" * 3000 + "rāmaḥ", "rAmaH", ""),
        ("a.html", "", "", ""),
        ("a.html", "<header>sā</header>ca<figcaption>tu</figcaption>hi", "sA|ca|tu|hi", ""),
        ("a.html", "<p>r&amacr;ma&#x1E25;", "rAmaH", ""),
        ("a.html", "<ruby>sā<rp>(</rp><rt>devī</rt><rp>)</rp></ruby>", "sA", "devI"),
        ("a.html", "<div class='has-notes'>sā<i class='note'>ca</i></div>tu", "sA|tu", "ca"),
        ("a.html", "<div class='notes'><p>sā</div>", "sA", ""),
        ("a.xhtml", "<title/><p>sā <![CDATA[gaccha<n>ti]]></p>", "sA gacCanti", ""),
        ("a.xml", "<?xml version='1.0'?><l>sā</l>\n<?xml version='1.0'?><l>ca</l>", "sA|ca", ""),
        ("a.xml", tei("<l>sā<note>ca</note></l>") * 2, "sA|sA", "ca|ca"),
        ("a.csv", '1;mahā;"rāja, ca"\n2;rā\nmaḥ |', "mahA|rAja|ca|rA|maH", ""),
        ("a.json", '["<b>rā</b>maḥ<br/>sītā"]', "rAmaH sItA", ""),
        ("a.xml", "sā gaccha<n>ti\nca", "sA gacCanti|ca", ""),
        ("a.html", "rāmaḥ\nsītā", "rAmaH|sItA", ""),
        ("a.json", "rāmaḥ\nsītā", "rAmaH|sItA", ""),
        ("a.txt", "r&#257;ma&#x1E25;&nbsp;ca \x1b[1;31mtu\x1b[m\0 hi", "rAmaH ca tu|hi", ""),
        ("a.html", "<p>rāmaḥ\0</p>sītā", "rAmaH|sItA", ""),
        ("a.tsv", "mahā\trāja ca", "mahA|rAja ca", ""),
        ("a.json", '{"ca": ["r\\u0101ma", 1, null], "ca": "s\\u0101\\ntu"}', "rAma|sA|tu", "ca|ca"),
        ("a.json", '{"rāmaḥ": true, "sītā": "devī"}', "rAmaH|sItA|devI", ""),
        ("a.jsonl", '{"text": "rāmaḥ"}\n{"text": "sītā"}\n', "rAmaH|sItA", ""),
        ("a.conllu", "# text = cāpi\n1\tca\tca\n2\tapi\tapi\n", "cApi", "ca api|ca api"),
        (
            "a.conllu",
            "1-2\tcāpi\t_\n1\tca\t_\n2\tapi\t_\n2.1\tsā\t_\n3\ttu\t_",
            "cApi tu",
            "ca api sA tu",
        ),
        ("a.md", "# rā*ma*ḥ\n> _sītā_ [devī](http://x.org/a)", "rAmaH|sItA devI", ""),
        ("a.md", "<details><summary>ṭīkā</summary>\nrāmaḥ</details>", "rAmaH", "wIkA"),
        ("a.md", "---\nrāmaḥ\n\n---\nsītā<!-- ca -->", "rAmaH|sItA", "ca"),
        ("a.md", "naro `parāṇi so `pi ce[ta]s(ā)", "naro 'parARi so 'pi cetas-A", ""),
        ("a.itx", "rAmaH ## Some text ## sItA % devI", "rAmaH sItA", "devI"),
        ("a.itx", "rA\\-maH\\footnote{ca} pati{\\m+}", "rAmaH patiM", "ca"),
        ("a.dn", "The verse {\\dn raama.h} of the {\\dn siitaa}", "rAmaH sItA", ""),
    ],
)
def test_other_formats(opened, heard, name, content, main, notes):
    document = opened(content, name)
    assert (heard(document), heard(document, notes=True)) == (main, notes)


def test_html_entities_do_not_depend_on_libxml2(monkeypatch):
    parsed = []
    monkeypatch.setattr(html.etree, "fromstring", lambda data, parser: parsed.append(data))
    html.extract_html("r&amacr;ma &nonesuch;")
    assert parsed == [b"r&#257;ma &nonesuch;"]


@pytest.mark.parametrize(
    ("name", "content", "reference"),
    [
        ("a.json", '{"verses": [{"text": "sītā"}, {"text": "rāmaḥ"}]}', "/verses/1/text"),
        ("a.conllu", "# sent_id = R_7\n# text = rāmaḥ\n1\trāmaḥ\trāma\n", "R_7"),
        ("a.csv", "verse,text\n1.1,sītā\n1.2,rāmaḥ\n", "1.2"),
    ],
)
def test_records_are_cited(opened, name, content, reference):
    document = opened(content, name)
    assert document.reference_at(document.text.index("rāmaḥ")) == reference


def test_a_table_is_edited_as_the_plain_text_that_it_is(opened, heard):
    document = opened("mahā\trāja\n", "a.tsv")
    assert (document.text, document.editable) == ("mahā\trāja\n", True)
    assert heard(document_from_text("mahā\trājā", path=document.path)) == "mahA|rAjA"


@pytest.mark.parametrize(
    ("source", "main", "notes"),
    [
        (
            r"r\={a}ma\d{h} s\=\i t\=a pit\d{\=r}n \'Siva\d h pa\~nca a\.nga",
            "rAmaH sItA pitFn SivaH paYca aNga",
            "",
        ),
        (r"k\textsubring{r}\d{s}\d{n}a rā\-ma\emph{ḥ}~ca", "kfzRa rAmaH ca", ""),
        ("rā% ca\n  maḥ \\\\[2mm] [sā] 5\\% tu", "rAmaH|sA|tu", "ca"),
        (r"\usepackage{rama}\begin{document}sā\end{document} ca", "sA", "ca"),
        (r"\section*[ca]{sargaḥ}\label{rama}sā\footnote{tu \cite[1]{rama}}", "sargaH|sA", "tu"),
        (r"sā \edtext{lobhād}{\Afootnote{mohād}} iva", "sA loBAd iva", "mohAd"),
        (r"\edtext{sā \edtext{ca}{\Bfootnote{tu}}}{\Afootnote{kā}}", "sA ca", "tu|kA"),
        ("rā\\app{\n \\lem[wit={A,B}]{ma}\n \\rdg[wit=C]{ja}\n}ḥ", "rAmaH", "ja"),
        (r"\newcommand{\var}[2]{\edtext{#1}{\Afootnote{#2}}}\var{sā}{kā} ca", "sA ca", "kA"),
        (r"\def\A{\={a}}\newcommand\w[1][ca]{#1}r\A ma \w{} \w[tu]", "rAma ca tu", ""),
        (r"\renewcommand{\footnote}[1]{#1}\def\x{\x}sā\x\footnote{ca}", "sA", "ca"),
        (r"\begin{tabular}{cc}sā & ca\end{tabular}\unknown{tu}", "sA|ca|tu", ""),
        (r"sā\footnote{\url{a.org/x%20y} \href{a.org/%7E#b}{tu}} ca", "sA ca", "tu"),
        (r"sā \verb|%{| ca \verb*+tu+ \lstinline{5%} hi", "sA|ca tu|hi", ""),
        ("\\begin{verbatim}\nsā % ca \\footnote{\n\\end{verbatim}\ntu", "sA|ca|tu", ""),
        (r"\begin{quote}[s\=a] ca\end{quote}\begin{verse}[tu", "sA ca|tu", ""),
        (r"\begin{verse}[\versewidth]sā\end{verse}\begin{figure}[ht]ca", "sA|ca", ""),
        (r"\lettrine[lines=2, ante=ca]{R}{āmaḥ} \unknown[sā]", "rAmaH sA", ""),
        (r"rā\iffalse ca { \ifx\a\b\fi\else ma\fi\relax ḥ", "rAmaH", "ca"),
        (r"\let\ifdraft=\iffalse \let\fn\footnote sā\fn{ca}", "sA", "ca"),
        (r"\def\w{sā}\let\old\w \def\w{\old{} ca}\w", "sA ca", ""),
        (r"The verse {\skt pa~nca raama.h}", "paYca rAmaH", ""),
    ],
)
def test_latex(opened, heard, source, main, notes):
    document = opened(source, "a.tex")
    assert (heard(document), heard(document, notes=True)) == (main, notes)


@pytest.mark.parametrize(
    ("body", "main", "notes"),
    [
        (r"r\u257?ma\u7717\'3f\par s\u257 a", "rAmaH|sA", ""),
        (r"{\uc0 r\u257 ma} {\uc2 s\u257 aa} k\u257?", "rAma sA kA", ""),
        (r"pa\'f1ca{\fonttbl{\f1\fcharset186 Rama;}} {\f1 s\'e2} \'e2", "paYca sA A", ""),
        (r"\ansicpg936\uc2 s\u257\'a8\'a1 r\u257\'a8\'a1\'a8\'a1", "sA rAA", ""),
        (r"\ansicpg1251{\fonttbl{\f0\fcharset0 A;}{\f1\cpg1257 B;}}\f0 \'f1\f1\'e2", "YA", ""),
        (r"ra{\v ca}ma \v tu\v0 hi \strike ca\plain na", "rama hi na", "ca|tu|ca"),
        (r"\u-10236?\u-8427?", "ka", ""),
        ("ca \\u257\u00a0ha", "ca Aha", ""),
        (r"ra{\footnote ca}ma{\deleted tu} {\header hi}", "rama", "ca|tu|hi"),
        (r"{\*\rama ca}{\pict\bin2 }{ca}{\field{\*\fldinst ca}{\fldrslt tu}}", "tu", ""),
        (r"{\upr{sa}{\*\ud{s\u257?}}} ra\-ma\~ca\cell tu", "sA rama ca|tu", ""),
        ("rā\r\nmaḥ\\\nca", "rAmaH|ca", ""),
    ],
)
def test_rtf(opened, heard, body, main, notes):
    document = opened(r"{\rtf1\ansi{\info{\title Gita}{\author Rama}}" + body + "}", "a.doc")
    assert (document.title, heard(document), heard(document, notes=True)) == ("Gita", main, notes)


@pytest.mark.parametrize("hidden", ["hidden", 'style="color: red; display:none"'])
def test_hidden_text_does_not_split_a_word(opened, heard, hidden):
    assert heard(opened(f"<p>arju<span {hidden}>xx</span>naḥ</p>", "a.html")) == "arjunaH"


def test_xml_with_too_much_text_in_one_element_says_so(opened):
    """Some versions of libxml2 have no such limit, and then all of it must be there."""
    try:
        outcome = opened(f"<text>{'rama ' * 2_100_000}</text>", "a.xml").text.count("rama")
    except ReadError as error:
        outcome = str(error)
    assert outcome == 2_100_000 or "more than 10 MB of text without a tag" in outcome
