import io
from dataclasses import replace

import pytest
from lxml import etree

from sandhi_core.corpus.symbols import decode
from sandhi_core.passages.collation import collate
from sandhi_core.search import Corpus
from sandhi_core.study.collation.places import Located
from sandhi_core.texts import document_from_text, read_document

VERSES = [
    "vāgarthāv iva saṃpṛktau vāgarthapratipattaye |\njagataḥ pitarau vande pārvatīparameśvarau",
    "kva sūryaprabhavo vaṃśaḥ kva cālpaviṣayā matiḥ |\ntitīrṣur dustaraṃ mohād uḍupenāsmi sāgaram",
    "mandaḥ kaviyaśaḥprārthī gamiṣyāmy upahāsyatām |\n"
    "prāṃśulabhye phale lobhād udbāhur iva vāmanaḥ",
    "atha vā kṛtavāgdvāre vaṃśe 'smin pūrvasūribhiḥ |\n"
    "maṇau vajrasamutkīrṇe sūtrasyevāsti me gatiḥ",
    "so 'ham ājanmaśuddhānām āphalodayakarmaṇām |\nāsamudrakṣitīśānām ānākarathavartmanām",
    "raghūṇām anvayaṃ vakṣye tanuvāgvibhavo 'pi san |\ntadguṇaiḥ karṇam āgatya cāpalāya pracoditaḥ",
]


@pytest.fixture(scope="session")
def poem():
    """Verses of the Raghuvaṃśa in some order, numbered anew, with some words replaced."""

    def written(*changes, order=(1, 2, 3, 4, 5, 6)):
        text = "".join(f"{VERSES[n - 1]} || 1.{place} ||\n" for place, n in enumerate(order, 1))
        for old, new in changes:
            assert old in text
            text = text.replace(old, new, 1)
        return text

    return written


@pytest.fixture(scope="session")
def collated():
    def collation(*texts, title="Raghu", scheme=None, **options):
        documents = (replace(document_from_text(t, scheme=scheme), title=title) for t in texts)
        return Located(collate(Corpus.of(documents).texts, **options))

    return collation


@pytest.fixture(scope="session")
def read_off(tmp_path_factory):
    """The letters that our own reader finds in some TEI, if one witness's readings are taken."""
    path = tmp_path_factory.mktemp("tei") / "witness.xml"

    def letters(tei, siglum):
        tree = etree.parse(io.BytesIO(tei))
        for app in tree.iter("{*}app"):
            [own] = [reading for reading in app if f"#{siglum}" in reading.get("wit").split()]
            app[0].text = own.text
        tree.write(path, encoding="utf-8")
        [text] = Corpus.of([read_document(path)]).texts
        return decode(text.symbols)

    return letters
