import csv
import json
import shutil
import subprocess
import zipfile

import pytest
from lxml import etree

from sandhi_core import Library, SandhiError
from sandhi_core.study.collation.export import export_collation
from sandhi_core.texts import Scheme, read_document

TITLE = r"Raghu <&> 100% #1 \input{x} ~_^$" + "\x01"


@pytest.fixture(scope="module")
def exported(poem, collated, tmp_path_factory):
    changes = ("upahāsyatām", "avahāsyatām"), ("me gatiḥ", "me ca gatiḥ")
    located = collated(poem(), poem(*changes), poem(changes[0], order=(1, 3, 4, 6, 5)), title=TITLE)

    def export(name):
        path = tmp_path_factory.mktemp("export") / name
        export_collation(path, located, Scheme.IAST)
        return path

    return export


@pytest.fixture
def files(poem, tmp_path):
    texts = {"base": poem(), "other": poem(("vande", "bande"), ("upahāsyatām", "avahāsyatām"))}
    for name, text in texts.items():
        (tmp_path / f"{name}.txt").write_text(text, "utf-8")
    return tmp_path / "base.txt", tmp_path / "other.txt"


def test_a_spreadsheet_has_a_row_for_each_reading(exported):
    with exported("a.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file))
    assert rows[0] == ["ref", "lemma", "reading", "kind", "sigla", "other_refs"]
    assert ["'1.3", "upahāsyatām", "avahāsyatām", "variant", "B, C", "'1.3, 1.2"] in rows


def test_docx_has_the_base_with_footnotes(exported):
    path = exported("a.docx")
    with zipfile.ZipFile(path) as archive:
        parts = {name: etree.fromstring(archive.read(name)) for name in archive.namelist()}
    notes = ["".join(note.itertext()).strip() for note in parts["word/footnotes.xml"]][2:]
    assert notes[:3] == [
        "kva … sāgaram] om. C (1.1)",
        "upahāsyatām] avahāsyatām B C (1.2)",
        "me] ca add. B",
    ]
    assert len(list(parts["word/document.xml"].iter("{*}footnoteReference"))) == len(notes)
    assert "prāṃśulabhye phale lobhād udbāhur iva vāmanaḥ ||" in read_document(path).text


def test_latex_has_the_base_with_notes(exported):
    latex = exported("a.tex").read_text("utf-8")
    assert r"\edtext{\skt{upahāsyatām}}{\Afootnote{\skt{avahāsyatām} B C (1.2)}}" in latex
    assert r"100\% \#1 \textbackslash{}input\{x\}" in latex


@pytest.mark.skipif(not shutil.which("xelatex"), reason="XeLaTeX is not installed")
def test_latex_compiles(exported):
    if subprocess.run(["kpsewhich", "reledmac.sty"], capture_output=True, check=False).returncode:
        pytest.skip("reledmac is not installed")
    path = exported("a.tex")
    command = ["xelatex", "-no-pdf", "-interaction=nonstopmode", "-halt-on-error", path.name]
    done = subprocess.run(command, cwd=path.parent, capture_output=True, check=False)
    assert done.returncode == 0, done.stdout.decode(errors="replace")[-2000:]


def test_tei_names_the_witnesses_of_each_reading(exported):
    tei = exported("a.xml").read_text("utf-8")
    assert '<app><lem wit="#A">upahāsyatām</lem><rdg wit="#B #C">avahāsyatām</rdg></app>' in tei
    assert '<app><lem wit="#A #C"/><rdg wit="#B" type="addition">ca</rdg></app>' in tei


def test_the_command_prints_an_apparatus(run, files):
    status, lines, _ = run("collate", *files, "--sigla", "Ed,K", "--distinguish", "b-v")
    assert (status, lines[:2]) == (0, ["Ed\tbase (base.txt)", "K\tother (other.txt)"])
    assert lines[3:] == ["1.1\tvande] bande K (1.1)", "1.3\tupahāsyatām] avahāsyatām K (1.3)"]


def test_the_command_gives_every_difference_as_json(run, files):
    spelling, variant = map(json.loads, run("collate", "--json", files[0], files[0].parent)[1])
    assert spelling["kind"] == "spelling"
    assert variant == {
        "kind": "variant",
        "lemma": "upahāsyatām",
        "reading": "avahāsyatām",
        "siglum": "B",
        "path": str(files[0]),
        "ref": "1.3",
        "line": 5,
        "column": 35,
        "other_path": str(files[1]),
        "other_ref": "1.3",
        "other_line": 5,
        "other_column": 35,
    }


def test_the_command_gives_tables(run, files):
    assert run("collate", *files, "--table", "verses")[1][:2] == ["A\tB", "1.1\t1.1"]
    assert run("collate", *files, "--table", "agreement")[1][1:] == ["A\tB\t1\t0\t0.0"]


def test_the_command_says_what_is_wrong(run, files, tmp_path):
    (tmp_path / "english.txt").write_text("12 34", "utf-8")
    before = files[1].read_bytes()
    for arguments, message in [
        ((files[0], tmp_path / "none.txt", files[1]), "none.txt"),
        ((files[0], tmp_path / "english.txt"), "english.txt"),
        ((tmp_path, files[1]), "it is a folder"),
        ((*files, "--export", files[1]), "one of the collated texts"),
        ((*files, "--export", tmp_path / "a.pdf"), "must end in .txt, .docx, .tex, .xml, .csv"),
        ((*files, "--table", "verses", "--export", tmp_path / "a.tex"), "must end in .csv"),
    ]:
        status, lines, told = run("collate", *arguments)
        assert (status, lines) == (2, [])
        assert message in told
    assert files[1].read_bytes() == before
    assert run("collate", files[0], files[0])[0] == 1


def test_in_python_the_base_is_one_text(files):
    with pytest.raises(SandhiError, match="one text, but this one has 2"):
        Library(*files).collate(Library(files[0]))
    with pytest.raises(SandhiError, match="not one of: b-v"):
        Library(files[0]).collate(Library(files[1]), distinguish=["vowels"])
