"""Tables for the clipboard."""

from collections.abc import Callable, Sequence
from html import escape

from PySide6.QtCore import QMimeData


def table_data(
    rows: Sequence[Sequence[str]], headings: Sequence[str] = (), plain: Callable[[str], str] = str
) -> QMimeData:
    """HTML for word processors, and for everything else each cell as `plain` has it, with tabs."""
    lines = [("th", headings)] * bool(headings) + [("td", row) for row in rows]
    html = ("".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in row) for tag, row in lines)
    data = QMimeData()
    data.setHtml(
        '<meta charset="utf-8"><table border="1" cellspacing="0" cellpadding="4">'
        f"{''.join(f'<tr>{row}</tr>' for row in html)}</table>"
    )
    data.setText("".join("\t".join(map(plain, row)) + "\n" for _, row in lines))
    return data
