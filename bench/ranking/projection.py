"""Learns the default model's projection from the states that `npm run fit -- --states` wrote.

Three small maps take a word in its sentence, a sentence and a gloss into one space, in which a word
is close to the gloss of its sense. It needs torch and numpy, and rewrites projection.bin.
"""

import json
import math
from collections import Counter
from pathlib import Path

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

ROOT = Path(__file__).resolve().parents[2]
STATES = ROOT / ".cache/fit/states"
TARGET = ROOT / "services/annotation/encoder/running/projection.bin"

LAYER = 768
WIDTH = 256
EPOCHS = 4
HIDDEN = 512
BATCH = 512
RATE = 3e-3
DECAY = 1
DROPOUT = 0.2
# A sense that is used more often than this is sampled down to it, or a few verbs would take the space.
MOST_USES = 100
# How much it counts that a word is also closer to its gloss than to those of other words.
OPEN_CHOICE = 0.05
# What the cosines of a word and of its sentence count in a score.
WORD_SCALE, SENTENCE_SCALE = 11, 3


def read(name: str) -> tuple[list[dict], Tensor]:
    """The lines, and for each the word's two layers and then the whole text's last."""
    lines = [json.loads(line) for line in (STATES / f"{name}.jsonl").open()]
    states = np.memmap(STATES / f"{name}.f32", np.float32, "r", shape=(len(lines), 4 * LAYER))
    return lines, torch.from_numpy(np.array(states[:, : 3 * LAYER]))


def gloss_input(states: Tensor) -> Tensor:
    return torch.cat([states[:, 2 * LAYER :], states[:, :LAYER]], 1)


def linear_bytes(matrix: Tensor, bias: Tensor, mean: Tensor) -> bytes:
    """The map from x to (x - mean) @ matrix + bias, with a byte for each number of the matrix."""
    scales = matrix.abs().amax(1) / 127
    integers = (matrix / scales[:, None]).round()
    shifted = bias - mean @ (integers * scales[:, None])
    parts = [torch.tensor(matrix.shape).int(), scales, shifted, integers.to(torch.int8)]
    return b"".join(part.detach().numpy().tobytes() for part in parts)


class Map(torch.nn.Module):
    """A linear map plus one with a hidden layer. Weight decay pulls it back to the principal components."""

    def __init__(self, sample: Tensor, components: Tensor, hidden: int) -> None:
        super().__init__()
        inputs = sample.shape[1]
        self.mean, self.spread = sample.mean(0), sample.std(0)
        self.start = functional.pad(components, (0, 0, 0, inputs - LAYER))
        self.change = torch.nn.Parameter(torch.zeros_like(self.start))
        self.inner = torch.nn.Linear(inputs, hidden)
        self.outer = torch.nn.Linear(hidden, WIDTH, bias=False)
        # Drawing new masks would take longer than the rest of a step.
        self.masks = functional.dropout(torch.ones(4096, inputs), DROPOUT).bfloat16()

    def forward(self, states: Tensor) -> Tensor:
        inputs = (states - self.mean).div_(self.spread).bfloat16()
        if self.training:
            inputs *= self.masks[torch.randint(len(self.masks), (len(inputs),))]
        with torch.autocast("cpu", torch.bfloat16):
            vectors = inputs @ (self.start + self.change) + self.outer(self.inner(inputs).relu())
        return functional.normalize(vectors.float())

    def to_bytes(self) -> bytes:
        spread, nothing = self.spread[:, None], torch.zeros(WIDTH)
        return (
            linear_bytes((self.start + self.change) / spread, nothing, self.mean)
            + linear_bytes(self.inner.weight.T / spread, self.inner.bias, self.mean)
            + linear_bytes(self.outer.weight.T, nothing, torch.zeros(self.outer.in_features))
        )


class Projection(torch.nn.Module):
    def __init__(self, uses: Tensor, glosses: Tensor) -> None:
        super().__init__()
        last = torch.cat([uses[:, :LAYER], glosses[:, :LAYER]])
        variances, axes = torch.linalg.eigh(torch.corrcoef(last.T))
        components = axes[:, -WIDTH:] / variances[-WIDTH:] ** 0.25
        self.word = Map(uses[:, : 2 * LAYER], components, HIDDEN)
        self.sentence = Map(uses[:, 2 * LAYER :], components, HIDDEN // 8)
        self.gloss = Map(glosses, components, HIDDEN)

    def forward(self, uses: Tensor, glosses: Tensor) -> tuple[Tensor, Tensor]:
        """The cosines of each use's word, and of its sentence, with each gloss."""
        targets = self.gloss(glosses).T
        return self.word(uses[:, : 2 * LAYER]) @ targets, self.sentence(uses[:, 2 * LAYER :]) @ targets


def choices(lines: list[dict], rows: dict[int, int]) -> tuple[Tensor, Tensor, Tensor]:
    """The glosses that the uses choose among, and for each use their log priors and which are right."""
    ids = sorted({each for line in lines for each in line["candidates"]})
    column = {each: at for at, each in enumerate(ids)}
    priors = np.full((len(lines), len(ids)), -1e4, np.float32)
    right = np.zeros(priors.shape, bool)
    for at, line in enumerate(lines):
        for each, count in zip(line["candidates"], line["counts"]):
            priors[at, column[each]] = math.log(count + 0.5)
            right[at, column[each]] = each in line["right"]
    return torch.tensor([rows[each] for each in ids]), torch.from_numpy(priors), torch.from_numpy(right)


def loss_of(scores: Tensor, right: Tensor) -> Tensor:
    return (scores.logsumexp(1) - scores.masked_fill(~right, -1e4).logsumexp(1)).mean()


def prepare(lines: list[dict]) -> list[float]:
    """Gives examples their rivals and training uses their priors. Returns how often to draw each line."""
    uses = Counter(line["right"][0] for line in lines if line["source"] == "training")
    rivals = {each: line["candidates"] for line in lines for each in line.get("candidates", [])}
    for line in lines:
        if line["source"] == "example":
            line["candidates"] = rivals[line["right"][0]]
            line["counts"] = [0] * len(line["candidates"])
        elif line["source"] == "training":
            # The ranking knows how common each sense is, so the projection need not learn that.
            others = [uses[each] - (each == line["right"][0]) for each in line["candidates"]]
            line["counts"] = [min(MOST_USES, count) for count in others]
    shares = {"held-out": 0, "example": 1}
    return [shares.get(line["source"], min(1, MOST_USES / max(1, uses[line["right"][0]]))) for line in lines]


def train(lines: list[dict], uses: Tensor, glosses: Tensor, rows: dict[int, int]) -> Projection:
    torch.manual_seed(0)
    shares = torch.tensor(prepare(lines))
    model = Projection(uses[shares > 0][::8], glosses)
    optimiser = torch.optim.AdamW(model.parameters(), RATE, weight_decay=DECAY)
    batches = [
        batch
        for drawn in (torch.bernoulli(shares).nonzero()[:, 0] for _ in range(EPOCHS))
        for batch in drawn[torch.randperm(len(drawn))].split(BATCH)
    ]
    schedule = torch.optim.lr_scheduler.LinearLR(optimiser, 1, 0, len(batches))
    for batch in batches:
        chosen, priors, right = choices([lines[at] for at in batch.tolist()], rows)
        word, sentence = model(uses[batch], glosses[chosen])
        scores = WORD_SCALE * word + SENTENCE_SCALE * sentence
        loss = loss_of(scores + priors, right) + OPEN_CHOICE * loss_of(scores, right)
        optimiser.zero_grad()
        loss.backward()
        optimiser.step()
        schedule.step()
    return model.eval()


def main() -> None:
    (lines, uses), (synsets, states) = read("uses"), read("glosses")
    rows = {line["id"]: at for at, line in enumerate(synsets)}
    model = train(lines, uses, gloss_input(states), rows)
    TARGET.write_bytes(b"".join(each.to_bytes() for each in (model.word, model.sentence, model.gloss)))


if __name__ == "__main__":
    main()
