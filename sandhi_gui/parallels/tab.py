"""The Parallels tab: the texts with most in common, beside the pairs."""

import numpy as np
from PySide6.QtCore import Signal
from PySide6.QtGui import QAction, QPalette, QShowEvent
from PySide6.QtWidgets import QComboBox, QProgressBar, QSplitter, QWidget

from sandhi_core.arrays import Ints
from sandhi_core.study.parallels import Group, Share
from sandhi_gui.parallels.findings import Findings
from sandhi_gui.parallels.tables import PairView, ShareView
from sandhi_gui.script import ScriptChoice
from sandhi_gui.widgets import Banner, FlatButton, Hint, command_button, counted, in_column, in_row
from sandhi_gui.workers import PROGRESS_STEPS

_GROUPS = {Group.PASSAGE: "Passages", Group.FORMULA: "Stock formulas", Group.COPY: "Other copies"}
_INVITATION = "Study → Parallels finds each passage of a text that stands elsewhere in the library."


class ParallelsTab(QWidget):
    listed_changed = Signal()
    shown = Signal()
    collation_wanted = Signal(list)  # the text and its copies

    def __init__(self, script: ScriptChoice, commands: list[QAction]) -> None:
        """Each of `commands` has a button for as long as it is enabled."""
        super().__init__()
        self.findings: Findings | None = None
        self._caveat = ""
        self.texts, self.pairs = ShareView(), PairView(script)
        self.groups = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.groups.setAccessibleName("Kind of parallels")
        self.groups.hide()
        self.warning, self.offer = Banner(), Banner()
        self.status = Hint(_INVITATION)
        self.progress = QProgressBar(maximum=PROGRESS_STEPS, textVisible=False)
        self.progress.setMaximumWidth(160)
        self.progress.hide()
        self.all_texts = FlatButton(QPalette.ColorRole.Link)
        self.all_texts.setText("All texts")
        self.all_texts.hide()
        self._lay_out(commands)
        self.setFocusProxy(self.pairs)
        self.groups.activated.connect(self._list_group)
        self.all_texts.clicked.connect(self._list_group)
        self.texts.share_chosen.connect(self._list)

    @property
    def listed(self) -> Ints:
        """The indices of the pairs in the chosen group, with the chosen text if there is one."""
        return self.pairs.pairs.pairs

    def show_findings(self, findings: Findings, caveat: str) -> None:
        self.findings, self._caveat = findings, caveat
        counts = np.bincount(findings.parallels.rows["group"], minlength=len(Group))
        self.groups.clear()
        self.groups.addItems([f"{_GROUPS[group]} ({counts[group]:,})" for group in Group])
        self.groups.setCurrentIndex(int((counts > 0).argmax()))
        self.groups.show()
        self.warning.say(findings.parallels.caveat)
        self.warning.setVisible(bool(findings.parallels.caveat))
        self._list_group()
        self._offer_to_collate()

    def showEvent(self, event: QShowEvent) -> None:
        self.shown.emit()

    def add_caveat(self, caveat: str) -> None:
        self._caveat = caveat
        self._sum_up()

    def _lay_out(self, commands: list[QAction]) -> None:
        tables = QSplitter(childrenCollapsible=False)
        tables.addWidget(self.texts)
        tables.addWidget(self.pairs)
        tables.setSizes([4000, 6000])
        parts = self.groups, self.status, self.all_texts, self.progress
        foot = in_row(*parts, grows=self.status, margins=(8, 0, 4, 0), spacing=8)
        for command in commands:
            foot.addWidget(command_button(command))
        in_column(self, self.warning, self.offer, tables, foot, grows=tables, spacing=2)

    def _list_group(self) -> None:
        if self.findings is not None:
            self.texts.shares.show_shares(self.findings.shares[Group(self.groups.currentIndex())])
            self._list(None)
            if self.groups.currentIndex() == Group.COPY:
                self._offer_to_collate()

    def _offer_to_collate(self) -> None:
        assert self.findings is not None
        text = self.findings.parallels.text
        copies = [share.other for share in self.findings.shares[Group.COPY]]
        if not copies:
            self.offer.hide()
            return
        others = f" and {counted(len(copies) - 1, 'other text')}" * (len(copies) > 1)
        self.offer.say(
            f"This text has a copy in {copies[0].title}{others}.",
            "Collate…",
            lambda: self.collation_wanted.emit([text, *copies]),
        )

    def _list(self, share: Share | None) -> None:
        assert self.findings is not None
        parallels = self.findings.parallels
        in_group = np.flatnonzero(parallels.rows["group"] == self.groups.currentIndex())
        self.pairs.pairs.show(parallels, share.pairs if share else in_group)
        self.all_texts.setVisible(share is not None)
        self._sum_up()
        self.listed_changed.emit()

    def _sum_up(self) -> None:
        if self.findings is None:
            return
        parallels = self.findings.parallels
        texts = len(np.unique(parallels.rows["other"][self.listed]))
        told = f"{counted(len(self.listed), 'pair')} with {counted(texts, 'text')}"
        if not len(parallels.rows):
            told = "No parallels in the library"
        self.status.say(" · ".join(filter(None, [told, self._caveat, self.findings.subject])))
