import re
from collections import Counter

import pytest
from PySide6.QtCore import QObject
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QApplication,
    QComboBox,
    QHeaderView,
    QLineEdit,
    QMenu,
    QMessageBox,
    QWidget,
)

from sandhi_core.search import StemMode
from sandhi_gui import theme
from sandhi_gui.errors import ErrorReporter
from sandhi_gui.search.hit_model import HitColumn
from sandhi_gui.settings import Settings
from sandhi_gui.workers import Runner, wait_for


def test_the_layout_and_the_open_files_are_remembered(launch, write):
    first = launch()
    first.window.start([write("a.txt", "rāma")])
    first.menu("View", "Panes", "Library")
    first.menu("View", "IAST")
    first.window.close()
    second = launch()
    second.window.start()
    assert not second.window.docks.library.isVisible()
    assert second.session.script.chosen == "iast"
    assert [tab.name for tab in second.session.texts.all] == ["a.txt"]
    second.menu("View", "Panes", "Reset")
    assert second.window.docks.library.isVisible()


def test_a_restart_returns_to_the_place_and_the_query(launch, write):
    text = "rāmo gacchati ||\n" + "sītā vane vasati ||\n" * 300
    first = launch()
    first.window.start([write("a.txt", text), write("b.txt", "rāmeṇa saha")])
    first.session.search.search_for("rāma", StemMode())
    first.settle()
    first.session.texts.step(1 if first.tab.name == "b.txt" else 0)
    first.settle()
    first.edit.scroll_rows(150)
    top = first.edit.top
    first.window.close()
    second = launch()
    second.window.start()
    second.settle()
    assert (second.tab.name, second.edit.top) == ("a.txt", top)
    assert second.column(HitColumn.HIT) == ["rāmo", "rāmeṇa"]
    second.search("gacchati")
    second.until(lambda: second.edit.top < top)


def test_long_names_leave_every_tab_in_sight(user, write):
    for number in range(3):
        user.open(write(f"sa_abhinavagupta-paramArthasAra-commentary-{number}.txt", "rāma"))
    bar = user.window.tabs.bar.tabBar()
    user.qtbot.wait(10)
    assert bar.tabRect(0).left() >= 0
    assert bar.tabRect(2).right() <= bar.width()


def test_a_notice_stands_out_from_the_window(user, tmp_path):
    user.window.open_paths([tmp_path / "missing.txt"])
    user.until(user.window.tabs.notice.isVisible)
    shade = user.window.tabs.notice.grab().toImage().pixelColor(2, 2)
    assert shade == user.window.palette().highlight().color()


def test_no_two_items_of_a_menu_share_a_letter(user):
    shared = []
    for menu in (user.window.menuBar(), *user.window.findChildren(QMenu)):
        texts = [item.text() for item in menu.actions()]
        letters = Counter(re.findall(r"&(\w)", " ".join(texts).lower()))
        shared += [
            (text, key)
            for key, n in letters.items()
            if n > 1
            for text in texts
            if f"&{key}" in text.lower()
        ]
    assert shared == []


@pytest.mark.parametrize("item", [("Study", "Compare"), ("Study", "Join"), ("Help", "Guide")])
def test_a_window_fits_on_the_screen_with_its_title_bar(user, item):
    user.menu(*item)
    (opened,) = (w for w in user.window.findChildren(QWidget) if w.isWindow() and w.isVisible())
    user.qtbot.wait(10)
    room = opened.screen().availableSize()
    assert opened.height() + 100 <= room.height()
    assert opened.minimumSizeHint().width() <= 1000


@pytest.mark.parametrize("stored", ["", "[1]", '"sepia"', "{", "12"])
def test_a_damaged_setting_reads_as_its_default(write, stored):
    names = ("appearance", "recent_files", "phonetic_typing")
    file = write("settings.ini", "[v1]\n" + "".join(f"{name}={stored}\n" for name in names))
    settings = Settings(file.parent)
    assert [getattr(settings, name) for name in names] == ["system", [], False]


def test_the_settings_of_another_version_are_left_alone(write):
    file = write("settings.ini", "[v2]\nappearance=sepia\n")
    settings = Settings(file.parent)
    settings.appearance = "dark"
    settings.store.sync()
    assert "sepia" in file.read_text()


def test_the_appearance_can_be_dark(user):
    before = QApplication.palette()
    user.menu("View", "Appearance", "Dark")
    assert theme.colours() is theme.DARK
    box = user.window.bar.loose.palette()
    assert box.base().color().lightness() - box.window().color().lightness() > 30
    theme.apply_appearance("light")
    QApplication.setPalette(before)


def test_every_control_has_a_name_and_every_shortcut_one_meaning(user):
    user.window.start()
    user.settle()
    kinds = (QAbstractButton, QAbstractItemView, QComboBox, QLineEdit)
    nameless = [
        widget
        for widget in user.window.findChildren(QWidget)
        if isinstance(widget, kinds) and widget.isVisible()
        if not isinstance(widget, QHeaderView) and not isinstance(widget.parent(), QLineEdit)
        if not (widget.accessibleName() or (isinstance(widget, QAbstractButton) and widget.text()))
    ]
    assert nameless == []
    keys = Counter(k.toString() for a in user.window.findChildren(QAction) for k in a.shortcuts())
    assert [key for key, uses in keys.items() if uses > 1] == []


def test_a_bug_is_logged_and_shown_once_and_can_be_copied(qtbot, tmp_path):
    def dialogs():
        boxes = (w for w in QApplication.topLevelWidgets() if isinstance(w, QMessageBox))
        return [box for box in boxes if box.isVisible()]

    reporter = ErrorReporter(tmp_path / "logs" / "errors.log")
    for _ in range(2):
        reporter.report(ValueError, ValueError("100% <b>rāma"), None)
    qtbot.waitUntil(lambda: bool(dialogs()))
    (dialog,) = dialogs()
    next(button for button in dialog.buttons() if "Copy" in button.text()).click()
    assert "ValueError: 100% <b>rāma" in QApplication.clipboard().text()
    assert (tmp_path / "logs" / "errors.log").read_text("utf-8").count("<b>rāma") == 2


def test_a_bug_in_a_worker_reaches_the_gui_thread(qtbot):
    owner = QObject()
    runner = Runner(owner)
    with qtbot.captureExceptions() as caught:
        runner.run(lambda: 1 / 0, print)
        qtbot.waitUntil(lambda: not runner.busy)
    assert [kind for kind, *_ in caught] == [ZeroDivisionError]
    with pytest.raises(ZeroDivisionError):
        wait_for(lambda: 1 / 0)
