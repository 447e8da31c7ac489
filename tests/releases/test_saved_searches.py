"""Searches that version 0.1.0 saved open whole. They were moved here along with their texts."""

import shutil
from pathlib import Path

from sandhi_core import Hits
from sandhi_core.study import Order, open_search
from sandhi_core.texts import Scheme

TEXTS = Path(__file__).parents[1] / "data" / "release-0.1.0" / "texts"


def test_verdicts_on_a_plain_text():
    hits = Hits.open(TEXTS / "arjuna.sandhi")
    assert hits.lost_verdicts() == []
    assert [(hit.line, hit.verdict) for hit in hits] == [(5, ""), (3, "accepted")]


def test_verdicts_on_a_tei_file_with_a_commentary():
    hits = Hits.open(TEXTS / "dharma.sandhi")
    assert hits.lost_verdicts() == []
    in_order = [(hit.text, hit.after.split()[0], hit.verdict) for hit in hits]
    assert in_order == [
        ("dharma", "eva", "accepted"),
        ("dharmo", "rakṣati", ""),
        ("dharmo", "na", ""),
        ("dharma", "eveti", ""),
        ("dharmo", "hanti", "accepted"),
        ("dharmaḥ", "pālayati", "accepted"),  # and its twin in the next commentary is rejected
        ("dharmas", "tasya", ""),
        ("dharmaḥ", "|", ""),
        ("dharmaḥ", "eva", ""),
        ("dharmaḥ", "rakṣati", ""),
    ]


def test_a_word_as_it_stands_in_a_text_keeps_its_reading():
    hits = Hits.open(TEXTS / "dharmo.sandhi")
    assert [(hit.text, hit.verdict) for hit in hits] == [
        ("dharmo", "accepted"),
        *[("dharmo", "")] * 3,
    ]


def test_every_option():
    saved = open_search(TEXTS / "options.sandhi")
    assert (saved.query.text, saved.query.kind, saved.query.is_loose) == ("atman", "stem", True)
    assert (saved.scheme, saved.encoding, saved.order) == (Scheme.IAST, "utf-8", Order.TEXT)
    assert [path.name for path in (*saved.paths, *saved.learn_from)] == ["gita.txt", "manu.xml"]
    assert len(Hits.open(TEXTS / "options.sandhi")) == 0


def test_verdicts_stay_when_both_the_view_and_the_references_have_changed(tmp_path):
    shutil.copy(TEXTS / "dharma.sandhi", tmp_path)
    tei = (TEXTS / "manu.xml").read_text("utf-8")
    longer = tei.replace("<text><body>", "<text><body><p>oṃ namaḥ</p>")
    (tmp_path / "manu.xml").write_text(longer, "utf-8")
    before, after = Hits.open(TEXTS / "dharma.sandhi"), Hits.open(tmp_path / "dharma.sandhi")
    assert after.lost_verdicts() == []
    assert [(hit.ref, hit.verdict) for hit in after] == [(hit.ref, hit.verdict) for hit in before]
    assert "on Manu_8.15, p. 212" in [hit.ref for hit in after if hit.verdict]
