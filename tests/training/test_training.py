"""The training, on a corpus of a few model-written sentences."""

import numpy as np
import pytest

from sandhi_core.analysis.features import first_guess
from sandhi_core.analysis.model import load_model
from sandhi_core.analysis.network.features import class_features, inputs_of
from sandhi_core.analysis.network.scoring import sentence_scores
from sandhi_core.analysis.network.weights import load_network
from sandhi_core.analysis.pairs import pair_scores
from sandhi_core.analysis.pruning import pruned
from sandhi_core.lexicon import Lemma
from sandhi_core.lexicon.tables import LEXICON_FOLDER, read_table
from sandhi_core.lexicon.words import REGISTERS, lexeme_in
from training.corpus import read_works
from training.counting import Counts
from training.examples import example_of, lines_of
from training.fitting import fit, score_gradient
from training.lessons import Course, lesson_of
from training.restoring import restore_forms

WORK = """\
# deva phalaṃ patati
devaiḥ	deva	NOUN	Case=Voc|Gender=Masc|Number=Sing
phalam	phala	NOUN	Case=Nom|Gender=Neut|Number=Sing
patati	pat	VERB	Tense=Pres|Mood=Ind|Person=3|Number=Sing
# bālaḥ phalaṃ khādati
bālaḥ	bāla	NOUN	Case=Nom|Gender=Masc|Number=Sing
phalam	phala	NOUN	Case=Acc|Gender=Neut|Number=Sing
khādati	khād	VERB	Tense=Pres|Mood=Ind|Person=3|Number=Sing
#
phalam	phala	NOUN	Case=Acc|Gender=Neut|Number=Sing
"""


@pytest.fixture
def work(tmp_path):
    (tmp_path / "Vṛkṣapurāṇa.tsv").write_text(WORK, "utf-8")
    [work] = read_works(tmp_path)
    for sentence in work.sentences:
        restore_forms(sentence)
    return work


def test_a_wrongly_reconstructed_form_is_restored(work):
    assert [token.form for token in work.sentences[0].tokens] == ["deva", "Palam", "patati"]


def test_what_is_counted_can_be_read_as_a_lexicon(work, tmp_path):
    Counts.of([work]).write(tmp_path)
    lexemes = {one.lemma: one for one in map(lexeme_in, read_table("words", tmp_path))}
    epic = REGISTERS.index("epic")
    counted = {tag.case: counts[epic] for _, tag, counts in lexemes[Lemma("Pala")].forms}
    assert counted == {"nominative": 1, "accusative": 2}


def test_the_right_path_of_each_sentence_with_a_text_is_marked(work):
    lattice, is_right = example_of(load_model(), lines_of(work, LEXICON_FOLDER))
    assert np.add.reduceat(is_right, lattice.edge_bounds[:-1]).tolist() == [4, 4]


def test_fitting_brings_the_analysis_nearer_to_the_corpus(work):
    model = load_model()
    example = example_of(model, lines_of(work, LEXICON_FOLDER))

    def error(weights):
        scores = pair_scores(model._replace(weights=weights), example.lattice)
        return abs(score_gradient(example.lattice.graph, scores, example.is_right).nodes).sum()

    assert error(fit([(model, example)] * 20, seed=1)) < error(first_guess()) / 2


def test_a_batch_numbers_its_slots_and_nodes_through_its_sentences(work):
    lesson = lesson_of(load_model(), example_of(load_model(), lines_of(work, LEXICON_FOLDER)))
    course = Course([lesson], np.unique(lesson.nodes.features))
    batch = course.batch(np.array([1, 1]), np.array([2, 2]))
    nodes, (first, second) = lesson.lines.nodes[1], np.split(batch.graph.edges["target"], 2)
    assert (batch.sentences, batch.slots) == (2, lesson.lines.slots[1])
    assert np.all(second == first + nodes)
    assert np.all(batch.nodes.slot[nodes:] == batch.nodes.slot[:nodes] + batch.slots)
    assert batch.nodes.features.min() > 0


def test_the_app_computes_the_network_that_was_trained(work, tmp_path):
    pytest.importorskip("torch", reason="PyTorch is for training only")
    from training.network import Trainer

    model = load_model()
    example = example_of(model, lines_of(work, LEXICON_FOLDER))
    lesson = lesson_of(model, example)
    features = np.unique(lesson.nodes.features)
    course, trainer = Course([lesson] * 200, features), Trainer(features, seed=1)
    trainer.train_epoch(course, epochs=1)
    trainer.save(tmp_path)
    trained = trainer.scores(course.batch(np.array([0]), np.array([2])))

    lattice, scores, _ = pruned(example.lattice, pair_scores(model, example.lattice))
    inputs = inputs_of(model, class_features(model.context.class_names), lattice, scores)
    computed = sentence_scores(load_network(tmp_path), lattice, inputs, scores, np.array([0, 2]))
    assert abs(trained.nodes - scores.nodes).max() > 1
    assert computed.nodes == pytest.approx(trained.nodes, abs=0.1)
    assert computed.edges == pytest.approx(trained.edges, abs=0.1)
