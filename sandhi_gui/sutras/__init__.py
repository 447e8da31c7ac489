"""The sūtra panel, the Join tool and the sūtra reference."""

from sandhi_gui.sutras.join_tool import JoinTool
from sandhi_gui.sutras.panel import SutraPanel
from sandhi_gui.sutras.reference import SutraReference

__all__ = ["JoinTool", "SutraPanel", "SutraReference"]
