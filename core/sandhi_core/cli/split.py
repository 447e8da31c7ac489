"""Divide each line into words, with their lemmas and grammar. The analysis is automatic."""

import argparse

from sandhi_core.cli.console import Status, show, show_json
from sandhi_core.cli.one_text import add_file_or_text, file_or_text
from sandhi_core.cli.options import Texts, add_text_options
from sandhi_core.cli.studying import add_output_options, status_of
from sandhi_core.study.inspecting import split_text
from sandhi_core.study.word_records import word_record
from sandhi_core.texts import Scheme


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_file_or_text(parser, "divide")
    add_output_options(parser)
    add_text_options(parser)


def run(options: argparse.Namespace) -> Status:
    texts, found = Texts(options), False
    corpus = file_or_text(options, texts, "divide")
    for line, words in (line for text in corpus.texts for line in split_text(text)):
        records, found = [word_record(word, options.script or Scheme.IAST) for word in words], True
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
            show("\t".join([*cells, f"{record['probability']:.0%}"]))
    return status_of(texts, found)
