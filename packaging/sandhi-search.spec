"""One folder with both programs, on any system. bundle.py runs this, after preparing build/."""

import sys

from PyInstaller.building.api import COLLECT, EXE, PYZ
from PyInstaller.building.build_main import Analysis
from PyInstaller.building.osx import BUNDLE

sys.path.insert(0, SPECPATH)  # noqa: F821  PyInstaller defines it

import contents
import layout
import notices
from run import OLDEST_MACOS


def program(name, script, *, console, excludes=()):
    analysis = Analysis(
        [str(layout.PACKAGING / "entry" / script)],
        pathex=[str(folder) for folder in layout.SOURCES],
        binaries=contents.libraries(),
        datas=contents.data_files(),
        hiddenimports=contents.modules_imported_by_name(),
        excludes=[*contents.UNUSED_MODULES, *excludes],
    )
    executable = EXE(
        PYZ(analysis.pure),
        analysis.scripts,
        exclude_binaries=True,
        name=name,
        console=console,
        icon=str(layout.ICONS / "sandhi-search.ico") if sys.platform == "win32" else None,
        upx=False,
    )
    return executable, contents.needed(analysis.binaries + analysis.datas)


search, search_files = program(
    "sandhi-search", "start_search.py", console=True, excludes=["PySide6", "sandhi_gui"]
)
gui, gui_files = program("sandhi-gui", "start_gui.py", console=False)
files = sorted({*gui_files, *search_files})
folder = COLLECT(search, gui, files, notices.collect(files), name=layout.NAME, upx=False)

if sys.platform == "darwin":
    BUNDLE(
        folder,
        name=layout.MAC_APP.name,
        icon=str(layout.ICONS / "sandhi-search.icns"),
        bundle_identifier="org.sandhi-search.app",
        version=layout.VERSION,
        info_plist={
            "CFBundleExecutable": "sandhi-gui",
            "LSBackgroundOnly": False,
            "LSMinimumSystemVersion": OLDEST_MACOS,
            "NSHighResolutionCapable": True,
            "CFBundleDocumentTypes": [
                {
                    "CFBundleTypeName": "Text",
                    "CFBundleTypeRole": "Editor",
                    "LSHandlerRank": "Alternate",
                    "LSItemContentTypes": [
                        *("public.text", "public.xml", "public.folder", "com.adobe.pdf"),
                        "org.openxmlformats.wordprocessingml.document",
                    ],
                }
            ],
        },
    )
