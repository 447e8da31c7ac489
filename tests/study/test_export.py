import csv
import json

import lxml.html
import pytest

from sandhi_core import Library
from sandhi_core.cli import main
from sandhi_core.errors import SandhiError
from sandhi_core.study import (
    CancelledError,
    Progress,
    Verdict,
    Verdicts,
    citation,
    concordance,
    export_hits,
)
from sandhi_core.study.export import spreadsheet_text
from sandhi_core.texts import Scheme

GITA = "evam uktvārjunaḥ saṃkhye || 1.10 ||\narjuna uvāca || 1.11 ||\n"


def read_csv(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_csv_for_a_spreadsheet(find, tmp_path):
    export_hits(tmp_path / "a.csv", *find("arjunaḥ", GITA, title="=SUM(A1)"))
    assert (tmp_path / "a.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    first, second = read_csv(tmp_path / "a.csv")
    assert (first["title"], first["ref"]) == ("'=SUM(A1)", "'1.10")
    assert (first["before"], first["text"], first["line"]) == ("evam uktv", "ārjunaḥ", "1")
    assert "6.1.101" in first["sutras"]
    assert (second["form"], second["tier"]) == ("arjuna", "sure")


@pytest.mark.parametrize(
    "cell",
    [
        "=1+1",
        "+a",
        "-ca",
        "@x",
        " =a",
        "＝a",
        "1.10",
        "6.1.77",
        "1/2",
        "1e5",
        "Mar 1",
        "1:30",
        "TRUE",
    ],
)
def test_what_a_spreadsheet_would_interpret_is_marked_as_text(cell):
    assert spreadsheet_text(cell) == "'" + cell


def test_other_cells():
    for cell in ("", "rāmaḥ", "BhG_1.10", "line 12", "e", "mama", "a-b"):
        assert spreadsheet_text(cell) == cell
    assert spreadsheet_text("ca;=1+1") == "ca;'=1+1"
    assert spreadsheet_text("\t=1\r") == "' =1 "


def test_json_lines_follow_the_script_the_order_and_the_verdicts(find, tmp_path):
    search, rows = find("arjunaḥ", GITA, "arjuno gataḥ")
    verdicts = Verdicts().with_verdict(search.corpus, rows[:1], Verdict.ACCEPTED)
    verdicts = verdicts.with_verdict(search.corpus, rows[1:2], Verdict.REJECTED)
    export_hits(tmp_path / "a.jsonl", search, rows[::-1], Scheme.DEVANAGARI, verdicts)
    records = map(json.loads, (tmp_path / "a.jsonl").read_text("utf-8").splitlines())
    assert [(r["before"], r["text"], r["form"], r["verdict"]) for r in records] == [
        ("", "अर्जुनो", "अर्जुनो", ""),
        ("एवम् उ", "क्त्वार्जुनः", "आर्जुनः", "accepted"),
    ]


def test_html_keeps_text_as_text(find, tmp_path):
    export_hits(tmp_path / "a.html", *find("arjunaḥ", "<b> arjunaḥ &lt;", title="<script>"))
    page = lxml.html.parse(tmp_path / "a.html")
    assert page.findtext(".//p").startswith("Hits: 1 (1 sure). Texts searched: 1.")
    assert page.xpath("//script | //b") == []
    assert [c.text for c in page.xpath("//td")[:5]] == [
        "<script>",
        "line 1",
        "<b> ",
        "arjunaḥ",
        " &lt;",
    ]


@pytest.mark.parametrize("name", ["a.csv", "a.jsonl", "a.html"])
def test_a_cancelled_export_leaves_the_old_file_and_an_empty_one_replaces_it(find, tmp_path, name):
    path = tmp_path / name
    path.write_text("old")
    search, rows = find("arjunaḥ", GITA * 60)
    shares = []
    with pytest.raises(CancelledError):
        export_hits(path, search, rows, progress=Progress(shares.append, lambda: len(shares) > 1))
    assert [(file, file.read_text()) for file in tmp_path.iterdir()] == [(path, "old")]
    export_hits(path, search, rows[:0])
    assert path.read_bytes() != b"old"


@pytest.mark.parametrize(("name", "message"), [("a.txt", "must end in"), ("no/a.csv", "written")])
def test_bad_destinations(find, tmp_path, name, message):
    with pytest.raises(SandhiError, match=message):
        export_hits(tmp_path / name, *find("arjunaḥ", GITA))


def test_an_export_never_replaces_a_searched_text(find, tmp_path):
    path = tmp_path / "gita.html"
    with pytest.raises(SandhiError, match="one of the searched texts"):
        export_hits(path, *find("arjunaḥ", GITA, path=path))


def test_context_has_no_half_words(find):
    search, rows = find("arjunaḥ", "dharmakṣetre ca arjunaḥ tu kurukṣetre")
    (line,) = concordance(search.corpus, rows, context=8)
    assert (line.before, line.after) == ("ca ", " tu")


def test_citations(find):
    search, rows = find("arjunaḥ", GITA, "tatra " * 90 + "arjunaḥ" + " punaḥ" * 90, title="Gītā")
    assert citation(search.corpus, rows[1]) == "arjuna uvāca || (Gītā 1.11)"
    assert citation(search.corpus, rows[0], Scheme.DEVANAGARI).startswith("एवम् उक्त्वार्जुनः संख्ये")
    long = citation(search.corpus, rows[2])
    assert long.startswith("… tatra ")
    assert long.endswith(" punaḥ … (Gītā, line 1)")


def test_a_citation_keeps_the_siglum_of_another_work(find):
    own = "".join(f"rāmo vanaṃ gacchati // K_1.{n} //\n" for n in range(1, 30))
    search, rows = find("arjunaḥ", f"{own}arjuna uvāca // BhG_2.54 //\n", title="Kāvya")
    assert citation(search.corpus, rows[0]) == "arjuna uvāca // (Kāvya, BhG 2.54)"


@pytest.mark.parametrize(
    ("verse", "quoted"),
    [
        ("arjuna uvāca tatra tatra\nca // K_1.1 //", "arjuna uvāca tatra tatra / ca //"),
        ("arjuna uvāca |\natha ca ||K_1.1|", "arjuna uvāca | atha ca ||"),
    ],
)
def test_a_cited_verse_keeps_its_halves_apart(find, verse, quoted):
    search, rows = find("arjunaḥ", verse, title="Kāvya")
    assert citation(search.corpus, rows[0]) == f"{quoted} (Kāvya 1.1)"


def test_a_whole_verse_is_not_cited_as_its_half(tmp_path):
    halves = {
        "ab": "yatra nāryas tu pūjyante ramante tatra devatāḥ |",
        "cd": "yatraitās tu na pūjyante sarvās tatrāphalāḥ kriyāḥ ||",
    }
    lines = "".join(
        f'<l xml:id="manu.3.56{padas}"><label>3.56{padas[0]} </label>{half}</l>'
        for padas, half in halves.items()
    )
    path = tmp_path / "Manusmṛti.xml"
    path.write_text(f"<TEI><text><body><lg>{lines}</lg></body></text></TEI>", "utf-8")
    [hit] = Library(path).find("devatāḥ")
    assert hit.ref == "manu.3.56ab"
    assert hit.citation() == f"{' '.join(halves.values())} (Manusmṛti 3.56)"


def test_a_note_inside_a_hit_is_not_exported(tmp_path):
    text, table = tmp_path / "a.xml", tmp_path / "hits.jsonl"
    body = "<p>tatra dhar<note>v. l. kar</note>maḥ sanātanaḥ</p>"
    text.write_text(f"<TEI><text><body>{body}</body></text></TEI>", "utf-8")
    assert main(["concordance", "dharmaḥ", str(text), "--export", str(table)]) == 0
    assert json.loads(table.read_text("utf-8"))["text"] == "dharmaḥ"


def test_a_passages_hits_are_exported_with_their_similarity(tmp_path):
    text, table = tmp_path / "manu.txt", tmp_path / "hits.jsonl"
    text.write_text("yatra nāryas tu pūjyante ramante tatra devatāḥ |\n", "utf-8")
    query = "yatra nāryas tu pūjyante ramante sarvadevatāḥ"
    assert main(["concordance", "--passage", query, str(text), "--export", str(table)]) == 0
    assert 0.8 < json.loads(table.read_text("utf-8"))["similarity"] < 1
