"""The Help menu: the offline guide, and About with its credits and licences.

help_menu.addActions(help_actions(window))      # Guide (F1) and About
application.setWindowIcon(app_icon())
"""

from sandhi_gui.help.icon import app_icon
from sandhi_gui.help.menu import help_actions

__all__ = ["app_icon", "help_actions"]
