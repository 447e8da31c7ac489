"""Whose words these are, in a file that has a text and its commentaries."""

import json

import pytest

from sandhi_core import Library
from sandhi_core.cli import main
from sandhi_core.study import open_search
from sandhi_core.texts import Layer, read_document
from sandhi_core.texts.references.titles import read_title

PROSE = "tatra ca sa rājā vasati sma " * 8


@pytest.fixture
def write(tmp_path):
    def write(title, body, author="Bādarāyaṇa"):
        path = tmp_path / "a.xml"
        paragraphs = "".join(p if p[0] == "<" else f"<p>{p}</p>" for p in body.split("¶") if p)
        path.write_text(
            f"<TEI><teiHeader><fileDesc><titleStmt><title>{title}</title><author>{author}</author>"
            f"</titleStmt></fileDesc></teiHeader><text><body>{paragraphs}</body></text></TEI>",
            "utf-8",
        )
        return path

    return write


def units(layout, root="jijñāsā", comment="sītā", other="lakṣmaṇaḥ"):
    """Five verses with their commentary. Only the third has the words that are searched for."""
    return "".join(
        layout.format(n, *((root, comment, other) if n == 3 else ("iha", "iha", "iha")), p=PROSE)
        for n in range(1, 6)
    )


def source(path, word):
    [hit] = Library(path).find(word)
    return hit.author, hit.ref, hit.citation().rpartition(" (")[2][:-1]


SUTRAS = units("athāto {1} | BBs_1,1.{0} |¶{p} {2} |¶{p} // {0} //¶")
BHASYA = "Brahmasūtra with Śaṃkara's Śārīrakabhāṣya"


@pytest.mark.parametrize(
    ("title", "commentaries"),
    [
        (BHASYA, [("Śaṃkara", "Śārīrakabhāṣya")]),
        ("D with Abhinava's Locana and Rāma's Priyā", [("Abhinava", "Locana"), ("Rāma", "Priyā")]),
        ("G with the commentaries of Ka, Kha and Ga", [("Ka", ""), ("Kha", ""), ("Ga", "")]),
        ("U with the commentary ascribed to Śaṃkara", [("Śaṃkara (attrib.)", "")]),
        ("S with Ka's Prabhā, a subcommentary on Kha's Bhāṣya", [("Ka", "Prabhā")]),
        ("P with autocommentary", [("A", "")]),
        ("Yogasūtra with Bhāṣya", [("", "Bhāṣya")]),
        ("Mitākṣarā, a commentary on the Yājñavalkyasmṛti", [("A", "")]),
        ("Kāśikāvṛtti", [("A", "")]),
        ("Saptaśatikā", []),
        ("Harivaṃśa with star passages", []),
    ],
)
def test_a_title_names_the_commentaries(title, commentaries):
    assert [voice[1:] for voice in read_title(title, "A").commentaries] == commentaries


def test_the_only_commentator_is_cited_on_the_root_text(write):
    path = write(BHASYA, SUTRAS)
    assert source(path, "sītā") == ("Śaṃkara", "on BBs_1,1.3", "Śaṃkara on Brahmasūtra 1.1.3")
    assert source(path, "jijñāsā") == ("Bādarāyaṇa", "BBs_1,1.3", "Bādarāyaṇa, Brahmasūtra 1.1.3")


def test_of_two_commentators_neither_is_named(write):
    path = write("Dhvanyāloka with Abhinavagupta's Locana and Rāma's Bālapriyā", SUTRAS)
    assert source(path, "sītā") == ("", "on BBs_1,1.3", "Commentary on Dhvanyāloka 1.1.3")


def test_prose_that_may_be_the_authors_own_is_not_the_commentators(write):
    path = write("Alaṃkārasarvasva with Jayaratha's commentary Vimarśinī", SUTRAS)
    assert source(path, "sītā")[0] == ""


def test_a_heading_names_the_commentator(write):
    body = units(
        "BhG 6.{0}¶yo māṃ {1} ||{0}||¶śrīdharaḥ : {p} {2} ||{0}||¶Madhusūdanaḥ - {p}¶{3} ||{0}||¶"
    )
    path = write("Gītā with the commentaries of Śrīdhara and Madhusūdana", body, "")
    assert source(path, "jijñāsā")[:2] == ("", "BhG 6.3")
    assert source(path, "sītā")[:2] == ("Śrīdhara", "on BhG 6.3")
    assert source(path, "lakṣmaṇaḥ")[2] == "Madhusūdana on Gītā, BhG 6.3"


def test_a_siglum_names_the_commentary(write):
    body = units("{1} // Gs_8.{0} //¶Gs-Anā_8.{0}¶{p} {2}¶Gs-Tāt_8.{0}¶{p} {3}¶")
    path = write("Gṛhyasūtra with Haradatta's Anākulā and Sudarśana's Tātparyadarśana", body)
    assert source(path, "sītā") == ("Haradatta", "Gs-Anā_8.3", "Haradatta on Gṛhyasūtra 8.3")
    assert source(path, "lakṣmaṇaḥ")[0] == "Sudarśana"


def test_a_commentarys_own_count_stands_beside_its_verse(write):
    path = write(BHASYA, units("START BsCom_1,1.7.{0}¶{1} | BBs_1,1.{0} |¶{p} {2}¶"))
    assert source(path, "sītā")[1:] == (
        "BsCom_1,1.7.3, on BBs_1,1.3",
        "Śaṃkara on Brahmasūtra 1.1.3, BsCom 1,1.7.3",
    )


def test_in_a_commentary_the_root_verses_are_not_by_the_headers_author(write):
    path = write("Kāśikāvṛtti", SUTRAS, "Vāmana")
    assert source(path, "sītā") == ("Vāmana", "on BBs_1,1.3", "Vāmana, Kāśikāvṛtti, on BBs 1,1.3")
    assert source(path, "jijñāsā") == ("", "BBs_1,1.3", "Kāśikāvṛtti, BBs 1,1.3")


def test_what_follows_a_closed_comment_introduces_the_next_verse(write):
    path = write(BHASYA, units("{2} ity āha¶{1} | BBs_1,1.{0} |¶{p} // {0} //¶"))
    assert source(path, "sītā")[1] == "on BBs_1,1.3"


def test_where_labels_are_missing_no_verse_is_said_to_be_explained(write):
    body = units("{1} | BBs_1,1.{0}0 |¶{p} {2}¶")
    assert source(write(BHASYA, body), "sītā")[1] == "after BBs_1,1.30"


def test_a_verse_quoted_from_another_chapter_is_not_the_one_explained(write):
    path = write("Kāśikāvṛtti", units("3.2.{0}¶{1} | BBs_1,1.{0} |¶{p} {2}¶"))
    assert "on" not in source(path, "sītā")[1]


def test_prose_between_verses_is_no_commentary(write):
    path = write("Hitopadeśa", units("{1} // Hit_1.{0} //¶{p} {2}¶"), "Nārāyaṇa")
    assert source(path, "sītā")[:2] == ("Nārāyaṇa", "after Hit_1.3")


def test_a_repeated_page_and_line_shows_no_commentary(write):
    path = write("Avadāna", units("026.01{0}. tatra ca sa rājā {1}¶026.01{0}. {p} {2}¶"), "Kavi")
    assert source(path, "sītā")[:2] == ("Kavi", "026.013")


def test_repeated_numbers_show_a_commentary_but_not_its_author(write):
    path = write("Prasannapadā", SUTRAS, "Candrakīrti")
    assert source(path, "sītā")[:2] == ("", "on BBs_1,1.3")
    assert source(path, "jijñāsā")[0] == ""


@pytest.mark.parametrize(
    "layout",
    [
        "<quote type='base-text'><lg n='2.{0}'><l>{1}</l></lg></quote>¶{2}¶",
        "<lg n='2.{0}'><l>{1}</l></lg>¶<div type='commentary'><p>{2}</p></div>¶",
        "mūlam¶{1} || 2.{0} ||¶ṭīkā¶{2}¶",
    ],
)
def test_markup_and_headings_tell_the_layers_apart(write, layout):
    document = read_document(write("Daśarūpaka", units(layout), "Dhanaṃjaya"))
    root, comment = (document.references.at(document.text.index(w)) for w in ("jijñāsā", "sītā"))
    assert (str(root), root.voice[:2]) == ("2.3", (Layer.ROOT, "Dhanaṃjaya"))
    assert (str(comment), comment.voice[:2]) == ("on 2.3", (Layer.COMMENTARY, ""))


def test_a_file_that_does_not_part_its_texts_names_no_author(write):
    document = read_document(write(BHASYA, f"{PROSE}¶sītā"))
    assert document.references.at(document.text.index("sītā")).voice[:2] == (None, "")


@pytest.mark.parametrize("options", [{}, {"stem": True}, {"literal": True}])
def test_a_search_is_kept_to_one_layer(write, options):
    library = Library(write(BHASYA, SUTRAS.replace("jijñāsā", "sītā")))
    found = {
        layer: [hit.author for hit in library.find("sītā", layer=layer, **options)]
        for layer in (None, "root", "commentary")
    }
    assert found == {
        None: ["Bādarāyaṇa", "Śaṃkara"],
        "root": ["Bādarāyaṇa"],
        "commentary": ["Śaṃkara"],
    }


@pytest.mark.parametrize(
    ("title", "counts"), [(BHASYA, [1, 1]), ("Kāvya", [1, 0]), ("Ṭīkā", [0, 1])]
)
def test_a_text_without_labels_is_in_the_layers_that_its_title_allows(write, title, counts):
    library = Library(write(title, "sītā vadati"))
    assert [len(library.find("sītā", layer=layer)) for layer in Layer] == counts


def test_a_saved_search_keeps_its_layer_and_an_older_one_has_none(write, tmp_path, capsys):
    path, saved = write(BHASYA, SUTRAS.replace("jijñāsā", "sītā")), tmp_path / "a.sandhi"
    assert main(["find", "--count", "--layer", "root", "sītā", str(path)]) == 0
    assert capsys.readouterr().out == "sītā\t1\n"
    Library(path).find("sītā", layer="root").save(saved)
    assert open_search(saved).layer is Layer.ROOT
    content = json.loads(saved.read_text("utf-8"))
    del content["layer"]
    saved.write_text(json.dumps(content | {"version": 2}), "utf-8")
    assert open_search(saved).layer is None
