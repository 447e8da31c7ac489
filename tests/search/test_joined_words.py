"""Whatever the grammar makes of some words, a search finds each of them there."""

from hypothesis import given, settings
from hypothesis import strategies as st

from sandhi_core.grammar import join
from sandhi_core.texts import Scheme, render

ONSETS = st.sampled_from([*"kgcCjwtdDnpBmyrlvSzsh", "", "", "", "kz", "tr", "pr", "Sr", "sT", "sv"])
FINALS = st.from_regex("[aAiIuUfeEoO]|[aAiueoE]H|[aAi][mnt]|ar|Ak|aw|aN", fullmatch=True)


@st.composite
def words(draw):
    start = draw(ONSETS)
    body = ""
    for _ in range(draw(st.integers(0 if start else 1, 2))):
        body += draw(st.sampled_from("aAiIuUfeEoO")) + draw(st.sampled_from("kgtdnpmyrlvSs"))
    return start + body + draw(FINALS)


@settings(max_examples=150)
@given(st.lists(words(), min_size=2, max_size=3), st.data())
def test_each_joined_word_is_found_in_both_scripts(found, chosen, data):
    derivation = data.draw(st.sampled_from(join(chosen, rare=True, limit=60).derivations))
    spaced = data.draw(st.booleans())
    joined = derivation.text if spaced else derivation.text.replace(" ", "")
    for scheme in (Scheme.IAST, Scheme.DEVANAGARI):
        text = render(joined, scheme)
        for word in chosen:
            query = render(word, Scheme.DEVANAGARI)
            assert found(text, query, scheme=scheme), (word, joined, derivation.sutras)


@settings(max_examples=60)
@given(st.lists(words(), min_size=2, max_size=4), st.data())
def test_the_words_are_found_as_a_phrase(found, chosen, data):
    derivation = data.draw(st.sampled_from(join(chosen).derivations))
    text, query = (render(slp1, Scheme.DEVANAGARI) for slp1 in (derivation.text, " ".join(chosen)))
    assert found(text, query), (chosen, derivation.text, derivation.sutras)
