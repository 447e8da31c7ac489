"""What is to be collated, and its memory from one start to the next."""

import os
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Self

from sandhi_core.passages.collation import Spelling
from sandhi_core.search import Corpus, Text
from sandhi_core.texts import read_document
from sandhi_gui.editor.readings import ReadAs
from sandhi_gui.editor.tab import TextTab
from sandhi_gui.settings import Settings


@dataclass(frozen=True)
class Source:
    """A file, or else a tab that has none."""

    title: str
    path: Path | None
    tab_key: str = ""

    @classmethod
    def of_tab(cls, tab: TextTab) -> Self:
        return cls(tab.title, tab.path, tab.key)

    @classmethod
    def of_file(cls, path: Path, title: str = "") -> Self:
        return cls(title or path.name, Path(os.path.realpath(path)))

    def is_same(self, other: "Source") -> bool:
        return self.path == other.path if self.path else self.tab_key == other.tab_key


@dataclass(frozen=True)
class Plan:
    sources: tuple[Source, ...] = ()  # the base first
    sigla: tuple[str, ...] = ()  # perhaps of only the first few
    counted: frozenset[Spelling] = frozenset()

    @classmethod
    def remembered(cls, settings: Settings) -> Self:
        return cls(
            tuple(Source.of_file(Path(name)) for name in settings.collated_files),
            tuple(settings.collated_sigla),
            frozenset(kind for kind in Spelling if kind in settings.counted_spellings),
        )

    def remember(self, settings: Settings) -> None:
        """One with a text that is in no file cannot be carried out again."""
        is_filed = all(source.path for source in self.sources)
        settings.collated_files = [str(source.path) for source in self.sources] * is_filed
        settings.collated_sigla = list(self.sigla) * is_filed
        settings.counted_spellings = sorted(map(str, self.counted))


def read_text(path: Path, read_as: ReadAs) -> Text:
    return Corpus.of([read_document(path, **asdict(read_as))]).texts[0]
