import errno
import json
import subprocess
import sys

import pytest

from sandhi_core.cli import main


@pytest.fixture
def text(tmp_path):
    path = tmp_path / "gītā.txt"
    path.write_text("sa āpadaṃ prāptaḥ |\nparamaṃ padaṃ gato 'rjunaḥ || 7 ||\n", "utf-8")
    return path


def test_find_as_json(run, text):
    status, [line], _ = run("--json", "find", "arjunaH", text)
    hit = json.loads(line)
    assert status == 0
    assert "6.1.109" in hit.pop("sutras")
    assert hit == {
        "query": "arjunaH",
        "path": str(text),
        "line": 2,
        "column": 20,
        "text": "'rjunaḥ",
        "author": "",
        "title": "gītā",
        "ref": "7",
        "tier": "sure",
        "conditions": [],
    }


def test_find_gives_the_conditions_of_its_sutras(run, tmp_path):
    (path := tmp_path / "name.txt").write_text("sa suṣāmā brāhmaṇaḥ", "utf-8")
    _, [line], _ = run("find", "--json", "--all", "sāmā", path)
    hit = json.loads(line)
    assert "8.3.98" in hit["sutras"]
    assert any("a compound that takes ṣ" in condition for condition in hit["conditions"])


def test_possible_hits_are_counted_and_given_on_request(run, text):
    _, [line], messages = run("find", "padam", text)
    assert "paramaṃ [padaṃ] gato" in line
    assert "--all would add 1 possible hit." in messages
    assert run("find", "padam", "--all", text, "--count")[1] == ["padam\t2"]


def test_queries_from_a_file_go_on_after_a_bad_one(run, text, tmp_path):
    queries = tmp_path / "queries"
    queries.write_text("gataḥ\r\n\r\n%%\r\nrāmaḥ\r\n", "utf-8-sig", newline="")
    status, lines, messages = run("find", "--count", "--queries", queries, text)
    assert (status, lines) == (2, ["gataḥ\t1", "rāmaḥ\t0"])
    assert "line 3" in messages


def test_no_hits_is_status_1(run, text):
    status, lines, messages = run("find", "rāmaḥ", text)
    assert (status, lines) == (1, [])
    assert "--loose" in messages


def test_a_missing_file_is_named_and_the_rest_searched(run, text):
    status, lines, messages = run("find", "gataḥ", "nowhere.txt", text)
    assert (status, len(lines)) == (2, 1)
    assert "nowhere.txt" in messages


@pytest.mark.parametrize(
    "arguments",
    [["find", "rāmaḥ"], ["find", "", "."], ["join"], ["forms", "a b"], ["join", "r%"], []],
)
def test_bad_arguments_get_a_message(run, arguments):
    status, lines, messages = run(*arguments)
    assert (status, lines) == (2, [])
    assert messages
    assert "fault in the program" not in messages


def test_a_text_cannot_steer_the_terminal(run, tmp_path):
    path = tmp_path / "escape.txt"
    path.write_text("vanaṃ gataḥ rāmaḥ \x1b[2J" + " vanaṃ gataḥ" * 40, "utf-8")
    [line] = run("find", "rāmaḥ", path)[1]
    assert "\x1b" not in line


def test_join_answers_in_the_script_of_its_input(run):
    answer = json.loads(run("join", "रामः", "अपि", "--json")[1][0])
    assert answer["results"][0]["text"] == "रामोऽपि"
    assert answer["results"][0]["steps"][-1]["sutra"] == "6.1.109"


def test_a_batch_answers_every_line(run, tmp_path):
    batch = tmp_path / "pairs.tsv"
    batch.write_text("iti\tādi\n\n%\tca\nvāc\n", "utf-8")
    answers = [json.loads(line) for line in run("join", "--batch", batch, "--json")[1]]
    assert ["error" in answer for answer in answers] == [False, True, True, False]
    assert [answers[n]["results"][0]["text"] for n in (0, 3)] == ["ity ādi", "vāk"]


def test_forms_has_the_papers_list(run):
    forms = {json.loads(line)["form"] for line in run("forms", "asamardhiḥ", "--all", "--json")[1]}
    assert forms >= {
        *("āsamardhiḥ", "āsamardhir", "āsamardhis", "asamarddhiḥ"),
        *("asamardddhiḥ", "asamarddhir", "āsamardddhir"),
    }


def test_the_command_never_imports_qt(text):
    script = (
        "import sys; from sandhi_core.cli import main; main(sys.argv[1:]);"
        "sys.exit('PySide6' in sys.modules)"
    )
    done = subprocess.run(
        [sys.executable, "-c", script, "find", "gataḥ", text], capture_output=True
    )
    assert done.returncode == 0
    assert "[gato]" in done.stdout.decode()


def test_a_text_that_reads_badly_is_named_on_every_search(run, tmp_path):
    path = tmp_path / "font.txt"
    path.write_text("rāmo vanaṃ gacchati\nk\ue001ṣṇaś ca\n", "utf-8")
    for _ in range(2):  # the second time, from the cache
        status, _, errors = run("find", "rāmaḥ", path)
        assert status == 0
        assert f"{path}: It has private-use characters" in errors
        assert "Line 2" in errors


def test_an_empty_list_of_queries_is_named(run, text):
    (queries := text.with_name("none.txt")).write_text("\n \n")
    status, _, messages = run("find", "--queries", queries, text)
    assert status == 2
    assert f"{queries}: it has no queries" in messages


@pytest.mark.parametrize(
    ("platform", "error", "status"),
    [
        ("linux", BrokenPipeError(), 0),
        ("win32", OSError(errno.EINVAL, "Invalid argument"), 0),
        ("win32", OSError(errno.EINVAL, "Invalid argument", "a?.txt"), 2),
        ("linux", OSError(errno.EINVAL, "Invalid argument"), 2),
    ],
)
def test_a_closed_pipe_ends_the_program_quietly(monkeypatch, tmp_path, platform, error, status):
    def fail(_):
        raise error

    with (tmp_path / "out").open("w") as output, monkeypatch.context() as patch:
        patch.setattr("sandhi_core.cli.program._run", fail)
        patch.setattr(sys, "stdout", output)
        patch.setattr(sys, "platform", platform)
        assert main([]) == status
