import csv
import json
from functools import partial

import pytest

from sandhi_core import Library
from sandhi_core.cli import main
from sandhi_core.errors import SandhiError
from sandhi_core.passages import seeds
from sandhi_core.progress import CancelledError, Progress
from sandhi_core.search import Corpus
from sandhi_core.study import parallels as module
from sandhi_core.study.parallels import LONGEST_PAIR, Group, find_parallels
from sandhi_core.texts import document_from_text

VERSE = "yatra nāryas tu pūjyante ramante tatra devatāḥ"
VARIANT = "yatra nāryas tu pūjyante vasanti tatra devatāḥ"
FORMULA = "evaṃ mayā śrutam ekasmin samaye"


def compared(*texts, **options):
    corpus = Corpus.of([document_from_text(text) for text in texts])
    return find_parallels(corpus.texts[0], corpus, **options)


@pytest.fixture
def commentary(tmp_path, prose):
    (tmp_path / "manu.txt").write_text(f"{prose(1, 9)} || 55 ||\n{VERSE} || 56 ||\n", "utf-8")
    (path := tmp_path / "ṭīkā.txt").write_text(f"{prose(2, 9)}\n{VARIANT}\n{prose(3, 9)}", "utf-8")
    return path


def test_a_quotation_is_found_and_aligned(prose):
    found = compared(f"{prose(1, 40)} | {VARIANT} | {prose(2, 40)}", prose(3, 40), VERSE)
    [pair] = found.pairs(found.rows)
    assert (pair.ours.text, pair.theirs.text, pair.group) == (VARIANT, VERSE, Group.PASSAGE)
    [variant] = found.alignment(found.rows[0]).variants
    assert (variant.ours.written(), variant.theirs.written()) == ("vasanti", "ramante")


def test_formulas_and_copies_are_set_apart(prose):
    work = f"{FORMULA} | {prose(1, 400)} | {VERSE}"
    sutras = [f"{FORMULA} | {prose(seed, 20)}" for seed in range(2, 11)]
    found = compared(work, work, VERSE, *sutras)
    groups = set(found.rows[["other", "group"]].tolist())
    assert groups == {
        (1, Group.COPY),
        (2, Group.PASSAGE),
        *((n, Group.FORMULA) for n in range(3, 12)),
    }
    source, copy = found.shares()
    assert (source.letters, source.is_copy, copy.is_copy) == (40, False, True)
    assert copy.letters == len(found.text.main)
    assert source.spread.positions[0] > 0.9
    assert [len(place) for place in found.places(Group.FORMULA)] == [9]


@pytest.mark.parametrize("space", [" ", " " * 60])
@pytest.mark.parametrize("at_once", [1 << 20, 1500])
def test_a_long_run_comes_as_pairs_that_cover_it(prose, monkeypatch, space, at_once):
    monkeypatch.setattr(module, "_LETTERS_AT_ONCE", at_once)
    found = compared(prose(1, 500), prose(1, 500).replace(" ", space))
    pairs = list(found.pairs(found.rows))
    assert max(len(pair.theirs.text) for pair in pairs) <= LONGEST_PAIR
    assert all(pair.ours.text.split() == pair.theirs.text.split() for pair in pairs)
    assert found.shares()[0].letters == 4000


@pytest.mark.parametrize("verse_is_first", [True, False])
def test_a_quotation_that_opens_with_a_common_word_is_found(prose, verse_is_first):
    verse = "prāyaścittam akurvatāṃ śārīraṃ dhanasaṃyuktam"
    lines = [verse, *(f"prāyaścittam {prose(seed, 2)}" for seed in range(100))]
    found = compared(" |\n".join(lines if verse_is_first else lines[::-1]), verse)
    assert [pair.ours.text for pair in found.pairs(found.rows)] == [verse]


def test_a_half_verse_is_given_whole_despite_another_last_word():
    ours, theirs = f"{VERSE} |", VERSE.replace("tatra devatāḥ", "sakalāḥ surāḥ")
    found = compared(ours, theirs)
    assert [(p.ours.text, p.theirs.text) for p in found.pairs(found.rows)] == [(VERSE, theirs)]


def test_glosses_between_the_parts_of_a_quotation_do_not_hide_it(prose):
    parts = [prose(seed, 4) for seed in range(4)]
    glossed = "".join(f"{part} | {prose(10 + n, 3)} | " for n, part in enumerate(parts))
    found = compared(glossed, " | ".join(parts))
    quoted = " ".join(pair.theirs.text for pair in found.pairs(found.rows))
    assert all(part in quoted for part in parts)


def test_a_selection_limits_it(prose):
    first, second = prose(1, 8), prose(2, 8)
    text = f"{first}\n{second}"
    found = compared(text, first, second, selection=(len(first), len(text)))
    assert [pair.ours.text for pair in found.pairs(found.rows)] == [second]
    with pytest.raises(SandhiError, match="Select at least"):
        compared(text, first, selection=(0, 9))


def test_progress_and_cancel():
    shares = []
    compared(VERSE, VERSE, VARIANT, progress=Progress(shares.append))
    assert shares == sorted(shares)
    assert 0 < shares[0] < shares[-1] == 1
    with pytest.raises(CancelledError):
        compared(VERSE, VERSE, progress=Progress(cancelled=lambda: True))


def test_an_empty_text_has_none():
    found = compared("", VERSE)
    assert (len(found.rows), found.shares(), found.places()) == (0, [], [])


def test_the_command(run, commentary):
    folder = commentary.parent
    status, [line], _ = run("parallels", "--json", commentary, folder)
    expected = {"line": 2, "text": VARIANT, "other_line": 2, "other_ref": "56", "other_text": VERSE}
    assert status == 0
    assert expected.items() <= json.loads(line).items()
    assert run("parallels", commentary, folder, "--by-text")[1][1].startswith("40\t1\t\tmanu")
    assert len(run("parallels", commentary, folder, "--lines", "2")[1]) == 2
    assert run("parallels", commentary, folder, "--lines", "3-9")[0] == 1
    assert run("parallels", commentary, folder, "--only", "formula")[0] == 1
    assert "no range of lines" in run("parallels", commentary, folder, "--lines", "x")[2]


def test_export(run, commentary, tmp_path_factory):
    out = tmp_path_factory.mktemp("out")
    for name in ("a.csv", "a.jsonl", "a.html"):
        run("parallels", commentary, commentary.parent, "--export", out / name, "--script", "hk")
        assert "pUjyante ramante" in (out / name).read_text("utf-8")
    [row] = csv.DictReader((out / "a.csv").read_text("utf-8-sig").splitlines())
    assert row["other_ref"] == "'56"
    (page := out / "text.html").write_text(f"<p>{VERSE}</p>", "utf-8")
    assert "compared texts" in run("parallels", commentary, page, "--export", page)[2]
    assert page.read_text("utf-8") == f"<p>{VERSE}</p>"


def test_find_passage(run, commentary, tmp_path_factory):
    folder = commentary.parent
    hits = list(map(json.loads, run("find", "--passage", "--json", VARIANT, folder)[1]))
    assert [(hit["text"], hit["similarity"]) for hit in hits] == [(VARIANT, 1), (VERSE, 0.925)]
    (queries := tmp_path_factory.mktemp("lists") / "q.txt").write_text(f"rāma\n{VERSE}\n", "utf-8")
    status, lines, messages = run("find", "--passage", "--count", "--queries", queries, folder)
    assert (status, lines) == (2, [f"{VERSE}\t2"])
    assert "line 1: A passage needs at least" in messages
    apparatus = run("find", "--passage", "--collate", "apparatus", VARIANT, folder)[1]
    assert apparatus == ["vasanti] ramante manu 56"]
    assert "--passage finds 1 like it" in run("find", VARIANT, folder / "manu.txt")[2]


def refrain(prose, times):
    return "".join(f"{prose(seed, 6)} | {VERSE} ||\n" for seed in range(times))


def test_pairs_that_are_left_out_are_told_of(prose):
    found = compared(refrain(prose, 70), VERSE)
    assert len(found.rows) == 64
    assert "more than 64 times" in found.caveat
    assert "in line 65." in found.caveat


def test_nothing_is_told_if_no_pair_is_left_out(prose):
    assert compared(refrain(prose, 64), VERSE).caveat == ""
    assert compared(refrain(prose, 70), FORMULA).caveat == ""


def test_the_command_and_the_api_tell_of_pairs_left_out(prose, tmp_path, capsys):
    (ours := tmp_path / "ours.txt").write_text(refrain(prose, 300), "utf-8")
    (theirs := tmp_path / "theirs.txt").write_text(VERSE, "utf-8")
    assert main(["parallels", str(ours), str(theirs), "--json"]) == 0
    assert "more parallels than are listed" in capsys.readouterr().err
    with pytest.warns(UserWarning, match="more parallels than are listed"):
        assert len(list(Library(ours).parallels(Library(theirs)))) < 300


def test_the_scan_pauses_without_losing_a_pair_and_can_be_stopped(prose, monkeypatch):
    texts = refrain(prose, 9), refrain(prose, 40)
    whole = compared(*texts).rows
    monkeypatch.setattr(seeds, "_STRETCHES_AT_ONCE", seeds.MOST_REPEATS + 1)
    assert compared(*texts).rows.tolist() == whole.tolist()
    ours, theirs = Corpus.of(map(document_from_text, texts)).texts
    scan = partial(seeds.Seeker(ours.symbols, 10).stretches, theirs.shard, [theirs.main_folded], 22)
    stopped = scan(iter([False, True]).__next__)
    assert 0 < len(stopped.start) < len(scan(lambda: False).start)
