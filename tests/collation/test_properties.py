"""Whatever a scribe does to a text, every letter of the base and of the copy is accounted for."""

import random

import pytest

from sandhi_core.corpus.symbols import decode
from sandhi_core.passages.collation import PieceKind, Spelling
from sandhi_core.passages.differences import unspelled
from sandhi_core.study.collation.edition import Edition
from sandhi_core.study.collation.rows import difference_record, difference_rows
from sandhi_core.study.collation.tables import verse_concordance
from sandhi_core.study.collation.tei import as_tei
from sandhi_core.texts import Scheme, view_in

SEEDS = range(20)
SYLLABLES = [c + v for c in [*"kgcjtdnpmyrlvsś", "dh", "rm"] for v in "aaāiue"] + ["kaṃka"]


def word(chance):
    syllables = chance.choices(SYLLABLES, k=chance.randint(1, 5))
    return "".join(syllables) + chance.choice(["", "", "", "t", "m"])


def verse(chance):
    return [word(chance) for _ in range(chance.randint(3, 12))]


def copied(verses, chance):
    verses = [list(words) for words in verses]
    for _ in range(chance.randint(0, 12)):
        place = chance.randrange(len(verses))
        words = verses[place]
        at = chance.randrange(len(words))
        match chance.randrange(9):
            case 0:
                verses.insert(chance.randrange(len(verses)), verses.pop(place))
            case 1 if len(verses) > 8:
                del verses[place]
            case 2:
                verses.insert(place, chance.choice((verse(chance), list(words))))
            case 3 if len(words) > 1:
                del words[at]
            case 4:
                words.insert(at, word(chance))
            case 5:
                words.insert(chance.randrange(len(words)), words.pop(at))
            case 6:
                words[at] = words[at].replace("v", "b").replace("rm", "rmm").replace("ṃk", "ṅk")
            case 7:
                words[at] += chance.choice(["ṃ", "ḥ", "ni"] if words[at][-1] in "aāiue" else "a")
            case _:
                words[at] = word(chance)
    return verses


def written(verses, chance):
    space, end = chance.choice([" ", " ", ""]), chance.choice([" ||\n", " | ", "\n", " "])
    text = "".join(space.join(words) + end for words in verses)
    return view_in(text, Scheme.IAST, chance.choice([Scheme.IAST, Scheme.DEVANAGARI])).text


@pytest.fixture(params=SEEDS, scope="module")
def located(request, collated):
    chance = random.Random(request.param)
    base = [verse(chance) for _ in range(chance.randint(10, 25))]
    texts = [written(verses, chance) for verses in (base, *(copied(base, chance) for _ in "BCD"))]
    return collated(*texts, counted=[Spelling.SANDHI, Spelling.SIBILANTS])


def test_each_letter_of_both_texts_is_in_one_piece(located):
    ours = decode(located.base.text.symbols)
    for witness in located.collation.witnesses:
        theirs = decode(witness.text.symbols)
        for pieces in (witness.pieces, witness.in_order):
            assert [n for piece in pieces for n in range(*piece[:2])] == list(range(len(ours)))
            others = sorted(n for piece in pieces for n in range(*piece[2:4]))
            assert others == list(range(len(theirs)))
            for start, end, other_start, other_end, kind in pieces:
                own, other = ours[start:end], theirs[other_start:other_end]
                assert (kind is PieceKind.AGREEMENT) == (own == other)
                assert (kind is PieceKind.OMISSION) == (not other)
                assert (kind is PieceKind.ADDITION) == (not own)


def test_what_is_out_of_order_is_said_to_have_moved(located):
    for witness in located.collation.witnesses:
        moved = {n for move in witness.moves for n in range(*move[2:4])}
        rest = [n for piece in witness.pieces for n in range(*piece[2:4]) if n not in moved]
        assert rest == sorted(rest)


def test_a_row_lies_within_a_line_of_the_base(located):
    text = located.base.text
    lines = text.excerpt(0, text.length).split("\n")
    for row in difference_rows(located):
        record = difference_record(located, row, None)
        assert lines[record["line"] - 1][record["column"] - 1 :].startswith(record["lemma"])


def test_the_edition_has_the_whole_base_and_every_entry(located):
    runs = [run for line in Edition(located, Scheme.SLP1).lines() for run in line.runs]
    printed = "".join(letter for run in runs for letter in run.words if letter not in " |")
    assert printed == decode(located.base.text.symbols)
    assert sum(len(run.notes) for run in runs) == len(located.collation.entries)
    assert all(entry.readings for entry in located.collation.entries)
    assert next(verse_concordance(located))


@pytest.mark.parametrize("scheme", [Scheme.IAST, Scheme.DEVANAGARI])
def test_our_reader_rebuilds_each_witness_from_the_tei(located, read_off, scheme):
    tei = as_tei(Edition(located, scheme))
    assert read_off(tei, "A") == decode(located.base.text.symbols)
    for witness in located.collation.witnesses:
        assert unspelled(read_off(tei, witness.siglum)) == unspelled(decode(witness.text.symbols))
