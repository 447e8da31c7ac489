"""The menu bar. Each part of the window supplies its own commands; this sets their order."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow

from sandhi_gui import theme
from sandhi_gui.docks import Docks
from sandhi_gui.editor.commands import EditorCommands
from sandhi_gui.help import help_actions
from sandhi_gui.library.pane import LibraryPane
from sandhi_gui.parallels.controller import ParallelsController
from sandhi_gui.script_switch import ScriptSwitch
from sandhi_gui.search.commands import SearchCommands
from sandhi_gui.study.controller import StudyController
from sandhi_gui.sutras.controller import GrammarController
from sandhi_gui.widgets import action, choices
from sandhi_gui.words.inspector import Inspector


class MenuParts(NamedTuple):
    editing: EditorCommands
    searching: SearchCommands
    inspector: Inspector
    grammar: GrammarController
    study: StudyController
    parallels: ParallelsController
    library_pane: LibraryPane
    script_switch: ScriptSwitch
    docks: Docks
    appearance: str
    set_appearance: Callable[[str], None]
    open_sample: Callable[[], None]


def build_menus(window: QMainWindow, parts: MenuParts) -> None:
    bar = window.menuBar()
    file, edit, search, view = map(bar.addMenu, ("&File", "&Edit", "&Search", "&View"))
    bar.addMenu(parts.library_pane.menu)
    study = bar.addMenu("S&tudy")
    help_menu = bar.addMenu("&Help")
    help_menu.addAction(action(window, "Open the &Sample Verses", parts.open_sample))
    help_menu.addActions(help_actions(window))

    parts.editing.fill_file_menu(file)
    file.addSeparator()
    parts.study.fill_file_menu(file)
    file.addSeparator()
    leave = action(window, "&Quit", window.close, QKeySequence.StandardKey.Quit, "Ctrl+Q")
    leave.setMenuRole(QAction.MenuRole.QuitRole)
    file.addAction(leave)

    parts.editing.fill_edit_menu(edit)
    edit.addAction(parts.docks.signs.toggleViewAction())
    parts.searching.fill_menu(search)

    view.addActions(list(parts.script_switch.choices.values()))
    view.addSeparator()
    parts.editing.fill_view_menu(view)
    view.addSeparator()
    parts.docks.fill_menu(view)
    labels = {name: f"&{name.capitalize()}" for name in theme.APPEARANCES}
    appearances = choices(window, labels, parts.appearance, parts.set_appearance)
    view.addMenu("&Appearance").addActions(list(appearances.values()))

    parts.inspector.fill_menu(study)
    study.addSeparator()
    parts.grammar.fill_menu(study)
    study.addSeparator()
    parts.parallels.fill_menu(study)
    study.addActions(parts.study.ngrams.actions_to_open)
    parts.editing.enable()
