"""Reads StarDict: NAME.ifo describes it, .dict has the entries, and .idx and .syn the headwords."""

import html
import re
from collections.abc import Callable, Iterator

from sandhi_core.dictionaries.contents import Contents
from sandhi_core.texts.errors import ContentError
from sandhi_core.texts.files.limits import check_size

_MAGIC = "StarDict's dict ifo file"
_PLAIN, _MARKED_UP = "mltyw", "hgxk"  # the types of field that are text
_NUMBER = 4  # bytes


def read_stardict(name: str, part: Callable[[str], bytes | None]) -> Contents:
    """`part` gives the unpacked file with some suffix, or None if there is none."""
    info = _info(_needed(part, ".ifo"))
    data = _needed(part, ".dict")
    offset_size = 8 if info.get("idxoffsetbits") == "64" else _NUMBER
    headwords, places = [], []
    for word, numbers in _records(_needed(part, ".idx"), offset_size + _NUMBER, ".idx"):
        offset, size = int.from_bytes(numbers[:offset_size]), int.from_bytes(numbers[offset_size:])
        if offset + size > len(data):
            raise ContentError(f"its .dict file is cut short, before the entry “{word[:40]}”")
        headwords.append([word])
        places.append((offset, size))
    if info.get("wordcount", str(len(places))) != str(len(places)):
        raise ContentError(f"its .idx file has {len(places):,} words, and not as many as it should")
    for word, numbers in _records(part(".syn") or b"", _NUMBER, ".syn"):
        if (number := int.from_bytes(numbers)) >= len(headwords):
            raise ContentError("its .syn file does not belong to its .idx file")
        headwords[number].append(word)
    entries: dict[tuple[int, int], list[str]] = {}  # several words may point to one entry
    for place, words in zip(places, headwords, strict=True):
        entries.setdefault(place, []).extend(words)
    check_size(sum(size for _, size in entries), "the text of its entries")
    types = info.get("sametypesequence", "")
    texts = [_text(data[offset : offset + size], types) for offset, size in entries]
    return Contents(info.get("bookname") or name, list(entries.values()), texts)


def _needed(part: Callable[[str], bytes | None], suffix: str) -> bytes:
    if (data := part(suffix)) is None:
        raise ContentError(f"its {suffix} file is missing. Keep a dictionary's files together")
    return data


def _info(data: bytes) -> dict[str, str]:
    first, *lines = data.decode("utf-8-sig", "replace").splitlines() or [""]
    if first.strip() != _MAGIC:
        raise ContentError("its .ifo file does not describe a StarDict dictionary")
    pairs = (line.partition("=") for line in lines)
    return {key.strip(): value.strip() for key, _, value in pairs}


def _records(data: bytes, size: int, suffix: str) -> Iterator[tuple[str, bytes]]:
    """Each is a word, a zero byte, and so many bytes of numbers."""
    record, position = re.compile(rb"([^\0]*+)\0(.{%d})" % size, re.DOTALL), 0
    while position < len(data):
        if not (found := record.match(data, position)):
            raise ContentError(f"its {suffix} file is cut short")
        yield found[1].decode("utf-8", "replace"), found[2]
        position = found.end()


def _text(data: bytes, types: str) -> bytes:
    """The fields that are text, as HTML. Pictures and sounds are left out."""
    if types == "h":
        return data
    texts = []
    for kind, field in _fields(data, types):
        if kind in _PLAIN:
            texts.append(html.escape(field.decode("utf-8", "replace"), quote=False).encode())
        elif kind in _MARKED_UP:
            texts.append(field)
    return b"\n".join(texts).replace(b"\n", b"<br>")


def _fields(data: bytes, types: str) -> Iterator[tuple[str, bytes]]:
    """Without `types`, each field begins with its own. With them, the last has no end mark."""
    position, count = 0, 0
    while position < len(data):
        kind = types[count] if types else chr(data[position])
        position, count = position + (not types), count + 1
        if count == len(types):
            end = after = len(data)
        elif kind.isupper():
            size = int.from_bytes(data[position : position + _NUMBER])
            position += _NUMBER
            end = after = position + size
        else:
            zero = data.find(b"\0", position)
            end, after = (zero, zero + 1) if zero >= 0 else (len(data), len(data))
        yield kind, data[position:end]
        position = after
