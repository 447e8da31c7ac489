import pytest
from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QGuiApplication, QPalette
from PySide6.QtWidgets import QAbstractButton

from sandhi_core.grammar import Tag, Word, explain, join
from sandhi_core.texts import Scheme
from sandhi_gui import theme
from sandhi_gui.sutras.panel import SutraPanel
from sandhi_gui.sutras.steps_page import hit_header

ARJUNA = (["arjunaH"], "evam uktv", "Arjuno", " vadati")


@pytest.fixture
def panel(qtbot, script):
    made = SutraPanel(script)
    qtbot.addWidget(made)
    made.show()
    show_hit(made, explain(*ARJUNA), "sure", "Both neighbours are words.")
    yield made
    QGuiApplication.clipboard().clear()


def show_hit(panel, explanation, tier="sure", reason=""):
    panel.show_explanation(
        explanation, lambda markup: hit_header(markup, explanation, tier, reason)
    )


def shown(panel):
    return panel.page.toPlainText()


def marked(panel):
    """The pieces of the page in the colour of changed letters."""
    block, pieces = panel.page.document().begin(), []
    while block.isValid():
        pieces += [
            block.text()[run.start : run.start + run.length]
            for run in block.textFormats()
            if run.format.foreground().color() == theme.colours().changed_ink
        ]
        block = block.next()
    return pieces


def test_the_heading_quotes_no_half_word_where_it_can_help_it(panel):
    show_hit(panel, explain(["arjunaH"], "evam uktv", "Arjuno", " hi vadati"))
    assert shown(panel).splitlines()[0] == "… uktvārjuno hi …"


def test_the_first_step_is_shown_in_full(panel):
    for expected in (
        "uktvārjuno vadati",
        "sure",
        "Both neighbours are words.",
        "6.1.101",
        "savarṇa-dīrgha",
        "akaḥ savarṇe dīrghaḥ",
        "अकः सवर्णे दीर्घः",
        "Two like simple vowels",
        "a is in ak",
        "Overrides: 6.1.87",
    ):
        assert expected in shown(panel)
    assert marked(panel) == ["a + a", "ā"]
    assert panel.counter.text() == "Step 1 of 4"
    assert not panel.back.isEnabled()


def test_it_opens_on_the_deciding_sutra_below_the_unnumbered_underlying_form(panel):
    show_hit(panel, explain(["gacCataH"], "tO ", "gacCato", " vanam"))
    assert panel.counter.text() == "Step 2 of 3"
    assert "ru becomes u between short a and a voiced consonant" in shown(panel)
    assert shown(panel).index("Underlying form: gacchatas + v…") < shown(panel).index("8.2.66")
    assert "4.1.2" not in shown(panel)


def test_the_grammar_of_an_unsure_neighbour_is_shown_and_copied(panel):
    feminine = Tag("noun", case="nominative", number="singular", gender="feminine")
    left = [Word("kanyA", tag=feminine), Word("kanyAH", tag=feminine._replace(number="plural"))]
    show_hit(panel, explain(["gatA"], "kanyA ", "gatA", "|", left=left))
    assert "kanyā noun, nominative singular feminine" in shown(panel)
    assert "Unsure: The neighbouring word" in shown(panel)
    panel.next_reading()
    panel.copy_text()
    copied = QGuiApplication.clipboard().text()
    assert "kanyāḥ: noun, nominative plural feminine\n  Underlying form: kanyās + gatā" in copied


def test_buttons_step_and_the_part_follows(panel, qtbot):
    parts = []
    panel.part_changed.connect(parts.append)
    qtbot.mouseClick(panel.last, Qt.MouseButton.LeftButton)
    assert marked(panel) == ["aü", "o"]
    qtbot.mouseClick(panel.back, Qt.MouseButton.LeftButton)
    assert "ru becomes u between short a and a voiced consonant" in shown(panel)
    assert "v is in haś" in shown(panel)
    qtbot.mouseClick(panel.first, Qt.MouseButton.LeftButton)
    qtbot.mouseClick(panel.forward, Qt.MouseButton.LeftButton)
    assert panel.counter.text() == "Step 2 of 4"
    assert parts == ["right", "left", "right"]


def test_keys_step(panel, qtbot):
    for key, step in (
        (Qt.Key.Key_Right, 2),
        (Qt.Key.Key_End, 4),
        (Qt.Key.Key_Right, 4),
        (Qt.Key.Key_Left, 3),
        (Qt.Key.Key_Home, 1),
    ):
        qtbot.keyClick(panel.page, key)
        assert panel.counter.text() == f"Step {step} of 4"


def test_play_runs_to_the_end_and_stops(panel, qtbot):
    panel.player.setInterval(1)
    qtbot.keyClick(panel.page, Qt.Key.Key_Space)
    assert panel.play.accessibleName() == "Pause"
    qtbot.waitUntil(lambda: panel.play.accessibleName() == "Play")
    assert panel.counter.text() == "Step 4 of 4"


def test_another_reading_by_key_and_by_link(panel, qtbot):
    assert "The letters also allow …ā + arjunaḥ" in shown(panel)
    qtbot.keyClick(panel.page, Qt.Key.Key_R)
    assert marked(panel) == ["ā + a", "ā"]
    panel.page.anchorClicked.emit(QUrl("reading:0.0"))
    assert marked(panel) == ["a + a", "ā"]


def test_devanagari_marks_whole_aksharas(panel, script):
    panel.show_derivation(join(["ca", "iti"]).derivations[0])
    script.choose(Scheme.DEVANAGARI)
    assert marked(panel) == ["च + इ", "चे"]


def test_spelling_is_called_spelling_and_gets_no_step(panel):
    show_hit(panel, explain(["rAmaH"], "|", "rAmaH", " gacCati"))
    assert "Spelling only: Sandhi is left unapplied" in shown(panel)
    assert panel.counter.text() == "No steps"


@pytest.mark.parametrize(
    ("words", "text", "expected"),
    [
        (["rAmaH", "iti"], "rAma iti", "Other option: rāmay iti"),
        (["pra", "ejate"], "prejate", "Only if: the first word is a prefix"),
        (["pra", "UQaH"], "prOQaH", "vārttika"),
        (["tO", "api"], "tAv api", "Not taken: 8.3.19 would give tā api"),
    ],
)
def test_options_conditions_and_varttikas_are_named(panel, words, text, expected):
    panel.show_derivation(next(d for d in join(words) if d.text == text))
    panel.go_last()
    assert expected in shown(panel)


def test_a_settled_condition_is_not_shown(panel):
    for word, is_shown in (("harI", True), (Word("harI", tag=Tag(number="dual")), False)):
        panel.show_derivation(next(d for d in join([word, "etO"]) if d.text == "harI etO"))
        assert ("hidden condition" in shown(panel), "Only if" in shown(panel)) == (is_shown,) * 2


def test_a_reason_stays_text(panel):
    show_hit(panel, explain(*ARJUNA), "<i>", "<b>bold</b> & co")
    assert "<i>  <b>bold</b> & co" in shown(panel)


def test_copying(panel, qtbot):
    clipboard = QGuiApplication.clipboard()
    qtbot.keyClick(panel.page, Qt.Key.Key_C, Qt.KeyboardModifier.ControlModifier)
    assert "  6.1.114 haśi ca (utva)\n    arjunaru + v… → arjunaü + v…\n" in clipboard.text()
    panel.copy_table()
    assert "<td>6.1.114</td><td>haśi ca</td>" in clipboard.mimeData().html()
    assert {line.count("\t") for line in clipboard.text().splitlines()} == {6}


def test_colours_follow_the_palette(panel):
    dark = panel.palette()
    dark.setColor(QPalette.ColorRole.Base, Qt.GlobalColor.black)
    dark.setColor(QPalette.ColorRole.Text, Qt.GlobalColor.white)
    panel.setPalette(dark)
    assert theme.DARK.changed_ink.name() in panel.page.toHtml()


def test_clear(panel):
    panel.clear()
    assert shown(panel).startswith("Choose a hit")
    buttons = panel.findChildren(QAbstractButton)
    assert all(button.accessibleName() and not button.isEnabled() for button in buttons)
