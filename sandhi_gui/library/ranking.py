"""The ranker that searches use: the built-in one, until it has learned from the library."""

from PySide6.QtCore import QObject, Signal

from sandhi_core.search import Corpus, Ranker
from sandhi_gui.library.library import Library
from sandhi_gui.workers import Job, Runner

WORTH_LEARNING = 20_000  # syllables: fewer would cost seconds of work, and teach next to nothing


class Ranking(QObject):
    changed = Signal()
    progressed = Signal(str)  # what is being done, or "" when it is over

    def __init__(self, library: Library) -> None:
        super().__init__(library)
        self._library = library
        self.ranker: Ranker | None = None
        self._starter, self._learner = Runner(self), Runner(self)
        library.loaded.connect(self._learn)
        self._starter.run(Ranker, self._take_built_in)

    @property
    def busy(self) -> bool:
        return self._starter.busy or self._learner.busy

    def close(self) -> None:
        self._learner.close()
        self._starter.close()

    def _take_built_in(self, ranker: Ranker) -> None:
        self.ranker = ranker
        self.changed.emit()
        self._learn()

    def _learn(self) -> None:
        self._learner.cancel()
        self.progressed.emit("")
        holdings = self._library.holdings
        if self.ranker is None or not self._library.is_complete:
            return
        corpus = Corpus(tuple(holdings.texts.values()))
        if sum(text.syllables for text in corpus.texts) < WORTH_LEARNING:
            corpus = Corpus()

        def work(job: Job) -> None:
            def report(share: float) -> None:
                job.post(self.progressed.emit, f"Learning the library’s words… {share:.0%}")

            job.post(self._take_learned, Ranker.learned_from(corpus, report, job.cancelled))

        self._learner.start(work)

    def _take_learned(self, ranker: Ranker) -> None:
        self.progressed.emit("")
        if self.ranker is None or ranker.model is not self.ranker.model:
            self.ranker = ranker
            self.changed.emit()
