"""Works the real window at random, as a restless user would, and watches its memory.

    python tests/benchmarks/random_walk.py [TEXT...] [--actions 5000] [--seed 0]

It works on copies of the texts, and on three made from the sample. It fails if the window raises an
error, hangs, shows other hits than a fresh search finds, or does not quit. The seed fixes the
choices, but not how far the workers have come between two of them. Without a display, set
QT_QPA_PLATFORM=offscreen. Memory is that of Linux, without mapped files.
"""

import argparse
import faulthandler
import gc
import random
import re
import shutil
import sys
import tempfile
from collections import deque
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QEventLoop, QObject, QPoint, Qt, QTimer, QUrl
from PySide6.QtGui import QInputMethodEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QApplication,
    QComboBox,
    QDialog,
    QFileDialog,
    QInputDialog,
    QMenu,
    QMessageBox,
    QTabBar,
)

from sandhi_core.search import search_for
from sandhi_core.search.preparing import prepare
from sandhi_core.study import Verdict
from sandhi_core.texts import Scheme, view_in
from sandhi_gui.application import Application
from sandhi_gui.shared.rich_page import RichPage
from sandhi_resources import FOLDER

HANG_SECONDS = 120
MOST_TABS = 6
# These would end the walk, start another program, or make the walk slow.
LEFT_ALONE = re.compile("Quit|Dictionary|Cache|Guide|About")
QUERIES = ["arjunaḥ", "ca", "kRSNa", "dharma*", "gam", "tat tvam", "na & ca", "अर्जुनः", "(", ""]
KEYS = [
    *("Left", "Right", "Up", "Down", "PgUp", "PgDown", "Home", "End", "Ctrl+Home", "Ctrl+End"),
    *("Shift+Down", "Ctrl+Shift+Right", "Del", "Backspace", "Return", "A", "R", "U", "Space"),
]


def write_texts(folder, given):
    verses = (FOLDER / "sample.txt").read_text("utf-8")
    lines = "".join(f"<l>{line}</l><note>cf.\n{line}</note>" for line in verses.splitlines())
    folder.mkdir()
    for name, text in (
        ("iast.txt", verses),
        ("nagari.txt", view_in(verses, Scheme.IAST, Scheme.DEVANAGARI).text),
        ("marked.xml", f"<TEI><text><body>{lines}</body></text></TEI>"),
    ):
        (folder / name).write_text(text, "utf-8")
    for path in given:
        shutil.copy(path, folder)
    return sorted(folder.iterdir())


def let_events_run(milliseconds):
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def megabytes():
    with suppress(OSError):
        return int(re.search(r"RssAnon:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1000
    return float("nan")


class Walker:
    def __init__(self, window, texts, scratch, seed):
        self.window, self.session, self.texts, self.scratch = window, window.session, texts, scratch
        self.chance = random.Random(seed)
        self.trail = deque(maxlen=30)
        self.is_leaving = False
        self._listener = QTimer(interval=10, timeout=self.answer)
        self._listener.start()
        QFileDialog.getSaveFileName = self.choose_new_file
        QFileDialog.getOpenFileNames = lambda *_: ([str(self.chance.choice(texts))], "")
        QFileDialog.getOpenFileName = lambda *_: (str(scratch / "0.sandhi"), "")
        QFileDialog.getExistingDirectory = lambda *_: str(texts[0].parent)

    def step(self):
        weights = {
            self.use_a_menu: 8,
            self.press_a_key: 6,
            self.click_in_the_text: 4,
            self.click_a_row: 4,
            self.use_a_control: 4,
            self.search: 3,
            self.write: 2,
            self.follow_a_link: 2,
            self.open_a_text: 1,
            self.resize: 0.3,
            self.check: 2,
        }
        (act,) = self.chance.choices(list(weights), list(weights.values()))
        self.trail.append(act.__name__)
        act()
        let_events_run(self.chance.choice([0, 0, 5, 20]))
        for tab in self.session.texts.all[:-MOST_TABS]:
            self.session.texts.remove(tab)

    def one_of(self, things):
        things = list(things)
        return self.chance.choice(things) if things else None

    def usable(self, kind):
        return [w for w in self.window.findChildren(kind) if w.isVisible() and w.isEnabled()]

    def click_somewhere(self, widget):
        point = QPoint(*(self.chance.randrange(size + 1) for size in widget.size().toTuple()))
        QTest.mouseClick(widget, Qt.MouseButton.LeftButton, pos=point)

    def use_a_menu(self):
        # In PySide 6.9, `QAction.menu` can leave the app's own reference to the menu dead.
        menus = {menu.menuAction(): menu for menu in self.window.findChildren(QMenu)}
        menu = self.window.menuBar()
        while menu:
            usable = (a for a in menu.actions() if a.isEnabled() and not a.isSeparator())
            command = self.one_of(a for a in usable if not LEFT_ALONE.search(a.text()))
            if menu := menus.get(command):
                menu.aboutToShow.emit()
        if command:
            self.trail[-1] += f" {command.text()}"
            command.trigger()

    def press_a_key(self):
        key = self.chance.choice(KEYS)
        self.trail[-1] += f" {key}"
        QTest.keySequence(QApplication.focusWidget() or self.window, QKeySequence(key))

    def click_in_the_text(self):
        if tab := self.session.texts.current:
            tab.setFocus()
            self.click_somewhere(tab.edit.viewport())

    def click_a_row(self):
        if view := self.one_of(self.usable(QAbstractItemView)):
            view.setFocus()
            self.click_somewhere(view.viewport())

    def use_a_control(self):
        buttons = [b for b in self.usable(QAbstractButton) if not b.findChild(QMenu)]
        control = self.chance.choice([*buttons, *self.usable(QComboBox), *self.usable(QTabBar) * 3])
        self.trail[-1] += f" {control.accessibleName()}"
        if control in buttons:
            control.click()
        elif control.count():
            control.setCurrentIndex(self.chance.randrange(control.count()))

    def search(self):
        self.window.bar.box.setText(self.chance.choice(QUERIES))

    def write(self):
        if tab := self.session.texts.current:
            tab.setFocus()
            QTest.keyClicks(tab.edit, self.chance.choice(["ca ", "arjuno ", "|"]))
            QApplication.sendEvent(tab.edit, QInputMethodEvent(self.chance.choice(["", "𑌕"]), []))

    def follow_a_link(self):
        if page := self.one_of(self.usable(RichPage)):
            links = re.findall(r'href="((?!dictionary)[^"]+)"', page.toHtml())
            if link := self.one_of(links):
                page.anchorClicked.emit(QUrl(link))

    def open_a_text(self):
        self.window.open_paths([self.chance.choice(self.texts)])

    def resize(self):
        self.window.resize(self.chance.randint(700, 1400), self.chance.randint(500, 900))

    def settle(self):
        texts, library = self.session.texts, self.session.library
        while (
            self.window.busy
            or library.is_loading
            or not all(tab.is_loaded and tab.is_settled for tab in texts.all)
        ):
            let_events_run(10)

    def check(self):
        """Once the window is at rest, all that it shows must agree."""
        self.settle()
        search, sources, tab = self.session.search, self.session.sources, self.session.texts.current
        assert self.window.bar.box.text() == search.request.text
        in_view = self.session.side_by_side.tabs or (self.window.tabs.bar.currentWidget(),)
        assert tab in in_view
        assert in_view[0] is self.window.tabs.bar.currentWidget()
        assert not tab or tab.document.text == str(tab.buffer.text)
        if search.finder.is_stopped or not search.request.query:
            return
        state, request = search.complete, search.request
        assert state.choices == search.choices
        fresh = search_for(
            sources.corpus, request.query, notes=request.notes, layer=request.layer
        ).rows()
        places = ["text", "start", "end", "tier"]
        assert state.found.rows[places].tolist() == fresh[places].tolist()
        assert self.window.results.concordance.model().rowCount() == len(state.shown)
        if tab:
            hits = state.shown_in(sources.text_of(tab))
            starts, _ = state.search.spans(fresh[hits[state.verdict_of[hits] != Verdict.REJECTED]])
            assert tab.edit.hits.starts.tolist() == sorted(starts.tolist())

    def answer(self):
        dialog = QApplication.activeModalWidget()
        if isinstance(dialog, QMessageBox):
            buttons = dialog.buttons()
            giving_up = [button for button in buttons if "Don’t" in button.text()]
            self.chance.choice((self.is_leaving and giving_up) or buttons).click()
        elif isinstance(dialog, QInputDialog):
            dialog.setTextValue(self.chance.choice(["3", "1.47", "<b>so</b>"]))
            dialog.accept()
        elif isinstance(dialog, QDialog):
            dialog.reject()

    def choose_new_file(self, _parent, _title, _proposal, kinds):
        return str(self.scratch / str(self.chance.randrange(3))), kinds.split(";;")[0]

    def report(self, actions):
        """With no text open and no search, so that only what has been left behind is counted."""
        for tab in self.session.texts.all[:]:
            self.session.texts.remove(tab)
        self.window.bar.box.clear()
        self.settle()
        let_events_run(50)
        gc.collect()
        children, objects = len(self.window.findChildren(QObject)), len(gc.get_objects())
        print(f"{actions:7,} {megabytes():7.1f} {children:10,} {objects:14,}", flush=True)


def walk(walker, actions, errors):
    print("actions      MB Qt objects Python objects")
    for number in range(1, actions + 1):
        faulthandler.dump_traceback_later(HANG_SECONDS, exit=True)
        walker.step()
        if errors:
            raise errors[0]
        if number % 500 == 0 or number == actions:
            walker.report(number)
    walker.is_leaving = True
    assert walker.window.close()


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("texts", type=Path, nargs="*")
    parser.add_argument("--actions", type=int, default=5000)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    application, errors = Application(), []
    prepare()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        scratch = Path(name).resolve()
        texts = write_texts(scratch / "library", options.texts)
        window = application.open_window(scratch / "home")
        window.start([scratch / "library", *texts], QUERIES[0])
        walker = Walker(window, texts, scratch, options.seed)
        sys.excepthook = lambda _kind, error, _trace: errors.append(error)
        try:
            walk(walker, options.actions, errors)
        except Exception:
            print("The last actions:", *walker.trail, sep="\n  ", file=sys.stderr)
            raise
        finally:
            sys.excepthook = sys.__excepthook__
    application.clipboard().clear()
    return application.end(0)


if __name__ == "__main__":
    sys.exit(main())
