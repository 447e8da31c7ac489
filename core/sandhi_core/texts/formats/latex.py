"""LaTeX, with its accent macros and the apparatus of reledmac and ekdosis.

A command that is not known is dropped, and its arguments are read as text.
"""

import re
import unicodedata
from typing import NamedTuple

from sandhi_core.texts.errors import ContentError
from sandhi_core.texts.formats import layout
from sandhi_core.texts.formats.latex_commands import (
    ACCENTS,
    ARGUMENTS,
    ENVIRONMENT_ARGUMENTS,
    SIGNS,
    Role,
)
from sandhi_core.texts.formats.latex_tokens import CALLS_ITSELF, Tokens
from sandhi_core.texts.formats.layout import END_NOTE, LINE, NOTE, PARAGRAPH, Layout
from sandhi_core.texts.formats.tex import read_dn
from sandhi_core.texts.notice import Cause

MOST_DEPTH = 256

_NOT_INCLUDED = "\\input "
_VELTHUIS = re.compile(r"\{\\(?:dn|skt)\b")
_ACTIVE_CHARACTERS = {"~": " ", "$": "", "&": LINE}
_AROUND = {
    Role.NOTE: (layout.INLINE_NOTE, layout.END_INLINE_NOTE),
    Role.FILE: (layout.INLINE_NOTE + _NOT_INCLUDED, layout.END_INLINE_NOTE),
    Role.HEADING: (PARAGRAPH, PARAGRAPH),
    Role.TITLE: (PARAGRAPH, PARAGRAPH),
}


class _Group(NamedTuple):
    role: Role
    start: int  # the number of pieces before it
    further_roles: str  # of the arguments that follow it


def read_latex(text: str) -> Layout:
    """The reading view of a source, or of a part that another source includes."""
    if _VELTHUIS.search(text) and text.isascii():
        return read_dn(_VELTHUIS.sub(r"{\\dn", text))
    reader = _Reader(layout.without_marks(text))
    view = layout.lay_out(reader.read(), reader.title)
    view = view.with_loss(Cause.ENDLESS_MACRO, CALLS_ITSELF + "}")
    return view.with_loss(Cause.NOT_INCLUDED, "{" + _NOT_INCLUDED)


class _Reader:
    def __init__(self, source: str) -> None:
        self.title = ""
        self._tokens = Tokens(source, known=ACCENTS.keys() | ARGUMENTS.keys())
        self._pieces: list[str] = []
        self._groups: list[_Group] = []
        self._roles = ""  # of the arguments that are to come
        self._accents = ""  # for the next letter

    def read(self) -> str:
        """The words of the document, with the marks of `layout`."""
        for token in self._tokens:
            roles, self._roles = self._roles, ""
            if token == "{":
                self._open(roles)
            elif token == "}":
                self._close()
            elif token.startswith("\\\\"):
                self._pieces.append(LINE)
            elif token.startswith("\\"):
                self._obey(token[1:])
            elif token.startswith("%"):
                self._pieces.append(layout.inline_note(token.strip("% \n")))
            else:
                self._write(_ACTIVE_CHARACTERS.get(token, token))
        if any(group.role is not Role.TEXT for group in self._groups):
            raise ContentError("its LaTeX is damaged: a closing } is missing")
        return "".join(self._pieces) + END_NOTE  # of what follows \end{document}

    def _write(self, text: str) -> None:
        if text.isspace():
            is_between_readings = self._groups and self._groups[-1].role is Role.READINGS
            text = "" if is_between_readings else layout.keeping_lines(text)
        elif text and self._accents:
            text = unicodedata.normalize("NFC", text[0] + self._accents) + text[1:]
            self._accents = ""
        self._pieces.append(text)

    def _obey(self, name: str) -> None:
        if name in ACCENTS:
            self._accents = ACCENTS[name] + self._accents[:2]
            self._tokens.skip_space()
        elif name in ARGUMENTS:
            self._expect(ARGUMENTS[name])
        elif name in ("begin", "end"):
            self._change_environment(name, "".join(self._tokens.argument()).rstrip("*"))
        elif name == "&" and self._tokens.peek().startswith("\n"):
            self._pieces.append(PARAGRAPH)  # the end of a stanza in reledmac
        elif name in SIGNS:
            self._write(SIGNS[name])
            if name.isalpha() and "\n" not in self._tokens.peek():
                self._tokens.skip_space()
        else:
            self._tokens.skip_option()

    def _expect(self, roles: str) -> None:
        if roles:
            self._tokens.skip_space()
            while self._tokens.optional() is not None:
                self._tokens.skip_space()
        self._roles = roles

    def _change_environment(self, verb: str, name: str) -> None:
        if name == "document" and verb == "begin":
            self._pieces, self._groups = [], []
        elif name in ("document", "comment"):
            opens = (name, verb) != ("comment", "end")
            self._pieces.append(PARAGRAPH + (NOTE if opens else END_NOTE))
        else:
            self._pieces.append(LINE)
            if verb == "begin":
                self._tokens.skip_option()
                self._expect(ENVIRONMENT_ARGUMENTS.get(name, ""))

    def _open(self, roles: str) -> None:
        if len(self._groups) >= MOST_DEPTH:
            raise ContentError(f"its LaTeX is nested more than {MOST_DEPTH} deep")
        role = Role(roles[:1] or Role.TEXT)
        self._groups.append(_Group(role, len(self._pieces), roles[1:]))

    def _close(self) -> None:
        self._accents = ""
        if not self._groups:
            return
        role, start, further_roles = self._groups.pop()
        if role not in (Role.TEXT, Role.READINGS):
            content = "".join(self._pieces[start:])
            del self._pieces[start:]
            self.title = content if role is Role.TITLE else self.title
            if role in _AROUND and content.strip():
                self._pieces.append(content.join(_AROUND[role]))
        self._expect(further_roles)
