"""The panes leave most of a small screen to the text, and come forward when they are needed."""

import pytest
from PySide6.QtGui import QAction


def in_sight(user):
    docks = user.window.docks
    names = ("library", "results", "side")
    return [name for name in names if not getattr(docks, name).visibleRegion().isEmpty()]


def share_of_the_text(user):
    window, text = user.window, user.window.centralWidget()
    height = window.statusBar().y() - text.y()
    return text.width() * text.height() / (window.width() * height)


@pytest.fixture
def scholar(user, write):
    path = write("texts/a.txt", "tatas tv arjunas tatra\nuktvārjunaḥ saṃkhye\n")
    user.menu("View", "Panes", "Reset")
    user.window.open_paths([path, path.parent])
    user.settle()
    return user


def test_the_text_has_most_of_the_room_beside_a_library_and_hits(scholar):
    scholar.search("arjunaḥ")
    assert scholar.window.size().toTuple() == (1280, 720)
    assert share_of_the_text(scholar) > 0.5


def test_a_search_brings_the_sutras_forward_and_typing_goes_on(scholar):
    assert in_sight(scholar) == ["library", "results"]
    scholar.press("Ctrl+F")
    scholar.search("arjunaḥ")
    assert in_sight(scholar) == ["results", "side"]
    assert scholar.window.bar.box.hasFocus()


def test_the_library_stays_in_front_while_the_user_is_in_it(scholar):
    scholar.press("Ctrl+4")
    scholar.search("arjunaḥ")
    assert scholar.session.search.chosen is not None
    assert in_sight(scholar) == ["library", "results"]


def test_one_key_hides_the_panes_and_brings_back_those_that_were_there(scholar):
    scholar.press("Ctrl+3")
    scholar.menu("View", "Panes", "Results")
    scholar.focus(scholar.edit)
    scholar.press("F11")
    scholar.until(lambda: share_of_the_text(scholar) > 0.98)
    scholar.press("F11")
    scholar.until(lambda: in_sight(scholar) == ["side"])


def test_a_closed_library_comes_back_in_front(scholar):
    scholar.menu("View", "Panes", "Library")
    scholar.until(lambda: in_sight(scholar) == ["results", "side"])
    scholar.menu("View", "Go to the Library")
    scholar.until(lambda: in_sight(scholar) == ["library", "results"])


def test_no_key_has_two_commands_in_the_menus(user):
    def commands(menu):
        for command in menu.actions():
            yield command
            if inner := QAction.menu(command):
                yield from commands(inner)

    found = set(commands(user.window.menuBar()))
    keys = [key for command in found for key in {k.toString() for k in command.shortcuts()}]
    assert "F11" in keys
    assert [key for key in keys if keys.count(key) > 1] == []
