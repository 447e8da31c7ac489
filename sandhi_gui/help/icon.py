"""The app's icon."""

from PySide6.QtGui import QIcon

import sandhi_resources


def app_icon() -> QIcon:
    return QIcon(str(sandhi_resources.FOLDER / "icons" / "sandhi-search.svg"))
