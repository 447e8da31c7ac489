"""What `split` and `metre` share: they take one file, or a text on the command line."""

import argparse
from pathlib import Path

from sandhi_core.cli.options import Texts
from sandhi_core.errors import SandhiError
from sandhi_core.search import Corpus
from sandhi_core.texts import document_from_text


def add_file_or_text(parser: argparse.ArgumentParser, verb: str) -> None:
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE")
    parser.add_argument("--text", metavar="TEXT", help=f"{verb} this, and no file")


def file_or_text(options: argparse.Namespace, texts: Texts, verb: str) -> Corpus:
    if (options.file is None) == (options.text is None):
        raise SandhiError(f"Give a file to {verb}, or --text TEXT.")
    if options.file is None:
        return Corpus.of([document_from_text(options.text, scheme=options.scheme)])
    if options.file.is_dir():
        raise SandhiError(f"{options.file}: it is a folder, and this command takes one file.")
    return texts.load([options.file]).corpus
