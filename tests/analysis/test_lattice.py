"""The three steps of the analysis: building a lattice, scoring it, and decoding it."""

from math import exp

import numpy as np
import pytest

from sandhi_core.analysis import building
from sandhi_core.analysis.analyser import lines_of
from sandhi_core.analysis.building import build_lattice
from sandhi_core.analysis.decoding import decode
from sandhi_core.analysis.lattice import IMPOSSIBLE
from sandhi_core.analysis.model import load_model
from sandhi_core.analysis.pairs import pair_scores
from sandhi_core.analysis.paths import probabilities_of
from sandhi_core.analysis.pruning import pruned
from sandhi_core.analysis.spelling import keys_of
from sandhi_core.analysis.table import compacted, merged
from sandhi_core.analysis.workspace import new_workspace
from sandhi_core.search import Corpus
from sandhi_core.texts import document_from_text

VERSE = "vāgarthāv iva saṃpṛktau vāgarthapratipattaye | jagataḥ pitarau vande pārvatīparameśvarau"


def lattice_of(written):
    [text] = Corpus.of([document_from_text(written)]).texts
    segments = np.arange(text.shard.segments.searchsorted(text.main.stop))
    return build_lattice(load_model(), lines_of(text.shard, segments))


def decoded(lattice, scores):
    return decode(load_model(), lattice, probabilities_of(lattice.graph, scores), least=0.01)


def table_of(written):
    lattice = lattice_of(written)
    return decoded(lattice, pair_scores(load_model(), lattice))


def test_a_workspace_that_is_too_small_loses_nothing(monkeypatch):
    roomy = lattice_of(VERSE)
    monkeypatch.setattr(building._of_this_thread, "workspace", new_workspace(room=2))
    tight = lattice_of(VERSE)
    assert tight.nodes.tolist() == roomy.nodes.tolist()
    assert tight.edges.tolist() == roomy.edges.tolist()


def test_a_probability_is_the_share_of_the_paths_through_a_node():
    lattice = lattice_of("puṇyā gaṅgā")
    scores = pair_scores(load_model(), lattice)
    paths = [([0], 0.0)]
    for edge, score in zip(lattice.edges, scores.edges, strict=True):
        step = score + scores.nodes[edge["target"]]
        paths += [([*p, edge["target"]], s + step) for p, s in paths if p[-1] == edge["source"]]
    whole = [(path, exp(score)) for path, score in paths if path[-1] == len(lattice.nodes) - 1]
    assert len(whole) > 5
    through = np.zeros(len(lattice.nodes))
    for path, weight in whole:
        through[path] += weight
    assert probabilities_of(lattice.graph, scores).nodes == pytest.approx(through / through[0])


def test_other_scores_give_another_division_of_the_same_lattice():
    model, lattice = load_model(), lattice_of("puṇyā gaṅgā")
    singular, plural = keys_of(["puRyA", "puRyAH"])
    scores = pair_scores(model, lattice)
    table = decoded(lattice, scores)
    assert table.of_rows("key")[table.is_chosen][0] == singular
    scores.nodes[lattice.nodes["key"] == singular] = IMPOSSIBLE
    table = decoded(lattice, scores)
    assert table.of_rows("key")[table.is_chosen][0] == plural


@pytest.mark.parametrize("written", [VERSE, "kaṃ" * 40, "tā" * 60], ids=["verse", "kaṃ", "tā"])
def test_pruning_leaves_each_line_a_path_and_no_dead_end(written):
    whole = lattice_of(written)
    lattice, scores, _ = pruned(whole, pair_scores(load_model(), whole))
    found = probabilities_of(lattice.graph, scores).nodes
    assert len(lattice.nodes) < len(whole.nodes)
    assert found.min() > 0
    assert found[lattice.node_bounds[:-1]] == pytest.approx(1)


def test_merged_tables_keep_their_rows_and_share_their_types():
    one = table_of(VERSE)
    both = compacted(merged([one._replace(start=one.start + 1000), one]))
    assert both.types[both.type].tolist() == 2 * one.types[one.type].tolist()
    assert len(both.types) == len(set(one.types.tolist()))
