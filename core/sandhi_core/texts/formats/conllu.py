"""CoNLL-U treebanks. Each sentence is text once, and its analysis is a note."""

from collections.abc import Iterator

from sandhi_core.texts.errors import ContentError
from sandhi_core.texts.formats import layout
from sandhi_core.texts.formats.layout import END_NOTE, LINE, NOTE, PARAGRAPH, Layout
from sandhi_core.texts.patterns import regex

_ID = regex(r"\d{1,9}(?:[-.]\d{1,9})?")
_MISSING = "_"


def read_conllu(text: str) -> Layout:
    """The reading view of a treebank. A sentence is cited by its `sent_id`."""
    return layout.lay_out(PARAGRAPH.join(_sentences(layout.without_marks(text))))


def _sentences(text: str) -> Iterator[str]:
    comments: list[str] = []
    words: list[list[str]] = []
    for number, line in enumerate([*text.split("\n"), ""], 1):
        line = line.strip()
        if (words or comments) and (not line or (words and line.startswith("#"))):
            yield _sentence(comments, words)
            comments, words = [], []
        if line.startswith("#"):
            comments.append(line)
        elif line:
            fields = line.split("\t" if "\t" in line else None)
            if len(fields) < 3 or not _ID.fullmatch(fields[0]):
                raise ContentError(
                    f"line {number} is not CoNLL-U: it has no number, form and lemma"
                )
            words.append(fields)


def _values(comments: list[str]) -> dict[str, str]:
    parts = (comment.lstrip("# ").partition("=") for comment in comments)
    return {key.strip(): value.strip() for key, _, value in parts}


def _sentence(comments: list[str], words: list[list[str]]) -> str:
    values = _values(comments)
    name = values.pop("sent_id", "")
    text = values.pop("text", "") or "".join(_surface(words))
    single = [fields for fields in words if "-" not in fields[0]]
    notes = [
        *(f"{key} {value}" for key, value in values.items()),
        *(" ".join(f[column] for f in single if f[column] != _MISSING) for column in (1, 2)),
    ]
    marked = f"{text}{LINE}{NOTE}{LINE.join(notes)}{END_NOTE}"
    if not name:
        return marked
    return layout.unit(layout.NAMED, name, f"{layout.LABEL}{name}{layout.END_LABEL}{LINE}{marked}")


def _surface(words: list[list[str]]) -> Iterator[str]:
    """The tokens as written: a line 1-2 stands for the words 1 and 2, and 1.1 is not written."""
    covered = 0
    for number, form, *others in words:
        first, _, last = number.partition("-")
        if "." not in number and int(first) > covered:
            covered = int(last or first)
            yield form if "SpaceAfter=No" in others[-1] else f"{form} "
