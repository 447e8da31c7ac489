"""A word's grammar, as far as the analysis knows it. Some sūtras depend on it."""

from typing import NamedTuple

IN_COMPOUND = "in a compound"  # stands in the place of a case
HYBRID = "Buddhist Hybrid"
_INFLECTED = ("noun", "adjective", "pronoun", "numeral", "verb")


class Tag(NamedTuple):
    """Each field is the usual English term, or "" where it does not apply or is not known."""

    part_of_speech: str = ""  # noun, adjective, pronoun, numeral, verb, adverb, particle, …
    derivation: str = ""  # causative, desiderative, intensive
    tense: str = ""  # present, imperfect, perfect, aorist, past (either of those two), future, …
    mood: str = ""  # indicative, imperative, optative, subjunctive, injunctive, …
    voice: str = ""  # active, middle, passive
    verb_form: str = ""  # participle, gerundive, absolutive, infinitive
    person: str = ""  # 1st, 2nd, 3rd
    case: str = ""  # nominative … vocative, or IN_COMPOUND
    number: str = ""  # singular, dual, plural
    gender: str = ""  # masculine, feminine, neuter
    formation: str = ""  # periphrastic, ṇamul, or an aorist's: root, reduplicated, a-, s-, iṣ-, …
    dialect: str = ""  # HYBRID

    @property
    def is_member(self) -> bool:
        """Whether it is a member of a compound, and not the last."""
        return self.case == IN_COMPOUND

    @property
    def is_finite(self) -> bool:
        return bool(self.person)

    @property
    def is_indeclinable(self) -> bool:
        return self.part_of_speech not in ("", *_INFLECTED) and not self.case

    def describe(self) -> str:
        """As "noun, nominative singular masculine", or "present active, 3rd singular"."""
        mood = "" if self.mood == "indicative" else self.mood
        tense = "aorist or perfect" if self.tense == "past" and self.is_finite else self.tense
        tense = f"{self.formation} {tense}".replace("- ", "-").strip()  # iṣ-aorist
        kind = (self.derivation, tense, mood, self.voice, self.verb_form)
        ending = (self.person, self.case, self.number, self.gender)
        parts = (
            " ".join(filter(None, kind)) or self.part_of_speech,
            " ".join(filter(None, ending)),
            self.dialect,
        )
        return ", ".join(filter(None, parts))


class Word(NamedTuple):
    """A word in SLP1, as at a pause, except that an original r stays r after a (punar).

    A compound's member is its stem. Without a lemma and a tag, only the letters are known.
    """

    form: str
    lemma: str = ""
    tag: Tag = Tag()

    @property
    def is_analysed(self) -> bool:
        return bool(self.lemma) or any(self.tag)


def as_word(word: str | Word) -> Word:
    return Word(word) if isinstance(word, str) else word
