"""Whatever is typed, and whatever the text, there is a clear error or sound hits."""

from hypothesis import example, given, settings
from hypothesis import strategies as st

from sandhi_core.search import QueryError
from sandhi_core.texts import Scheme

LETTERS = [*"aaaāiīuṛeoṃḥ'kcñtdnpmyrlvśṣsh", "ai", "au", "ch", "dh"]
QUERIES = st.lists(st.sampled_from([*LETTERS, *" *|&"]), min_size=1, max_size=5).map("".join)
TEXTS = st.lists(st.sampled_from([*LETTERS, *"  -\n|"]), max_size=30).map("".join)


@settings(max_examples=150)
@given(QUERIES, TEXTS, st.sampled_from(["word", "stem", "loose"]))
@example("a", "dharmakṣetre 'pi", "word")
def test_hits_lie_in_the_text_and_can_be_explained(search_in, query, noise, mode):
    text = f"{noise}{query} {query}{noise}"
    try:
        search = search_in(
            text, query, scheme=Scheme.IAST, stem=mode == "stem", loose=mode == "loose"
        )
    except QueryError:
        return
    rows = search.rows()
    assert len(set(rows["start"].tolist())) == len(rows)
    for row in rows[:3]:
        hit = search.hit(row)
        assert hit.text == text[hit.start : hit.end] != ""
        assert search.form(row["form"]).word
        explanation = search.explain(row, search.reason(row))
        assert explanation.replays_to_text() or not explanation.is_derived
