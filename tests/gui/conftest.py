import pytest
from PySide6.QtCore import QCoreApplication, QEvent, Qt, QTimer
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox

from sandhi_gui.garbage import GarbageCollector
from sandhi_gui.main_window import MainWindow
from sandhi_gui.script import ScriptChoice
from sandhi_gui.settings import Settings
from sandhi_gui.workers import wait_for_jobs

PATIENCE_MS = 120_000  # The first search compiles the lexicon.


def pytest_itemcollected(item):
    item.add_marker(pytest.mark.qt_log_ignore("This plugin does not support", extend=True))


@pytest.fixture(autouse=True)
def _collect_on_the_gui_thread(qapp):
    collector = GarbageCollector()
    collector.start()
    yield
    collector.stop()
    qapp.clipboard().clear()  # Without a display, Qt would free its content after Python has ended.


@pytest.fixture(autouse=True, scope="session")
def _let_jobs_end():
    yield
    assert wait_for_jobs(PATIENCE_MS / 1000)


@pytest.fixture
def script(qapp):
    return ScriptChoice()


class User:
    """Works a window with keys, clicks and menus, and answers its questions."""

    def __init__(self, qtbot, window):
        self._opened = []
        self.qtbot, self.window = qtbot, window
        self.questions = []
        self.answers = []
        self._listener = QTimer(interval=5, timeout=self._answer)
        self._listener.start()

    @property
    def tab(self):
        return self.window.session.texts.current

    @property
    def edit(self):
        return self.tab.edit

    @property
    def text(self):
        return str(self.tab.buffer.text)

    @property
    def seen(self):
        """The paragraphs in sight, in the script that they are shown in."""
        rows = self.edit.visible_rows()
        return "\n".join({row.base: row.paragraph.shown for row in rows}.values())

    @property
    def results(self):
        return self.window.results

    def until(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE_MS)

    def open(self, path):
        self.window.open_paths([path])
        self.until(lambda: self.tab.is_loaded)
        self.focus(self.edit)
        return self.tab

    def focus(self, widget):
        self.window.activateWindow()
        widget.setFocus()
        self.until(widget.hasFocus)

    def type(self, keys):
        self.qtbot.keyClicks(QApplication.focusWidget(), keys)

    def press(self, *combinations):
        for combination in combinations:
            self.qtbot.keySequence(QApplication.focusWidget(), QKeySequence(combination))

    def click(self, widget, point=None):
        where = {"pos": point} if point else {}
        self.qtbot.mouseClick(widget, Qt.MouseButton.LeftButton, **where)

    def click_row(self, view, row):
        self.click(view.viewport(), view.visualRect(view.model().index(row, 0)).center())

    def menu(self, *titles):
        menu = self.window.menuBar()
        for title in titles:
            (found,) = (a for a in menu.actions() if a.text().replace("&", "").startswith(title))
            self._opened.append(found)  # In older PySide6, the menu dies with this wrapper.
            if menu := QAction.menu(found):
                menu.aboutToShow.emit()
        assert found.isEnabled()
        found.trigger()

    @property
    def session(self):
        return self.window.session

    @property
    def request(self):
        return self.session.search.request

    def search(self, query):
        self.window.bar.box.setText(query)
        self.settle()

    def settle(self):
        """Wait until the library is read and the hits are final."""
        window = self.window
        self.until(
            lambda: (
                all(tab.is_loaded and tab.is_settled for tab in window.session.texts.all)
                and not (window.session.library.is_loading or window.busy)
            )
        )

    def column(self, column):
        model = self.results.concordance.model()
        return [model.index(row, column).data() for row in range(model.rowCount())]

    def highlighted(self, highlights=None):
        found = self.edit.hits if highlights is None else highlights
        return [self.text[start:end] for start, end, _ in found.overlapping(0, len(self.text))]

    def leave(self):
        self.answers[:] = ["Don’t save"] * (len(self.window.session.texts.all) + 1)
        self.window.close()
        self._listener.stop()
        self.window.deleteLater()
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def _answer(self):
        box = QApplication.activeModalWidget()
        if isinstance(box, QMessageBox) and box.parentWidget().window() is self.window:
            self.questions.append(box.text())
            wanted = self.answers.pop(0) if self.answers else None
            buttons = [button for button in box.buttons() if button.text() == wanted]
            if buttons:
                buttons[0].click()
            else:
                box.close()
                pytest.fail(f"Asked {box.text()!r}, and had the answer {wanted!r}")


@pytest.fixture
def launch(qtbot, tmp_path):
    """Opens a window. All the windows of one test have the same settings."""
    users = []

    def launch_():
        window = MainWindow(Settings(tmp_path / "home"))
        window.show()
        window.showNormal()
        window.resize(1280, 720)
        users.append(User(qtbot, window))
        users[-1].focus(window.bar.box)
        return users[-1]

    yield launch_
    for user in users:
        user.leave()


@pytest.fixture
def user(launch):
    return launch()


@pytest.fixture
def write(tmp_path):
    def write_(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write_


@pytest.fixture
def save_dialog(monkeypatch):
    """The paths that the user will choose, one for each time that they are asked."""
    paths = []

    def choose(_parent, _title, _proposal, kinds):
        return str(paths.pop(0)), kinds.split(";;")[0]

    monkeypatch.setattr(QFileDialog, "getSaveFileName", choose)
    return paths
