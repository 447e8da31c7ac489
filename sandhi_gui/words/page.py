"""The side panel's page for a word or a hit: its analysis, and its sūtras."""

from collections.abc import Callable
from functools import partial

import numpy as np

from sandhi_core.grammar import Explanation
from sandhi_core.search import Reason, Search, Tier
from sandhi_core.study.inspecting import Inspection
from sandhi_gui.session import HitSelection, Selection, Session, WordSelection
from sandhi_gui.shared.markup import Markup
from sandhi_gui.shared.sections import Section, StepSection
from sandhi_gui.side_panel import USUAL_HEADING, SidePage
from sandhi_gui.sutras.panel import SutraPanel
from sandhi_gui.sutras.steps_page import hit_header, tier_line
from sandhi_gui.widgets import in_column
from sandhi_gui.words.header import word_header
from sandhi_gui.words.inspector import Inspector
from sandhi_gui.workers import Runner

_Header = Callable[[Markup], str]
_AS_WRITTEN = (
    "This hit was found as it is written, so no sūtra is involved. "
    "Click any word of the text to see its lemma and grammar."
)


class WordPage(SidePage):
    def __init__(
        self,
        session: Session,
        inspector: Inspector,
        before_sutras: Section,
        at_step: StepSection,
        after_sutras: Section,
    ) -> None:
        super().__init__()
        self._session = session
        self._is_of_hit = False
        self._runner = Runner(self)
        self.panel = SutraPanel(session.script, step_note=at_step.html_at)
        self._before_sutras, self._after_sutras = before_sutras, after_sutras
        for section in (before_sutras, at_step, after_sutras):
            section.setParent(self)
            section.changed.connect(self.panel.page.redraw)
            self.panel.commanded.connect(section.obey)
        self.panel.commanded.connect(inspector.obey)
        self.panel.part_changed.connect(lambda part: session.point_at(part * self._is_of_hit))
        inspector.panel_wanted.connect(lambda: session.bring_forward(self))
        self.setFocusProxy(self.panel)
        in_column(self, self.panel)

    def can_show(self, selection: Selection | None) -> bool:
        return selection is None or isinstance(selection, HitSelection | WordSelection)

    def present(self, selection: Selection | None) -> str:
        self._runner.cancel()
        self._is_of_hit = False
        match selection:
            case WordSelection(word, shows_members):
                head = partial(word_header, found=word, shows_members=shows_members)
                self._show_word(
                    word, lambda markup: head(markup) + self._before_sutras.html(markup)
                )
            case HitSelection(Search() as search, rows):
                self._explain(search, rows[0], None)
            case HitSelection():
                self.panel.show_remark(_AS_WRITTEN)
                return "Hit"
            case _:
                self.panel.clear()
        return USUAL_HEADING

    def _show_word(self, word: Inspection, header: _Header) -> None:
        """A word that is the chosen hit has that hit's tier and sūtras."""
        state, hit = self._session.search.state, self._session.search.chosen
        if state and hit is not None and isinstance(state.search, Search):
            row = state.found.rows[hit]
            if state.text_of(hit) is word.text and word.word.overlaps(row["start"], row["end"]):
                self._explain(state.search, row, header)
                return
        self.panel.show_word(word.explanation, header, self._after_sutras.html)

    def _explain(self, search: Search, row: np.void, word: _Header | None) -> None:
        def explain() -> tuple[Explanation, Reason]:
            reason = search.reason(row)
            return search.explain(row, reason), reason

        self._runner.run(explain, lambda why: self._show_hit(*why, str(Tier(row["tier"])), word))

    def _show_hit(
        self, explanation: Explanation, reason: Reason, tier: str, word: _Header | None
    ) -> None:
        def header(markup: Markup) -> str:
            why = reason.describe(markup.script)
            if word:
                return word(markup) + tier_line(markup, tier, why, top=10)
            return hit_header(markup, explanation, tier, why)

        self._is_of_hit = True
        if word:
            self.panel.show_word(explanation, header, self._after_sutras.html)
        else:
            self.panel.show_explanation(explanation, header)
