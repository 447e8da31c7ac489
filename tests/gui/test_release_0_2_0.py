"""The settings, layout, kept verdicts and recovery drafts that version 0.2.0 stored open whole."""

import shutil
import sys
from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QTextDocumentFragment
from PySide6.QtWidgets import QDockWidget, QTabBar

from sandhi_gui.search.hit_model import HitColumn

RELEASE = Path(__file__).parents[1] / "data" / "release-0.2.0"
WHERE_THE_TEXTS_WERE = b"/home/scholar/texts"
Area = Qt.DockWidgetArea
POSIX_PATHS = pytest.mark.skipif(
    sys.platform == "win32", reason="these settings were written on Linux, and name files with /"
)


@pytest.fixture
def texts(tmp_path):
    return shutil.copytree(RELEASE / "texts", tmp_path / "texts")


@pytest.fixture
def start(launch, texts, tmp_path):
    """Opens the window on stored files, which then name the texts where they are now."""

    def start_(settings=None, folders=(), answers=()):
        stored = {p: p.relative_to(RELEASE) for f in folders for p in RELEASE.glob(f"{f}/**/*.*")}
        if settings:
            stored[RELEASE / settings] = "settings.ini"
        for path, name in stored.items():
            copy = tmp_path / "home" / name
            copy.parent.mkdir(parents=True, exist_ok=True)
            here = texts.as_posix().encode()
            copy.write_bytes(path.read_bytes().replace(WHERE_THE_TEXTS_WERE, here))
        user = launch()
        user.answers += answers
        user.window.start()
        user.settle()
        return user

    return start_


def judged(user):
    """Each listed hit that has a verdict or a note: its letters, and those two."""
    model, found = user.results.concordance.model(), []
    for row, (hit, tier) in enumerate(
        zip(*map(user.column, (HitColumn.HIT, HitColumn.TIER)), strict=True)
    ):
        verdict = "accepted" if "✓" in tier else "rejected" if "✕" in tier else ""
        tip = (
            model.index(row, HitColumn.TIER).data(Qt.ItemDataRole.ToolTipRole)
            if "✎" in tier
            else ""
        )
        note = " ".join(QTextDocumentFragment.fromHtml(tip).toPlainText().split())
        if verdict or note:
            found.append((hit, verdict, note))
    return found


def tab_titles(user):
    bars = user.window.centralWidget().findChildren(QTabBar)
    return [bar.tabText(place) for bar in bars for place in range(bar.count())]


@POSIX_PATHS
def test_settings(start, texts):
    settings = start("settings.ini").window.settings
    assert (settings.appearance, settings.text_size, settings.script) == ("dark", 16, "iast")
    assert (settings.shows_notes, settings.keeps_spacing) == (True, True)
    phonetic = settings.phonetic_typing, settings.phonetic_keys, settings.phonetic_script
    assert phonetic == (True, "itrans", "devanagari")
    assert (settings.dictionary, settings.indexing_is_paused) == ("goldendict://{iast}", True)
    assert settings.search_history[:3] == ["dharma", r"BhG_\d+\.\d{2}", "BhG_1."]
    assert len(settings.recent_files) == 3
    for chosen, wanted in ((settings.file_schemes, "hk"), (settings.file_encodings, "utf-8")):
        assert {Path(name): value for name, value in chosen.items()} == {
            texts / "anthology.txt": wanted
        }


def test_layout(start):
    window = start("settings.ini").window
    docks = {dock.objectName(): dock for dock in window.findChildren(QDockWidget)}
    assert {
        name: window.dockWidgetArea(dock) for name, dock in docks.items() if dock.isVisible()
    } == {
        "Library": Area.LeftDockWidgetArea,
        "Results": Area.TopDockWidgetArea,
        "Why this matches": Area.RightDockWidgetArea,
        "Signs": Area.RightDockWidgetArea,
    }


@POSIX_PATHS
def test_open_texts_and_a_stem_search_in_the_ticked_texts(start):
    user = start("settings.ini", ["verdicts"])
    assert [title[:4].lower() for title in tab_titles(user)] == ["anth", "manu", "gita"]
    by_form = {"dharma": 3, "dharmaṃ": 2, "dharmaḥ": 5, "dharmas": 1, "dharmo": 5}
    assert user.column(HitColumn.HIT) == [form for form, n in by_form.items() for _ in range(n)]
    assert judged(user) == [("dharmaṃ", "accepted", "in the apparatus?")]


KEPT = {
    "word": [
        ("ArjunaH", "rejected", ""),
        ("ārjunaḥ", "accepted", "Saṃjaya speaks; cf. 1.46"),
        ("arjuna", "", 'वक्ता "the speaker" <b>again</b>'),
    ],
    "passage": [("visRjya sazaraM cApaM zokavyAkulamAnasaH", "accepted", "vyākula for saṃvigna")],
    "exact": [("BhG_1.", "rejected", "the opening")],
    "regex": [("BhG_18.73", "accepted", "the last chapter")],
}


@pytest.mark.parametrize("kind", KEPT)
def test_the_last_search_comes_back_with_its_kept_verdicts_and_notes(start, kind):
    assert judged(start(f"last-search/{kind}.ini", ["verdicts"])) == KEPT[kind]


@pytest.mark.parametrize("kind", KEPT)
def test_a_saved_search_opens_in_the_window(user, texts, kind):
    user.window.start([texts / f"{kind}.sandhi"])
    user.settle()
    assert judged(user) == KEPT[kind]


def test_recovery_drafts_of_a_file_and_of_a_new_text(start, texts):
    user, recovered = start(folders=["recovery"], answers=["Recover"] * 2), {}
    user.focus(user.edit)
    for _ in tab_titles(user):
        if user.tab.modified:
            recovered[user.tab.path] = user.text
        user.press("Ctrl+PgUp")
    gita = texts / "gita.txt"
    assert recovered == {
        gita: gita.read_text("utf-8") + "saṃjaya uvāca 𑌕\n",
        None: "ity ahaṃ vāsudevasya",
    }
