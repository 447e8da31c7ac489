"""What only a whole sentence, or the query, can tell. The readings are model-labelled.

These also catch a damaged lexicon or network.
"""

import numpy as np
import pytest

from sandhi_core import split
from sandhi_core.search import Corpus
from sandhi_core.texts import document_from_text

RAGHU = """\
vāgarthāv iva saṃpṛktau vāgarthapratipattaye |
jagataḥ pitarau vande pārvatīparameśvarau || 1.1 ||
kva sūryaprabhavo vaṃśaḥ kva cālpaviṣayā matiḥ |
titīrṣur dustaraṃ mohād uḍupenāsmi sāgaram || 1.2 ||
"""


def grammar_of(form, text):
    return next(word.analyses[0].grammar for word in split(text) if word.form == form)


def sentence_sizes(text):
    [read] = Corpus.of([document_from_text(text)]).texts
    return np.diff(read.shard.sentences)[:-1].tolist()


def test_a_numbered_verse_is_one_sentence_across_its_lines():
    assert sentence_sizes(RAGHU) == [2, 2]


def test_lines_that_are_no_verse_are_read_one_by_one():
    assert sentence_sizes("rājā gacchati, senā tiṣṭhati\nsūrya udeti\n") == [2, 1]


def test_a_long_line_is_cut_into_sentences():
    assert max(sentence_sizes("rājā vanaṃ gacchati | " * 100)) <= 8


@pytest.mark.parametrize(
    ("form", "text", "case"),
    [
        ("phalam", "phalaṃ tadā bhūmau patati", "nominative"),
        ("phalam", "phalaṃ tadā bālako dadāti", "accusative"),
        ("vanam", "vanaṃ hi tat sadā ramyam āsīt", "nominative"),
        ("vanam", "vanaṃ hi sa tadā rājā praviveśa", "accusative"),
        ("pitarau", RAGHU, "accusative"),
    ],
)
def test_a_word_beyond_the_neighbours_decides_the_case(form, text, case):
    assert case in grammar_of(form, text)


@pytest.mark.parametrize(
    ("line", "hit"),
    [
        ("asamardhiḥ pumān", "asamardhiḥ"),
        ("sa cāsamardhiḥ pumān", "āsamardhiḥ"),
        ("cāsamardhir iti", "āsamardhir"),
        ("cāsamardhis tiṣṭhati", "āsamardhis"),
        ("asamarddhiḥ pumān", "asamarddhiḥ"),
        ("asamardddhiḥ pumān", "asamardddhiḥ"),
        ("asamarddhir bhavati", "asamarddhir"),
        ("cāsamardddhir bhavati", "āsamardddhir"),
    ],
)
def test_the_papers_forms_of_a_word_that_the_lexicon_lacks_are_shown(shown, line, hit):
    assert shown(line, "asamardhiḥ") == [hit]


def test_the_forms_of_a_stem_that_the_lexicon_lacks_are_shown(search_in):
    search = search_in("sa cāmbaṭhukena sahāgataḥ", "ambaṭhuka", stem=True)
    [row] = search.rows()
    assert search.reason(row).division == ("ca", "ambaWukena")


def test_two_avagrahas_say_that_a_word_begins_with_long_a(shown):
    assert shown("तेनाऽऽगतः", "āgataḥ") != []
    assert shown("तेनाऽऽगतः", "agataḥ") == []
