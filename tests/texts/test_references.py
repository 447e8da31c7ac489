"""A text's own system of labels is worked out from the whole of it."""

import random

import pytest

from sandhi_core.corpus.corpus import Corpus
from sandhi_core.texts import Label, Scheme, contents_of, document_from_text, read_document, view_in
from sandhi_core.texts.references import placing
from sandhi_core.texts.references.ordinals import ordinal
from sandhi_core.texts.references.shapes import SHAPES, shape_of

BHASYA = "Sūtra with Śaṃkara's Bhāṣya"
PROSE = "tatra ca sa rājā vasati sma " * 20


def pages(label, count=6):
    return "".join(f"{PROSE}{label.format(n)} {'RĀMA ' * (n == 13)}" for n in range(11, 11 + count))


def cited(text, word="RĀMA"):
    return document_from_text(text).reference_at(text.index(word))


@pytest.mark.parametrize("shape", SHAPES, ids=lambda shape: shape.fits.__name__)
def test_each_shape_decides_its_example(shape, monkeypatch):
    chosen = []
    monkeypatch.setattr(placing, "shape_of", lambda s: chosen.append(shape_of(s)) or chosen[-1])
    assert cited(shape.example.replace("…", PROSE)) == shape.cited
    assert shape in chosen


@pytest.mark.parametrize(
    ("text", "reference"),
    [
        (pages("(Ed {})"), "Ed 13"),
        (pages("(Ed II {})"), "Ed II 13"),
        (pages("\n\n[_X_2.{}_]"), "X_2.13"),
        (pages("[{}]"), "p. 13"),
        (pages("(Ms {}a1)"), "Ms 13a1"),
        (pages("(Ed {})").replace("sma", "sma (Q 3.7) ca (Q 1.2)"), "Ed 13"),
        ("ca (Q 4.3) tu (Q 1.9) RĀMA (Q 9.2) hi (Q 2.2)", "line 1"),
        ("G 1.1\n\nca ||1||\n\nG 1.2\n\ntu ||2||\n\nRĀMA iti\n\nG 1.3\n\nhi ||3||", "G 1.2"),
        ("ca | S_1.4 |\n\nRĀMA iti\n\nhi // 4 //\n\ntu | S_1.5 |", "on S_1.4"),
        ("ca | S_1.4 |\n\nRĀMA iti\n\nhi\n\ntu | S_1.5 |", "after S_1.4"),
        ("ca // R_2.1 //\nRĀMA // 2 //\nhi // R_2.3 //", "R_2.2"),
        ("ca // R_1.9 //\nRĀMA // 2 //\nhi // 3 //", "2"),
        ("Chapter 1\n\nca // 1 //\n\nChapter 2\n\ntu // 1 //\nRĀMA // 2 //", "Chapter 2.2"),
        ("(V_1,1)\nRĀMA // V_1,1.1 //\n\nca // V_1,1.2 //", "V_1,1.1"),
        ("ca // R_3.1{7} //\nRĀMA // R_3.2{8} //", "R_3.2"),
        ("ca || 1 || (2.1)\nRĀMA || 2 || (2.2)\ntu || 3 || (2.3)\n", "2.2"),
        ("।।1.1।। ca।\n।।1.2।। RĀMA।\n।।1.3।। tu।\n", "1.2"),
        ("ca ॥ १ ॥\nRĀMA ॥\n२ ॥\ntu ॥ ३ ॥\n", "2"),
        ("3/84 ca\n3/85 RĀMA\n3/86 tu\n", "3/85"),
        ("1. ca\n\n2. tu\n\n3. hi\n\n" + PROSE + "RĀMA", "line 7"),
        ("ca // K_1.1 //\ntu (K_1.2) RĀMA (K_1.3) hi (K_1.4) vā (K_1.5)", "K_1.3"),
        ("01002001a ca\n01002001c RĀMA\n01002002a tu\n", "01002001c"),
        ("ca || Kum 1.1 ||\n\nRĀMA ||\xa0Kum 1.2\xa0||", "Kum 1.2"),
        ("Work 1.84-122\n\nRĀMA // 1 //\n" + "".join(f"ca // {n} //\n" for n in range(2, 30)), "1"),
        ("ca // R(K)_1.1 //\nRĀMA // R(K)_1.2 //", "R(K)_1.2"),
        (pages("[Ed(C) {}]"), "Ed(C) 13"),
        (pages("(Ed {})").replace("(Ed 13)", "(fol. 2r; Ed 13)"), "Ed 13"),
        ("ca // [7] //\nRĀMA // [8] //\ntu // [9] //", "8"),
        ("§ 1 ca\n\n§ 2 tu\n\nRĀMA\n\n§ 3 hi", "§ 2"),
        ("§ 1\n\nca\n\n§ 2\n\nRĀMA // 7 //\ntu // 8 //\n\n§ 3\n\nhi", "§ 2, v. 7"),
        ("[p. 4] ca\n[p. 9] RĀMA\n[p. 17] tu\n[p. 25] hi", "p. 9"),
        (f"ca (Q 2.1.4) {PROSE} (Q 2.1.6) RĀMA (Q 2.1.7) tu (Q 2.2.1)", "line 1"),
        (pages("[Endnote {}]"), "line 1"),
        ("1 ca\n\n1 tu\n\n2 RĀMA\n\n1 hi\n\n1 vā\n\n1 na", "line 5"),
        ("ca (Q 1.2)\n\ntu (Q 1.4)\n\nRĀMA (Q 1.5)\n\nhi", "line 5"),
        ("ca (Q 1.2)\n\nRĀMA (Q 1.3)\n\ntu (Q 1.4)", "Q 1.3"),
        ("B_1.1/0 sa\nca // B_1.1 //\nRĀMA // B_1.2 //\nB_1.3/0 sa\ntu // B_1.3 //", "B_1.2"),
        ("ca {*3/7*} RĀMA {*3/8*} tu {*3/9*}\n", "line 1"),
        ("ca // S_2.1 (=7) //\nRĀMA // S_2.2 [*S_2.1] //", "S_2.2"),
        ("ca // S_2.1 //\nRĀMA // S_2.1* //\ntu // S_2.2 //", "S_2.1*"),
        ("ca // S_2.1;1\nRĀMA // S_2.1;2\n", "S_2.1;2"),
        ("ca .. 1 RĀMA .. 2 tu .. 3\n\nhi .. 4\n", "2"),
        ("ca || 7 RĀMA || 2\n\nhi || 3\n", "2"),
        (f"G_1.1\nca\n\nG_1.2\ntu\n\nG_1.3\n{PROSE}RĀMA\n\nG_2.1\nhi", "after G_1.3"),
        (f"G_1.1\nca\n\nG_1.2\ntu\n\nG_1.3\n{PROSE}RĀMA\n\nG_1.4\nhi", "G_1.3"),
        ("ca ॥ १ ॥\nRĀMA ॥ ० ॥\ntu ॥ २ ॥\n", "2"),
        ("G_1.1\n\nca\n\nG_1.2\n\ntu // G_2.7 //\n\nRĀMA", "after G_2.7"),
        ("(K_7,1[59].1) ca\n\n(K_7,1[59].2) RĀMA\n\n(K_7,1[59].3) tu", "K_7,1.2"),
        ("ca__V_40.61\nRĀMA__V_40.62\ntu__V_40.63\n", "V_40.62"),
        (f"1. ca\n\n2. {PROSE} RĀMA\n\n3. tu\n\n4. hi\n\n5. na", "§ 2"),
        ("ca // 1 //\n\nRĀMA tatra ca vasati sma\n\ntatra ca sa rājā vasati // 2 //", "2"),
        ("ca ॥ ३.२.१ ॥\nRĀMA ॥ ३. २. २ ॥\n", "3.2.2"),
        ("ca । २.१७२अब्\n\nRĀMA ॥ २.१७२च्द् ॥", "2.172cd"),
        ("ca॥ 3-2-1 (4100) RĀMA॥ 3-2-2 (4101) tu॥ 3-2-3 (4102)", "3-2-2"),
        ("ca ॥ ७७॥ 1791\nRĀMA ॥ ७८॥ 1792\n", "78 (1792)"),
        ("ca ॥२॥\n\nRĀMA ॥\ntu ॥३-४॥\n\nhi ॥५॥", "3–4"),
        ("ca ॥ २-१॥\n\nRĀMA ॥ २-२॥\n\ntu ॥ १॥", "2-2"),
        ("<3.1.1> ca [7.2.9]\n\n<3.1.2> RĀMA [1.4.4]\n\n<3.1.3> tu [5.1.1]", "3.1.2"),
        ("ca\n[ku.3.7] tu\n[ku.3.8] RĀMA\n[ku.3.9] hi", "ku.3.8"),
        (f"V 6.1 ca\n\nRĀMA {PROSE}\n\nV 6.2 tu\n\nV 6.3 hi", "V 6.1"),
        ("ca // 1 //\nRĀMA tatra vasati //\ntatra ca vasati // 7 //", "after v. 1"),
        ("ca // 1 //\n\nRĀMA uvāca\n\ntatra ca vasati // 2 //", "2"),
        (f"{pages('(Ed {})')}".replace("(Ed 13)", "(Ed 13) ca // R_1.1 //\n\n"), "Ed 13"),
    ],
    ids=lambda value: value[-24:],
)
def test_reference(text, reference):
    assert document_from_text(text).reference_at(text.index("RĀMA")) == reference


@pytest.mark.parametrize(
    ("written", "siglum", "levels", "whole", "chapter"),
    [
        ("Ragh_1.2ab", "Ragh_", [1, 2], "Ragh_1.2", "Ragh_1"),
        ("BBs_2,3.42", "BBs_", [2, 3, 42], "BBs_2,3.42", "BBs_2,3"),
        ("3–4", "", [4], "3–4", ""),
    ],
)
def test_a_labels_parts(written, siglum, levels, whole, chapter):
    label = Label.of(written)
    assert (label.siglum, label.levels) == (siglum, levels)
    assert (str(label), str(label.whole), str(label.chapter)) == (written, whole, chapter)


@pytest.mark.parametrize(
    ("word", "value"),
    [
        ("prathamaḥ", 1), ("ṣaṣṭho", 6), ("daśamaṃ", 10), ("ekādaśo", 11), ("ṣoḍaśaḥ", 16),
        ("ekonaviṃśo", 19), ("viṃśatitamaḥ", 20), ("trayastriṃśattamo", 33), ("paṃcāśattamo", 50),
        ("ṣaṣṭitamaḥ", 60), ("catuṣṣaṣṭitamo", 64), ("ṣaḍaśītitamo", 86), ("ṣaṇṇavatitamo", 96),
        ("śatatamaḥ", 100), ("navādhikaśatatamo", 109), ("caturdaśottaraśatatamo", 114),
        ("caturaśītyadhikaśatatamo", 184), ("ekādhikadviśatatamo", 201),
        ("ekaḥ", None), ("navaḥ", None), ("trayośottaraśatatamo", None), ("rāmaḥ", None),
    ],
)  # fmt: skip
def test_ordinal(word, value):
    assert ordinal(word) == value


def chapter(word="ca"):
    lines = "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ |\nmāmakāḥ {} || {} ||\n\n"
    return "".join(lines.format(word if n == 3 else "ca", n) for n in range(1, 6))


@pytest.mark.parametrize("scheme", [Scheme.IAST, Scheme.DEVANAGARI, Scheme.TELUGU, Scheme.HK])
@pytest.mark.parametrize(
    ("layout", "reference"),
    [
        ("atha prathamo 'dhyāyaḥ\n\n{0}atha dvitīyo 'dhyāyaḥ\n\n{1}", "2.3"),
        ("{0}iti kāvye prathamaḥ sargaḥ || 1 ||\n\n{1}iti kāvye dvitīyaḥ sargaḥ || 2 ||", "2.3"),
        ("{1}iti purāṇe rāmakathā nāmaikonaviṃśo 'dhyāyaḥ", "19.3"),
        ("prathamaḥ paṭalaḥ\n\n{1}dvitīyaḥ paṭalaḥ\n\n{0}", "1.3"),
        ("{0}prathamaḥ paṭalaḥ\n\n{1}dvitīyaḥ paṭalaḥ", "2.3"),
        ("adhyāyaḥ 7\n\n{0}adhyāyaḥ 8\n\n{1}", "8.3"),
        ("prathamaḥ sargaḥ\n\n{0}{1}{0}caturthaḥ sargaḥ\n\n{0}", "3"),
        ("{0}etac ca prathame 'dhyāye proktam\n\n{1}", "3"),
        (
            "{0}iti prathamaskandhe prathamo 'dhyāyaḥ\n\n{1}iti dvitīyaskandhe prathamo 'dhyāyaḥ",
            "2.1.3",
        ),
    ],
    ids=lambda value: value[-24:],
)
def test_chapters_counted_in_words(layout, reference, scheme):
    def written(text):
        return view_in(text, Scheme.IAST, scheme).text

    text = written(layout.format(chapter(), chapter("sītā")))
    assert cited(text, written("sītā")) == reference


@pytest.mark.parametrize(
    ("name", "content", "reference"),
    [
        ("a.json", '[{"verse": 2, "chapter": 23, "book": 6, "text": "RĀMA"}]', "6.23.2"),
        ("a.json", '{"sarga": "३", "verses": [{"number": 4, "text": "RĀMA"}]}', "3.4"),
        ("a.json", '[{"chapter_number": 3, "text": "ca ॥१॥\\nRĀMA ॥२॥"}]', "3.2"),
        ("a.jsonl", '{"id": "BG2.47", "chapter": 2, "text": "RĀMA"}', "BG2.47"),
        ("a.json", '[{"sarga": 6.0, "verse": 2.0, "text": "ca", "gloss": "RĀMA tu"}]', "6.2"),
        ("a.json", '[{"book": null, "chapter": 23, "verse": 1, "text": "RĀMA"}]', "/0/text"),
        ("a.csv", "text,verse\nca,1.1\nRĀMA,\ntu,1.3\n", "after 1.1"),
        ("a.json", '[{"id": 17, "text": "RĀMA"}]', "/0/text"),
        ("a.csv", 'text,Chapter,Verse\n"ca\ntu",2,1\n"hi\nRĀMA",2,2\nna,2,3\n', "2.2"),
        ("a.tsv", "kāṇḍa\tsarga\tśloka\ttext\n1\t5\t7\tRĀMA\n", "1.5.7"),
        ("a.html", '<p>ca <span role="doc-pagebreak" aria-label="Page 7"></span>RĀMA</p>', "p. 7"),
        ("a.html", '<p>ca <a epub:type="pagebreak" id="x">[xii]</a>RĀMA</p>', "p. xii"),
    ],
)
def test_a_record_or_a_page_is_cited_by_its_own_numbers(opened, name, content, reference):
    document = opened(content, name)
    assert document.reference_at(document.text.index("RĀMA")) == reference


def test_a_searched_text_has_the_references_of_its_document():
    text = "".join(f"ca | Ś_1.{n} |\n\n{PROSE} (Ed {n}) {PROSE}// {n} //\n\n" for n in range(1, 6))
    document = document_from_text(text)
    (packed,) = Corpus.of([document]).texts
    places = range(0, len(text), 7)
    assert [packed.references.at(n) for n in places] == [document.references.at(n) for n in places]
    assert packed.reference_at(len(text) - 20) == "on Ś_1.5, Ed 5"


PIECES = (
    "// {n} //", "॥ {n}-{m} ॥", "|| R_1.{n} ||", "| RBh_1.{n} |", "\n{m}.{n} ", "(Ed {n})",
    "\n[{n}] ", "\nG 2.{n}\n", "|| {n} ", "\n", "\n\n", "\n\n", " |\n", "rāma uvāca", PROSE,
    "tatra ca sa rājā ", "\niti prathamo 'dhyāyaḥ\n", "\ndvitīyaḥ sargaḥ\n", "\nṭīkā :",
    "\nmūlam\n", "\n\n{n}. ",
)  # fmt: skip


@pytest.mark.parametrize("seed", range(60))
def test_any_labels_give_stretches_in_order(seed):
    chance = random.Random(seed)
    pieces = chance.choices(chance.sample(PIECES, 8), k=chance.choice((1, 5, 40, 200)))
    text = "".join(p.format(n=n // 6 % 9 + 1, m=n // 54 + 1) for n, p in enumerate(pieces))
    document = document_from_text(text, title=chance.choice(("Kāvya", "Ṭīkā", BHASYA)))
    found = document.references
    for labels in (found.verses, found.sections, found.paragraphs, found.pages, found.explained):
        limits = [limit for start, end, _ in labels for limit in (start, end)]
        assert limits == sorted(limits)
        assert all(0 <= start < end <= len(text) for start, end, _ in labels)
    assert all(document.reference_at(offset) for offset in range(0, len(text), 50))
    assert contents_of(document) == sorted(contents_of(document), key=lambda entry: entry.offset)


@pytest.fixture
def tei(tmp_path):
    def read(body, header=""):
        path = tmp_path / "a.xml"
        path.write_text(
            f"<TEI><teiHeader><fileDesc>{header}</fileDesc></teiHeader>"
            f"<text><body>{body}</body></text></TEI>",
            "utf-8",
        )
        return read_document(path)

    return read


@pytest.mark.parametrize(
    ("body", "reference"),
    [
        ("<p><pb n='7'/>ca <pb n='8'/>RĀMA<pb n='9'/> tu</p>", "p. 8"),
        ("<p><pb n='7'/>ca <pb ed='B' n='2'/>RĀMA<pb n='8'/> tu</p>", "p. 7"),
        ("<div n='2'><p>ca // 1 //</p><p>RĀMA // 2 //</p></div>", "2.2"),
        ("<l>ca |</l><l xml:id='R_1'>tu ||</l><l>RĀMA |</l><l xml:id='R_2'>hi ||</l>", "R_2"),
        ("<l xml:id='R_1'>ca |</l><l>RĀMA ||</l><l xml:id='R_2'>hi |</l><l>tu ||</l>", "R_1"),
        (f"<p>{pages('<note>Ed {}</note>')}</p>", "Ed 13"),
    ],
    ids=lambda value: value[-24:],
)
def test_reference_in_tei(tei, body, reference):
    document = tei(body)
    assert document.reference_at(document.text.index("RĀMA")) == reference


def test_a_page_break_changes_no_white_space(tei):
    body = "<p>ca\ntu {0}hi\n{0} vā</p>"
    assert tei(body.format("<pb n='1'/>")).text == tei(body.format("")).text


def test_the_header_gives_the_author_and_the_edition(tei):
    document = tei(
        "<p>ca</p>",
        "<titleStmt><title>T</title><author>Kāli\n dāsa</author></titleStmt>"
        "<sourceDesc><biblStruct>"
        "<editor>Ed</editor><pubPlace>Pune</pubPlace><date when='1901'/></biblStruct></sourceDesc>",
    )
    assert (document.author, document.edition) == ("Kāli dāsa", "Ed, Pune, 1901")


def test_contents_have_headings_books_and_chapters(tei):
    verses = "".join(f"<lg xml:id='R_{n}'><l>ca</l></lg>" for n in ("1.1.1", "1.1.2", "1.2.1"))
    entries = contents_of(tei(f"<head>bālakāṇḍam</head>{verses}"))
    assert [entry[1:] for entry in entries] == [
        (0, "bālakāṇḍam"),
        (0, "R_1"),
        (1, "R_1.1"),
        (1, "R_1.2"),
    ]


def test_a_chapter_is_not_called_a_verse(tei):
    document = tei("<div n='3'><pb n='49'/><p>ca RĀMA</p></div>")
    assert document.reference_at(document.text.index("RĀMA")) == "3, p. 49"


def test_a_footnotes_number_is_a_note(tei):
    document = tei("<p>dhar<ref>4</ref>maḥ <ref>Manu 2</ref></p>")
    in_notes = document.notes.hold([document.text.index(sign) for sign in "42"])
    assert in_notes.tolist() == [True, False]
