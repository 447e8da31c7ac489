"""The three things that the study window can count, and the controls that put the question."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum

from PySide6.QtWidgets import QComboBox, QLabel, QSpinBox, QWidget

from sandhi_core import study
from sandhi_core.errors import SandhiError
from sandhi_core.notebook.verdicts import source_of
from sandhi_core.search import Corpus, Text
from sandhi_core.study import Aksharas, Progress, SearchState, Table, Units, WordUnits
from sandhi_core.texts import Scheme
from sandhi_gui.shared.titles import legible
from sandhi_gui.widgets import in_column, in_row

_ROWS = 500
_NAME_WIDTH = 8  # characters


class QuestionKind(IntEnum):
    NGRAMS = 0
    COLLOCATES = 1
    COMPARISON = 2


@dataclass(frozen=True)
class Question:
    kind: QuestionKind
    units: Units
    title: str
    answer: Callable[[Progress], Table]  # for a worker


class TextChoice(QComboBox):
    """One text of the corpus, or a first entry that stands for many."""

    def __init__(self, name: str, many: str) -> None:
        super().__init__()
        self._texts: tuple[Text, ...] = ()
        self.setAccessibleName(name)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(_NAME_WIDTH)
        self.setMaxVisibleItems(20)
        self.addItem(many)

    @property
    def text(self) -> Text | None:
        return self._texts[self.currentIndex() - 1] if self.currentIndex() > 0 else None

    def offer(self, corpus: Corpus) -> None:
        """The choice stays with its text, even if that has been edited."""
        chosen, many = self.text and source_of(self.text), self.itemText(0)
        self._texts = corpus.texts
        self.clear()
        self.addItems([many, *(legible(text.title) for text in corpus.texts)])
        if chosen:
            same = (n for n, text in enumerate(corpus.texts, 1) if source_of(text) == chosen)
            self.setCurrentIndex(next(same, 0))


class Controls(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.kind = QuestionKind.NGRAMS
        self._corpus = Corpus()
        self._words = WordUnits(), WordUnits(lemmas=True)
        self._units: tuple[Units, ...] = (*self._words, Aksharas())
        self.length = QSpinBox(minimum=1, maximum=study.LONGEST_NGRAM, value=2)
        self.length.setAccessibleName("Length")
        self.unit = QComboBox()
        self.unit.setAccessibleName("Unit")
        self.unit.addItems([units.name for units in self._units])
        self.unit.activated.connect(self._fit_length)
        self.collocate_unit = QComboBox()
        self.collocate_unit.setAccessibleName("Unit")
        self.collocate_unit.addItems([units.name.capitalize() for units in self._words])
        self.span = QSpinBox(minimum=1, maximum=study.WIDEST_SPAN, value=5)
        self.span.setAccessibleName("Span")
        self.first = TextChoice("Text", "all the texts")
        self.second = TextChoice("Other text", "all the other texts")
        grams, near, both = (
            (QuestionKind.NGRAMS, QuestionKind.COMPARISON),
            (QuestionKind.COLLOCATES,),
            (QuestionKind.COMPARISON,),
        )
        places = QLabel("in"), self.first, QLabel("against"), self.second
        self._shown_for: list[tuple[QWidget, tuple[QuestionKind, ...]]] = [
            (QLabel("Sequences of"), grams),
            (self.length, grams),
            (self.unit, grams),
            *zip(places, (grams, grams, both, both), strict=True),
            (self.collocate_unit, near),
            (QLabel("within"), near),
            (self.span, near),
            (QLabel("words of the hits in the main window"), near),
        ]
        what, where = in_row(), in_row()
        for widget, _ in self._shown_for:
            (where if widget in places else what).addWidget(widget, isinstance(widget, TextChoice))
        what.addStretch()
        in_column(self, what, where, spacing=6)
        self.show_kind(self.kind)

    def show_kind(self, kind: QuestionKind, front: Text | None = None) -> None:
        """A comparison starts from the text in `front`, unless another has been chosen."""
        self.kind = kind
        for widget, kinds in self._shown_for:
            widget.setVisible(kind in kinds)
        texts = self._corpus.texts
        if kind is QuestionKind.COMPARISON and self.first.text is None and texts:
            self.first.setCurrentIndex(1 + (texts.index(front) if front in texts else 0))

    def set_corpus(self, corpus: Corpus) -> None:
        if corpus is not self._corpus:
            self._corpus = corpus
            self.first.offer(corpus)
            self.second.offer(corpus)

    def question(self, hits: SearchState | None) -> Question:
        """Raises `SandhiError` if something is missing for it."""
        if self.kind is QuestionKind.COLLOCATES:
            return self._collocates(self._words[self.collocate_unit.currentIndex()], hits)
        if not self._corpus.texts:
            raise SandhiError("Open a text, or add a folder to the library.")
        units = self._units[self.unit.currentIndex()]
        length, text = self.length.value(), self.first.text
        corpus = self._corpus if text is None else Corpus((text,))
        title = f"{length}-grams of {units.name} in {self.first.currentText()}"
        if self.kind is QuestionKind.NGRAMS:
            return Question(
                self.kind, units, title, lambda p: study.ngrams(corpus, units, length, _ROWS, p)
            )
        rivals = self._corpus.texts if self.second.text is None else (self.second.text,)
        other = Corpus(tuple(rival for rival in rivals if rival is not text))
        if text is None or not other.texts:
            raise SandhiError(
                "Choose two different texts. Those that the search covers are listed."
            )
        return Question(
            self.kind,
            units,
            f"{title} against {self.second.currentText()}",
            lambda p: study.keyness(corpus, other, units, length, _ROWS, p),
        )

    def _fit_length(self, unit: int) -> None:
        self.length.setValue(2 if isinstance(self._units[unit], WordUnits) else 3)

    def _collocates(self, words: WordUnits, hits: SearchState | None) -> Question:
        if hits is None or not len(hits.counted):
            raise SandhiError("Search for a word in the main window first.")
        search, span = hits.search, self.span.value()
        return Question(
            self.kind,
            words,
            f"{words.name.capitalize()} within {span} of {search.query.reading(Scheme.IAST)}",
            lambda p: study.collocates(search.corpus, hits.counted_rows(), words, span, _ROWS, p),
        )
