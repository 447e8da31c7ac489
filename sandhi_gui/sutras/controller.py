"""Connects the sūtra panel, the Join tool and the sūtra reference to the window."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QMenu, QWidget

from sandhi_core.analysis.lookup import readings_of
from sandhi_core.grammar import Explanation
from sandhi_core.search import Reason, Tier
from sandhi_core.texts import Scheme
from sandhi_gui.script_switch import ScriptSwitch
from sandhi_gui.search.controller import SearchController
from sandhi_gui.sutras.join_tool import JoinTool
from sandhi_gui.sutras.panel import SutraPanel
from sandhi_gui.sutras.reference import SutraReference
from sandhi_gui.sutras.walk_page import tier_line
from sandhi_gui.widgets import action, resize_within_screen
from sandhi_gui.words.inspector import Inspector
from sandhi_gui.words.word_page import word_header

_Tool = JoinTool | SutraReference
_MAKERS: dict[type[_Tool], Callable[[QWidget], _Tool]] = {
    JoinTool: partial(JoinTool, look_up=readings_of),
    SutraReference: SutraReference,
}
_TOOL_SIZE = (900, 600)


class GrammarController(QObject):
    def __init__(
        self, window: QWidget, search: SearchController, inspector: Inspector, switch: ScriptSwitch
    ) -> None:
        super().__init__(window)
        self._window, self._search, self._switch = window, search, switch
        self._inspector = inspector
        self._hit: tuple[Explanation, Tier, Reason] | None = None
        self.panel = SutraPanel()
        self.tools: dict[type[_Tool], _Tool] = {}
        self._script: Scheme | None = None
        search.explainer.explained.connect(self._explain)
        search.explainer.cleared.connect(self._clear)
        inspector.changed.connect(self._show)
        self.panel.commanded.connect(inspector.obey)
        self.panel.part_changed.connect(self._show_part)
        switch.changed.connect(self._follow_script)
        search.lister.changed.connect(self._follow_script)
        self._follow_script()

    @property
    def script(self) -> Scheme:
        """Forms and sūtras are written nowhere, so for them "as written" means as the query is."""
        query = self._search.bar.query
        is_indic = query is not None and query.scheme.is_indic
        return self._switch.script or (Scheme.DEVANAGARI if is_indic else Scheme.IAST)

    def fill_menu(self, menu: QMenu) -> None:
        for text, kind, key in (
            ("&Join Words", JoinTool, "Ctrl+J"),
            ("Sūtra &Reference", SutraReference, "Ctrl+R"),
        ):
            menu.addAction(
                action(self, text, partial(self._open, kind, text.replace("&", "")), key)
            )

    def _open(self, kind: type[_Tool], title: str) -> None:
        if kind not in self.tools:
            tool = self.tools[kind] = _MAKERS[kind](self._window)
            tool.setWindowFlag(Qt.WindowType.Window)
            tool.setWindowTitle(title)
            resize_within_screen(tool, *_TOOL_SIZE)
            tool.set_script(self.script)
            tool.addAction(action(tool, "Close", tool.close, "Ctrl+W", "Esc"))
        self.tools[kind].showNormal()
        self.tools[kind].activateWindow()

    def _explain(self, explanation: Explanation, tier: Tier, reason: Reason) -> None:
        self._hit = explanation, tier, reason
        self._show()

    def _clear(self) -> None:
        self._hit = None
        self._show()

    def _show(self) -> None:
        """A clicked word comes before the chosen hit, unless it is that hit."""
        found, hit = self._inspector.inspection, self._hit
        if found and hit and self._inspector.is_on_chosen_hit:
            explanation, tier, reason = hit
            self.panel.show_word(
                explanation,
                lambda markup: (
                    word_header(markup, found)
                    + tier_line(markup, str(tier), reason.describe(markup.script), top=10)
                ),
            )
        elif found:
            self._search.navigator.show_part("")
            self.panel.show_word(found.explanation, partial(word_header, found=found))
        elif hit:
            self.panel.show_explanation(hit[0], str(hit[1]), hit[2].describe(self.script))
        else:
            self.panel.clear()

    def _show_part(self, part: str) -> None:
        is_of_hit = self._inspector.inspection is None or self._inspector.is_on_chosen_hit
        self._search.navigator.show_part(part if is_of_hit else "")

    def _follow_script(self) -> None:
        if (script := self.script) != self._script:
            self._script = script
            for view in (self.panel, self._search.results.forms, *self.tools.values()):
                view.set_script(script)
            self._search.explainer.explain()
