"""The model-labelled cases of the awkward files, searched as a user would."""

import csv
import re
from pathlib import Path

import pytest

from sandhi_core import Library
from sandhi_core.texts import Cause, find_notices, find_texts, read_document, read_sounds

FOLDERS = [Path(__file__).parents[1] / "data" / name for name in ("etexts-2", "etexts-3")]
# Its uktvarjuna is no Sanskrit, so the hit is not among those that are shown at first.
ILL_FORMED = {"hidden.rtf"}


def numbers(reference):
    """A case gives these alone, whatever stands around them. A line is no reference."""
    return [int(number) for number in re.findall(r"(?<!line )(?<!\d)\d+", reference)]


def cases_in(folder):
    with (folder / "cases.tsv").open(encoding="utf-8", newline="") as file:
        for case in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE):
            yield pytest.param(folder / case["file"], case, id=case["file"])


@pytest.mark.parametrize(("path", "case"), [case for f in FOLDERS for case in cases_in(f)])
def test_case(path, case):
    hits = Library(path).find(case["query"], possible=path.name in ILL_FORMED)
    assert len(hits) == int(case["hits"])
    assert not case["ref"] or numbers(hits[0].ref) == numbers(case["ref"])


def test_only_the_files_that_may_hide_a_word_get_a_notice(etexts):
    paths = find_texts([etexts, *FOLDERS]).files
    paths = [path for path in paths if path.name != "cases.tsv"]
    noticed = {
        document.path.name: notice.cause
        for document in map(read_document, paths)
        for notice in find_notices(document, read_sounds(document))
    }
    assert noticed == {
        "deva_lost_virama.txt": Cause.LOST_VIRAMAS,
        "pdf_paste_accents_after.txt": Cause.PASTED_FROM_PDF,
        "pdf_paste_i_sign_first.txt": Cause.PASTED_FROM_PDF,
        "pdf_paste_loose_accents.txt": Cause.PASTED_FROM_PDF,
        "stray_byte.txt": Cause.STRAY_BYTES,
    }
