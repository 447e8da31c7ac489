"""The things that can be selected. A selection never changes, so a worker may be given it."""

from dataclasses import dataclass

from sandhi_core.arrays import Rows
from sandhi_core.passages.collation import ApparatusEntry, Witness
from sandhi_core.search import BaseSearch
from sandhi_core.study.collation.places import Located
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
    shows_source: bool = False  # beside the text


@dataclass(frozen=True, eq=False)
class VariantSelection:
    located: Located
    entry: ApparatusEntry
    witness: Witness  # which is shown beside the base


Selection = HitSelection | WordSelection | PairSelection | VariantSelection
