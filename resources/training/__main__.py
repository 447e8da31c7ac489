"""python -m training tables|weights|network DCS_FOLDER ...

Each step writes its part of the lexicon's folder, and needs those before it. The same input gives
the same output. docs/training.md has the details.
"""

import argparse
import gc
from pathlib import Path

from sandhi_core.analysis.features import fitted_weights
from sandhi_core.lexicon.tables import LEXICON_FOLDER
from training.corpus import Work, read_formations, read_works
from training.counting import Counts
from training.examples import example_of
from training.fitting import batches_of, fit, write_weights
from training.folds import folds_of
from training.lessons import Lesson, lesson_of
from training.restoring import restore_forms
from training.verbs import Verbs

SEED = 1409
_EPOCHS = 6


def main() -> None:
    parser = argparse.ArgumentParser("python -m training", description=__doc__)
    steps = parser.add_subparsers(dest="step", required=True)
    tables, weights, network = map(steps.add_parser, ("tables", "weights", "network"))
    for step in (tables, weights, network):
        step.add_argument("dcs", type=Path, help="a folder with a .tsv file for each work")
    tables.add_argument("dhatupatha", type=Path, help="vidyut's folder vidyut-prakriya/data")
    for step in (weights, network):
        step.add_argument("scratch", type=Path, help="a folder for checkpoints")
    network.add_argument("--epochs", type=int, default=_EPOCHS)
    options = parser.parse_args()
    gc.disable()  # millions of objects, and no cycles

    if options.step == "tables":
        write_tables(options.dcs, options.dhatupatha)
        return
    options.scratch.mkdir(parents=True, exist_ok=True)
    folds = folds_of(lambda: restored_works(options.dcs), options.scratch, SEED)
    if options.step == "weights":
        batches = [batch for model, works in folds for batch in batches_of(model, works, SEED)]
        write_weights(LEXICON_FOLDER, fit(batches, SEED))
        return
    from training.network import train  # which alone needs PyTorch

    lessons: list[Lesson] = []
    for model, works in folds:
        fitted = model._replace(weights=fitted_weights())
        lessons += filter(None, (lesson_of(fitted, example_of(fitted, lines)) for lines in works))
    train(lessons, options.epochs, SEED, options.scratch).save(LEXICON_FOLDER)


def restored_works(dcs: Path) -> list[Work]:
    works = list(read_works(dcs))
    for sentence in (sentence for work in works for sentence in work.sentences):
        restore_forms(sentence)
    return works


def write_tables(dcs: Path, dhatupatha: Path) -> None:
    counts = Counts.of(restored_works(dcs))
    tokens = sorted({token for token, _ in counts.words if token.lemma.is_verb})
    verbs = Verbs({token.lemma.name for token in tokens})
    verbs.derive(dhatupatha)
    verbs.learn(tokens, read_formations(dcs))
    verbs.write(LEXICON_FOLDER)
    counts.write(LEXICON_FOLDER)


if __name__ == "__main__":
    main()
