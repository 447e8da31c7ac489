"""What the Forms tab lists: a word's forms, a stem's paradigm or a passage's wordings."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from sandhi_core.lexicon import Inflected, Lemma, paradigm
from sandhi_core.search import ExactSearch, Form, PassageSearch, SearchKind
from sandhi_core.study import SearchState
from sandhi_core.texts import Scheme, render

_MOST_NEIGHBOURS = 40
_MOST_MATCHES = 10_000  # The rarer ones are left out.
_FORM_HEADINGS = (
    "Form",
    "Hits",
    "After a word ending in",
    "Before one starting with",
    "Simplest derivation",
)


@dataclass(frozen=True)
class FormLine:
    cells: tuple[str, ...]
    hits: int
    numbers: frozenset[int]  # of the forms that it stands for


@dataclass(frozen=True)
class FormTable:
    """The second column of a line is its number of hits."""

    headings: tuple[str, ...] = ()
    lines: tuple[FormLine, ...] = ()
    is_of_wordings: bool = False  # which need a wide first column


def tabulate(state: SearchState, script: Scheme) -> FormTable:
    search = state.search
    numbers, counts = np.unique(
        state.found.rows["form"][state.counts_in_any_form], return_counts=True
    )
    hits = Counter(dict(zip(numbers.tolist(), counts.tolist(), strict=True)))
    if isinstance(search, ExactSearch):
        matches = (search.form(number) for number, _ in hits.most_common(_MOST_MATCHES))
        found = tuple(_line(form.text, [form], hits, "") for form in matches)
        return FormTable(("As written", "Hits", ""), found, is_of_wordings=True)
    forms = {number: search.form(number) for number in np.unique(state.found.rows["form"]).tolist()}
    if isinstance(search, PassageSearch):
        wordings = _wording_lines(state, search, hits, script)
        return FormTable(("Wording", "Hits", "Similarity"), wordings, is_of_wordings=True)
    if search.query.kind is SearchKind.STEM:
        headings: tuple[str, ...] = ("Word", "Hits", "Found as", "Grammar")
        lemmas = (lemma for term in search.query.terms for lemma in term.lemmas)
        lines = _paradigm_lines(lemmas, forms, hits, script)
    else:
        headings = _FORM_HEADINGS
        forms |= {form.number: form for form in search.usual_forms()}
        lines = _form_lines(forms.values(), hits, script)
    return FormTable(headings, tuple(lines))


def _wording_lines(
    state: SearchState, search: PassageSearch, hits: Counter[int], script: Scheme
) -> tuple[FormLine, ...]:
    rows, lines = state.found.rows, []
    examples = np.unique(rows["form"], return_index=True)[1]
    for hit in examples[search.closest_first(rows[examples])].tolist():
        form = search.form(int(rows["form"][hit]))
        lines.append(_line(render(form.text, script), [form], hits, state.grade_of(hit)))
    return tuple(lines)


def _form_lines(forms: Iterable[Form], hits: Counter[int], script: Scheme) -> list[FormLine]:
    alike: dict[tuple[str, tuple[str, ...]], list[Form]] = defaultdict(list)
    for form in forms:
        alike[form.text, form.sutras].append(form)
    lines = []
    for (text, sutras), group in alike.items():
        after = _neighbours((end for form in group for end in form.after), script)
        before = _neighbours((start for form in group for start in form.before), script)
        lines.append(_line(render(text, script), group, hits, after, before, ", ".join(sutras)))
    return sorted(lines, key=lambda line: -line.hits)


def _paradigm_lines(
    lemmas: Iterable[Lemma], forms: dict[int, Form], hits: Counter[int], script: Scheme
) -> list[FormLine]:
    """A noun's whole declension. A verb has thousands of forms, so only those that are found."""
    found: dict[str, list[Form]] = defaultdict(list)
    for form in sorted(forms.values(), key=lambda form: -hits[form.number]):
        found[form.word].append(form)
    tags: dict[str, list[Inflected]] = defaultdict(list)
    for lemma in lemmas:
        for inflected in paradigm(lemma):
            if inflected.form in found or (inflected.is_regular and not lemma.is_verb):
                tags[inflected.form].append(inflected)
    lines = []
    for word in dict.fromkeys([*tags, *found]):
        regular = [one for one in tags[word] if one.is_regular]
        grammar = dict.fromkeys(one.tag.describe() for one in regular or tags[word])
        spellings = dict.fromkeys(form.text for form in found[word] if hits[form.number])
        cells = render(", ".join(spellings), script), "; ".join(grammar)
        lines.append(_line(render(word, script), found[word], hits, *cells))
    return sorted(lines, key=lambda line: not line.hits)


def _line(name: str, forms: list[Form], hits: Counter[int], *cells: str) -> FormLine:
    count = sum(hits[form.number] for form in forms)
    return FormLine((name, f"{count:,}", *cells), count, frozenset(form.number for form in forms))


def _neighbours(letters: Iterable[str], script: Scheme) -> str:
    distinct = dict.fromkeys(letters)
    if len(distinct) > _MOST_NEIGHBOURS:
        return "most sounds"
    return " ".join(render(sound, script) if sound else "(pause)" for sound in distinct)
