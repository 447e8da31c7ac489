"""python -m training DCS_FOLDER DHATUPATHA_FOLDER [--only-weights]

Writes the lexicon's counted tables and the analysis's weights. The same input gives the same
tables.
"""

import argparse
import gc
import random
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from sandhi_core.analysis.features import first_guess
from sandhi_core.analysis.model import Model, build_model
from sandhi_core.lexicon.tables import LEXICON_FOLDER
from training.corpus import Work, read_formations, read_works
from training.counting import Counts
from training.examples import Line, lines_of
from training.fitting import batches_of, fit, write_weights
from training.restoring import restore_forms
from training.verbs import Verbs

SEED = 1409
_FOLDS = 4
_MOST_SENTENCES = 50_000  # without a longer work, the tables would be too unlike the final ones


def main() -> None:
    parser = argparse.ArgumentParser("python -m training", description=__doc__)
    parser.add_argument("dcs", type=Path, help="a folder with a .tsv file for each work")
    parser.add_argument("dhatupatha", type=Path, help="vidyut's folder vidyut-prakriya/data")
    parser.add_argument("--only-weights", action="store_true", help="leave the other tables")
    options = parser.parse_args()
    gc.disable()  # millions of objects, and no cycles

    works = list(read_works(options.dcs))
    for sentence in (sentence for work in works for sentence in work.sentences):
        restore_forms(sentence)
    counts = Counts.of(works)
    if not options.only_weights:
        tokens = sorted({token for token, _ in counts.words if token.lemma.is_verb})
        verbs = Verbs({token.lemma.name for token in tokens})
        verbs.derive(options.dhatupatha)
        verbs.learn(tokens, read_formations(options.dcs))
        verbs.write(LEXICON_FOLDER)
        counts.write(LEXICON_FOLDER)
    batches = [batch for fold in folds(works, counts) for batch in batches_of(*fold, SEED)]
    write_weights(LEXICON_FOLDER, fit(batches, SEED))


def folds(works: Sequence[Work], counts: Counts) -> Iterator[tuple[Model, list[list[Line]]]]:
    """Each has the lines of some works, and a model that was counted without them."""
    shuffled = [work for work in works if len(work.sentences) <= _MOST_SENTENCES]
    random.Random(SEED).shuffle(shuffled)
    shuffled.sort(key=lambda work: work.register)
    for number in range(_FOLDS):
        left_out = shuffled[number::_FOLDS]
        with tempfile.TemporaryDirectory() as scratch:
            (counts - Counts.of(left_out)).write(Path(scratch))
            model = build_model(Path(scratch), first_guess())
            yield model, [lines_of(work, Path(scratch)) for work in left_out]


if __name__ == "__main__":
    main()
