"""A table of n-grams or collocates."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QFont

from sandhi_core.study import Table, Tally, rate
from sandhi_core.study.export import spreadsheet_text
from sandhi_core.texts import Scheme, render
from sandhi_gui import theme
from sandhi_gui.script import ScriptChoice
from sandhi_gui.shared.tables import LEFT, RIGHT, TextModel
from sandhi_gui.study.questions import QuestionKind

_HEADINGS = {
    QuestionKind.NGRAMS: ("N-gram", "Count", "Per 10,000"),
    QuestionKind.COLLOCATES: (
        "Word",
        "Near",
        "Per 10,000",
        "Elsewhere",
        "Per 10,000",
        "Log-likelihood",
    ),
    QuestionKind.COMPARISON: (
        *("N-gram", "In first", "Per 10,000", "In second", "Per 10,000"),
        *("Log-likelihood", "Typical of"),
    ),
}


class EntryModel(TextModel):
    def __init__(self, script: ScriptChoice) -> None:
        super().__init__()
        self.table: Table | None = None
        self._script = script

    def show(self, kind: QuestionKind, table: Table | None) -> None:
        self.beginResetModel()
        self.table, self.headings = table, _HEADINGS[kind]
        self.size = len(table.entries) if table else 0
        self.endResetModel()

    def entry(self, row: int) -> Tally:
        assert self.table is not None
        return self.table.entries[row]

    def cell(self, row: int, column: int) -> str:
        assert self.table is not None
        entry = self.entry(row)
        if column == 0:
            return render(entry.text, self._script.chosen or Scheme.IAST)
        return (
            str(entry.count),
            f"{rate(entry.count, self.table.total):.2f}",
            str(entry.other_count),
            f"{rate(entry.other_count, self.table.other_total):.2f}",
            f"{abs(entry.score):.2f}",
            "first" if entry.score > 0 else "second",
        )[column - 1]

    def alignment(self, column: int) -> Qt.AlignmentFlag:
        return RIGHT if column else LEFT

    def font(self, column: int) -> QFont | None:
        book = theme.book_font(theme.LIST_SIZE)
        if self._script.chosen is Scheme.DEVANAGARI:
            book.setFamilies(book.families()[::-1])  # A cell centres its text by the first face.
        return None if column else book

    def as_text(self, title: str) -> str:
        """With tabs, to paste into a spreadsheet."""
        columns = range(len(self.headings))
        rows = ([self.cell(row, column) for column in columns] for row in range(self.size))
        return "\n".join(map("\t".join, ([spreadsheet_text(title)], self.headings, *rows))) + "\n"
