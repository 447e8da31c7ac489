"""Counts words, pairs and letters in some works, and writes the tables."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path

import numpy as np

from sandhi_core.analysis.classes import EDGE_NAME, class_name, lemma_name
from sandhi_core.corpus.habits import trigrams
from sandhi_core.corpus.symbols import CODE_COUNT, decode, encode
from sandhi_core.grammar import from_iast
from sandhi_core.lexicon import Lemma
from sandhi_core.lexicon.tag_codes import code_of
from sandhi_core.lexicon.words import REGISTERS
from training.corpus import Token, Work
from training.tables import iast, write_table

_OWN_CLASSES = 400  # so many of the commonest words are each a class
_LEAST_PAIRS = 2
_LEAST_TRIGRAMS = 100
_COMMON_FORMS = 15_000
_COMMON_LEMMAS = 15_000


@dataclass
class Counts:
    """Those of some works can be taken from those of all."""

    words: Counter[tuple[Token, int]] = field(default_factory=Counter)  # by register
    pairs: Counter[tuple[Token | None, Token | None]] = field(default_factory=Counter)
    letters: Counter[tuple[int, int]] = field(default_factory=Counter)  # by register

    @classmethod
    def of(cls, works: Iterable[Work]) -> "Counts":
        counts = cls()
        for _, register, sentences in works:
            tokens = Counter(token for sentence in sentences for token in sentence.tokens)
            counts.words.update({(t, register): n for t, n in tokens.items() if t.form})
            for sentence in sentences:
                counts.pairs.update(pairwise([None, *sentence.tokens, None]))
            text = from_iast("".join(sentence.text for sentence in sentences)).replace(" ", "")
            symbols = encode(text.encode("ascii", "ignore").decode())
            numbers, own = (a.tolist() for a in np.unique(trigrams(symbols), return_counts=True))
            counts.letters.update({(n, register): c for n, c in zip(numbers, own, strict=True)})
        return counts

    def __sub__(self, other: "Counts") -> "Counts":
        words, pairs = self.words - other.words, self.pairs - other.pairs
        return Counts(words, pairs, self.letters - other.letters)

    def write(self, folder: Path) -> None:
        registers = ", ".join(REGISTERS)
        words: dict[Token, list[int]] = defaultdict(lambda: [0] * len(REGISTERS))
        for (token, register), count in self.words.items():
            words[token][register] += count
        ranked = sorted(words, key=lambda token: (-sum(words[token]), token))
        columns = f"lemma, part of speech, and each form with its tag and its counts ({registers})"
        write_table(folder / "words.tsv", columns, _word_rows(ranked, words))
        self._write_pairs(folder, ranked)
        write_table(folder / "trigrams.tsv", f"letters, {registers}", self._trigram_rows())
        lemmas, forms = Counter[str](), Counter[str]()
        for token, counts in words.items():
            lemmas[token.lemma.name] += sum(counts)
            forms[token.form] += sum(counts)
        for name, counted, most in (
            ("lemma", lemmas, _COMMON_LEMMAS),
            ("form", forms, _COMMON_FORMS),
        ):
            common = sorted(counted, key=lambda word: (-counted[word], word))[:most]
            rows = ([iast(word), str(counted[word])] for word in common)
            write_table(folder / f"common-{name}s.tsv", f"{name}, count", rows)

    def _write_pairs(self, folder: Path, ranked: Sequence[Token]) -> None:
        classes: dict[Token | None, str] = {None: EDGE_NAME}
        classes |= {token: class_name(token.tag) for token in ranked}
        classes |= {t: class_name(t.tag, t.form, t.lemma) for t in ranked[:_OWN_CLASSES]}
        lefts = {t: lemma_name(t.lemma, t.tag.is_member) if t else EDGE_NAME for t in classes}
        class_pairs: Counter[tuple[str, str]] = Counter()
        lemma_pairs: Counter[tuple[str, str]] = Counter()
        for (left, right), count in self.pairs.items():
            if left in classes and right in classes:
                class_pairs[classes[left], classes[right]] += count
                lemma_pairs[lefts[left], lefts[right].removesuffix("-")] += count
        rows = {name: [name] for name in classes.values()} | _grouped(class_pairs, least=1)
        columns = "class, and each class after it with their count"
        write_table(
            folder / "class-pairs.tsv", columns, ([_class(c) for c in r] for r in rows.values())
        )
        rows = _grouped(lemma_pairs, _LEAST_PAIRS)
        columns = (
            "lemma (√ a verb, - a compound's member), and each lemma after it with their count"
        )
        write_table(folder / "lemma-pairs.tsv", columns, ([*map(iast, r)] for r in rows.values()))

    def _trigram_rows(self) -> Iterator[list[str]]:
        for number in {number for number, _ in self.letters}:
            counts = [self.letters[number, register] for register in range(len(REGISTERS))]
            codes = np.array(np.unravel_index(number, (CODE_COUNT,) * 3), np.uint8)
            if sum(counts) >= _LEAST_TRIGRAMS and codes.all():
                yield [iast(" ".join(decode(codes))), *map(str, counts)]


def _word_rows(ranked: Sequence[Token], counts: dict[Token, list[int]]) -> Iterator[list[str]]:
    rows: dict[tuple[Lemma, str], list[str]] = {}
    for token in ranked:
        form, lemma, tag = token
        row = rows.setdefault((lemma, tag.part_of_speech), [iast(lemma.name), tag.part_of_speech])
        cell = ",".join(str(count or "") for count in counts[token]).rstrip(",")
        row.append(f"{iast(form)} {code_of(tag)} {cell}")
    return iter(rows.values())


def _grouped(pairs: Counter[tuple[str, str]], least: int) -> dict[str, list[str]]:
    rows: dict[str, list[str]] = {}
    for (left, right), count in sorted(pairs.items(), key=lambda pair: (-pair[1], pair[0])):
        if count >= least:
            rows.setdefault(left, [left]).append(f"{right} {count}")
    return rows


def _class(cell: str) -> str:
    """A class's part of speech and tag are no Sanskrit."""
    parts = cell.split()
    return " ".join([*parts[:2], *map(iast, parts[2:])])
