"""Draw the icon in the forms that each system wants."""

from pathlib import Path

from PIL import Image
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

MENU_SIZES = (16, 24, 32, 48, 64, 128, 256)
_LARGEST = 1024


def write_icons(svg: Path, folder: Path) -> None:
    """Write SIZE.png for each menu size, and NAME.ico and NAME.icns."""
    folder.mkdir(parents=True, exist_ok=True)
    large = _drawn(svg)
    for size in MENU_SIZES:
        large.resize((size, size), Image.Resampling.LANCZOS).save(folder / f"{size}.png")
    large.save(folder / f"{svg.stem}.ico", sizes=[(size, size) for size in MENU_SIZES])
    large.save(folder / f"{svg.stem}.icns")


def _drawn(svg: Path) -> Image.Image:
    image = QImage(_LARGEST, _LARGEST, QImage.Format.Format_RGBA8888)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        QSvgRenderer(str(svg)).render(painter)
    return Image.frombytes("RGBA", (_LARGEST, _LARGEST), bytes(image.constBits()))
