"""The editor sees only "\\n". These functions give a file its own line ends back."""

from collections import Counter, defaultdict, deque

from sandhi_core.texts.patterns import regex

_LINE_END = regex(r"\r\n?|\n")


def with_newlines(text: str) -> str:
    """The text with every line end as "\\n"."""
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def line_ends_of(text: str) -> tuple[str, ...]:
    """The end of each line, or just one if they are all alike."""
    if "\r" not in text:
        return ("\n",)
    ends = tuple(_LINE_END.findall(text))
    return ends if len(set(ends)) > 1 else ends[:1]


def restore_line_ends(new_text: str, old_text: str, old_ends: tuple[str, ...]) -> str:
    """Give each line that was there before the end that it had, and new lines the commonest."""
    if len(old_ends) == 1:
        return new_text.replace("\n", old_ends[0])
    *lines, last = new_text.split("\n")
    ends = _carry_over(old_text.split("\n")[:-1], old_ends, lines)
    for index in range(1, len(lines)):
        if not lines[index] and ends[index - 1] + ends[index] == "\r\n":
            ends[index] = "\r"  # or the two line ends would be read as one
    return "".join([line + end for line, end in zip(lines, ends, strict=True)]) + last


def _carry_over(old: list[str], old_ends: tuple[str, ...], new: list[str]) -> list[str]:
    head = _common_start(old, new)
    tail = _common_start(old[head:][::-1], new[head:][::-1])
    changed_old, changed_new = slice(head, len(old) - tail), slice(head, len(new) - tail)
    known = set(old[changed_old])
    if len(old) == len(new) and all(
        a == b or b not in known for a, b in zip(old, new, strict=True)
    ):
        return list(old_ends)  # lines were edited, but none has moved
    ends_by_line: defaultdict[str, deque[str]] = defaultdict(deque)
    for line, end in zip(old[changed_old], old_ends[changed_old], strict=True):
        ends_by_line[line].append(end)
    usual = Counter(old_ends).most_common(1)[0][0]
    middle = [
        ends.popleft() if (ends := ends_by_line[line]) else usual for line in new[changed_new]
    ]
    return [*old_ends[:head], *middle, *old_ends[len(old) - tail :]]


def _common_start(first: list[str], second: list[str]) -> int:
    differing = (i for i, (a, b) in enumerate(zip(first, second, strict=False)) if a != b)
    return next(differing, min(len(first), len(second)))
