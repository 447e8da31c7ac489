"""A text's parallels, with all that the window needs of them. Made on a worker."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from sandhi_core.progress import Progress
from sandhi_core.search import Corpus, Text
from sandhi_core.study.parallel_cache import keep_parallels, kept_parallels
from sandhi_core.study.parallels import Group, Parallels, Share, find_parallels
from sandhi_gui.editor.margin import Marks


@dataclass(frozen=True)
class Findings:
    parallels: Parallels
    shares: dict[Group, list[Share]]
    marks: Marks  # one for each pair, in the text as it was compared
    selection: tuple[int, int] | None

    @classmethod
    def of(
        cls,
        text: Text,
        corpus: Corpus,
        selection: tuple[int, int] | None,
        progress: Progress,
        *,
        is_resumed: bool = False,
    ) -> Self:
        parallels = kept_parallels(text, corpus, selection) if is_resumed else None
        if parallels is None:
            parallels = find_parallels(text, corpus, selection, progress)
            keep_parallels(parallels, selection)
        rows = parallels.rows
        marks = Marks(np.arange(len(rows)), *text.spans(rows["start"], rows["end"]))
        shares = {group: parallels.shares(group) for group in Group}
        return cls(parallels, shares, marks, selection)

    @property
    def subject(self) -> str:
        return "A selection of " * (self.selection is not None) + self.parallels.text.title
