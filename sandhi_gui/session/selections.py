"""The things that can be selected. A selection never changes, so a worker may be given it."""

from dataclasses import dataclass

from sandhi_core.arrays import Rows
from sandhi_core.search import BaseSearch
from sandhi_core.study.inspecting import Inspection
from sandhi_core.study.parallels import Parallels


@dataclass(frozen=True, eq=False)
class HitSelection:
    search: BaseSearch
    rows: Rows  # Only passages can be selected several at a time.
    opens_text: bool = False


@dataclass(frozen=True, eq=False)
class WordSelection:
    inspection: Inspection
    shows_members: bool = False  # of a compound that the corpus keeps whole


@dataclass(frozen=True, eq=False)
class PairSelection:
    parallels: Parallels
    pair: int
    is_at_other_text: bool = False


Selection = HitSelection | WordSelection | PairSelection
