"""Every row of the tables of cases, and every sūtra's own example."""

import csv
from pathlib import Path

import pytest

from sandhi_core.grammar import SUTRAS, derivation_of_example, from_iast, join
from sandhi_core.grammar.rules import LIMITS

HERE = Path(__file__).parent


def rows(path):
    with path.open(encoding="utf-8") as table:
        return list(csv.DictReader(table, delimiter="\t"))


CASES = [
    *(
        {**case, "words": f"{case['left']} {case['right']}"}
        for name in ("rule-cases.tsv", "rule-cases-2.tsv", "rule-cases-3.tsv")
        for case in rows(HERE.parent / "data" / name)
    ),
    # The examples of the Laghukaumudī's three chapters on sandhi, in their order.
    *rows(HERE.parent / "data" / "rule-cases-laghukaumudi.tsv"),
    *rows(HERE / "model-labelled-cases.tsv"),
]


def spellings(cell):
    return [from_iast(form).replace(" ", "") for form in cell.split("|") if form]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["words"])
def test_rule_case(case):
    cited = {}
    for derivation in join(from_iast(case["words"]).split(), rare=True):
        cited.setdefault(derivation.text.replace(" ", ""), set()).update(derivation.sutras)
    must = spellings(case["must"])
    assert set(must) <= set(cited)
    assert not set(spellings(case["must_not"])) & set(cited)
    assert not case["sutra"] or case["sutra"] in cited[must[0]]


@pytest.mark.parametrize("sutra", SUTRAS, ids=lambda sutra: sutra.number)
def test_the_example_of_each_sutra_runs_and_uses_it(sutra):
    derivation = derivation_of_example(sutra)
    assert sutra in LIMITS or any(step.sutra is sutra for step in derivation.steps)


def test_all_66_rules_of_the_paper_are_there():
    assert {sutra.paper for sutra in SUTRAS} - {None} == set(range(1, 67))
