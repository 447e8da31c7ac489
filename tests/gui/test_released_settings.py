"""The settings, the layout and the recovery draft that version 0.1.0 stored open whole."""

import shutil
from pathlib import Path

import pytest
from PySide6.QtCore import Qt

from sandhi_core.texts import Scheme
from sandhi_gui.session.request import SearchScope

RELEASE = Path(__file__).parents[1] / "data" / "release-0.1.0"
WHERE_THE_TEXTS_WERE = b"/home/scholar/texts"


@pytest.fixture
def restore(tmp_path):
    """Puts a stored file into the home folder, naming the texts where they are now."""
    texts = shutil.copytree(RELEASE / "texts", tmp_path / "texts")

    def restore_(stored):
        copy = tmp_path / "home" / stored.relative_to(RELEASE)
        copy.parent.mkdir(parents=True)
        copy.write_bytes(
            stored.read_bytes().replace(WHERE_THE_TEXTS_WERE, texts.as_posix().encode())
        )
        return texts

    return restore_


def test_settings_layout_and_library(restore, launch):
    texts = restore(RELEASE / "settings.ini")
    user = launch()
    window, settings = user.window, user.window.settings
    window.start()
    user.settle()

    assert (settings.appearance, settings.text_size) == ("dark", 17)
    assert (settings.phonetic_typing, settings.phonetic_keys) == (True, "itrans")
    assert settings.search_history == ["dharma", "kṛṣṇaḥ"]
    assert {Path(name).name for name in settings.recent_files} == {"gita.txt", "manu.xml"}
    assert window.session.script.chosen is Scheme.DEVANAGARI

    assert window.dockWidgetArea(window.docks.side) is Qt.DockWidgetArea.LeftDockWidgetArea
    assert (window.docks.library.isVisible(), window.docks.signs.isVisible()) == (False, True)

    held = {text.path for text in window.session.library.holdings.texts.values()}
    assert held == {texts / "gita.txt", texts / "manu.xml"}
    assert list(map(Path, settings.library_unticked)) == [texts / "manu.xml"]

    assert [tab.path.name for tab in window.session.texts.all] == ["manu.xml", "gita.txt"]
    assert user.tab.path.name == "gita.txt"
    assert (window.session.search.request.query.text, window.session.search.request.query.kind) == (
        "dharma",
        "stem",
    )
    assert (window.session.search.request.scope, window.bar.notes.isChecked()) == (
        SearchScope.OPEN,
        True,
    )


def test_recovery_draft(restore, launch):
    texts = restore(*RELEASE.glob("recovery/*/*.draft"))
    user = launch()
    user.answers.append("Recover")
    user.window.start()
    assert user.tab.path == texts / "gita.txt"
    assert user.text == (texts / "gita.txt").read_text("utf-8") + "saṃjaya uvāca 𑌕\n"
    assert user.tab.modified
