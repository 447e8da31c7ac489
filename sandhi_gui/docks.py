"""Where the panes stand around the text, and the memory of it."""

from functools import partial

from PySide6.QtCore import QByteArray, QSize, Qt
from PySide6.QtWidgets import QDockWidget, QLabel, QMainWindow, QMenu, QWidget

from sandhi_gui.settings import Settings
from sandhi_gui.side_panel import SUTRAS_HEADING
from sandhi_gui.widgets import action

_LAYOUT_VERSION = 1
_FIRST_SIZE = QSize(1280, 820)
_Area = Qt.DockWidgetArea


class Docks:
    def __init__(
        self,
        window: QMainWindow,
        *,
        library: QWidget,
        results: QWidget,
        sutras: QWidget,
        signs: QWidget,
    ) -> None:
        self._window = window
        window.setCorner(Qt.Corner.BottomRightCorner, _Area.RightDockWidgetArea)
        self.library = self._dock("Library", library)
        self.results = self._dock("Results", results)
        self.sutras = self._dock(SUTRAS_HEADING, sutras)
        self.sutras.setObjectName("Why this matches")  # its name in stored layouts
        self.signs = self._dock("Signs", signs)
        self.results.setTitleBarWidget(QWidget())  # Its tabs say what it is.
        self.signs.toggleViewAction().setText("Palette of S&igns")
        self.signs.toggleViewAction().setShortcut("Ctrl+Shift+K")

    def fill_menu(self, menu: QMenu) -> None:
        for text, dock, key in (
            ("Go to the &Sūtras", self.sutras, "Ctrl+3"),
            ("Go to the &Library", self.library, "Ctrl+4"),
        ):
            menu.addAction(action(self._window, text, partial(self.enter, dock), key))
        panes = menu.addMenu("Pan&es")
        panes.addActions([d.toggleViewAction() for d in (self.library, self.results, self.sutras)])
        panes.addSeparator()
        panes.addAction(action(self._window, "&Reset the Layout", self.reset))

    def head_side_panel(self, heading: str) -> None:
        label = self.sutras.titleBarWidget()
        assert isinstance(label, QLabel)
        label.setText(heading)

    def enter(self, dock: QDockWidget) -> None:
        dock.show()
        dock.raise_()
        dock.setFocus()

    def restore(self, settings: Settings) -> None:
        window = self._window
        if not window.restoreGeometry(QByteArray.fromBase64(settings.geometry.encode())):
            window.resize(_FIRST_SIZE.boundedTo(window.screen().availableSize()))
            if window.size() != _FIRST_SIZE:
                window.setWindowState(Qt.WindowState.WindowMaximized)
        self.reset()
        window.restoreState(QByteArray.fromBase64(settings.layout.encode()), _LAYOUT_VERSION)

    def remember(self, settings: Settings) -> None:
        settings.geometry = self._window.saveGeometry().toBase64().toStdString()
        settings.layout = self._window.saveState(_LAYOUT_VERSION).toBase64().toStdString()

    def reset(self) -> None:
        window = self._window
        for dock, area in (
            (self.library, _Area.LeftDockWidgetArea),
            (self.results, _Area.BottomDockWidgetArea),
            (self.sutras, _Area.RightDockWidgetArea),
            (self.signs, _Area.RightDockWidgetArea),
        ):
            window.addDockWidget(area, dock)
            dock.setVisible(dock is not self.signs)
        widths = [int(window.width() * 0.14), int(window.width() * 0.24)]
        window.resizeDocks([self.library, self.sutras], widths, Qt.Orientation.Horizontal)
        window.resizeDocks([self.results], [int(window.height() * 0.27)], Qt.Orientation.Vertical)

    def _dock(self, title: str, pane: QWidget) -> QDockWidget:
        dock = QDockWidget(title, self._window)
        dock.setObjectName(title)
        heading = QLabel(title)
        heading.setContentsMargins(10, 8, 10, 8)
        dock.setTitleBarWidget(heading)
        features = QDockWidget.DockWidgetFeature
        dock.setFeatures(features.DockWidgetMovable | features.DockWidgetClosable)
        dock.setWidget(pane)
        dock.setFocusProxy(pane)
        return dock
