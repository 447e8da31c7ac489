"""The tokens of a LaTeX source, with its author's own macros expanded."""

import re
from collections.abc import Container, Iterator
from typing import NamedTuple

from sandhi_core.texts.errors import ContentError

CALLS_ITSELF = " calls itself"  # after the name of a macro, in a comment where it is used

_VERBATIM = (
    r"\\begin\{(?P<name>[Vv]erbatim\*?|lstlisting)\}(?P<block>.*?)(?:\\end\{(?P=name)\}|\Z)"
    r"|(?P<link>\\(?:url|href|nolinkurl|path))\s*\{(?P<address>[^{}\n]*+)\}"
    r"|\\(?:[Vv]erb\*?|lstinline|(?:url|path)(?=\|))(?P<limit>[^\sA-Za-z{}\[\\*])"
    r"(?P<span>[^\n]{0,500}?)(?P=limit)"
    r"|\\lstinline\{(?P<braced>[^{}\n]*+)\}"
)
_ESCAPES = str.maketrans(
    {sign: f"\\{sign}" for sign in "%&#${}"}
    | {"\\": "\\textbackslash{}", "~": "\\textasciitilde{}"}
)
_TOKEN = re.compile(
    r"\\\\\*?(?:\[-?[\d.]+\w*\])?|\\(?:[A-Za-z]+|.)|%[^\n]*(?:\n[ \t]*+(?!\n))?"
    r"|\s+|#\d|[^\\%\s{}\[\]#$&~*]+|.",
    re.DOTALL,
)
_VERBATIM_OR_TOKEN = re.compile(f"{_VERBATIM}|{_TOKEN.pattern}", re.DOTALL)
# A length, a place for a float, a style of numbering, or keys with values.
_OPTION = re.compile(
    r"[-+\d. ]*(?:\\[a-z]{3,}|\d(?:pt|em|ex|mm|cm|in))|[!htbpHclr]{1,5}|\(?[aAiI][.)]|.*\w ?=.*",
    re.DOTALL,
)
_LONGEST_OPTION = 100  # tokens
_CONDITION = re.compile(r"\\if(?!f$|thenelse$)")
_DEFINING = ("\\def", "\\gdef", "\\renewcommand", "\\DeclareRobustCommand")
_DEFINING_ANEW = ("\\newcommand", "\\providecommand")
_GROWTH, _ALLOWANCE = 8, 1 << 16  # how many characters the macros may add: a factor, and a number


class _Macro(NamedTuple):
    parameters: int
    default: list[str] | None  # of the first parameter, if that is optional
    body: list[str]


def _split(source: str) -> Iterator[str]:
    """In verbatim text and in an address, signs such as % and { stand for themselves."""
    for token in _VERBATIM_OR_TOKEN.finditer(source):
        if token.lastgroup is None:
            yield token[0]
            continue
        text = (token["block"] or token["span"] or token["braced"] or "").translate(_ESCAPES)
        if token["link"]:
            text = f"{token['link']}{{{token['address'].translate(_ESCAPES)}}}"
        yield from _TOKEN.findall(text)


class Tokens(Iterator[str]):
    """Commands, comments, runs of white space or of letters, and single signs."""

    def __init__(self, source: str, known: Container[str]) -> None:
        """The `known` commands keep their meaning where the source only restyles them."""
        self._source = _split(source)
        self._ahead: list[str] = []  # the next token is the last
        self._known = known
        self._macros: dict[str, _Macro] = {}
        self._allowance = _GROWTH * len(source) + _ALLOWANCE

    def __next__(self) -> str:
        while token := self._take():
            if token in _DEFINING or token in _DEFINING_ANEW:
                self._define(is_new=token in _DEFINING_ANEW)
            elif token == "\\let":
                self._define_alias()
            elif token == "\\iffalse":
                return "%" + "".join(self._until_end_of_branch())
            elif token in self._macros:
                self._expand(token)
            else:
                return token
        raise StopIteration

    def peek(self) -> str:
        """The next token, unexpanded, or "" at the end."""
        self._ahead.append(self._take())
        return self._ahead[-1]

    def skip_space(self) -> None:
        """Pass white space and comments, as TeX does after a command, but no blank line."""
        while (token := self.peek()).startswith("%") or (token.isspace() and token.count("\n") < 2):
            self._take()

    def optional(self) -> list[str] | None:
        """An argument in square brackets, if one comes next. A star before it is dropped."""
        if self.peek() == "*":
            self._take()
        if self.peek() != "[":
            return None
        self._take()
        return self._until("]")

    def skip_option(self) -> None:
        """Pass square brackets that come next, unless they hold words that an editor supplies."""
        if self.peek() != "[":
            return
        tokens = [self._take()]
        while tokens[-1] != "]" and len(tokens) < _LONGEST_OPTION:
            tokens.append(self._take())
        if tokens[-1] != "]" or not _OPTION.fullmatch("".join(tokens[1:-1])):
            self._ahead += reversed(tokens)

    def argument(self) -> list[str]:
        """What stands in the next braces, or else the next token."""
        self.skip_space()
        token = self._take()
        if token == "{":
            return self._until("}")
        if len(token) > 1 and token[0].isalnum():
            self._ahead.append(token[1:])
            return [token[0]]
        return [token] if token else []

    def _take(self) -> str:
        return self._ahead.pop() if self._ahead else next(self._source, "")

    def _until(self, closing: str) -> list[str]:
        tokens: list[str] = []
        depth = 0
        while (token := self._take()) != closing or depth > 0:
            if not token:
                raise ContentError(f"its LaTeX is damaged: a closing {closing} is missing")
            depth += (token == "{") - (token == "}")
            tokens.append(token)
        return tokens

    def _until_end_of_branch(self) -> Iterator[str]:
        depth = 0
        while (token := self._take()) and (depth or token not in ("\\else", "\\fi")):
            depth += bool(_CONDITION.match(token)) - (token == "\\fi")
            yield token
        if not token:
            raise ContentError("its LaTeX is damaged: an \\iffalse has no \\fi")
        self.skip_space()

    def _define_alias(self) -> None:
        name = "".join(self.argument())
        self.skip_space()
        if self.peek() == "=":
            self._take()
        meant = "".join(self.argument())
        if name.startswith("\\") and name[1:] not in self._known:
            if meant in self._macros:
                self._macros[name] = self._macros[meant]
            elif meant[1:] in self._known:
                self._macros[name] = _Macro(0, None, [meant])

    def _define(self, *, is_new: bool) -> None:
        if self.peek() == "*":
            self._take()
        name = "".join(self.argument()).strip()
        self.skip_space()
        count = "".join(self.optional() or "0").strip()
        parameters, default = int(count) if count in list("0123456789") else 0, self.optional()
        while self.peek() not in ("{", "") and not self.peek().startswith("\\"):
            parameters += self._take().startswith("#")
        body = self.argument()
        if name in body:  # it can end only by a condition, and conditions are not followed
            parameters, default, body = 0, None, [f"%{name}{CALLS_ITSELF}"]
        if name.startswith("\\") and (is_new or name[1:] not in self._known):
            self._macros[name] = _Macro(min(parameters, 9), default, body)

    def _expand(self, name: str) -> None:
        macro = self._macros[name]
        if name[1:].isalpha() and "\\xspace" not in macro.body:
            self.skip_space()
        arguments = [] if macro.default is None else [self.optional() or macro.default]
        arguments += [self.argument() for _ in range(macro.parameters - len(arguments))]
        values = {f"#{number}": value for number, value in enumerate(arguments, 1)}
        for token in reversed(macro.body):
            value = values.get(token, [token])
            self._ahead += reversed(value)
            self._allowance -= sum(map(len, value)) + 1
            if self._allowance < 0:
                raise ContentError(f"its macros expand without end, at {name}")
