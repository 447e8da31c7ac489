import gzip
import io
import shutil
import tarfile
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sandhi_core.dictionaries import Run, Style, archives, is_dictionary, open_dictionaries, opening
from sandhi_core.dictionaries.markup import runs_of

ENTRIES = [("गज|हस्तिन्", "m. <i>elephant</i>"), ("संघ", "m. crowd")]


def opened(path):
    dictionaries, errors = open_dictionaries([path])
    assert errors == []
    return dictionaries


def refusal(path):
    dictionaries, (error,) = open_dictionaries([path])
    assert (dictionaries, error.path) == ([], path)
    return error.cause


def texts(dictionary, slp1):
    return [entry.text for entry in dictionary.under(slp1)]


@pytest.mark.parametrize("packed", [False, True])
@pytest.mark.parametrize("given_as", ["ifo", "syn", "folder", "zip", "tar", "gztar", "xztar"])
def test_stardict_opens_however_it_is_given(stardict, tmp_path, given_as, packed):
    path = stardict("Small", ENTRIES, packed=packed)
    if given_as in ("ifo", "syn", "folder"):
        path = path.parent if given_as == "folder" else path.with_suffix(f".{given_as}")
    else:
        path = tmp_path / shutil.make_archive(tmp_path / "download", given_as, tmp_path, "Small")
    assert is_dictionary(path)
    (dictionary,) = opened(path)
    assert (dictionary.name, len(dictionary)) == ("Small", 2)
    assert texts(dictionary, "gaja") == texts(dictionary, "hastin") == ["m. elephant"]
    assert texts(dictionary, "saNGa") == ["m. crowd"]


def test_a_folder_of_texts_is_no_dictionary_though_it_holds_one(stardict, tmp_path):
    stardict("Small", ENTRIES)
    assert is_dictionary(tmp_path)
    (tmp_path / "gita.txt").touch()
    assert not is_dictionary(tmp_path)


def test_babylon_source_has_a_name_and_synonyms(tmp_path):
    source = (
        "\r\n#bookname=Little\r\n#sametypesequence=h\r\n\r\nगज|gaja|करिन्\r\nm. an\r\nelephant\r\n"
    )
    path = tmp_path / "little.babylon.gz"
    path.write_bytes(gzip.compress(source.encode()))
    (dictionary,) = opened(path)
    assert (dictionary.name, texts(dictionary, "karin")) == ("Little", ["m. an elephant"])


def test_a_stray_byte_in_babylon_source_spoils_only_its_word(tmp_path):
    path = tmp_path / "stray.babylon"
    path.write_bytes("गज\nहस्ती करी कुञ्जरः\n\nगम्".encode() + b"\xe0\nto go")
    assert texts(*opened(path), "gaja") == ["हस्ती करी कुञ्जरः"]


@pytest.mark.parametrize(
    "headwords",
    [
        "कृ॒ष्ण शंकर धर्म्म भाषा",
        "ಕೃಷ್ಣ ಶಂಕರ ಧರ್ಮ ಭಾಷಾ",
        "kṛṣṇá śaṅ-kara dhárma bhāṣā",
        "kRSNa zaMkara dharma bhASA",
        "kfzRa SaNkara Darma BAzA",
        "kRRiShNa sha~Nkara dharma bhAShA",
    ],
)
def test_headwords_may_be_in_any_script(stardict, headwords):
    (dictionary,) = opened(stardict("Any", [(word, word) for word in headwords.split()]))
    found = [dictionary.under(word) for word in ("kfzRa", "SaMkara", "Darma", "BAzA")]
    assert [entry.headword for (entry,) in found] == headwords.split()


def test_words_that_differ_in_a_real_double_consonant_stay_apart(stardict):
    (dictionary,) = opened(stardict("Two", [("मत्त", "drunk"), ("मत", "thought")]))
    assert texts(dictionary, "mata") == ["thought"]


@pytest.mark.parametrize(
    ("types", "data"),
    [
        ("m", b"a <b> & c"),
        ("", b"P\0\0\0\2xxma <b> & c\0"),
        ("Wm", b"\0\0\0\1xa <b> & c"),
        ("x", b"<k>a</k> &lt;b&gt; &amp; c<rref>a.wav</rref>"),
    ],
)
def test_only_the_fields_that_are_text_are_read(stardict, types, data):
    assert texts(*opened(stardict("Typed", [("गज", data)], types)), "gaja") == ["a <b> & c"]


def test_it_is_indexed_once_and_again_when_it_changes(stardict, monkeypatch):
    path = stardict("Small", ENTRIES)
    opened(path)
    with monkeypatch.context() as patch:
        patch.delattr(opening, "read_dictionaries")
        assert len(*opened(path)) == 2
    assert len(*opened(stardict("Small", ENTRIES[:1]))) == 1


@pytest.mark.parametrize(
    ("suffix", "damage", "cause"),
    [
        (".ifo", lambda data: data[3:], "does not describe a StarDict"),
        (".ifo", lambda data: data.replace(b"=2", b"=3"), "not as many as it should"),
        (".idx", lambda data: data[:-3], ".idx file is cut short"),
        (".dict", lambda data: data[:-3], ".dict file is cut short"),
        (".syn", lambda data: data[:-1] + b"\7", "does not belong"),
        (".dict", None, ".dict file is missing"),
    ],
)
def test_damage_is_named(stardict, suffix, damage, cause):
    path = stardict("Small", ENTRIES)
    part = path.with_suffix(suffix)
    part.write_bytes(damage(part.read_bytes())) if damage else part.unlink()
    assert cause in refusal(path)


def test_one_damaged_dictionary_leaves_the_others(stardict, tmp_path):
    stardict("Good", ENTRIES)
    (tmp_path / "half.tar.gz").write_bytes(gzip.compress(bytes(9000))[:-9])
    (dictionary,), (error,) = open_dictionaries([tmp_path])
    assert dictionary.name == "Good"
    assert "half.tar.gz: it is damaged, or was not downloaded to its end" in str(error)


@pytest.mark.parametrize(
    "name", ["../a.babylon", "/a.babylon", "b/../../a.babylon", "C:\\a.babylon"]
)
def test_an_archive_with_a_path_that_leads_outside_is_refused(tmp_path, name):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr(name, "a\nb")
    with tarfile.open(tmp_path / "a.tar", "w") as archive:
        archive.addfile(tarfile.TarInfo(name), io.BytesIO())
    assert "leads outside" in refusal(tmp_path / "a.zip")
    assert "leads outside" in refusal(tmp_path / "a.tar")


def test_what_unpacks_past_the_limit_is_refused(tmp_path):
    megabyte = gzip.compress(bytes(1 << 20))
    path = tmp_path / "large.tar.gz"
    path.write_bytes(megabyte * ((archives.MOST_FILE_BYTES >> 20) + 1))
    assert "more than the limit" in refusal(path)


def test_what_is_no_dictionary_is_said_to_be_none(tmp_path):
    assert refusal(tmp_path) == "the folder holds no dictionary"
    assert refusal(tmp_path / "gone.ifo") == "there is no such file or folder"
    (tmp_path / "gita.txt").touch()
    assert "no StarDict dictionary" in refusal(tmp_path / "gita.txt")


def test_markup_becomes_styles_and_nothing_else():
    markup = (
        '<style>p {}</style><b>gaja</b> <img src="x.png" onerror="f()"><script>f()</script>'
        '<a href="bword://ibha">an</a><br>elephant.<br><i>1 &lt; 2</i>'
    )
    assert runs_of(markup) == [
        Run("gaja", Style.BOLD),
        Run(" an", Style.PLAIN),
        Run(" elephant.", Style.PLAIN),
        Run("\n1 < 2", Style.ITALIC),
    ]


@given(st.lists(st.sampled_from(["<", ">", "/", "b", "br", "script", "&#", "9" * 5000, "\0", " "])))
def test_any_markup_gives_printable_text(pieces):
    assert all(run.text.strip().isprintable() for run in runs_of("".join(pieces)))
