import re
import shutil
import tomllib

import pytest
from PySide6.QtCore import QPoint, Qt, QUrl
from PySide6.QtWidgets import QMainWindow

from sandhi_gui.help import app_icon, help_actions
from sandhi_gui.help.about import AboutDialog
from sandhi_gui.help.guide import GuideWindow, docs_folder
from sandhi_gui.help.licences import components

FILLER = "Some words.\n\n" * 80


@pytest.fixture
def guide(qtbot, tmp_path):
    folder = tmp_path / "my docs ग्रन्थ"
    folder.mkdir()
    (tmp_path / "outside.md").write_text("# Outside")
    (folder / "guide.md").write_text(f"# Guide\n\nneedle\n\n{FILLER}## Last\n\n{FILLER}", "utf-8")
    (folder / "other.md").write_text(
        f"# Other\n\n{FILLER}## The sūtras, `all`\n\n{FILLER}", "utf-8"
    )
    window = GuideWindow(folder=folder)
    qtbot.addWidget(window)
    with qtbot.waitExposed(window):
        window.show()
    return window


def top_line(guide):
    return guide.page.cursorForPosition(QPoint(40, 12)).block().text()


def test_f1_opens_the_guide_once(qtbot):
    window = QMainWindow()
    qtbot.addWidget(window)
    actions = help_actions(window)
    window.addActions(actions)
    with qtbot.waitActive(window):
        window.show()
    qtbot.keyClick(window, Qt.Key.Key_F1)
    [guide] = window.findChildren(GuideWindow)
    assert guide.isVisible()
    assert guide.page.source().fileName() == "guide.md"
    actions[0].trigger()
    assert window.findChildren(GuideWindow) == [guide]


def test_a_link_leads_to_a_heading_of_another_page_and_back(guide):
    guide.page.anchorClicked.emit(QUrl("other.md#the-sūtras-all"))
    assert "The sūtras, all" in top_line(guide)
    assert guide.contents.item(0).text() == "Other"
    guide.page.backward()
    assert guide.contents.item(0).text() == "Guide"


def test_the_contents_lead_to_their_headings(guide, qtbot):
    place = guide.contents.visualItemRect(guide.contents.item(1)).center()
    qtbot.mouseClick(guide.contents.viewport(), Qt.MouseButton.LeftButton, pos=place)
    assert "Last" in top_line(guide)


@pytest.mark.parametrize("link", ["missing.md", "../outside.md"])
def test_a_link_to_no_page_is_explained(guide, link):
    guide.page.anchorClicked.emit(QUrl(link))
    assert "not among the pages" in guide.statusBar().currentMessage()
    assert guide.page.source().fileName() == "guide.md"


def test_finding_goes_round_and_says_when_there_is_nothing(guide, qtbot):
    qtbot.keyClicks(guide.find_box, "needle")
    for _ in range(2):
        qtbot.keyClick(guide.find_box, Qt.Key.Key_Return)
        assert guide.page.textCursor().selectedText() == "needle"
        assert not guide.statusBar().currentMessage()
    qtbot.keyClicks(guide.find_box, "s\r")
    assert "not on this page" in guide.statusBar().currentMessage()


@pytest.mark.parametrize("name", sorted(page.name for page in docs_folder().glob("*.md")))
def test_every_page_is_shown_and_its_links_lead_somewhere(qtbot, tmp_path, name):
    folder = shutil.copytree(docs_folder(), tmp_path / "docs")  # away from the checkout
    guide = GuideWindow(folder=folder)
    qtbot.addWidget(guide)
    refused = []
    guide.page.refused.connect(refused.append)
    guide.page.open_page(folder / name)
    assert guide.page.headings
    for link in set(re.findall(r"\]\((?!https?:)([^)]+)\)", (folder / name).read_text("utf-8"))):
        page, _, anchor = link.partition("#")
        if (page or name).endswith(".md"):
            guide.page.open_page(folder / (page or name))
        else:
            assert (folder / page).is_file(), link
        assert not refused
        assert anchor in ["", *(heading.anchor for heading in guide.page.headings)], link


def test_about_credits_the_paper_and_shows_licences(qtbot):
    about = AboutDialog()
    qtbot.addWidget(about)
    for credit in ("Kasmir Raja", "Rajitha", "Lakshmanan", "1409.4354"):
        assert credit in about.credits.text()
    assert "GNU LESSER GENERAL PUBLIC LICENSE" in about.terms.toPlainText()
    about.names.setCurrentRow([component.name for component in components()].index("Noto Serif"))
    assert "SIL OPEN FONT LICENSE" in about.terms.toPlainText()


def test_the_dependencies_and_no_others_are_listed_with_their_licences(pytestconfig):
    project = tomllib.loads(pytestconfig.inipath.read_text("utf-8"))["project"]
    needed = {re.match(r"[\w-]+", line)[0] for line in project["dependencies"]}
    listed = {component.distribution for component in components() if component.distribution}
    # PySide6's wheel has no licence text, and numba only compiles the kernels.
    assert listed == needed - {"PySide6-Essentials", "numba"}
    assert [component.name for component in components() if not component.licence_files()] == []


def test_the_icon_can_be_drawn(qapp):
    assert app_icon().pixmap(32).toImage().pixelColor(16, 16).alpha() == 255
