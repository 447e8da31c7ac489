"""Lists the readings of a word: the lemmas and tags that its matches give, and any guesses.

jagāma is attested as a past of gam, and the tables give it as a perfect active. These are one
reading, with the frequency that was counted and the tag that says more.
"""

from sandhi_core.analysis.lattice import NONE
from sandhi_core.analysis.lemmas import BASE_MASK, EDGE_LEMMA, UNKNOWN_LEMMA, listed
from sandhi_core.analysis.lines import FIRST_REGISTER, Lines
from sandhi_core.analysis.model import Model
from sandhi_core.analysis.vocabulary import FREQUENCIES
from sandhi_core.analysis.word_ends import FINAL_COUNT
from sandhi_core.analysis.workspace import READINGS, Workspace
from sandhi_core.arrays import Row
from sandhi_core.kernels import inline, signed

# However far-fetched a form is, it is offered beside a guess at the same letters, with this share.
_BESIDE_A_GUESS = 0.2


@inline
def list_readings(model: Model, lines: Lines, line: int, word: Row, work: Workspace) -> None:
    """Fill `work.readings`. Those of one lemma follow each other."""
    if work.sizes[READINGS] < len(work.readings):  # a full list stays full, to be noticed
        work.sizes[READINGS] = 0
    known, unknown = word["free"] + word["member"], word["unknown_free"] + word["unknown_member"]
    scale = max(_BESIDE_A_GUESS * unknown / known, 1.0) if known > 0 else 1.0
    number = word["matches"]
    while number != NONE:
        match = work.matches[number]
        _add_match(model, lines, line, match, scale, work)
        number = match["next"]
    if unknown > 0:
        at, final = lines.bounds[line] + word["end"] // FINAL_COUNT, word["end"] % FINAL_COUNT
        first = model.letters.first_guess[lines.codes[at - 2], lines.codes[at - 1], final]
        stop = model.letters.last_guess[lines.codes[at - 2], lines.codes[at - 1], final]
        for guess in range(first, stop):
            is_member = model.context.link[model.vocabulary.analyses.word_class[guess]]
            weight = word["unknown_member"] if is_member else word["unknown_free"]
            frequency = weight * _frequency(model, lines, line, guess, EDGE_LEMMA)
            _add_reading(model, UNKNOWN_LEMMA, guess, frequency, False, work)


@inline
def _add_match(
    model: Model, lines: Lines, line: int, match: Row, scale: float, work: Workspace
) -> None:
    vocabulary, stem = model.vocabulary, match["lemma"]
    is_inflected = stem != NONE
    first, following = vocabulary.words[match["entry"]], vocabulary.words[match["entry"] + 1]
    for analysis in range(first["first_analysis"], following["first_analysis"]):
        lemma = signed(vocabulary.analyses.lemma[analysis])
        spread_like = EDGE_LEMMA  # which is alike in all registers
        if is_inflected and lemma:
            lemma = listed(model.lemmas, lemma + stem)
        elif is_inflected:
            lemma = stem
            spread_like = stem if stem <= BASE_MASK else EDGE_LEMMA
        frequency = scale * match["rate"] * _frequency(model, lines, line, analysis, spread_like)
        _add_reading(model, lemma, analysis, frequency, is_inflected, work)


@inline
def _frequency(model: Model, lines: Lines, line: int, analysis: int, lemma: int) -> float:
    """In the mixture of registers that this text is."""
    vocabulary, total = model.vocabulary, 0.0
    for register in range(vocabulary.analyses.frequency.shape[1]):
        own = FREQUENCIES[vocabulary.analyses.frequency[analysis, register]]
        own *= vocabulary.rates.spread[lemma, register]
        total += lines.habits[line, FIRST_REGISTER + register] * own
    return total


@inline
def _add_reading(
    model: Model, lemma: int, analysis: int, frequency: float, is_inflected: bool, work: Workspace
) -> None:
    analyses, counted = model.vocabulary.analyses, model.vocabulary.tags.counted
    tag, count = analyses.tag[analysis], work.sizes[READINGS]
    place = count
    for number in range(count):
        other = work.readings[number]
        if other["lemma"] == lemma:
            place = number + 1
            if counted[other["tag"]] == counted[tag]:
                _merge(model, other, analysis, frequency, is_inflected)
                return
    if frequency > 0 and count < len(work.readings):
        for number in range(count, place, -1):
            work.readings[number] = work.readings[number - 1]
        reading = work.readings[place]
        reading["lemma"], reading["analysis"], reading["tag"] = lemma, analysis, tag
        reading["frequency"], reading["of_tag"] = frequency, frequency * is_inflected
        reading["is_inflected"] = is_inflected
        work.sizes[READINGS] += 1


@inline
def _merge(model: Model, reading: Row, analysis: int, frequency: float, is_inflected: bool) -> None:
    """The frequency is the counted one, or else the higher. The tag is the likeliest ending's."""
    if is_inflected and frequency > reading["of_tag"]:
        reading["tag"], reading["of_tag"] = model.vocabulary.analyses.tag[analysis], frequency
    is_alike = is_inflected == reading["is_inflected"]
    if frequency > reading["frequency"] if is_alike else not is_inflected:
        reading["analysis"], reading["frequency"] = analysis, frequency
        reading["is_inflected"] = is_inflected
