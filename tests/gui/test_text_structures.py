"""The editor's text, lines, highlights and paragraphs, against plain strings."""

from hypothesis import given, settings
from hypothesis import strategies as st

from sandhi_gui.editor.buffer import TextBuffer, find_newlines
from sandhi_gui.editor.highlights import Edit, Highlights
from sandhi_gui.editor.layout import paragraph_around
from sandhi_gui.editor.pieces import PieceText

TEXTS = st.builds(str.__mul__, st.text("aकि \n𑌅", max_size=6), st.sampled_from([1, 1, 900]))
SHARES = st.floats(0, 1)


@given(TEXTS, st.lists(st.tuples(SHARES, SHARES, TEXTS, st.booleans()), max_size=8))
def test_a_buffer_edits_and_undoes_like_a_string(qapp, original, edits):
    buffer, expected = TextBuffer(), original
    buffer.load(original, find_newlines(original))
    for one, other, new, typed in edits:
        start, end = sorted(int(share * len(expected)) for share in (one, other))
        buffer.replace(start, end, new, typed=typed)
        expected = expected[:start] + new + expected[end:]
        assert str(buffer.text) == expected
        assert buffer.text.slice(start - 3, end + 3) == expected[max(0, start - 3) : end + 3]
        assert buffer.line_count == expected.count("\n") + 1
        assert buffer.line_start(buffer.line_at(start)) == expected.rfind("\n", 0, start) + 1
    buffer.history.setIndex(0)
    assert str(buffer.text) == original
    buffer.history.setIndex(buffer.history.count())
    assert str(buffer.text) == expected


@settings(max_examples=30)
@given(
    st.lists(st.tuples(st.sampled_from(["rāmaḥ ", "क्ष्मि", "x"]), st.integers(0, 4000)), max_size=3)
)
def test_paragraphs_tile_a_text_and_are_the_same_from_everywhere(lines):
    text = "\n".join(word * times for word, times in lines)
    pieces, offset = PieceText.of(text), 0
    while offset < len(text):
        start, end = paragraph_around(pieces, offset)
        assert start == offset
        assert end - start < 5000
        assert "\n" not in text[start:end]
        assert text[start : start + 1] not in ("ष", "म", "्", "ि")
        for inside in ((start + end) // 2, max(start, end - 1)):
            assert paragraph_around(pieces, inside) == (start, end)
        offset = end + (text[end : end + 1] == "\n")


def test_highlights_move_with_an_edit_and_an_edited_one_goes():
    highlights = Highlights([20, 0, 10], [25, 5, 15], [2, 0, 1])
    assert list(highlights.following(Edit(12, 1, 4)).overlapping(0, 99)) == [(0, 5, 0), (23, 28, 2)]
    stretched = highlights.following(Edit(12, 1, 4), stretch=True)
    assert list(stretched.overlapping(6, 20)) == [(10, 18, 1)]


def test_a_long_highlight_is_found_behind_short_ones():
    assert list(Highlights([0, 1], [50, 2]).overlapping(30, 40)) == [(0, 50, 0)]
