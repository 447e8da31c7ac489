"""The model-labelled cases of the awkward files, searched as a user would."""

import csv
from pathlib import Path

import pytest

from sandhi_core import Library
from sandhi_core.texts import Cause, find_notices, find_texts, read_document, read_sounds

FOLDER = Path(__file__).parents[1] / "data" / "etexts-2"
with (FOLDER / "cases.tsv").open(encoding="utf-8", newline="") as file:
    CASES = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


@pytest.mark.parametrize(
    "case",
    CASES,
    ids=lambda case: case["file"],
)
def test_case(case):
    hits = Library(FOLDER / case["file"]).find(case["query"])
    assert len(hits) == int(case["hits"])
    assert not case["ref"] or hits[0].ref == case["ref"]


def test_only_the_files_that_may_hide_a_word_get_a_notice(etexts):
    paths = [path for path in find_texts([etexts, FOLDER]).files if path.name != "cases.tsv"]
    noticed = {
        document.path.name: notice.cause
        for document in map(read_document, paths)
        for notice in find_notices(document, read_sounds(document))
    }
    assert noticed == {
        "pdf_paste_i_sign_first.txt": Cause.PASTED_FROM_PDF,
        "pdf_paste_loose_accents.txt": Cause.PASTED_FROM_PDF,
        "stray_byte.txt": Cause.STRAY_BYTES,
    }
