import pytest

from sandhi_core.grammar import letters


@pytest.mark.parametrize(
    ("pratyahara", "expected"),
    [
        (letters.IK, "iIuUfFxX"),
        (letters.EC, "eoEO"),
        (letters.AN, "aAiIuU"),
        (letters.IN, "iIuUfFxXeoEOhyvrl"),
        (letters.KHAR, "KPCWTcwtkpSzs"),
        (letters.NGAM, "NRn"),
    ],
)
def test_pratyaharas_come_from_the_maheshvara_sutras(pratyahara, expected):
    assert "".join(pratyahara.terms) == expected


def test_hal_is_every_consonant():
    assert set(letters.HAL.terms) == letters.CONSONANTS


def test_a_letter_has_its_rows_and_places_in_table_2():
    assert len(letters.ROWS) == 47
    assert letters.rows_of("i") == ((0, None), (6, 1), (8, 1), (10, 1))
    assert letters.rows_of("D") == ((2, None), (34, 1), (39, 2))


def test_a_substitute_has_the_same_place_in_another_row():
    assert letters.shift("s", letters.DENTALS, letters.PALATALS) == "S"
    assert letters.shift("O", letters.DIPHTHONGS, letters.AYADI) == "Av"
    assert letters.shift("k", letters.DENTALS, letters.PALATALS) == "k"


def test_iast_both_ways():
    slp1, iast = "tA~l so'KaZ BuvaV kfzROE", "tām̐l so'khaẖ bhuvaḫ kṛṣṇauai"
    assert letters.to_iast(slp1) == iast
    assert letters.from_iast(iast) == slp1
