"""The network of `analysis/network` in PyTorch, and its training.

The loss is that of a conditional random field: the right paths should have all the probability.
Its gradient by the scores comes from the app's own forward-backward, and PyTorch does the rest.
"""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import torch
from torch import Tensor, nn

from sandhi_core.analysis.lattice import Scores
from sandhi_core.analysis.network.features import OF_THE_WORD
from sandhi_core.analysis.network.weights import EDGE_WIDTH, save_network
from sandhi_core.arrays import Floats, Ints
from sandhi_core.kernels import PRODUCTS
from training.fitting import score_gradient
from training.lessons import Batch, Course, Lesson, common_features

_EMBEDDING, _STATE, _HIDDEN, _MULTIPLIED = 64, 96, 128, 64  # widths
_RATE, _EMBEDDING_RATE, _DECAY, _LONGEST_GRADIENT = 3e-3, 0.04, 0.03, 250.0
_WARMING, _COOLING = 0.02, 0.7  # the shares of the training in which the rates rise, and fall
_HELD_OUT = slice(None, None, 20)  # of the works: they show how well the network does elsewhere
_BATCHES_WATCHED = 300
_DROPOUT = 0.15  # of the states
_FORGETTING = 0.15  # the share of nodes that are shown as if their word were too rare to be learnt


class Scorer(nn.Module):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__()
        self.lstm = nn.LSTM(_EMBEDDING, _STATE, 2, bidirectional=True, batch_first=True)
        self.here = nn.Linear(2 * _STATE, _HIDDEN + _MULTIPLIED)
        self.after = nn.Linear(2 * _STATE, _HIDDEN)
        self.own = nn.Linear(_EMBEDDING, _HIDDEN + _MULTIPLIED)
        self.out = nn.Linear(_HIDDEN, PRODUCTS)
        self.trust = nn.Parameter(torch.tensor(0.9))

    def forward(self, sums: Tensor, batch: Batch) -> tuple[Tensor, Tensor]:
        """The scores of the nodes and of the edges. `sums` are those of the nodes' embeddings."""
        _, share, slot, next_slot, node_scores = map(torch.from_numpy, batch.nodes)
        embedded = torch.tanh(sums)
        pooled = torch.zeros(batch.sentences * batch.slots, _EMBEDDING)
        pooled = pooled.index_add(0, slot, embedded * share[:, None])
        with torch.autocast("cpu", torch.bfloat16):
            states = self.lstm(pooled.view(batch.sentences, batch.slots, -1).bfloat16())[0]
            kept = nn.functional.dropout(torch.ones_like(states[:, :1]), _DROPOUT, self.training)
            states = (states * kept).flatten(0, 1)
            here, after, own = self.here(states), self.after(states), self.own(embedded)
        here, here_factor = here.float().index_select(0, slot).split(_HIDDEN, 1)
        own, own_factor = own.float().split(_HIDDEN, 1)
        outputs = self.out(torch.relu(here + after.float().index_select(0, next_slot) + own))
        score, left, right, _ = outputs.split([1, EDGE_WIDTH, EDGE_WIDTH, 1], 1)
        source, target = (
            torch.tensor(batch.graph.edges[end].copy()) for end in ("source", "target")
        )
        return (
            self.trust * node_scores.float() + score[:, 0] + (here_factor * own_factor).sum(1),
            self.trust * torch.from_numpy(batch.edges.score).float()
            + (left.index_select(0, source) * right.index_select(0, target)).sum(1),
        )

    def layers(self) -> Iterator[tuple[str, tuple[Floats, Floats]]]:
        weights = {name: values.numpy() for name, values in self.state_dict().items()}
        for name in ("here", "after", "own", "out"):
            yield name, (weights[f"{name}.weight"], weights[f"{name}.bias"])
        for number, layer in enumerate(("lower", "upper")):
            for way, suffix in (("forward", f"l{number}"), ("backward", f"l{number}_reverse")):
                matrices, biases = (
                    [weights[f"lstm.{kind}_{part}_{suffix}"] for part in ("ih", "hh")]
                    for kind in ("weight", "bias")
                )
                yield f"{layer} {way}", (np.hstack(matrices), biases[0] + biases[1])


class Trainer:
    """The embeddings are too many for Adam. They get AdaGrad, for the rows that a batch uses."""

    def __init__(self, features: Ints, seed: int) -> None:
        torch.manual_seed(seed)
        torch.set_num_threads(1)  # more would change the order of sums, and so the result
        self._features, self._seed = features, seed
        self._scorer = Scorer()
        self._optimiser = torch.optim.AdamW(
            self._scorer.parameters(), _RATE, (0.9, 0.98), weight_decay=_DECAY, fused=True
        )
        self._embeddings = 0.02 * torch.randn(len(features) + 1, _EMBEDDING)
        self._squares = torch.zeros(len(features) + 1)
        self.epoch = 0

    def train_epoch(self, course: Course, epochs: int) -> None:
        chance = np.random.default_rng([self._seed, self.epoch])
        torch.manual_seed(int(chance.integers(1 << 32)))
        batches = course.epoch(chance)
        for number, lines in enumerate(batches, 1):
            done = (self.epoch + number / (len(batches) + 1)) / epochs
            batch = course.batch(*lines)
            features = batch.nodes.features
            features[chance.random(len(features)) < _FORGETTING, :OF_THE_WORD] = 0
            self._step(batch, min(done / _WARMING, 1, (1 - done) / _COOLING))
        self.epoch += 1

    def scores(self, batch: Batch) -> Scores:
        self._scorer.eval()
        with torch.no_grad():
            sums = _summed(batch.nodes.features, self._embeddings)
            return Scores(*(part.double().numpy() for part in self._scorer(sums, batch)))

    def save(self, folder: Path) -> None:
        layers, trust = dict(self._scorer.layers()), self._scorer.trust.item()
        save_network(folder, self._features, self._embeddings[1:].numpy(), layers, trust)

    def keep_checkpoint(self, path: Path) -> None:
        states = self._scorer.state_dict(), self._optimiser.state_dict()
        torch.save((self.epoch, self._embeddings, self._squares, *states), path.with_suffix(".new"))
        path.with_suffix(".new").replace(path)

    def resume(self, path: Path) -> None:
        self.epoch, self._embeddings, self._squares, scorer, optimiser = torch.load(path)
        self._scorer.load_state_dict(scorer)
        self._optimiser.load_state_dict(optimiser)

    def _step(self, batch: Batch, pace: float) -> None:
        self._scorer.train()
        self._embeddings[0] = 0
        used, features = _renumbered(batch.nodes.features, len(self._embeddings))
        embeddings = self._embeddings[used].requires_grad_()
        outputs = self._scorer(_summed(features, embeddings), batch)
        scores = Scores(*(part.detach().double().numpy() for part in outputs))
        gradient = score_gradient(batch.graph, scores, batch.edges.is_right)
        self._optimiser.zero_grad()
        torch.autograd.backward(outputs, [-torch.from_numpy(part).float() for part in gradient])
        nn.utils.clip_grad_norm_(self._scorer.parameters(), _LONGEST_GRADIENT)
        self._optimiser.param_groups[0]["lr"] = _RATE * pace
        self._optimiser.step()
        with torch.no_grad():
            self._squares[used] = 0.999 * self._squares[used] + embeddings.grad.square().mean(1)
            rates = _EMBEDDING_RATE * pace / (self._squares[used] + 0.01).sqrt()
            self._embeddings[used] = embeddings.addcmul_(embeddings.grad, -rates[:, None])
            self._embeddings[0] = 0


def train(lessons: Sequence[Lesson], epochs: int, seed: int, scratch: Path) -> Trainer:
    """It goes on from the last epoch that a run of this length finished."""
    taught = list(lessons)
    del taught[_HELD_OUT]
    features = common_features(taught)
    course, trainer = Course(taught, features), Trainer(features, seed)
    held_out = Course(lessons[_HELD_OUT], features)
    checkpoint = scratch / f"network-{epochs}-epochs.pt"
    if checkpoint.exists():
        trainer.resume(checkpoint)
    while trainer.epoch < epochs:
        trainer.train_epoch(course, epochs)
        trainer.keep_checkpoint(checkpoint)
        print(f"Epoch {trainer.epoch}: error {_error(trainer, held_out):.4f}", flush=True)
    return trainer


def _error(trainer: Trainer, course: Course) -> float:
    """The squared error of the nodes' probabilities, per sentence. Overconfidence raises it."""
    total = sentences = 0.0
    for lines in course.epoch(np.random.default_rng(0))[:_BATCHES_WATCHED]:
        batch = course.batch(*lines)
        errors = score_gradient(batch.graph, trainer.scores(batch), batch.edges.is_right).nodes
        total, sentences = total + float(errors @ errors), sentences + batch.sentences
    return total / sentences


def _renumbered(features: Ints, count: int) -> tuple[Tensor, Ints]:
    """Those that occur, and each as its place among them. `np.unique` is ten times slower."""
    occurs = np.zeros(count, np.bool_)
    occurs[features] = True
    return torch.from_numpy(np.flatnonzero(occurs)), (np.cumsum(occurs) - 1)[features]


def _summed(features: Ints, embeddings: Tensor) -> Any:
    return nn.functional.embedding_bag(torch.from_numpy(features), embeddings, mode="sum")
