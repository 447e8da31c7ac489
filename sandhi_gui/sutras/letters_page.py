"""A pratyāhāra on the Māheśvara sūtras, and a letter in the paper's Table 2."""

from html import escape

from PySide6.QtWidgets import QComboBox, QLabel, QWidget

from sandhi_core.grammar import PAPER, from_iast
from sandhi_core.grammar.letters import (
    AC,
    HAL,
    MAHESHVARA_SUTRAS,
    PRATYAHARAS,
    ROWS,
    RU,
    rows_of,
)
from sandhi_core.texts import render
from sandhi_gui.script import ScriptChoice
from sandhi_gui.shared.markup import LARGE, SMALL, Markup, link, paragraph
from sandhi_gui.shared.rich_page import RichPage
from sandhi_gui.widgets import in_column, in_row

LETTERS = (*sorted(AC.terms, key="aAiIuUfFxXeEoO".index), *ROWS[2].terms, *"yrlvMH")


def _spoken(letter: str) -> str:
    """A consonant is recited with a."""
    return letter + "a" if letter in HAL else letter


class LettersPage(QWidget):
    def __init__(self, script: ScriptChoice) -> None:
        super().__init__()
        self.pratyahara = QComboBox()
        self.pratyahara.addItems(sorted(PRATYAHARAS, key=lambda name: PRATYAHARAS[name]))
        self.pratyahara.setCurrentText("ik")
        self.letter = QComboBox()
        self.letter.addItems([render(letter, script.of_grammar) for letter in LETTERS])
        self.letter.setCurrentIndex(LETTERS.index("i"))
        self.page = RichPage("Māheśvara sūtras and Table 2", script, self._compose)
        self.page.commanded.connect(lambda _, index: self.letter.setCurrentIndex(int(index)))

        row = in_row(margins=(10, 8, 10, 8), spacing=8)
        for title, box in (("&Pratyāhāra", self.pratyahara), ("&Letter", self.letter)):
            box.setAccessibleName(title.lstrip("&"))
            box.currentIndexChanged.connect(lambda: self.page.redraw())
            label = QLabel(title)
            label.setBuddy(box)
            row.addWidget(label)
            row.addWidget(box)
        row.addStretch()
        in_column(self, row, self.page, grows=self.page)
        script.changed.connect(self._relabel)
        self.page.redraw()

    def _relabel(self) -> None:
        for index, letter in enumerate(LETTERS):
            self.letter.setItemText(index, render(letter, self.page.script))

    def _compose(self, markup: Markup) -> str:
        name, letter = self.pratyahara.currentText(), LETTERS[self.letter.currentIndex()]
        return _pratyahara_html(markup, name) + _letter_html(markup, letter)


def _pratyahara_html(markup: Markup, name: str) -> str:
    span = PRATYAHARAS[name]
    members = " ".join(dict.fromkeys(MAHESHVARA_SUTRAS[number][place] for number, place in span))
    sutras = []
    for number, sutra in enumerate(MAHESHVARA_SUTRAS):
        cells = []
        for place, letter in enumerate(sutra[:-1]):
            spoken = _spoken(letter)
            inside = (number, place) in span
            html = markup.marked(spoken, (0, len(spoken) * inside), 12)
            cells.append(link(f"letter:{LETTERS.index(letter)}", html, markup.ink))
        marker = markup.book(markup.dim(render(sutra[-1], markup.script)), 12)
        sutras.append("&nbsp;".join([*cells, marker]))
    return (
        paragraph(
            f"{markup.sanskrit(from_iast(name), LARGE)} &nbsp;{markup.dim('is')} &nbsp;"
            + markup.sanskrit(members)
        )
        + markup.heading("Māheśvara sūtras")
        + paragraph(f" {markup.dim('|')} ".join(sutras), top=2)
        + paragraph(
            markup.dim(
                "A pratyāhāra runs from its first letter to its marker. The markers, in grey, do "
                "not "
                "count, and a vowel stands for its long form too."
            ),
            top=6,
        )
    )


def _letter_html(markup: Markup, letter: str) -> str:
    places = dict(rows_of(letter))
    bits = "".join(
        ("<b>1</b>" if number in places else markup.dim("0")) + " " * (number % 8 == 7)
        for number in range(len(ROWS))
    )
    rows = []
    for number, place in places.items():
        terms = " ".join(ROWS[number].terms).replace(RU, "ru")
        where = (
            ""
            if place is None
            else f"{markup.dim(f', place {place} of')} {markup.sanskrit(terms, SMALL)}"
        )
        rows.append(
            paragraph(f"<b>Bit {number}</b> &nbsp;{escape(ROWS[number].name)}{where}", top=3)
        )
    return (
        markup.heading("Table 2 of the paper")
        + paragraph(markup.dim(PAPER))
        + paragraph(
            f"{markup.sanskrit(letter, LARGE)} &nbsp;{markup.dim('has these bits, from bit 0:')}"
        )
        + paragraph(bits, top=2)
        + "".join(rows)
    )
