"""Drives the real window: how soon hits appear, and how long the GUI thread is ever held up.

    python tests/benchmarks/window.py LIBRARY [--words 100] [--only words clicks ca large]

Without a display, set QT_QPA_PLATFORM=offscreen. The library is read into an empty cache, unless
--cache names one. A timer ticks every 2 ms, and a stall is the time between two of its ticks. "CPU"
is the most that the GUI thread itself worked between two: the rest was spent waiting for the
interpreter's lock or for a core.
"""

import argparse
import os
import random
import re
import statistics
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path

from PySide6.QtCore import QEvent, QEventLoop, QObject, QTimer

from sandhi_core.study import Order
from sandhi_core.texts import Scheme
from sandhi_gui.application import Application
from sandhi_gui.main_window import MainWindow
from sandhi_gui.session.request import SearchScope
from sandhi_resources import FOLDER

_TICK_MS = 2
_BAR_MS = 50
_WORD = re.compile(r"(?<=\s)[a-zāīūṛṅñṭḍṇśṣ]{4,11}[ḥm](?= [|/])")
_PARTS = ("words", "clicks", "ca", "large")


def wait(condition: Callable[[], object]) -> None:
    loop, timer = QEventLoop(), QTimer(interval=_TICK_MS)
    timer.timeout.connect(lambda: condition() and loop.quit())
    timer.start()
    loop.exec()


def pause(seconds: float) -> None:
    end = time.perf_counter() + seconds
    wait(lambda: time.perf_counter() > end)


@contextmanager
def watched(name: str) -> Iterator[list[str]]:
    """Print how long something took and how it stalled the window, with any remarks added."""
    ticks, remarks = [(time.perf_counter(), time.thread_time())], list[str]()
    timer = QTimer(interval=_TICK_MS)
    timer.timeout.connect(lambda: ticks.append((time.perf_counter(), time.thread_time())))
    timer.start()
    yield remarks
    timer.timeout.emit()
    timer.stop()
    stalls, work = ([1000 * (b - a) for a, b in pairwise(t)] for t in zip(*ticks, strict=True))
    print(
        f"{name:<34}{ticks[-1][0] - ticks[0][0]:6.2f} s   longest stall {max(stalls):4.0f} ms "
        f"(CPU {max(work):3.0f}), {sum(s > _BAR_MS for s in stalls)} over {_BAR_MS}   "
        + "; ".join(remarks),
        flush=True,
    )


class Painted(QObject):
    """Notes whether the concordance has been painted with a screenful of hits, or all there are."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__()
        self._view = window.results.concordance
        self.is_full = False
        self._view.viewport().installEventFilter(self)

    def eventFilter(self, _: QObject, event: QEvent) -> bool:  # noqa: N802
        if event.type() == QEvent.Type.Paint and (state := self._view.hits.state):
            screenful = (
                self._view.viewport().height() / self._view.rowHeight(0) if len(state.shown) else 1
            )
            self.is_full = len(state.shown) >= screenful or state.found.is_complete
        return False


def start_search(window: MainWindow, query: str) -> None:
    window.bar.box.setText(query)
    window.session.search.finder.search()  # as Enter does


def summary(window: MainWindow) -> str:
    return window.results.summary.count.text()


def load(window: MainWindow, library: Path) -> None:
    with watched("reading the library") as remarks:
        window.start([library], "arjunaḥ")
        wait(lambda: not window.session.library.is_loading and not window.busy)
        remarks += [f"{len(window.session.library.holdings.texts)} texts", summary(window)]
    with watched("indexing it"):
        pause(2)
        wait(lambda: window.library_pane.indexer.share_done == 1)


def sample_words(window: MainWindow, count: int) -> list[str]:
    """Words that end a half-verse, where they stand as at a pause, drawn from all the texts."""
    texts, chance = list(window.session.library.holdings.texts.values()), random.Random(0)
    words: dict[str, None] = {}
    for text in chance.choices(texts, k=50 * count):
        start = chance.randrange(text.length + 1)
        if len(words) < count and (found := _WORD.search(text.excerpt(start, start + 2000))):
            words[found[0]] = None
    return list(words)


def first_screens(window: MainWindow, count: int) -> None:
    painted, times, hits = Painted(window), [], []
    words = sample_words(window, count)
    with watched(f"{len(words)} words, one after another") as remarks:
        for word in words:
            painted.is_full, began = False, time.perf_counter()
            start_search(window, word)
            wait(lambda: painted.is_full)
            times.append(1000 * (time.perf_counter() - began))
            wait(lambda: not window.busy)
            hits.append(len(window.session.search.state.shown))
        remarks.append(
            f"first screen: median {statistics.median(times):.0f} ms, worst {max(times):.0f} ms; "
            f"median {statistics.median(hits):.0f} hits"
        )


def clicks(window: MainWindow, count: int) -> None:
    """From a click at a random place to the painted panel, in texts that are opened from hits."""
    search, chance, times = window.session.search, random.Random(0), []
    start_search(window, "dharmaḥ")
    wait(lambda: not window.busy)
    hits = chance.sample(search.state.shown.tolist(), 10)
    with watched("texts opened from hits, and clicked") as remarks:
        for hit in hits:
            window.session.choose(hit)
            wait(
                lambda: (
                    (tab := window.session.texts.current) and window.session.sources.text_of(tab)
                )
            )
            wait(lambda: not window.busy)
            tab = window.session.texts.current
            for _ in range(count // len(hits)):
                before, began = window.inspector.inspection, time.perf_counter()
                tab.edit.clicked.emit(chance.randrange(len(tab.buffer.text)))
                wait(lambda: not window.busy)
                window.word_page.panel.page.viewport().repaint()
                if window.inspector.inspection is not before:
                    times.append(1000 * (time.perf_counter() - began))
        remarks.append(
            f"{len(times)} words: median {statistics.median(times):.0f} ms, "
            f"95% within {statistics.quantiles(times, n=20)[-1]:.0f} ms, worst {max(times):.0f} ms"
        )
    with watched("the script switched"):
        for script in (Scheme.DEVANAGARI, Scheme.IAST, None):
            window.script_switch.choices[script].trigger()
            pause(0.3)


def scroll(bar, times: int = 30) -> None:
    chance = random.Random(0)
    for _ in range(times):
        bar.setSliderPosition(chance.randint(0, bar.maximum()))
        pause(0.03)


def commonest_word(window: MainWindow) -> None:
    search, bar = window.session.search, window.results.concordance.verticalScrollBar()
    with watched("ca, scrolled as it comes") as remarks:
        start_search(window, "ca")
        while window.busy:
            scroll(bar, 1)
        remarks.append(summary(window))
    with watched("ca, with its possible hits") as remarks:
        search.show_possible(True)
        wait(lambda: not window.busy)
        scroll(bar)
        remarks.append(summary(window))
    with watched("ca, sorted by what follows"):
        search.sort(Order.RIGHT)
        wait(lambda: not window.busy)
    with watched("ca, the next 10 hits"):
        for _ in range(10):
            window.navigator.step(1)
            pause(0.2)
    search.sort(Order.TEXT)
    search.show_possible(False)
    start_search(window, "tu")
    pause(0.5)
    with watched("a search cancelled for another") as remarks:
        start_search(window, "arjunaḥ")
        wait(lambda: not window.busy)
        remarks.append(summary(window))


def large_text(window: MainWindow, path: Path, megabytes: int, line_end: str) -> None:
    verses = (FOLDER / "sample.txt").read_text("utf-8").replace("\n", line_end).encode()
    path.write_bytes(verses * (megabytes * 1_000_000 // len(verses)))
    window.bar.box.clear()
    window.session.search.amend(scope=SearchScope.THIS)
    with watched(f"{path.stem}, opened"):
        tab = window.session.texts.open(path)
        wait(lambda: tab.is_loaded)
        tab.edit.viewport().repaint()
    with watched("  searched for ca") as remarks:
        start_search(window, "ca")
        wait(lambda: len(tab.edit.hits) and not window.busy)
        remarks.append(f"{len(tab.edit.hits):,} highlights")
    with watched("  scrolled"):
        scroll(tab.edit.verticalScrollBar())
    with watched("  scrolled in Devanāgarī"):
        window.script_switch.choices[Scheme.DEVANAGARI].trigger()
        scroll(tab.edit.verticalScrollBar())
    window.session.script.choose(None)
    with watched("  typed in, and searched again"):
        for letter in "rāmaś ca ":
            tab.edit.insert(letter)
            pause(0.1)
        wait(lambda: tab.is_settled and not window.busy)
    window.session.texts.remove(tab)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("library", type=Path)
    parser.add_argument("--words", type=int, default=100)
    parser.add_argument("--only", nargs="+", choices=_PARTS, default=_PARTS)
    parser.add_argument("--cache", type=Path)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        scratch = Path(name)
        os.environ["SANDHI_SEARCH_CACHE"] = str(options.cache or scratch / "cache")
        window = Application().open_window(scratch)
        pause(0.5)
        if set(options.only) != {"large"}:
            load(window, options.library)
        if "words" in options.only:
            first_screens(window, options.words)
        if "clicks" in options.only:
            clicks(window, options.words)
        if "ca" in options.only:
            commonest_word(window)
        if "large" in options.only:
            large_text(window, scratch / "20 MB of verses.txt", 20, "\n")
            large_text(window, scratch / "5 MB in one line.txt", 5, " ")
        window.close()


if __name__ == "__main__":
    main()
