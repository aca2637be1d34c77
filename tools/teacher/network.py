"""The teacher: one encoder under a classifier for each task."""

import os
from collections.abc import Iterator
from dataclasses import asdict, dataclass

import torch
from torch import Tensor, nn
from torch.amp.autocast_mode import autocast

import corpora
from arcs import Arcs
from encoder import Encoder, Shape
from pieces import MOST_PIECES, WordPieces, case_of


@dataclass
class Task:
    """A set of tags, and the number of corpora that teach it."""

    tags: list[str]
    corpus_count: int


@dataclass
class Batch:
    """Sentences by pieces; and for each word, its first and last piece."""

    pieces: Tensor
    cases: Tensor
    firsts: Tensor
    lasts: Tensor


class Teacher(nn.Module):
    """A task's corpora share a classifier, and each corrects it to its
    own conventions. Labels follow those of the task's first corpus.
    """

    def __init__(
        self, shape: Shape, vocabulary: list[str], tasks: dict[str, Task]
    ) -> None:
        super().__init__()
        self.shape, self.vocabulary, self.tasks = shape, vocabulary, tasks
        self.word_pieces = WordPieces(vocabulary)
        self.encoder = Encoder(shape)
        self.arcs = Arcs(2 * shape.width) if corpora.TREES in tasks else None
        self.shared = nn.ModuleDict()
        self.corrections = nn.ModuleDict()
        for name, task in tasks.items():
            self.shared[name] = nn.Linear(2 * shape.width, len(task.tags))
            for corpus in range(task.corpus_count):
                correction = nn.Linear(2 * shape.width, len(task.tags))
                nn.init.zeros_(correction.weight)
                self.corrections[f"{name} {corpus}"] = correction

    @property
    def longest_sentence(self) -> int:
        return (self.shape.positions - 2) // MOST_PIECES

    def save(self, path: str) -> None:
        tasks = {name: asdict(task) for name, task in self.tasks.items()}
        parts = asdict(self.shape), self.vocabulary, tasks, self.state_dict()
        torch.save(parts, path + ".tmp")
        os.replace(path + ".tmp", path)

    @staticmethod
    def load(path: str) -> "Teacher":
        if not os.path.isfile(path):
            raise corpora.InputError(f"{path}: There is no such file.")
        shape, vocabulary, saved, weights = torch.load(path)
        tasks = {name: Task(**task) for name, task in saved.items()}
        teacher = Teacher(Shape(**shape), vocabulary, tasks)
        teacher.load_state_dict(weights)
        return teacher

    def piece_count(self, words: list[str]) -> int:
        return 2 + sum(len(self.word_pieces.of(word)) for word in words)

    def batches(
        self, sentences: list[list[str]], most_pieces: int
    ) -> Iterator[list[int]]:
        """Groups sentences of like length, so that little is padding."""
        sizes = [self.piece_count(words) for words in sentences]
        group: list[int] = []
        for index in sorted(range(len(sizes)), key=sizes.__getitem__):
            if group and (len(group) + 1) * sizes[index] > most_pieces:
                yield group
                group = []
            group.append(index)
        if group:
            yield group

    def batch_of(self, sentences: list[list[str]]) -> Batch:
        # Few distinct lengths let the matrix library reuse its kernels.
        length = max(map(self.piece_count, sentences))
        length += length % 2
        all_pieces, all_cases, firsts, lasts = [], [], [], []
        for row, words in enumerate(sentences):
            pieces, cases = [self.word_pieces.start], [0]
            for word in words:
                firsts.append(row * length + len(pieces))
                pieces += self.word_pieces.of(word)
                cases += [case_of(word)] * (len(pieces) - len(cases))
                lasts.append(row * length + len(pieces) - 1)
            pieces.append(self.word_pieces.end)
            all_pieces.append(pieces + [0] * (length - len(pieces)))
            all_cases.append(cases + [0] * (length - len(cases)))
        parts = all_pieces, all_cases, firsts, lasts
        return Batch(*map(torch.tensor, parts))

    def forward(self, batch: Batch) -> Tensor:
        """A state for each word of the batch."""
        with autocast("cpu", torch.bfloat16, enabled=HAS_BFLOAT16):
            states = self.encoder(batch.pieces, batch.cases)
        states = states.flatten(0, 1).float()
        return torch.cat([states[batch.firsts], states[batch.lasts]], 1)

    def scores(self, states: Tensor, task: str, corpus: int = 0) -> Tensor:
        correction = self.corrections[f"{task} {corpus}"]
        scores: Tensor = self.shared[task](states) + correction(states)
        return scores


def _has_bfloat16() -> bool:
    """Where the processor has it, bfloat16 is about three times faster."""
    try:
        with open("/proc/cpuinfo", encoding="ascii") as file:
            return "avx512_bf16" in file.read()
    except OSError:
        return False


HAS_BFLOAT16 = _has_bfloat16()
