"""The Help menu's actions. Their windows are imported and made on first use."""

from functools import cache

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QWidget

from sandhi_gui.widgets import action, bring_up


def help_actions(window: QWidget) -> list[QAction]:
    @cache
    def guide_window() -> QWidget:
        from sandhi_gui.help.guide import GuideWindow

        return GuideWindow(window)

    @cache
    def about_dialog() -> QWidget:
        from sandhi_gui.help.about import AboutDialog

        return AboutDialog(window)

    help_key = QKeySequence.StandardKey.HelpContents
    guide = action(window, "&Guide", lambda: bring_up(guide_window()), "F1", help_key)
    about = action(window, "&About Sandhi Search", lambda: bring_up(about_dialog()))
    about.setMenuRole(QAction.MenuRole.AboutRole)
    return [guide, about]
