"""The user's dictionaries, in the window."""

import pytest
from PySide6.QtCore import QUrl
from PySide6.QtGui import QTextFormat

TEXT = "rāmo vanaṃ jagāma | iti karoti | ity uvāca ||\n"
ENTRIES = [
    ("वन", "<b>वन</b> n. a forest, like अरण्य. " + "Trees grow there. " * 20 + "The end."),
    ("अरण्य", "n. a wilderness <img src='x.png'><a href='file:///x'>&lt;i&gt;</a>"),
]


@pytest.fixture
def reader(user, write):
    user.open(write("rāma.txt", TEXT))
    user.settle()
    user.until(lambda: user.session.sources.text_of(user.tab))
    return user


def add(user, *paths):
    user.window.open_paths(paths)
    user.until(lambda: not user.session.dictionaries.is_loading)


def page(user):
    return user.window.word_page.panel.page


def click_on(user, letters):
    point = user.edit.caret_rect(TEXT.index(letters) + 1).center().toPoint()
    user.click(user.edit.viewport(), point)
    user.settle()
    return page(user).toPlainText()


def formats(view):
    block = view.document().begin()
    while block.isValid():
        yield from ((block.text()[r.start :][: r.length], r.format) for r in block.textFormats())
        block = block.next()


def follow(view, text):
    target = next(f.anchorHref() for shown, f in formats(view) if text in shown and f.isAnchor())
    view.anchorClicked.emit(QUrl(target))
    return view.toPlainText()


def test_without_a_dictionary_one_line_says_where_to_get_them(reader):
    assert "indic-dict" in click_on(reader, "vanaṃ")
    follow(page(reader), "add a dictionary")
    assert reader.window.meanings.dialog.isVisible()


def test_a_word_shows_its_entries_folded_and_before_its_sutras(reader, stardict):
    add(reader, stardict("Small", ENTRIES).parent)
    assert not reader.session.library.roots
    shown = click_on(reader, "vanaṃ")
    assert shown.index("accusative") < shown.index("a forest") < shown.index("8.3.23")
    assert "The end." not in shown
    assert "The end." in follow(page(reader), "more")
    assert "no entry for it" in click_on(reader, "karoti")


def test_only_the_junctions_at_which_something_changes_are_shown(reader):
    assert "JUNCTION" not in click_on(reader, "karoti")


def test_sanskrit_in_an_entry_is_looked_up_and_its_markup_stays_text(reader, stardict):
    add(reader, stardict("Small", ENTRIES))
    click_on(reader, "vanaṃ")
    follow(page(reader), "अरण्य")
    window = reader.window.meanings.look_up_window
    reader.until(lambda: "a wilderness <i>" in window.page.toPlainText())
    for _, shown in formats(window.page):
        assert shown.objectType() == QTextFormat.ObjectTypes.NoObject.value
        assert not shown.anchorHref().startswith("file")


def test_an_english_word_can_be_typed(reader, stardict):
    add(reader, stardict("Small", ENTRIES))
    reader.menu("Study", "Look Up a Word")
    window = reader.window.meanings.look_up_window
    reader.qtbot.keyClicks(window.box, "wilderness")
    reader.until(lambda: "अरण्य" in window.page.toPlainText())
    assert "forest" not in window.page.toPlainText()


def test_their_order_is_the_users_and_is_remembered(reader, launch, stardict):
    add(reader, stardict("One", [("वन", "a wood")]), stardict("Two", [("vana", "a grove")]))
    assert click_on(reader, "vanaṃ").index("a wood") < page(reader).toPlainText().index("a grove")
    reader.menu("Study", "Dictionaries")
    dialog = reader.window.meanings.dialog
    reader.click(dialog.down)
    reader.settle()
    assert page(reader).toPlainText().index("a grove") < page(reader).toPlainText().index("a wood")
    later = launch()
    later.window.start()
    later.until(lambda: later.session.dictionaries.opened)
    assert [one.name for one in later.session.dictionaries.opened] == ["Two", "One"]
    reader.click(dialog.remove)
    reader.settle()
    assert "a wood" not in page(reader).toPlainText()


def test_a_damaged_one_is_refused_and_a_lost_one_is_kept(reader, stardict, write):
    reader.answers.append("OK")
    add(reader, write("half.tar.gz", b"\x1f\x8b\x08"), good := stardict("Small", ENTRIES))
    reader.until(lambda: reader.questions)
    assert "half.tar.gz: it is damaged" in reader.questions[0]
    assert reader.session.dictionaries.files == [good]
    good.unlink()
    reader.session.dictionaries.load()
    reader.until(lambda: reader.session.dictionaries.failures)
    assert "A dictionary cannot be read" in click_on(reader, "vanaṃ")
    assert "no such file" in reader.window.meanings.dialog.list.item(0).text()


def test_a_step_offers_the_commentary_on_its_sutra(reader, stardict):
    add(reader, stardict("Kāśikā", [("इको यणचि ६.१.७४", "दध्यत्र")]))
    assert "दध्यत्र" not in click_on(reader, "ity")
    assert "दध्यत्र" in follow(page(reader), "Read the commentary")
