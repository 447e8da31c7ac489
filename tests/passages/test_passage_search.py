from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sandhi_core.passages.differences import Change
from sandhi_core.search import (
    Corpus,
    PassageSearch,
    Query,
    QueryError,
    Search,
    SearchKind,
    Tier,
    looks_like_passage,
    mode_of_kind,
    parse_query,
    search_for,
)
from sandhi_core.study import ExportFormat, Verdict, Verdicts, distribution, export_hits
from sandhi_core.study.state import Choices, Found, SearchState
from sandhi_core.texts import Scheme, document_from_text

HALF = "yatra nāryas tu pūjyante ramante tatra devatāḥ"
OTHER_HALF = "yatraitās tu na pūjyante sarvās tatrāphalāḥ kriyāḥ"
VERSE = f"{HALF} | {OTHER_HALF} ||"
AROUND = "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ |\n{}\nmāmakāḥ pāṇḍavāś caiva kim akurvata"


def searched(query, *texts):
    corpus = Corpus.of([document_from_text(text) for text in texts])
    search = search_for(corpus, parse_query(query, passage=True))
    rows = search.rows()
    return search, rows[search.closest_first(rows)]


def changes(query, text):
    search, [row] = searched(query, text)
    columns = search.alignment(row).columns
    return [(c.ours.written(), c.theirs.written(), str(c.change)) for c in columns if c.change]


@pytest.mark.parametrize(
    ("query", "written"),
    [
        (HALF, "yatra nāryyastu pūjyaṃte ramaṃte tatra devatāḥ"),
        (HALF, "yatra nāryaḥ tu pūjyante // 3.56 //\nramante tatra devatāḥ"),
        ("यत्र नार्यस्तु पूज्यन्ते रमन्ते तत्र देवताः ॥ ५६ ॥", HALF),
        ("“yatra nAryas tu pUjyante, ramante tatra devatAH.” (Manu 3.56)", HALF),
        ("yatra etāḥ tu na pūjyante sarvāḥ tatra aphalāḥ kriyāḥ", OTHER_HALF),
        ("karmaṇy evādhikāras te mā phaleṣu", "karmaṇi eva adhikāraḥ te mā phaleṣu"),
        ("tataḥ saḥ api vanam agacchat", "tataḥ so 'pi vanam agachat"),
        ("tat śrutvā vacanaṃ tasya rāmaḥ", "tac chrutvā vacanaṃ tasya rāmaḥ"),
    ],
)
def test_spelling_and_sandhi_cost_nothing(query, written):
    search, rows = searched(query, AROUND.format(written + " |"))
    assert [hit.text for hit in search.hits(rows)] == [written]
    assert search.similarities(rows).tolist() == [1]
    assert search.alignment(rows[0]).variants == []


@pytest.mark.parametrize(
    ("query", "text", "is_same"),
    [
        ("arjunaḥ saṃkhye rathopasthaḥ", "uktvārjunaḥ saṃkhye rathopastho gacchati", True),
        ("arjunaḥ saṃkhye rathopastho", "tato 'rjunaḥ saṃkhye rathopasthaḥ |", True),
        ("arjunaḥ saṃkhye rathopasthe", "arjunaḥ saṃkhye rathopasthaḥ |", False),
        ("arjunaḥ saṃkhye rathopastha", "arjunaḥ saṃkhye rathopasthaḥ |", False),
    ],
)
def test_the_ends_meet_the_words_around_the_hit(query, text, is_same):
    search, rows = searched(query, text)
    assert (search.similarities(rows) == 1).tolist() == [is_same]


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        (HALF.replace("tatra ", "sarva"), [("tatra devatāḥ", "sarvadevatāḥ", "variant")]),
        (HALF.replace("s tu", "ḥ tu"), [("nāryas", "nāryaḥ", "sandhi")]),
        (HALF.replace("ry", "ryy"), [("nāryas", "nāryyas", "spelling")]),
        (HALF.replace("tatra ", ""), [("tatra", "", "variant")]),
        (HALF.replace("ramante", "sadā ramante"), [("", "sadā", "variant")]),
        (HALF.replace("s tu", "ś ca"), [("nāryas", "nāryaś", "sandhi"), ("tu", "ca", "variant")]),
        (HALF.replace(" ", "").replace("ram", "vas"), [("ramante", "vasante", "variant")]),
    ],
)
def test_variants_are_told_from_spelling_and_sandhi(written, expected):
    assert changes(HALF, written) == expected


def test_the_closest_come_first_and_a_part_is_a_hit():
    search, rows = searched(VERSE, AROUND.format(HALF), VERSE.replace("tatra ", "sarva"), VERSE)
    assert rows["text"].tolist() == [2, 1, 0]
    assert rows["tier"].tolist() == [Tier.SURE, Tier.SURE, Tier.LIKELY]
    assert search.hit(rows[2]).text == HALF
    last = search.alignment(rows[2]).columns[-1]
    assert (last.ours.written(), last.change) == (OTHER_HALF, Change.LACKING)


def test_the_same_words_in_another_order_are_no_hit():
    assert len(searched(HALF, " ".join(reversed(HALF.split())))[1]) == 0


def test_a_hit_never_runs_from_one_text_into_the_next():
    search, rows = searched(VERSE, HALF, OTHER_HALF)
    assert sorted(hit.text for hit in search.hits(rows)) == [HALF, OTHER_HALF]


def test_a_passage_of_thousands_of_letters_is_one_hit(prose):
    passage = prose(1, 550)
    search, rows = searched(passage, f"{prose(2, 50)} | {passage} | {prose(3, 50)}")
    assert [hit.text for hit in search.hits(rows)] == [passage]


@pytest.mark.parametrize("word", ["धर्मक्षेत्रेकौ", "dharmakṣetrebhau", "DarmakzetreBO"])
def test_a_long_passage_without_spaces_keeps_its_letters(word):
    [[once], words] = (parse_query(word * n, passage=True).terms[0].words for n in (2, 200))
    assert "".join(words) == once * 100


@settings(max_examples=60)
@given(st.lists(st.tuples(st.integers(0, 90), st.sampled_from([*"aāiktmsḥṃ' |", ""])), max_size=5))
def test_typing_errors_leave_it_found_and_the_columns_cover_both_sides(errors):
    letters = list(VERSE)
    for place, letter in errors:
        letters[place] = letter
    search, [row] = searched("".join(letters), AROUND.format(VERSE))
    alignment = search.alignment(row)
    for side, whole in enumerate((alignment.ours, alignment.theirs)):
        letters = "".join(column[side].wording.letters for column in alignment.columns)
        assert letters == whole.wording.letters


def test_collation():
    readings = ("sarva", "sarvva", "", "tatra ")
    texts = [f"{HALF.replace('tatra ', word)} || {n} ||" for n, word in enumerate(readings, 1)]
    search, _ = searched(HALF, *texts)
    collation = search.collation(search.rows())
    assert collation.apparatus() == ["tatra devatāḥ] sarvadevatāḥ 1, 2; devatāḥ 3"]
    table = collation.table(Scheme.DEVANAGARI)
    assert [(row[0], row[-1]) for row in table[:2]] == [("Query", "तत्र देवताः"), ("1", "सर्वदेवताः")]
    assert len({len(row) for row in table}) == 1


def test_an_apparatus_cites_each_reading_by_its_own_verse(prose):
    verses = [prose(number, 6) for number in range(3)]
    text = "\n".join(f"{verse} || 1.{number} ||" for number, verse in enumerate(verses, 1))
    last = verses[2].split()[3]
    search, _ = searched(" ".join(verses).replace(last, "bhūpatiḥ"), text)
    [line] = search.collation(search.rows()).apparatus()
    assert line.startswith("bhūpatiḥ] ")
    assert line.endswith("1.3")


def test_hits_are_judged_counted_and_exported_like_any_others(tmp_path):
    texts = {"Manu": VERSE, "Ṭīkā": AROUND.format(HALF)}
    corpus = Corpus.of(replace(document_from_text(texts[title]), title=title) for title in texts)
    search = search_for(corpus, parse_query(HALF, passage=True))
    state = SearchState.of(Found(search, search.rows(), 0), Choices(), Verdicts())
    state = state.judged(state.row(0), Verdict.REJECTED)
    assert [spread.hits for spread in distribution(state.corpus, state.counted_rows())] == [0, 1]
    for kind in ExportFormat:
        export_hits(path := tmp_path / f"hits.{kind}", search, state.counted_rows())
        assert HALF in path.read_text("utf-8")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "at least 12 letters"),
        ("tat tvam asi || 12 ||", "this has 10"),
        ("rāma " * 1300, "5,200 letters, and the limit is 5,000"),
        ("это совсем не санскрит", "no Sanskrit letters"),
    ],
)
def test_what_cannot_be_a_passage_gets_a_message(text, message):
    with pytest.raises(QueryError, match=message):
        parse_query(text, passage=True)


def test_the_kind_of_a_query_chooses_its_search():
    for kind, text in {
        SearchKind.WORD: "rāmaḥ",
        SearchKind.STEM: "rāma",
        SearchKind.PASSAGE: HALF,
    }.items():
        query = Query.of(text, mode_of_kind(kind))
        assert query.kind is kind
        wanted = PassageSearch if kind is SearchKind.PASSAGE else Search
        assert type(search_for(Corpus(), query)) is wanted


@pytest.mark.parametrize(
    ("text", "is_passage"),
    [
        (VERSE, True),
        (HALF, True),
        ("satyaṃ brūyāt priyaṃ brūyāt // Manu_4.138 //", True),
        ("धर्मक्षेत्रे कुरुक्षेत्रे समवेता युयुत्सवः ।", True),
        ("tat tvam asi", False),
        ("agniḥ | vahniḥ | pāvakaḥ | hutāśanaḥ | analaḥ | jātavedāḥ", False),
        (f"{HALF} & sītā", False),
    ],
)
def test_what_looks_like_a_passage(text, is_passage):
    assert looks_like_passage(text) is is_passage
