"""The reference of one place, as a value. Its `str` is what the list of hits shows."""

from enum import StrEnum
from typing import NamedTuple

from sandhi_core.texts.patterns import regex
from sandhi_core.texts.references.labels import Label

_VOLUME_AND_PAGE = regex(r"(\d+),(\d+)")
_FOLIO = regex(r"\d+[rv]\d*")


class Layer(StrEnum):
    ROOT = "root"
    COMMENTARY = "commentary"


class Voice(NamedTuple):
    """Whose words these are, as far as the file says."""

    layer: Layer | None = Layer.ROOT  # None where a file has both and does not tell them apart
    author: str = ""
    commentary: str = ""  # its title


class Relation(StrEnum):
    IN = ""
    ON = "on"  # only for a commentary
    AFTER = "after"


class Reference(NamedTuple):
    """The place is in, on or after `label`, and the other fields narrow that down."""

    label: Label = Label()  # of a verse or a section
    relation: Relation = Relation.IN
    paragraph: Label = Label()
    verse: Label = Label()  # a bare number that cannot be joined to `label`
    page: Label = Label()
    voice: Voice = Voice()
    root: Label = Label()  # the verse that a commentary explains here, even under its own label

    @property
    def names_its_root(self) -> bool:
        """Whether `label` shows what is explained here: BhGS_6.11 is on BhG_6.11."""
        own, root = self.label.levels, self.root.levels
        return self.relation is Relation.ON or root in (own[: len(root)], own[-len(root) :])

    def __str__(self) -> str:
        parts = [
            f"{self.relation} {self.label}".strip(),
            "" if self.names_its_root else f"{Relation.ON} {self.root}",
            self.paragraph and f"§ {self.paragraph}",
        ]
        page = self.page and _page(self.page)
        if self.verse and not (any(parts) or page):
            return str(self.verse)
        verse = self.verse and f"v. {self.verse}"
        parts += [verse, page] if any(parts) else [page, verse]
        return ", ".join(map(str, filter(None, parts)))


def _page(page: Label) -> str:
    if page.siglum and page.number:  # it names its edition
        return str(page)
    if found := _VOLUME_AND_PAGE.fullmatch(page.number):
        return f"vol. {found[1]}, p. {found[2]}"
    return f"fol. {page}" if _FOLIO.fullmatch(page.number) else f"p. {page}"
