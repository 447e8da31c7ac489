"""What a file's title says about the works in it.

"Dhvanyāloka with Abhinavagupta's Locana and Rāmaśāraka's Bālapriyā" names a root text and two
commentaries, and the header's author is that of the root text. "Mitākṣarā, a commentary on …" and
"Kāśikāvṛtti" are commentaries themselves, and the header's author is the commentator.
"""

import unicodedata
from typing import NamedTuple

from sandhi_core.texts.patterns import regex
from sandhi_core.texts.references.reference import Layer, Voice

#: The words for a commentary. Their diacritics count: a *śatikā* is no *ṭīkā*.
COMMENTARY_WORD = r"(?:bhā[ṣs]ya|ṭīkā|(?<!pra)(?<!ni)vṛtti|vyākhyā|vivaraṇa|vivṛti|ṭippaṇī)"

_LONGEST_TITLE = 600
_IS_COMMENTARY = regex(
    rf"commentary on|exposition of|^[^(]*{COMMENTARY_WORD}(?:[mṃḥ]|na)?\b|भाष्य|टीका|व्याख्या"
)
_ON_ANOTHER = regex(r"[,(]? ?(?:\(|a )subcommentary on.*")
_NAMES_COMMENTARIES = regex(rf"entar|'s |{COMMENTARY_WORD}|vārttika|dīpikā")
_ITEM_END = regex(r",? and (?![^(]*\))|, (?!by\b)(?![^(]*\))|;? ?\b\d\) ")
_WORD = r"[^\W\d_]+"
_NAME = rf"(?=[A-ZĀĪŪṚŚṢ]){_WORD}(?: (?=[A-ZĀĪŪṚŚṢ]){_WORD})*"
_NAMES = regex(_NAME)
_AUTHOR = regex(rf"({_NAME})'s|\b(?:by|of|(ascribed to)) ({_NAME})")
_NO_TITLE = regex(r"Commentary|\([^()]* [^()]*\)")
_DIACRITIC = regex("[\u0300-\u036f]")
_OWN = regex(r"auto\S*entary")
_LIST_OF_AUTHORS = regex(r"(?i)commentaries of")
_EXTENT = regex(r"(?:[,-]? ?\d| ?\(|-parts|, ).*")  # "Kiraṇatantra, 1-6", "Brahmasūtra2"
# Such a text has no prose of its own between its verses, and such a commentary has none beneath it.
_BARE_ROOT = regex(
    r"(?:sutra|karika|panisad|gita|stotra|tantra|agama|samhita|purana|kavya|smrti|sataka)\b"
)
_FIRST_COMMENTARY = regex(r"bhasya|vrtti|vivarana|vivrti")


class Works(NamedTuple):
    root: Voice
    commentaries: tuple[Voice, ...] = ()
    root_title: str = ""  # unless the file goes by the commentary's title

    @property
    def commentator(self) -> Voice:
        """Who has written whatever is not the root text, if that can only be one."""
        if len(self.commentaries) == 1:
            only = self.commentaries[0]
            if (
                not self.root_title
                or _BARE_ROOT.search(plain(self.root_title))
                or _FIRST_COMMENTARY.search(plain(only.commentary))
                or only.author == self.root.author
            ):
                return only
        return Voice(Layer.COMMENTARY)


def plain(name: str) -> str:
    """In small letters and without diacritics, since titles and headings differ in those."""
    return _DIACRITIC.sub("", unicodedata.normalize("NFD", name.lower()))


def read_title(title: str, author: str, commentators: tuple[str, ...] = ()) -> Works:
    """`commentators` are those whom the header calls so."""
    title = unicodedata.normalize("NFC", title[:_LONGEST_TITLE]).replace("’", "'")
    main, _, added = title.partition(" with ")
    added = _ON_ANOTHER.sub("", added)
    others = _commentaries(added, author) if _NAMES_COMMENTARIES.search(added.lower()) else ()
    if _IS_COMMENTARY.search(main.lower()) and "extracted from" not in main:
        return Works(Voice(), (Voice(Layer.COMMENTARY, author), *others))
    if not others and author not in commentators:
        others = tuple(Voice(Layer.COMMENTARY, name) for name in commentators)
    return Works(Voice(Layer.ROOT, author), others, _EXTENT.sub("", main) if others else "")


def _commentaries(clause: str, root_author: str) -> tuple[Voice, ...]:
    found = []
    for item in _ITEM_END.split(clause):
        named = _AUTHOR.search(item)
        titles = _NAMES.findall(_NO_TITLE.sub("", _AUTHOR.sub("", item)))
        if named:
            author = named[1] or named[3] + " (attrib.)" * bool(named[2])
        elif _LIST_OF_AUTHORS.search(clause) and titles:
            author = titles.pop()
        else:
            author = root_author if _OWN.search(item) else ""
        if author or titles or "entary" in item:
            found.append(Voice(Layer.COMMENTARY, author, titles[0] if titles else ""))
    return tuple(found)
