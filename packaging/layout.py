"""Where a bundle's sources, parts and results lie."""

import sys
from importlib.metadata import version
from pathlib import Path

NAME = "sandhi-search"
VERSION = version(NAME)

PACKAGING = Path(__file__).resolve().parent
ROOT = PACKAGING.parent
SOURCES = (ROOT, ROOT / "core", ROOT / "resources")
RESOURCES = ROOT / "resources" / "sandhi_resources"
ICON = RESOURCES / "icons" / f"{NAME}.svg"

BUILD = ROOT / "build"
ICONS = BUILD / "icons"
STAMP = BUILD / "build-stamp"

DIST = ROOT / "dist"
FOLDER = DIST / NAME
MAC_APP = DIST / "Sandhi Search.app"
PROGRAMS = MAC_APP / "Contents" / "MacOS" if sys.platform == "darwin" else FOLDER
