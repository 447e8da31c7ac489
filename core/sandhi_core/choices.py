"""Turns a name that a program gives to the API into the member of an enumeration."""

from enum import StrEnum
from typing import TypeVar

from sandhi_core.errors import SandhiError

_Choice = TypeVar("_Choice", bound=StrEnum)


def choice(kind: type[_Choice], name: str) -> _Choice:
    try:
        return kind(name)
    except ValueError:
        raise SandhiError(f"“{name}” is not one of: {', '.join(kind)}.") from None
