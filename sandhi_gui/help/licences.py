"""The work of others that the app runs on, and the terms of each."""

import sys
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path

import sandhi_resources

_LICENCE_NAMES = ("licen", "copying", "notice")


@dataclass(frozen=True)
class Component:
    name: str
    licence: str
    home: str
    distribution: str = ""  # the Python package that has the licence among its metadata
    files: tuple[str, ...] = ()  # or these resources have it

    def licence_files(self) -> list[Path]:
        paths = [sandhi_resources.FOLDER / name for name in self.files]
        if self.distribution:
            paths += [
                Path(str(file.locate()))
                for file in metadata.files(self.distribution) or ()
                if file.parts[0].endswith(".dist-info")
                and any(part.lower().startswith(_LICENCE_NAMES) for part in file.parts[1:])
            ]
        return sorted((path for path in paths if path.is_file()), key=lambda p: len(p.parts))

    def terms(self) -> str:
        texts = [path.read_text("utf-8", "replace") for path in self.licence_files()]
        return "\n\n".join([f"{self.name}\n{self.licence}\n{self.home}".strip(), *texts])


COMPONENTS = (
    Component(
        "Qt and PySide6",
        "LGPL-3.0",
        "https://www.qt.io",
        files=("licences/Qt.txt", "licences/LGPL-3.0.txt", "licences/GPL-3.0.txt"),
    ),
    Component(
        "Libraries inside Qt",
        "Several licences",
        "https://doc.qt.io/qt-6/licenses-used-in-qt.html",
        files=("licences/Qt-libraries.txt",),
    ),
    Component(
        "Digital Corpus of Sanskrit",
        "CC BY 4.0",
        "https://github.com/OliverHellwig/sanskrit",
        files=("licences/DCS.txt",),
    ),
    Component("ICU", "Unicode licence", "https://icu.unicode.org", files=("licences/ICU.txt",)),
    Component("NumPy", "BSD-3-Clause and others", "https://numpy.org", "numpy"),
    Component("lxml", "BSD-3-Clause and others", "https://lxml.de", "lxml"),
    Component(
        "PDFium and pypdfium2",
        "BSD-3-Clause, Apache-2.0 and others",
        "https://github.com/pypdfium2-team/pypdfium2",
        "pypdfium2",
    ),
    Component(
        "StringZilla", "Apache-2.0", "https://github.com/ashvardanian/StringZilla", "stringzilla"
    ),
    Component(
        "indic-transliteration",
        "MIT",
        "https://github.com/indic-transliteration/indic_transliteration_py",
        "indic-transliteration",
    ),
    Component("RapidFuzz", "MIT", "https://github.com/rapidfuzz/RapidFuzz", "rapidfuzz"),
    Component(
        "regex", "Apache-2.0 and CNRI-Python", "https://github.com/mrabarnett/mrab-regex", "regex"
    ),
    Component("platformdirs", "MIT", "https://github.com/tox-dev/platformdirs", "platformdirs"),
    Component(
        "Noto Serif", "OFL-1.1", "https://notofonts.github.io", files=("fonts/NotoSerif-OFL.txt",)
    ),
    Component(
        "Noto Serif Devanagari",
        "OFL-1.1",
        "https://notofonts.github.io",
        files=("fonts/NotoSerifDevanagari-OFL.txt",),
    ),
)

# What a bundle does without, since its kernels are linked beforehand.
UNBUNDLED_COMPONENTS = (
    Component(
        "llvmlite and LLVM", "BSD-2-Clause, Apache-2.0", "https://llvmlite.pydata.org", "llvmlite"
    ),
)

# What only a bundle carries. Its build collects these texts.
BUNDLED_COMPONENTS = (
    Component("Python", "PSF-2.0", "https://www.python.org", files=("licences/Python.txt",)),
    Component(
        "PyInstaller's starter",
        "GPL-2.0-or-later with the bootloader exception",
        "https://pyinstaller.org",
        "pyinstaller",
    ),
    Component("System libraries", "Several licences", "", files=("licences/system.txt",)),
)


def components() -> list[Component]:
    if not getattr(sys, "frozen", False):
        return [*COMPONENTS, *UNBUNDLED_COMPONENTS]
    return [*COMPONENTS, *(c for c in BUNDLED_COMPONENTS if c.licence_files())]
