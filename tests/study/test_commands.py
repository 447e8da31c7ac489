import json
from pathlib import Path

import pytest

from sandhi_core.cli import main

TEXT = "rāmo vanam gacchati |\nrāmaś ca tiṣṭhati |\nrāmaś ca vadati |\nsītā tatra na vasati |\n"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("a.txt").write_text(TEXT, "utf-8")
    Path("b.txt").write_text("sītā vadati | sītā gacchati | sītā tiṣṭhati |\n", "utf-8")

    def run(command, status=0):
        assert main(command.split()) == status
        out, run.told = capsys.readouterr()
        return [json.loads(line) if "--json" in command else line for line in out.splitlines()]

    return run


def test_sorting_citing_and_exporting(run):
    assert [h["line"] for h in run("concordance rāmaḥ a.txt --sort right --json")] == [2, 3, 1]
    assert (
        run("concordance rāmaḥ a.txt --cite --script hk")[0] == "rAmo vanam gacchati | (a, line 1)"
    )
    assert run("concordance rāmaḥ a.txt --export hits.csv") == []
    assert len(Path("hits.csv").read_text("utf-8").splitlines()) == 4
    assert run("concordance kṛṣṇaḥ a.txt", status=1) == []


def test_verdicts_are_saved_followed_and_reported_when_lost(run):
    run("concordance rāmaḥ a.txt --reject a.txt:1:1 --accept a.txt:3:1 --save r.sandhi")
    assert run("distribution --open r.sandhi --json")[0]["hits"] == 2
    Path("a.txt").write_text(TEXT.partition("\n")[2], "utf-8")
    assert [h["verdict"] for h in run("concordance --open r.sandhi --json")] == ["", "accepted"]
    assert "lost its hit: a.txt, line 1: [rāmo] vanam gacchati | (rejected)" in run.told
    run("concordance --open r.sandhi --unjudge a.txt:2:1 --save r.sandhi")
    assert [v["verdict"] for v in json.loads(Path("r.sandhi").read_bytes())["verdicts"]] == [
        "rejected"
    ]
    run("concordance rāmaḥ a.txt --save r.sandhi", status=2)
    assert "may hold verdicts" in run.told


def test_distribution(run):
    first, second = run("distribution rāmaḥ a.txt b.txt --json --svg plot.svg")
    assert (first["hits"], first["syllables"], second["hits"]) == (3, 27, 0)
    assert first["rate"] == pytest.approx(30_000 / 27)
    assert Path("plot.svg").read_text("utf-8").count("<path") == 1
    assert run("distribution rāmaḥ a.txt")[1].endswith("\t3\t1111.11\ta.txt")


def test_tables_and_their_concordances(run):
    (top,) = run("ngrams a.txt --words --top 1 --json")
    assert (top["text"], top["count"]) == ("rāmaḥ ca", 2)
    assert "automatically" in top["units"]
    assert [h["line"] for h in run("ngrams a.txt --words --row 1 --json")] == [2, 3]
    assert run("ngrams b.txt -n 2 --script devanagari")[1] == "1\t3\t2500.00\tसीता"
    scores = {
        r["text"]: r["log_likelihood"] for r in run("keyness a.txt b.txt --words -n 1 --json")
    }
    assert scores["sītā"] < 0 < scores["rāmaḥ"]
    assert run("collocates rāmaḥ a.txt --span 1 --json")[0]["text"] == "ca"


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("concordance rāmaḥ", "Give a query"),
        ("concordance rāmaḥ a.txt --reject a.txt:4:1", "no hit starts there"),
        ("concordance rāmaḥ a.txt --reject 4", "is no place"),
        ("concordance rāmaḥ a.txt --save b.txt", "must end in .sandhi"),
        ("concordance rāmaḥ a.txt --export b.txt", "must end in .csv"),
        ("concordance --open a.txt", "not a saved search"),
        ("concordance sītā --open r.sandhi", "its own query"),
        ("distribution rāmaḥ a.txt --svg b.txt", "must end in .svg"),
        ("ngrams a.txt -n 0", "from 1 to 32"),
        ("ngrams a.txt --row 999", "no row 999"),
        ("ngrams none.txt", "none.txt"),
        ("collocates rāmaḥ a.txt --span 0", "from 1 to 50"),
    ],
)
def test_mistakes(run, command, message):
    run(command, status=2)
    assert message in run.told
