"""A search of each kind that version 0.2.0 saved opens whole, with its verdicts and notes."""

from pathlib import Path

import pytest

from sandhi_core import Hits

TEXTS = Path(__file__).parents[1] / "data" / "release-0.2.0" / "texts"

# What is left after the rejected hits: its text, line, letters, verdict and note.
SAVED = {
    "word": [
        ("gita", 3, "ārjunaḥ", "accepted", "Saṃjaya speaks; cf. 1.46"),
        ("gita", 5, "arjuna", "", ""),
        ("gita", 8, "arjuna", "", 'वक्ता\n"the speaker" <b>again</b>'),
    ],
    "passage": [
        ("gita", 4, "visṛjya saśaraṃ cāpaṃ śokasaṃvignamānasaḥ", "", ""),
        (
            "anthology",
            6,
            "visṛjya saśaraṃ cāpaṃ śokavyākulamānasaḥ",
            "accepted",
            "vyākula for saṃvigna",
        ),
    ],
    "exact": [("gita", 4, "BhG_1.", "", "")],
    "regex": [
        ("gita", 4, "BhG_1.47", "", ""),
        ("gita", 7, "BhG_2.54", "", ""),
        ("gita", 10, "BhG_18.73", "accepted", "the last chapter"),
    ],
}


@pytest.mark.parametrize("kind", SAVED)
def test_hits_verdicts_and_notes(kind):
    hits = Hits.open(TEXTS / f"{kind}.sandhi")
    assert hits.lost_verdicts() == []
    assert [(h.path.stem, h.line, h.text, h.verdict, h.note) for h in hits] == SAVED[kind]


def test_a_stem_with_its_order_and_the_hits_in_notes():
    hits = Hits.open(TEXTS / "stem.sandhi")
    assert hits.lost_verdicts() == []
    by_form = {"dharma": 5, "dharmaṃ": 2, "dharmaḥ": 5, "dharmas": 1, "dharmo": 7}
    assert [hit.text for hit in hits] == [form for form, n in by_form.items() for _ in range(n)]
    judged = [(hit.after.split()[:2], hit.verdict, hit.note) for hit in hits if hit.verdict]
    assert judged == [(["na", "lopayet"], "accepted", "in the apparatus?")]


def test_the_note_on_a_rejected_hit_outlasts_saving_again(run, tmp_path):
    again, hit = tmp_path / "again.sandhi", f"{TEXTS / 'gita.txt'}:2:48"
    Hits.open(TEXTS / "exact.sandhi").save(again)
    assert run("concordance", "--open", again, "--accept", hit, "--save", again)[0] == 0
    assert [hit.note for hit in Hits.open(again)] == ["the opening", ""]
