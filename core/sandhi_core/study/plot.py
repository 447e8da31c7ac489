"""The distribution as a picture for a paper: SVG, dark on white."""

import html
import re
from collections.abc import Iterator, Sequence

from sandhi_core.study.distribution import Spread

_WIDTH, _HEAD, _ROW, _MARGIN = 1040, 64, 24, 16
_STRIP_LEFT, _STRIP_WIDTH, _STRIP_HEIGHT, _BAR = 340, 480, 18, 2
_HITS_RIGHT = _STRIP_LEFT + _STRIP_WIDTH + 64
_LONGEST_TITLE, _LONGEST_HEADING = 36, 90
_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def distribution_svg(spreads: Sequence[Spread], heading: str) -> str:
    """A strip for each text, with bars scaled to that text's fullest part."""
    height = _HEAD + _ROW * len(spreads) + _MARGIN
    labels = _HEAD - 8
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{_WIDTH}" height="{height}" '
        f'viewBox="0 0 {_WIDTH} {height}" font-family="Noto Serif" font-size="13">',
        f'<rect width="{_WIDTH}" height="{height}" fill="white"/>',
        _text(_MARGIN, 28, _shortened(heading, _LONGEST_HEADING), 'font-size="17"'),
        '<g fill="#666" font-size="11">',
        _text(_STRIP_LEFT, labels, "start"),
        _right(_STRIP_LEFT + _STRIP_WIDTH, labels, "end"),
        _right(_HITS_RIGHT, labels, "hits"),
        _right(_WIDTH - _MARGIN, labels, "per 10,000 syllables"),
        "</g>",
    ]
    for number, spread in enumerate(spreads):
        parts += _row(spread, _HEAD + _ROW * number)
    return "\n".join([*parts, "</svg>\n"])


def _row(spread: Spread, top: int) -> Iterator[str]:
    bottom, baseline = top + _STRIP_HEIGHT, top + 14
    yield _text(_MARGIN, baseline, _shortened(spread.text.title, _LONGEST_TITLE))
    yield (
        f'<rect x="{_STRIP_LEFT}" y="{top}" width="{_STRIP_WIDTH}" height="{_STRIP_HEIGHT}" '
        'fill="#f1eee6"/>'
    )
    if bars := spread.bars(_STRIP_WIDTH // _BAR):
        path = "".join(
            f"M{_STRIP_LEFT + part * _BAR + _BAR // 2} {bottom}v-{height * _STRIP_HEIGHT:.1f}"
            for part, height in bars
        )
        yield f'<path d="{path}" stroke="#8f5700" stroke-width="{_BAR}"/>'
    yield _right(_HITS_RIGHT, baseline, f"{spread.hits:,}")
    yield _right(_WIDTH - _MARGIN, baseline, f"{spread.rate:,.2f}")


def _text(x: int, y: int, content: str, attributes: str = "") -> str:
    return f'<text x="{x}" y="{y}" {attributes}>{html.escape(_NOT_XML.sub(" ", content))}</text>'


def _right(x: int, y: int, content: str) -> str:
    return _text(x, y, content, 'text-anchor="end"')


def _shortened(text: str, most: int) -> str:
    """Titles in a series differ at their ends, so it is the middle that goes."""
    return text if len(text) <= most else f"{text[: most // 2]}…{text[-(most // 2) :]}"
