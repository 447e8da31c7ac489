import pytest


@pytest.mark.parametrize(
    ("query", "text", "written"),
    [
        ("arjunaḥ", "evam uktvārjunaḥ saṃkhye", "ārjunaḥ"),
        ("arjunaḥ", "arjuna uvāca", "arjuna"),
        ("arjunaḥ", "bhīmo 'rjunaś ca", "'rjunaś"),
        ("arjunaḥ", "bhīmorjunaśca", "rjunaś"),
        ("arjunaḥ", "धनुष्मानर्जुनो बली", "नर्जुनो"),
        ("arjunaḥ", "उक्त्वार्जुनः", "ार्जुनः"),
        ("rāmaḥ", "rāmo gacchati", "rāmo"),
        ("rāmaḥ", "rāmo 'pi", "rāmo"),
        ("rāmaḥ", "rāmopi", "rāmo"),
        ("rāmaḥ", "rāmo api", "rāmo"),
        ("rāmaḥ", "rāmaḥ gacchati", "rāmaḥ"),
        ("rāmaḥ", "āgato rāmo\nvanāt", "rāmo"),
        ("rāmas", "āgato rāmaḥ", "rāmaḥ"),
        ("tad", "tac chrutvā", "tac"),
        ("tad", "tachrutvā", "ta"),
        ("śrutvā", "tachrutvā", "chrutvā"),
        ("hitam", "taddhitam", "dhitam"),
        ("vanaṃ", "vanam agacchat", "vanam"),
        ("vanam", "gato vanaṃ ||", "vanaṃ"),
        ("vanam", "vanaṅgataḥ", "vanaṅ"),
        ("tān", "tām̐l lokān", "tām̐l"),
        ("tān", "ताल्ँ लोकान्", "ताल्ँ"),
        ("tān", "tāṃ lokān", "tāṃ"),
        ("phalānām", "phalānāmkenāpi", "phalānām"),
        ("jīvan", "īpsanjīvan", "jīvan"),
        ("prahasan", "prahasann iva", "prahasann"),
        ("prahasan", "prahasanniva", "prahasann"),
        ("tvam", "tat tvam asi", "tvam"),
        ("punaḥ", "punar api", "punar"),
        ("hariḥ", "harī ramyaḥ", "harī"),
        ("saḥ", "sa gacchati", "sa"),
        ("ṛṣiḥ", "maharṣir āha", "arṣir"),
        ("api", "tathā'pi", "ā'pi"),
        ("iti", "cety uktvā", "ety"),
        ("u", "kim u tasya", "u"),
        ("om", "śivāyoṃ namaḥ", "oṃ"),
        ("dharmaḥ", "dharmmo rakṣati", "dharmmo"),
        ("dharmmaḥ", "dharmo rakṣati", "dharmo"),
        ("sattvam", "satvaṃ rajaḥ", "satvaṃ"),
        ("gacchati", "rājā gachati", "gachati"),
        ("śaṅkaraḥ", "śaṃkaro vadati", "śaṃkaro"),
        ("saṃnyāsaḥ", "sannyāsaḥ", "sannyāsaḥ"),
        ("saṃbhavaḥ", "sambhavaḥ", "sambhavaḥ"),
        ("dhānam", "antarddhānaṃ gataḥ", "dhānaṃ"),
        ("nakhā", "śūrpaṇakhā", "ṇakhā"),
        ("ahnaḥ", "pūrvāhṇaḥ", "āhṇaḥ"),
        ("sthiraḥ", "yudhiṣṭhiro rājā", "ṣṭhiro"),
        ("rājaputraḥ", "rāja-putro gataḥ", "rāja-putro"),
        ("rājaputraḥ", "rāja putro gataḥ", "rāja putro"),
        ("samūḍham", "समूळ्हमस्य", "समूळ्हम"),
        ("dṛḷhā", "dṛḍhā cit", "dṛḍhā"),
        ("nonumaḥ", "abhi pra ṇonumo vayam", "ṇonumo"),
        ("hinoti", "pra hiṇoti", "hiṇoti"),
        ("sasahe", "sāsahe", "sāsahe"),
        ("ṛkśākhā", "ṛkchākhā", "ṛkchākhā"),
        ("ṛkchākhā", "ṛkśākhā", "ṛkśākhā"),
        ("yat", "yaddravyam", "yad"),
        ("manonukūlam", "mano'nukūlam", "mano'nukūlam"),
    ],
)
def test_a_word_is_found_as_sandhi_and_spelling_leave_it(found, query, text, written):
    assert found(text, query) == [written]


@pytest.mark.parametrize(
    ("query", "text"),
    [
        ("rāmaḥ", "rāmo iti"),
        ("rāmaḥ", "rāma gacchati"),
        ("rāmaḥ", "rāmaś atra"),
        ("rāmaḥ", "rāmo"),
        ("punaḥ", "puno gacchati"),
        ("iti", "ity gacchati"),
        ("datam", "dattam"),
        ("dattam", "datam"),
        ("nakhā", "sita ṇakhā"),
        ("nakhā", "sitaṇakhā"),
        ("nayati", "pra | ṇayati"),
        ("mama", "māma"),
        ("aśvaḥ", "achvaḥ"),
        ("tena", "te 'nantāḥ"),
        ("na", "tān api"),
        ("śivaḥ", "sivaḥ"),
    ],
)
def test_a_form_needs_the_letters_that_cause_it(found, query, text):
    assert found(text, query) == []


@pytest.mark.parametrize(
    "text",
    [
        "cāsamardhiḥ",
        "cāsamardhir api",
        "cāsamardhis tu",
        "asamarddhiḥ",
        "asamardddhiḥ",
        "asamarddhir iti",
        "cāsamardddhir iti",
    ],
)
def test_the_papers_own_forms(found, text):
    assert len(found(text, "asamardhiḥ")) == 1


def test_letters_that_read_as_one_where_no_spaces_are_printed(search_in, found):
    together = "sindhostaṭāvoghaivapravṛddhaḥsaṃtatadhisarvamasyaprabhāvājjagatiprasiddham"
    assert found(together, "iva") == ["aiva"]
    assert found(together, "oghaḥ") == ["oghai"]
    assert found(together, "hi") == ["dhi"]
    assert found("sa ca tatra gataś caiva rājā tathā", "iva") == []
    search = search_in(together, "oghaḥ")
    assert "8.3.19" in search.explain(search.rows()[0]).sutras


def test_a_rare_word_is_found_wherever_it_falls_in_a_long_text(found):
    filler = "rāmo vanaṃ gataḥ " * 600
    text = "".join(f"{filler}{'ca ' * shift}dhṛṣṭadyumno 'pi " for shift in range(0, 560, 4))
    assert len(found(text, "dhṛṣṭadyumnaḥ")) == 140


def test_overlapping_occurrences_are_all_found(found):
    assert len(found("mamamamamama", "mama")) == 5


@pytest.mark.parametrize(
    ("query", "text"),
    [
        ("tat tvam asi", "tattvamasi"),
        ("tat tvam asi", "तत्त्वमसि"),
        ("tat tvam asi", "tat tvam\nasi"),
        ("rāmaḥ api", "rāmo 'pi"),
        ("rāmaḥ api", "rāmaḥ api"),
        ("rāmo 'pi", "rāmopi"),
        ("na ca api eva", "na cāpy eva"),
        ("evam uktvā arjunaḥ", "evamuktvārjunaḥ"),
        ("dharmakṣetrekurukṣetresamavetāḥ", "dharmakṣetre kurukṣetre\nsamavetāḥ"),
        ("tān ca", "tāṃś ca"),
        ("ca u", "co"),
    ],
)
def test_a_phrase_with_or_without_sandhi(found, query, text):
    assert found(f"{text} |", query) == [text]


def test_a_phrase_of_many_words(shown):
    verse = "karmaṇy evādhikāras te mā phaleṣu kadācana mā karmaphalahetur bhūr mā te saṅgo 'stv akarmaṇi"  # noqa: E501
    words = "karmaṇi eva adhikāraḥ te mā phaleṣu kadācana mā karmaphalahetuḥ bhūḥ mā te saṅgaḥ astu akarmaṇi"  # noqa: E501
    assert shown(verse, words) == [verse]


@pytest.mark.parametrize(
    ("query", "text", "written"),
    [
        ("hrsikesah", "hṛṣīkeśo devaḥ", "hṛṣīkeśo"),
        ("hrishikesha", "tam uvāca hṛṣīkeśaḥ", "hṛṣīkeśaḥ"),
        ("krishna", "कृष्णः", "कृष्णः"),
        ("Shiva", "namaḥ śivo 'ham", "śivo"),
        ("geeta", "gītā", "gītā"),
        ("gyanam", "jñānaṃ param", "jñānaṃ"),
        ("samsara", "saṃsāraḥ", "saṃsāraḥ"),
        ("chandra", "candraḥ", "candraḥ"),
        ("atman", "he ātman", "ātman"),
        ("duhkham", "duḥkham", "duḥkham"),
        ("saraswati", "sarasvatī", "sarasvatī"),
        ("bhagavatgita", "bhagavadgītā", "bhagavadgītā"),
        ("satchidananda", "saccidānandaḥ", "saccidānandaḥ"),
        ("udsaha", "utsāhaḥ", "utsāhaḥ"),
        ("dharma kshetre", "dharmakṣetre", "dharmakṣetre"),
        ("कृष्न", "kṛṣṇa", "kṛṣṇa"),
    ],
)
def test_loose_spelling(shown, query, text, written):
    assert shown(text, query, loose=True) == [written]


def test_wildcards_open_one_side_of_a_word(shown):
    text = "dharmakṣetre bhrātṛdharmeṇa ca devatvaṃ gataḥ"
    assert shown(text, "dharm*") == ["dharm", "dharm"]
    assert shown(text, "*kṣetre") == ["kṣetre"]
    assert shown(text, "*vatvam") == ["vatvaṃ"]
    assert shown(text, "*rmak*") == ["rmak"]
    assert shown(text, "vatv*") == []


def test_alternatives(shown):
    assert shown("agnir jvalati vahniś ca", "agniḥ | vahniḥ") == ["agnir", "vahniś"]


def test_proximity_by_syllables_and_by_verse(shown):
    text = "rāmo vanam agacchat |\nsītā ca || 1 ||\n\nrāmaḥ svapiti || 2 ||\n\nsītā hasati || 3 ||"
    assert shown(text, "rāmaḥ & sītā") == ["rāmo"]
    assert shown(text, "rāmaḥ &4 sītā") == ["rāmaḥ"]
    assert shown(text, "rāmaḥ &5 sītā") == ["rāmo", "rāmaḥ"]
    assert shown(text, "rāmaḥ &0 rāmaḥ") == []


@pytest.mark.parametrize(
    ("stem", "text", "written"),
    [
        ("rāma", "rāmeṇa saha rāmasya rāmarājyaṃ rāmo 'pi", "rāmeṇa rāmasya rāma rāmo"),
        ("ātman", "ātmanātmānam ātmajñānaṃ mahātmā", "ātmanā ātmānam ātma ātmā"),
        ("pitṛ", "pitrā saha pitaraṃ pitur gṛhe", "pitrā pitaraṃ pitur"),
        ("manas", "manasā manogataṃ manaś ca", "manasā mano manaś"),
        ("bhāva", "prabhāveṇa bhāvena", "bhāveṇa bhāvena"),
        ("gam", "gacchati gatvā jagāma gantum", "gacchati gatvā jagāma gantum"),
    ],
)
def test_a_stem_finds_each_form_once(search_in, stem, text, written):
    search = search_in(text, stem, stem=True)
    texts = [hit.text for hit in search.hits(search.rows())]
    assert [text for text in texts if text in written.split()] == written.split()


def test_a_form_inside_another_of_the_same_root_is_no_second_hit(found):
    assert found("sa ripum avadhīt", "han", stem=True) == ["avadhīt"]


@pytest.mark.parametrize("query", ["niḥśreyasam", "niśśreyasam"])
def test_a_sibilant_and_visarga_stand_for_each_other_before_a_sibilant(found, query):
    assert len(found("niḥśreyasaṃ ca niśśreyasaṃ ca", query)) == 2
