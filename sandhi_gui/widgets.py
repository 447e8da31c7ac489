"""Small pieces of interface that the panes share."""

import html
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QObject, QRect, QRectF, QSize, Qt, QTimer
from PySide6.QtGui import QAction, QActionGroup, QKeySequence, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import (
    QFrame,
    QHBoxLayout,
    QInputDialog,
    QLabel,
    QLayout,
    QMenu,
    QMessageBox,
    QPushButton,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from sandhi_gui import theme

_T = TypeVar("_T")
_DETAILS_SHOWN = 5
_FADES_AFTER_MS = 15_000
_SENTENCE_WIDTH = 640
_MOST_OF_A_SCREEN = 0.8  # leaves room for the title bar of a centred window

Shortcut = str | QKeySequence.StandardKey


def action(
    parent: QObject, text: str, triggered: Callable[[], object], *shortcuts: Shortcut
) -> QAction:
    made = QAction(text, parent)
    made.triggered.connect(lambda: triggered())
    keys: list[QKeySequence] = []
    for shortcut in shortcuts:
        if isinstance(shortcut, str):
            bindings = [QKeySequence(shortcut)]
        else:
            bindings = QKeySequence.keyBindings(shortcut)
        keys += [key for key in bindings if key not in keys]  # a key given twice is ambiguous
    made.setShortcuts(keys)
    return made


def switch(parent: QObject, text: str, on: bool, toggled: Callable[[bool], object]) -> QAction:
    made = QAction(text, parent, checkable=True, checked=on)
    made.toggled.connect(toggled)
    return made


def choices(
    parent: QObject, labels: Mapping[_T, str], current: _T, chosen: Callable[[_T], object]
) -> dict[_T, QAction]:
    """Actions of which exactly one is ticked."""
    group = QActionGroup(parent)
    actions = {}
    for value, label in labels.items():
        made = actions[value] = QAction(label, group, checkable=True, checked=value == current)
        made.triggered.connect(lambda _=False, value=value: chosen(value))
    return actions


def menu_button(
    name: str, ink: QPalette.ColorRole = QPalette.ColorRole.ButtonText
) -> tuple[QToolButton, QMenu]:
    """A flat button that opens a menu."""
    button = FlatButton(ink)
    button.setAccessibleName(name)
    button.setToolTip(name)
    button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    menu = QMenu(button)
    button.setMenu(menu)
    return button, menu


def command_button(command: QAction) -> QToolButton:
    """A link that is there for as long as its command is enabled."""
    button = FlatButton(QPalette.ColorRole.Link)
    button.setDefaultAction(command)
    if not command.isEnabled():
        button.hide()
    command.enabledChanged.connect(button.setVisible)
    return button


def cross_button(name: str) -> QToolButton:
    button = QToolButton(autoRaise=True)
    button.setText("×")
    button.setAccessibleName(name)
    button.setFixedSize(20, 20)
    return button


def in_row(
    *parts: QWidget,
    grows: QWidget | None = None,
    margins: tuple[int, int, int, int] = (0, 0, 0, 0),
    spacing: int = -1,
) -> QHBoxLayout:
    row = QHBoxLayout()
    row.setContentsMargins(*margins)
    row.setSpacing(spacing)
    for part in parts:
        row.addWidget(part, part is grows)
    return row


def in_column(
    parent: QWidget, *parts: QWidget | QLayout, grows: QWidget | None = None, spacing: int = 0
) -> None:
    """Fill a widget from top to bottom, with no margin."""
    column = QVBoxLayout(parent)
    column.setContentsMargins(0, 0, 0, 0)
    column.setSpacing(spacing)
    for part in parts:
        if isinstance(part, QLayout):
            column.addLayout(part)
        else:
            column.addWidget(part, part is grows)


def resize_within_screen(window: QWidget, width: int, height: int) -> None:
    room = window.screen().availableSize() * _MOST_OF_A_SCREEN
    window.resize(QSize(width, height).boundedTo(room))


def bring_up(window: QWidget) -> None:
    window.showNormal()
    window.raise_()
    window.activateWindow()


def without_mnemonics(text: str) -> str:
    """A user's text, fit for a tab, a button or a menu."""
    return text.replace("&", "&&")


def tooltip(text: str) -> str:
    """A user's text, fit for a tooltip, which would otherwise guess whether it is markup."""
    return f"<p style='white-space:pre-wrap'>{html.escape(text)}</p>"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def ask(parent: QWidget, question: str, *answers: str, cancel: str = "Cancel") -> str | None:
    """The answer that the user chose, or None. The first answer is the default."""
    box = _message_box(parent, question, QMessageBox.Icon.Question)
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.AcceptRole) for answer in answers]
    box.setEscapeButton(box.addButton(cancel, QMessageBox.ButtonRole.RejectRole))
    box.setDefaultButton(buttons[0])
    box.exec()
    box.deleteLater()
    return next(
        (a for a, b in zip(answers, buttons, strict=True) if b is box.clickedButton()), None
    )


def ask_for_text(parent: QWidget, title: str, question: str, text: str) -> str | None:
    """A line with room for a sentence, or None if the user cancels."""
    dialog = QInputDialog(parent)
    dialog.setWindowTitle(title)
    dialog.setLabelText(tooltip(question))
    dialog.setTextValue(text)
    resize_within_screen(dialog, _SENTENCE_WIDTH, 0)
    answer = dialog.textValue() if dialog.exec() else None
    dialog.deleteLater()
    return answer


def with_added_suffix(parent: QWidget, name: str, suffix: str) -> Path | None:
    """Where to write, if anywhere. A file dialog has asked only about replacing `name` itself."""
    path = Path(name + suffix)
    if path.exists() and not ask(parent, f"{path.name} exists. Replace it?", "Replace"):
        return None
    return path


def warn(parent: QWidget, message: str, details: Sequence[str] = ()) -> None:
    """Show a message, with the first few of its details. The rest are a click away."""
    text = "\n\n".join([message, *details[:_DETAILS_SHOWN]])
    box = _message_box(parent, text, QMessageBox.Icon.Warning)
    if len(details) > _DETAILS_SHOWN:
        box.setDetailedText("\n".join(details))
    box.exec()
    box.deleteLater()


def _message_box(parent: QWidget, text: str, icon: QMessageBox.Icon) -> QMessageBox:
    box = QMessageBox(parent)
    box.setWindowTitle("Sandhi Search")
    box.setIcon(icon)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    return box


class FlatButton(QToolButton):
    """A button of text alone, whose checked state is as plain in the dark as in the light."""

    def __init__(self, ink: QPalette.ColorRole = QPalette.ColorRole.ButtonText) -> None:
        super().__init__()
        self._ink = ink
        self.setAutoRaise(True)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)

    def paintEvent(self, event: QPaintEvent) -> None:
        palette, rule = self.palette(), theme.colours().rule
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(
                palette.accent().color() if self.hasFocus() else Qt.GlobalColor.transparent
            )
            if self.isChecked():
                painter.setBrush(palette.highlight())
            elif self.isDown() or (self.underMouse() and self.isEnabled()):
                painter.setBrush(rule)
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4)
            painter.setPen(palette.color(self._ink))
            paint_on_baseline(painter, self.rect(), self.text().replace("&", ""), centred=True)


def paint_on_baseline(painter: QPainter, box: QRect, text: str, *, centred: bool = False) -> None:
    """Unlike Qt's own centring, this keeps a line level whatever scripts it has."""
    metrics = painter.fontMetrics()
    x = (box.width() - metrics.horizontalAdvance(text)) // 2 if centred else 0
    painter.drawText(box.left() + x, box.top() + (box.height() + metrics.capHeight()) // 2, text)


class Hint(QLabel):
    """One line of quiet plain text, which is shortened rather than widen its window."""

    def __init__(self, text: str = "") -> None:
        super().__init__(text)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self._is_error = False

    def say(self, text: str, *, error: bool = False) -> None:
        self._is_error = error
        self.setText(text)
        self.setToolTip(tooltip(text) if text else "")
        self.update()

    def minimumSizeHint(self) -> QSize:
        return QSize(0, super().minimumSizeHint().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.colours()
        shown = self.fontMetrics().elidedText(
            self.text(), Qt.TextElideMode.ElideRight, self.width() + 1
        )
        with QPainter(self) as painter:
            painter.setPen(colours.error if self._is_error else colours.dim)
            paint_on_baseline(painter, self.rect(), shown)


class Banner(QFrame):
    """A strip with a message and at most one thing to do about it. It never interrupts."""

    def __init__(self) -> None:
        super().__init__()
        self.setAutoFillBackground(True)
        self.setBackgroundRole(QPalette.ColorRole.Highlight)
        self.label = QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.button = QPushButton()
        self.button.clicked.connect(self._accept)
        self._remedy: Callable[[], object] | None = None
        self._fading = QTimer(self, singleShot=True, interval=_FADES_AFTER_MS)
        self._fading.timeout.connect(self.hide)
        dismiss = cross_button("Dismiss")
        dismiss.clicked.connect(self.hide)
        parts = self.label, self.button, dismiss
        self.setLayout(in_row(*parts, grows=self.label, margins=(12, 4, 4, 4)))
        self.hide()

    def say(
        self, message: str, offer: str = "", remedy: Callable[[], object] | None = None
    ) -> None:
        self.label.setText(message)
        self.button.setText(offer)
        self.button.setVisible(bool(offer))
        self._remedy = remedy
        self._fading.stop()
        self.show()

    def mention(self, message: str) -> None:
        """Say what needs no answer, and goes away after a while."""
        self.say(message)
        self._fading.start()

    def _accept(self) -> None:
        self.hide()
        if self._remedy is not None:
            self._remedy()
