"""What can go wrong in reading, querying and saving."""

from pathlib import Path

from sandhi_core.errors import SandhiError


class ReadError(SandhiError):
    """A file cannot be read as a text."""

    def __init__(self, path: Path, cause: str) -> None:
        super().__init__(path, cause)
        self.path = path
        self.cause = cause

    def __str__(self) -> str:
        return f"{self.path}: {self.cause}"


class ContentError(SandhiError):
    """Bytes are not what they should be. `read_document` adds the name of the file."""


class NotSanskritError(SandhiError):
    """A query cannot be read. `position` is the offset of the character at fault."""

    def __init__(self, message: str, position: int = 0) -> None:
        super().__init__(message)
        self.position = position


class UnencodableError(SandhiError):
    """The text has a character, at `position`, that the encoding cannot hold."""

    def __init__(self, message: str, position: int = 0) -> None:
        super().__init__(message)
        self.position = position


class ChangedOnDiskError(SandhiError):
    """Another program has changed the file since it was read."""


class ReadOnlyFormatError(SandhiError):
    """Saving would replace a marked-up file by its reading view."""
