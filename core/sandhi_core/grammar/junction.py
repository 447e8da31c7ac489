"""The place where two words meet, and the changes that a rule may ask for there."""

from enum import Enum
from typing import Final, NamedTuple

from sandhi_core.grammar.conditions import Condition
from sandhi_core.grammar.tags import Word


class Usage(Enum):
    """How often editions print the result of an option: the cost of taking it and of leaving it."""

    NEARLY_ALWAYS = (0, 10)
    USUAL = (0, 1)
    OCCASIONAL = (1, 0)
    SELDOM = (10, 0)
    RARE = (100, 0)
    VEDIC = (1000, 0)
    CATCH_ALL = (2000, 0)  # a Vedic licence, cited only where no narrower sūtra fits


SELDOM_COST: Final = Usage.SELDOM.value[0]
RARE_COST: Final = Usage.RARE.value[0]
VEDIC_COST: Final = Usage.VEDIC.value[0]


class Mark:
    """Bits for what a derivation knows and the letters do not show."""

    CLUSTER_CUT: Final = 1 << 0  # 8.2.23 has applied
    RU: Final = 1 << 1  # the final was ru, so an r there is not original
    U_AFTER_A: Final = 1 << 2  # a final consonant has become u, which guṇa joins to the a before it
    Y_FROM_RU: Final = 1 << 3
    RU_FROM_NASAL: Final = 1 << 4
    NEEDS_S: Final = 1 << 5  # the ru of sam, pum or kān
    PRAGRHYA: Final = 1 << 6
    NEEDS_R: Final = 1 << 7  # a merged vowel stands for ṛ
    NEEDS_L: Final = 1 << 8  # a merged vowel stands for ḷ
    LENGTHENS: Final = 1 << 9  # r or ḍh has dropped
    TUK: Final = 1 << 10  # t was added between a vowel and ch
    SPARE_STOP: Final = 1 << 11  # a sound was added that 8.4.65 commonly drops again
    SATVA: Final = 1 << 12  # the first s of the second word has become ṣ
    NATVA_AT_A_DISTANCE: Final = 1 << 13
    ONE_WORD: Final = 1 << 14  # a compound, or a stem and its suffix: written without a space
    ANY_MEMBER: Final = 1 << 15  # the left word is unknown, so open lists are taken to hold it
    SUT: Final = 1 << 16  # s was added before kṛ
    AFTER_MAY: Final = 1 << 17  # the word before the left word ends in a letter of may
    VEDIC: Final = 1 << 18  # a Vedic sūtra has applied, and there a prefix is a word of its own
    OPEN_START: Final = 1 << 19  # what stands before the left word is unknown
    SATVA_AT_A_DISTANCE: Final = 1 << 20
    HOLDS_PREFIX_A: Final = 1 << 21  # the prefix ā has merged into the second word


class Change(NamedTuple):
    """What a rule does: the letters it takes from each side of the junction, and puts there."""

    cut_left: int = 0
    add_left: str = ""
    cut_right: int = 0
    add_right: str = ""
    marks: int = 0
    merges: bool = False
    usage: Usage | None = None
    condition: Condition | None = None
    certain: bool = False

    def marking(self, marks: int) -> "Change":
        return self._replace(marks=self.marks | marks)

    def printed(self, usage: Usage) -> "Change":
        """Here the option is printed more or less often than the rule's own `usage` says."""
        return self._replace(usage=usage)

    def provided(self, condition: Condition) -> "Change":
        """Here the rule depends on something that the letters do not show."""
        return self._replace(condition=condition)

    def surely(self) -> "Change":
        """Here the rule's hidden condition is known to hold."""
        return self._replace(certain=True)


class Junction(NamedTuple):
    """Two words part-way through a derivation. An empty `next_word` is a pause.

    `left` and `right` are the letters as they now stand; `word` and `next_word` are the words
    as given, for rules that name words. A vowel that replaces one from each side is the last
    `shared` letters of `left`.
    """

    left: str
    right: str
    word: str
    next_word: str
    marks: int = 0
    shared: int = 0
    analysis: tuple[Word, Word] | None = None
    """The two words with their grammar, if any of it is known."""

    @property
    def first_word(self) -> Word:
        return self.analysis[0] if self.analysis else Word(self.word)

    @property
    def final(self) -> str:
        return self.left[-1:]

    @property
    def penult(self) -> str:
        return self.left[-2:-1]

    @property
    def follows_a(self) -> bool:
        """Whether a or ā, nasalised or not, stands before the final."""
        return self.left[:-1].removesuffix("~").endswith(("a", "A"))

    @property
    def initial(self) -> str:
        return self.right[:1]

    @property
    def second(self) -> str:
        return self.right[1:2]

    def has(self, mark: int) -> bool:
        return bool(self.marks & mark)

    def keep(self) -> Change:
        return Change()

    def replace_final(self, sounds: str) -> Change:
        return Change(1, sounds)

    def replace_end(self, count: int, sounds: str) -> Change:
        return Change(count, sounds)

    def drop_final(self) -> Change:
        return Change(1)

    def augment(self, sound: str) -> Change:
        return Change(0, sound)

    def replace_initial(self, sounds: str) -> Change:
        return Change(0, "", 1, sounds)

    def replace_start(self, count: int, sounds: str) -> Change:
        return Change(0, "", count, sounds)

    def merge(self, vowel: str) -> Change:
        """One vowel in place of both the final and the initial (6.1.84)."""
        return Change(1, vowel, 1, merges=True)

    def after(self, change: Change) -> "Junction":
        left, right, word, next_word, marks, shared, analysis = self
        if change.merges or shared:
            shared = max(shared - change.cut_left, 0) + len(change.add_left)
        return Junction(
            left[: len(left) - change.cut_left] + change.add_left,
            change.add_right + right[change.cut_right :],
            word,
            next_word,
            marks | change.marks,
            shared,
            analysis,
        )

    def sides(self) -> tuple[str, str]:
        """The two words as a reader divides them: cch with the second, and the s of suṭ not."""
        if self.marks & Mark.SUT:
            return self.left + self.right[0], self.right[1:]
        if self.marks & Mark.TUK:
            return self.left[:-1], self.left[-1] + self.right
        return self.left, self.right
