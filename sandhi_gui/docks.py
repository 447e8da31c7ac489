"""Where the panes stand around the text, and the memory of it."""

from functools import partial

from PySide6.QtCore import QByteArray, QEvent, QSize, Qt
from PySide6.QtWidgets import QApplication, QDockWidget, QLabel, QMainWindow, QMenu, QWidget

from sandhi_gui.session import Session
from sandhi_gui.settings import Settings
from sandhi_gui.side_panel import USUAL_HEADING, SidePanel
from sandhi_gui.widgets import action

_LAYOUT_VERSION = 1
_FIRST_SIZE = QSize(1280, 820)
_SIDE_WIDTH, _RESULTS_HEIGHT, _RESULTS_ALONE_HEIGHT = 0.23, 0.26, 0.7  # of the window's
_Area = Qt.DockWidgetArea


class Docks:
    def __init__(
        self,
        window: QMainWindow,
        session: Session,
        library: QWidget,
        results: QWidget,
        side: SidePanel,
        signs: QWidget,
    ) -> None:
        self._window, self._session = window, session
        window.setCorner(Qt.Corner.BottomRightCorner, _Area.RightDockWidgetArea)
        self.library = self._dock("Library", library)
        self.results = self._dock("Results", results)
        self.side = self._dock(USUAL_HEADING, side)
        self.side.setObjectName("Why this matches")  # its name in stored layouts
        self.signs = self._dock("Signs", signs)
        self._usual = self._put_away = [self.library, self.results, self.side]
        self.results.setTitleBarWidget(QWidget())  # Its tabs say what it is.
        self.signs.toggleViewAction().setText("Palette of S&igns")
        self.signs.toggleViewAction().setShortcut("Ctrl+Shift+K")
        side.heading_changed.connect(self._head_side_panel)
        session.picked.connect(self._raise_side_panel)
        self._height_with_text: int | None = None  # of the results, while they have more
        session.texts.view_changed.connect(self._share_height)
        session.search.state_changed.connect(self._share_height)
        session.view_wanted.connect(self._bring_into_sight)

    def fill_menu(self, menu: QMenu) -> None:
        for text, dock, key in (
            ("Go to the &Sūtras", self.side, "Ctrl+3"),
            ("Go to the &Library", self.library, "Ctrl+4"),
        ):
            menu.addAction(
                action(self._window, text, partial(self._session.bring_forward, dock), key)
            )
        panes = menu.addMenu("Pan&es")
        panes.addActions([dock.toggleViewAction() for dock in self._usual])
        panes.addSeparator()
        panes.addAction(action(self._window, "Hide or Show &All", self._toggle_all, "F11"))
        panes.addAction(action(self._window, "&Reset the Layout", self.reset))

    def _head_side_panel(self, heading: str) -> None:
        label = self.side.titleBarWidget()
        assert isinstance(label, QLabel)
        label.setText(heading)

    def _bring_into_sight(self, view: QWidget) -> None:
        for dock in self._usual:
            if dock.isAncestorOf(view):
                dock.show()
                _turn_to(dock)

    def _raise_side_panel(self) -> None:
        """Bring it before the library, unless the user is at work there."""
        if not self.library.isAncestorOf(QApplication.focusWidget() or self._window):
            _turn_to(self.side)

    def _share_height(self) -> None:
        """While no text is open, the hits have most of its room."""
        state = self._session.search.state
        if self._session.texts.all:
            self._give_height_back()
        elif state and len(state.shown) and self._height_with_text is None:
            self._height_with_text = self.results.height()
            self._set_results_height(int(self._window.height() * _RESULTS_ALONE_HEIGHT))

    def _give_height_back(self) -> None:
        if self._height_with_text is not None:
            self._set_results_height(self._height_with_text)
            self._height_with_text = None

    def _set_results_height(self, height: int) -> None:
        self._window.resizeDocks([self.results], [height], Qt.Orientation.Vertical)
        QApplication.sendPostedEvents(self._window, QEvent.Type.LayoutRequest)

    def restore(self, settings: Settings) -> None:
        window = self._window
        if not window.restoreGeometry(QByteArray.fromBase64(settings.geometry.encode())):
            window.resize(_FIRST_SIZE.boundedTo(window.screen().availableSize()))
            if window.size() != _FIRST_SIZE:
                window.setWindowState(Qt.WindowState.WindowMaximized)
        self.reset()
        window.restoreState(QByteArray.fromBase64(settings.layout.encode()), _LAYOUT_VERSION)

    def remember(self, settings: Settings) -> None:
        self._give_height_back()
        settings.geometry = self._window.saveGeometry().toBase64().toStdString()
        settings.layout = self._window.saveState(_LAYOUT_VERSION).toBase64().toStdString()

    def reset(self) -> None:
        """The library and the sūtras take turns on one side, so the text has most of the room."""
        window = self._window
        for dock in (self.side, self.library, self.signs):
            window.addDockWidget(_Area.RightDockWidgetArea, dock)
        window.addDockWidget(_Area.BottomDockWidgetArea, self.results)
        for dock in self._usual:
            dock.show()
        self.signs.hide()
        window.tabifyDockWidget(self.side, self.library)
        _turn_to(self.side)
        width, height = int(window.width() * _SIDE_WIDTH), int(window.height() * _RESULTS_HEIGHT)
        window.resizeDocks([self.side], [width], Qt.Orientation.Horizontal)
        window.resizeDocks([self.results], [height], Qt.Orientation.Vertical)

    def _toggle_all(self) -> None:
        shown = [dock for dock in self._usual if dock.isVisible()]
        shown.sort(key=lambda dock: not dock.visibleRegion().isEmpty())  # those in front last
        for dock in shown or self._put_away:
            dock.setVisible(not shown)
            _turn_to(dock)
        self._put_away = shown or self._usual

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


def _turn_to(dock: QDockWidget) -> None:
    """Qt turns to a pane's tab only when raising the pane changes the order of the widgets."""
    dock.lower()
    dock.raise_()
