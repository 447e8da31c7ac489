"""Fonts and colours. Colour is kept for hits and for the letters that a sūtra changes."""

from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from PySide6.QtCore import QLoggingCategory, Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QFontInfo, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

READING_SIZE = 13.0
LIST_SIZE = 11.5

# Indexed by tier, best first. The marks tell tiers apart without colour.
TIER_NAMES = ("sure", "likely", "possible")
TIER_MARKS = ("●", "◐", "○")

APPEARANCES = ("system", "light", "dark")

_FONT_FILES = ("NotoSerif.ttf", "NotoSerifDevanagari.ttf")
_BOOK_FAMILIES = ["Noto Serif", "Noto Serif Devanagari"]


@dataclass(frozen=True)
class Colours:
    """What the platform's palette lacks, for one of light and dark."""

    tier_fills: tuple[QColor, QColor, QColor]  # behind a hit
    tier_inks: tuple[QColor, QColor, QColor]  # its underline, its mark and its tier's name
    current_fill: QColor  # behind the chosen hit
    changed_ink: QColor  # letters that a step changes
    changed_fill: QColor
    dim: QColor  # notes, references and hints
    rule: QColor  # hairlines
    error: QColor


LIGHT = Colours(
    tier_fills=(QColor("#fbe7ad"), QColor("#fdf2d3"), QColor("#efece4")),
    tier_inks=(QColor("#8f5700"), QColor("#8a6a1f"), QColor("#6f6a60")),
    current_fill=QColor("#f9c967"),
    changed_ink=QColor("#a82a1c"),
    changed_fill=QColor("#fbdcd5"),
    dim=QColor("#716b61"),
    rule=QColor("#dcd7cc"),
    error=QColor("#b3261e"),
)
DARK = Colours(
    tier_fills=(QColor("#57451a"), QColor("#40371f"), QColor("#35353a")),
    tier_inks=(QColor("#f0bd5a"), QColor("#cfb37a"), QColor("#a3a09a")),
    current_fill=QColor("#82600f"),
    changed_ink=QColor("#ff9f8f"),
    changed_fill=QColor("#5c2b25"),
    dim=QColor("#a19d95"),
    rule=QColor("#47474d"),
    error=QColor("#ff8a80"),
)

_Role = QPalette.ColorRole
_PALETTE = {  # role: (light, dark)
    _Role.Window: ("#f4f1ea", "#303035"),
    _Role.WindowText: ("#24211c", "#e8e4dc"),
    _Role.Base: ("#fffefb", "#1d1d20"),
    _Role.AlternateBase: ("#faf8f2", "#232327"),
    _Role.Text: ("#24211c", "#e8e4dc"),
    _Role.PlaceholderText: ("#8a8479", "#8b8882"),
    _Role.ButtonText: ("#24211c", "#e8e4dc"),
    _Role.Highlight: ("#d3e1f0", "#34495f"),
    _Role.HighlightedText: ("#24211c", "#f4f1ea"),
    _Role.Accent: ("#35618f", "#8db8e6"),
    _Role.Link: ("#285a8e", "#8db8e6"),
    _Role.ToolTipBase: ("#fffefb", "#35353a"),
    _Role.ToolTipText: ("#24211c", "#e8e4dc"),
}
# These have no visible outline in the dark, so they need shades of their own.
_DARK_BASES = {"QMenu": "#35353a", "QCheckBox": "#5c5c64"}


def is_dark(palette: QPalette | None = None) -> bool:
    """Whether a palette, by default the application's, is light on dark."""
    palette = QGuiApplication.palette() if palette is None else palette
    return palette.color(_Role.Base).lightness() < palette.color(_Role.Text).lightness()


def colours(palette: QPalette | None = None) -> Colours:
    """The colours that suit a palette. Ask again after a `PaletteChange` event."""
    return DARK if is_dark(palette) else LIGHT


def book_font(size: float = READING_SIZE) -> QFont:
    """The face for Sanskrit in any script, at a size in points."""
    _load_fonts()
    font = QFont(_BOOK_FAMILIES)
    font.setPointSizeF(size)
    return font


def interface_font() -> QFont:
    """The platform's face, backed by ours for the Sanskrit letters that it may lack."""
    _load_fonts()
    font = QGuiApplication.font()
    font.setFamilies([QFontInfo(font).family(), *_BOOK_FAMILIES])
    return font


def apply_appearance(appearance: str) -> None:
    """Give the whole application one of `APPEARANCES`."""
    system_is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    dark = system_is_dark if appearance == "system" else appearance == "dark"
    palette = QPalette(QColor("#3e3e44" if dark else "#f4f1ea"))
    for role, shades in _PALETTE.items():
        palette.setColor(role, QColor(shades[dark]))
    for role in (_Role.WindowText, _Role.Text, _Role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, role, palette.color(_Role.PlaceholderText))
    QApplication.setPalette(palette)
    for widget_class, dark_base in _DARK_BASES.items():
        if dark:
            palette.setColor(_Role.Base, QColor(dark_base))
        QApplication.setPalette(palette, widget_class)  # type: ignore[arg-type]  # the stub says bytes


@cache
def _load_fonts() -> None:
    # Qt reports that the Latin face cannot shape Devanāgarī before it takes the next, as intended.
    QLoggingCategory.setFilterRules("qt.text.font.db=false")
    for name in _FONT_FILES:
        font_file = files("sandhi_resources") / "fonts" / name
        QFontDatabase.addApplicationFontFromData(font_file.read_bytes())
