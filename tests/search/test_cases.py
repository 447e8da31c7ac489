"""One query on one line, with its hits or its sūtras. The cases are model-labelled."""

import csv
import json
from pathlib import Path

import pytest

from sandhi_core.cli import main


def cases_in(name):
    with (Path(__file__).parents[1] / "data" / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


CASES = [*cases_in("search-cases.tsv"), *cases_in("search-cases-2.tsv")]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["trait"])
def test_case(case, tmp_path, capsys):
    text = tmp_path / "line.txt"
    text.write_text(case["text"] + "\n", "utf-8")
    main(["find", "--json", *case["flags"].split(), case["query"], str(text)])
    hits = [json.loads(line) for line in capsys.readouterr().out.splitlines()]
    assert len(hits) == int(case["hits"]) if case["hits"] else hits
    sutras = set(hits[0]["sutras"] if hits else ())
    assert set(case["must"].split("|")) - {""} <= sutras
    assert not set(case["must_not"].split("|")) & sutras
