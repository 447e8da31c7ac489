import random

import pytest

WORDS = (
    "rAmaH devAH hariH guruH guroH tEH gOH saH ezaH BoH punaH antaH ahaH niH namaH sarpiH catuH "
    "ca na vA iti api aDi su pra upa nadI vaDU pitf te vane praBo tasmE tO go aho amI "
    "vanam kim sam tAn kurvan rAjan yogin prAN sugaR tat tad ud vAk zaw kakup vAc diS maDulih "
    "arjunaH Adi indraH ISaH udakam UQaH fziH eva ehi eti ESvaryam oGaH OzaDam om kAraH karoti "
    "kzetram KaqgaH gacCati CAyA jalam wIkA qamaruH tsaruH DarmaH nayati nAma Palam Bavati mayam "
    "yadi rakzati lokAn vadati SivaH SlokaH zazWaH santaH sTAnam siYcati hitam hyaH ahnaH saMKye"
)


@pytest.fixture(scope="session")
def vocabulary():
    """Words with every kind of start and end, among them many that rules name."""
    return WORDS.split()


@pytest.fixture
def rng():
    return random.Random(1_1_1)
