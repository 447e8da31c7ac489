"""Connects the side panel, the Join tool and the sūtra reference to the window."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QMenu, QWidget

from sandhi_core.analysis.lookup import readings_of
from sandhi_core.grammar import Explanation
from sandhi_core.search import Reason, Tier
from sandhi_core.texts import Scheme
from sandhi_gui.alignment.comparison import Comparison
from sandhi_gui.alignment.panel import AlignmentPanel
from sandhi_gui.script_switch import ScriptSwitch
from sandhi_gui.search.controller import SearchController
from sandhi_gui.side_panel import SUTRAS_HEADING, SidePanel
from sandhi_gui.sutras.join_tool import JoinTool
from sandhi_gui.sutras.panel import SutraPanel
from sandhi_gui.sutras.reference import SutraReference
from sandhi_gui.sutras.walk_page import tier_line
from sandhi_gui.widgets import action, resize_within_screen
from sandhi_gui.words.inspector import Inspector
from sandhi_gui.words.word_page import word_header

_Account = tuple[Explanation, Tier, Reason] | Comparison | str  # of a hit; a str is a remark
_Tool = JoinTool | SutraReference
_MAKERS: dict[type[_Tool], Callable[[QWidget], _Tool]] = {
    JoinTool: partial(JoinTool, look_up=readings_of),
    SutraReference: SutraReference,
}
_TOOL_SIZE = (900, 600)
_AS_WRITTEN = (
    "This hit was found as it is written, so no sūtra is involved. "
    "Click any word of the text to see its lemma and grammar."
)


class GrammarController(QObject):
    def __init__(
        self, window: QWidget, search: SearchController, inspector: Inspector, switch: ScriptSwitch
    ) -> None:
        super().__init__(window)
        self._window, self._search, self._switch = window, search, switch
        self._inspector = inspector
        self._hit: _Account | None = None
        self._pair: Comparison | None = None  # until the user turns to a hit or a word
        self.panel, self.alignment = SutraPanel(), AlignmentPanel()
        self.side = SidePanel(self.panel, self.alignment)
        self.tools: dict[type[_Tool], _Tool] = {}
        self._script: Scheme | None = None
        search.explainer.explained.connect(lambda *why: self._take_hit(why))
        search.explainer.compared.connect(self._take_hit)
        search.explainer.found_as_written.connect(partial(self._take_hit, _AS_WRITTEN))
        search.explainer.cleared.connect(partial(self._take_hit, None))
        search.navigator.picked.connect(self.drop_pair)
        inspector.changed.connect(self._take_word)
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

    def show_pair(self, pair: Comparison) -> None:
        self._pair = pair
        self._show()

    def drop_pair(self) -> None:
        if self._pair is not None:
            self._pair = None
            self._show()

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

    def _take_hit(self, hit: _Account | None) -> None:
        self._hit = hit
        self._show()

    def _take_word(self) -> None:
        if self._inspector.inspection is not None:
            self._pair = None
        self._show()

    def _show(self) -> None:
        compared = self._pair or (None if self._inspector.inspection else self._hit)
        if isinstance(compared, Comparison):
            self.alignment.show_comparison(compared)
            self.side.turn_to(
                self.alignment, "Collation" if compared.is_of_several else "Alignment"
            )
        else:
            self._show_sutras()
            self.side.turn_to(self.panel, "Hit" if isinstance(compared, str) else SUTRAS_HEADING)

    def _show_sutras(self) -> None:
        """A clicked word comes before the chosen hit, unless it is that hit."""
        found, hit = self._inspector.inspection, self._hit
        if found and isinstance(hit, tuple) and self._inspector.is_on_chosen_hit:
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
        elif isinstance(hit, str):
            self.panel.show_remark(hit)
        elif isinstance(hit, tuple):
            self.panel.show_explanation(hit[0], str(hit[1]), hit[2].describe(self.script))
        else:
            self.panel.clear()

    def _show_part(self, part: str) -> None:
        is_of_hit = self._inspector.inspection is None or self._inspector.is_on_chosen_hit
        self._search.navigator.show_part(part if is_of_hit else "")

    def _follow_script(self) -> None:
        if (script := self.script) != self._script:
            self._script = script
            forms = self._search.results.forms
            for view in (self.panel, self.alignment, forms, *self.tools.values()):
                view.set_script(script)
            self._search.explainer.explain()
