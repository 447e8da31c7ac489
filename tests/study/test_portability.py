"""Saved searches and exports, whatever a path's spelling or system."""

import json
import os
import unicodedata

import pytest

from sandhi_core import Hits, Library, SandhiError


@pytest.fixture
def judged(tmp_path):
    (tmp_path / "texts").mkdir()
    text = tmp_path / "texts" / "gītā.txt"
    text.write_text("arjuna uvāca ||\ntatas tv arjunas tatra ||\n", "utf-8")
    hits = Library(text).find("arjunaḥ", possible=True)
    hits = hits.annotate(hits[1], "=compare")
    return text, hits.accept(hits[1])


def said(hits):
    return [(hit.verdict, hit.note) for hit in hits]


@pytest.mark.parametrize("folder", ["Q:\\Users\\x", "\\\\server\\share\\x", "/nowhere/x"])
def test_a_search_saved_on_any_system_finds_its_texts(judged, tmp_path, folder):
    saved = tmp_path / "a.sandhi"
    judged[1].save(saved)
    content = json.loads(saved.read_bytes())
    name = ("/" if folder[0] == "/" else "\\").join([folder, "texts", "gītā.txt"])
    content |= {"folder": folder, "texts": [name]}
    content["verdicts"][0]["path"] = name
    saved.write_text(json.dumps(content), "utf-8")
    assert said(Hits.open(saved)) == [("", ""), ("accepted", "=compare")]


def test_a_name_may_be_decomposed_after_saving(judged, tmp_path):
    text, hits = judged
    hits.save(tmp_path / "a.sandhi")
    text.rename(text.with_name(unicodedata.normalize("NFD", text.name)))
    assert said(Hits.open(tmp_path / "a.sandhi")) == said(hits)


def test_a_note_needs_no_verdict_and_is_exported_as_text(judged, tmp_path):
    hits = judged[1].annotate(judged[1][0], "<b>")
    hits.save(tmp_path / "a.sandhi")
    assert said(Hits.open(tmp_path / "a.sandhi"))[0] == ("", "<b>")
    for name, wanted in (("a.csv", "'=compare"), ("a.html", "&lt;b&gt;")):
        hits.export(tmp_path / name)
        assert wanted in (tmp_path / name).read_text("utf-8")


def test_an_export_never_replaces_a_searched_text_under_another_name(judged, tmp_path):
    text, hits = judged
    os.link(text, tmp_path / "other.csv")
    with pytest.raises(SandhiError, match="one of the searched texts"):
        hits.export(tmp_path / "other.csv")


@pytest.mark.parametrize(("write", "name"), [(Hits.save, "a.sandhi"), (Hits.export, "a.csv")])
def test_a_looping_link_gets_a_message(judged, tmp_path, write, name):
    try:
        (tmp_path / name).symlink_to(name)
    except OSError:
        pytest.skip("this system makes no symbolic links")
    if not (tmp_path / name).is_symlink():
        pytest.skip("this system makes no symbolic links")
    with pytest.raises(SandhiError, match=name):
        write(judged[1], tmp_path / name)
