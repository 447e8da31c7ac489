"""Divide each line into words, with their lemmas and grammar. The analysis is automatic."""

import argparse
import textwrap
from pathlib import Path

from sandhi_core.cli.console import Status, show, show_json, tell
from sandhi_core.cli.one_text import add_file_or_text, file_or_text
from sandhi_core.cli.options import Texts, add_text_options
from sandhi_core.cli.studying import add_output_options, progress_bar, status_of
from sandhi_core.dictionaries import Match, entries_for, open_dictionaries
from sandhi_core.study.inspecting import split_text
from sandhi_core.study.word_records import word_record
from sandhi_core.texts import Scheme

_MEANING_LENGTH = 100  # characters


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_file_or_text(parser, "divide")
    parser.add_argument(
        "--dictionary",
        type=Path,
        action="append",
        default=[],
        metavar="PATH",
        help="give each word's entries in this: a folder, an .ifo, a Babylon source or an archive",
    )
    add_output_options(parser)
    add_text_options(parser)


def run(options: argparse.Namespace) -> Status:
    texts, found = Texts(options), False
    corpus = file_or_text(options, texts, "divide")
    dictionaries, errors = open_dictionaries(options.dictionary, progress_bar("Indexing"))
    for error in errors:
        tell(str(error))
    if errors and not dictionaries:
        return Status.ERROR
    texts.had_errors |= bool(errors)
    for line, words in (line for text in corpus.texts for line in split_text(text)):
        records, found = [word_record(word, options.script or Scheme.IAST) for word in words], True
        if dictionaries:
            for record, placed in zip(records, words, strict=True):
                record["entries"] = list(map(_entry_record, entries_for(placed.word, dictionaries)))
        if options.json:
            show_json({"line": line, "words": records})
            continue
        for record in records:
            first = record["analyses"][0]
            guess = " (a guess)" * first["guessed"]
            form = record["form"] + "-" * record["in_compound"]
            cells = (
                f"{line}:{record['column']}",
                form,
                record["lemma"] or "?",
                first["grammar"] + guess,
            )
            meanings = [_shortened(entry["text"]) for entry in record.get("entries", [])[:1]]
            show("\t".join([*cells, f"{record['probability']:.0%}", *meanings]))
    return status_of(texts, found)


def _entry_record(match: Match) -> dict[str, str | None]:
    entry = match.entry
    return {
        "dictionary": entry.dictionary,
        "headword": entry.headword,
        "text": entry.text,
        "relation": match.relation,
    }


def _shortened(text: str) -> str:
    return textwrap.shorten(text, _MEANING_LENGTH, placeholder=" …")
