"""The menu bar. Each part of the window supplies its own commands; this sets their order."""

from typing import TYPE_CHECKING

from PySide6.QtGui import QAction, QKeySequence

from sandhi_gui import theme
from sandhi_gui.help import help_actions
from sandhi_gui.widgets import action, choices

if TYPE_CHECKING:
    from sandhi_gui.main_window import MainWindow


def build_menus(window: "MainWindow") -> None:
    bar = window.menuBar()
    file, edit, search, view = map(bar.addMenu, ("&File", "&Edit", "&Search", "&View"))
    bar.addMenu(window.library_pane.menu)
    study = bar.addMenu("S&tudy")
    help_menu = bar.addMenu("&Help")
    help_menu.addAction(action(window, "Open the &Sample Verses", window.open_sample))
    help_menu.addActions(help_actions(window))

    window.editing.fill_file_menu(file)
    file.addSeparator()
    window.study.fill_file_menu(file)
    file.addSeparator()
    leave = action(window, "&Quit", window.close, QKeySequence.StandardKey.Quit, "Ctrl+Q")
    leave.setMenuRole(QAction.MenuRole.QuitRole)
    file.addAction(leave)

    window.editing.fill_edit_menu(edit)
    edit.addAction(window.docks.signs.toggleViewAction())
    window.searching.fill_menu(search)

    view.addActions(list(window.script_switch.choices.values()))
    view.addSeparator()
    window.editing.fill_view_menu(view)
    view.addSeparator()
    window.docks.fill_menu(view)
    labels = {name: f"&{name.capitalize()}" for name in theme.APPEARANCES}
    appearances = choices(window, labels, window.settings.appearance, window.set_appearance)
    view.addMenu("&Appearance").addActions(list(appearances.values()))

    window.grammar.fill_menu(study)
    study.addSeparator()
    study.addActions(window.study.ngrams.actions_to_open)
    window.editing.enable()
