"""Opens the Join tool and the sūtra reference, each in a window of its own."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QMenu, QWidget

from sandhi_core.analysis.lookup import readings_of
from sandhi_gui.script import ScriptChoice
from sandhi_gui.sutras.join_tool import JoinTool
from sandhi_gui.sutras.reference import SutraReference
from sandhi_gui.widgets import action, resize_within_screen

_Maker = Callable[[ScriptChoice, QWidget], QWidget]
_TOOLS: list[tuple[str, str, _Maker]] = [
    ("&Join Words", "Ctrl+J", partial(JoinTool, look_up=readings_of)),
    ("Sūtra &Reference", "Ctrl+R", SutraReference),
]
_TOOL_SIZE = (900, 600)


class GrammarTools(QObject):
    def __init__(self, script: ScriptChoice, window: QWidget) -> None:
        super().__init__(window)
        self._script, self._window = script, window
        self.opened: dict[str, QWidget] = {}

    def fill_menu(self, menu: QMenu) -> None:
        for text, key, make in _TOOLS:
            title = text.replace("&", "")
            menu.addAction(action(self, text, partial(self._open, title, make), key))

    def _open(self, title: str, make: _Maker) -> None:
        if title not in self.opened:
            tool = self.opened[title] = make(self._script, self._window)
            tool.setWindowFlag(Qt.WindowType.Window)
            tool.setWindowTitle(title)
            resize_within_screen(tool, *_TOOL_SIZE)
            tool.addAction(action(tool, "Close", tool.close, "Ctrl+W", "Esc"))
        self.opened[title].showNormal()
        self.opened[title].activateWindow()
