"""The distribution as a file. The PNG is the SVG, drawn."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QBuffer
from PySide6.QtGui import QImage, QImageWriter, QPainter
from PySide6.QtSvg import QSvgRenderer

from sandhi_core.study import Spread, distribution_svg
from sandhi_core.system.files import UnwritableError, write_atomically

_TALLEST_FOR_PRINT = 2000  # up to this height, a plot gets twice the resolution
_MOST_PIXELS_HIGH = 32_000  # what Qt can paint on


def save_plot(path: Path, spreads: Sequence[Spread], heading: str) -> None:
    svg = distribution_svg(spreads, heading).encode()
    write_atomically(path, svg if path.suffix.lower() == ".svg" else _as_png(svg, path))


def _as_png(svg: bytes, path: Path) -> bytes:
    renderer = QSvgRenderer(svg)
    size = renderer.defaultSize()
    if size.height() > _MOST_PIXELS_HIGH:
        raise UnwritableError(f"{path}: so many texts do not fit in a PNG. Save the plot as SVG.")
    scale = 2 if size.height() <= _TALLEST_FOR_PRINT else 1
    image = QImage(size * scale, QImage.Format.Format_RGB32)
    image.fill("white")
    with QPainter(image) as painter:
        renderer.render(painter)
    buffer = QBuffer()
    writer = QImageWriter(buffer, b"png")
    if not writer.write(image):
        raise UnwritableError(f"{path}: it cannot be written ({writer.errorString()}).")
    return bytes(buffer.data().data())
