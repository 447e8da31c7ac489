"""E-texts: their encodings, schemes and formats, and the sounds that they spell."""

from sandhi_core.system.files import DiskFullError, UnwritableError
from sandhi_core.texts.contents import contents_of
from sandhi_core.texts.detect.notices import find_notices
from sandhi_core.texts.document import Document
from sandhi_core.texts.errors import (
    ChangedOnDiskError,
    NotSanskritError,
    ReadError,
    ReadOnlyFormatError,
    UnencodableError,
)
from sandhi_core.texts.files.decoding import ENCODINGS, encoding_named
from sandhi_core.texts.files.finding import Found, find_texts
from sandhi_core.texts.files.limits import MOST_FILE_BYTES
from sandhi_core.texts.files.reading import document_from_text, read_document
from sandhi_core.texts.files.saving import has_changed_on_disk, save_document
from sandhi_core.texts.formats.registry import TEXT_SUFFIXES
from sandhi_core.texts.notice import Cause, Notice
from sandhi_core.texts.query import MOST_QUERY_LETTERS, Reading, read_query
from sandhi_core.texts.references import Label, Layer, Reference, References, Relation
from sandhi_core.texts.scripts.gaps import Gap, Sounds
from sandhi_core.texts.scripts.phonetic import phonetic
from sandhi_core.texts.scripts.schemes import Scheme
from sandhi_core.texts.scripts.sounds import read_sounds
from sandhi_core.texts.scripts.spelling import render
from sandhi_core.texts.scripts.views import ScriptView, view_in, whole_aksharas
from sandhi_core.texts.spans import Spans

__all__ = [
    "ENCODINGS",
    "MOST_FILE_BYTES",
    "MOST_QUERY_LETTERS",
    "TEXT_SUFFIXES",
    "Cause",
    "ChangedOnDiskError",
    "DiskFullError",
    "Document",
    "Found",
    "Gap",
    "Label",
    "Layer",
    "NotSanskritError",
    "Notice",
    "ReadError",
    "ReadOnlyFormatError",
    "Reading",
    "Reference",
    "References",
    "Relation",
    "Scheme",
    "ScriptView",
    "Sounds",
    "Spans",
    "UnencodableError",
    "UnwritableError",
    "contents_of",
    "document_from_text",
    "encoding_named",
    "find_notices",
    "find_texts",
    "has_changed_on_disk",
    "phonetic",
    "read_document",
    "read_query",
    "read_sounds",
    "render",
    "save_document",
    "view_in",
    "whole_aksharas",
]
