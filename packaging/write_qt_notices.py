"""Write the notices of the libraries inside Qt, which its wheels lack. Run it when Qt's pin moves.

python packaging/write_qt_notices.py FOLDER...

Each folder holds Qt's documentation as HTML, such as Debian's packages qt6-base-doc-html,
qt6-svg-doc-html and qt6-wayland-doc-html, unpacked. If there is none for the pinned version, give
one from before it and then one from after it.
"""

import re
import sys
import textwrap
from collections.abc import Iterator
from pathlib import Path

from lxml import html

import layout

_MODULES = re.compile(r"qt(core|dbus|gui|svg|wayland\w*|widgets)-attribution-")  # that we carry
_NOT_CARRIED = re.compile(r"android|wasm|cmake|kwin")
_WORTH_SHARING = 1500  # characters


def notices(folders: list[Path]) -> Iterator[str]:
    pages = {
        _MODULES.sub("", page.name): page
        for folder in folders
        for page in sorted(folder.rglob("*.html"))
        if _MODULES.match(page.name) and not _NOT_CARRIED.search(page.name)
    }
    yield "From Qt’s documentation. The versions that it names may differ from those in this Qt."
    first_under: dict[str, str] = {}
    for _, page in sorted(pages.items()):
        root = html.fromstring(page.read_bytes())
        title = root.findtext(".//h1") or ""
        yield f"=== {title} ==="
        for block in root.iterfind(".//div[@class='descr']/*"):
            text = textwrap.dedent("".join(map(str, block.itertext()))).strip()
            if len(text) > _WORTH_SHARING and first_under.setdefault(text, title) != title:
                yield f"(The same licence text as under “{first_under[text]}”, above.)"
            elif text and not text.startswith("The sources can be found"):
                yield re.sub(r"[ \t]+\n", "\n", text)


if __name__ == "__main__":
    written = "\n\n".join(notices([Path(name) for name in sys.argv[1:]]))
    (layout.RESOURCES / "licences" / "Qt-libraries.txt").write_text(written + "\n", "utf-8")
