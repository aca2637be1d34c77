"""Fine-tunes a teacher on all its tasks at once."""

import random
from collections.abc import Callable
from dataclasses import dataclass, field

import torch
from torch import Tensor, nn

import corpora
from network import Task, Teacher

BATCH_PIECES = 640
WARM_UP = 0.06
LAYER_DECAY = 0.85
SMOOTHING = 0.02

# The chances that a sentence loses its capitals and that a piece is
# hidden, so that the teacher also learns to go by the context.
LOWER_CASE, MASKING = 0.12, 0.04


@dataclass
class Source:
    """A corpus for a task, and how often a pass reads it."""

    task: str
    sentences: list[corpora.Sentence]
    weight: float = 1


@dataclass
class Example:
    """Words with their tags, by task and number of the corpus."""

    words: list[str]
    weight: float = 0
    targets: dict[tuple[str, int], list[int]] = field(default_factory=dict)
    heads: list[int] = field(default_factory=list)


def tasks_of(sources: list[Source]) -> dict[str, Task]:
    tasks: dict[str, Task] = {}
    for source in sources:
        task = tasks.setdefault(source.task, Task([], 0))
        seen = {tag for sentence in source.sentences for tag in sentence.tags}
        task.tags = sorted(seen.union(task.tags))
        task.corpus_count += 1
    return tasks


def train(
    teacher: Teacher,
    sources: list[Source],
    passes: int,
    rate: float,
    after_pass: Callable[[int, float], None],
) -> None:
    chance = random.Random(1)
    examples = _examples(teacher, sources)
    optimizer = torch.optim.AdamW(_groups(teacher, rate), weight_decay=0.01)
    for done in range(passes):
        teacher.train()
        batches = _shuffled_batches(teacher, examples, chance)
        total = 0.0
        for step, batch in enumerate(batches):
            progress = (done + (step + 1) / len(batches)) / passes
            factor = min(progress / WARM_UP, (1 - progress) / (1 - WARM_UP))
            for group in optimizer.param_groups:
                group["lr"] = group["peak"] * factor
            loss = _loss(teacher, batch, chance)
            optimizer.zero_grad(set_to_none=True)
            loss.backward()  # type: ignore[no-untyped-call]
            nn.utils.clip_grad.clip_grad_norm_(teacher.parameters(), 1)
            optimizer.step()
            total += loss.item()
        after_pass(done + 1, total / len(batches))


def _examples(teacher: Teacher, sources: list[Source]) -> list[Example]:
    """A sentence that has tags for several tasks is encoded once."""
    examples: dict[tuple[str, ...], Example] = {}
    longest = teacher.longest_sentence
    for index, source in enumerate(sources):
        corpus = sum(other.task == source.task for other in sources[:index])
        tags = teacher.tasks[source.task].tags
        for sentence in source.sentences:
            words = sentence.words[:longest]
            example = examples.setdefault(tuple(words), Example(words))
            example.weight = max(example.weight, source.weight)
            numbers = [tags.index(tag) for tag in sentence.tags[:longest]]
            if len(sentence.heads) <= longest:
                example.targets[source.task, corpus] = numbers
                example.heads = sentence.heads or example.heads
    return list(examples.values())


def _groups(teacher: Teacher, rate: float) -> list[dict[str, object]]:
    """Lower layers learn more slowly, and new parts faster."""
    encoder = teacher.encoder
    parts: list[tuple[nn.Module, float]] = [
        (teacher.shared, 4), (teacher.corrections, 1), (encoder.cases, 4)]
    parts += [(teacher.arcs, 4)] if teacher.arcs else []
    lower = [*reversed(encoder.layers), encoder.norm]
    parts += [(part, LAYER_DECAY ** depth) for depth, part in enumerate(lower)]
    return [
        {"params": list(part.parameters()), "peak": rate * factor}
        for part, factor in parts
    ]


def _shuffled_batches(
    teacher: Teacher, examples: list[Example], chance: random.Random
) -> list[list[Example]]:
    chosen = [
        example
        for example in examples
        for _ in range(int(example.weight + chance.random()))
    ]
    chance.shuffle(chosen)
    groups = teacher.batches([each.words for each in chosen], BATCH_PIECES)
    batches = [[chosen[index] for index in group] for group in groups]
    chance.shuffle(batches)
    return batches


def _loss(
    teacher: Teacher, examples: list[Example], chance: random.Random
) -> Tensor:
    batch = teacher.batch_of([
        [word.lower() for word in example.words]
        if chance.random() < LOWER_CASE else example.words
        for example in examples
    ])
    hidden = (torch.rand(batch.pieces.shape) < MASKING) & (batch.pieces > 0)
    batch.pieces[hidden] = teacher.word_pieces.mask
    states = teacher(batch)

    rows: dict[tuple[str, int], list[tuple[int, int]]] = {}
    heads = torch.arange(len(states))
    start = 0
    for example in examples:
        for head, tags in example.targets.items():
            rows.setdefault(head, []).extend(enumerate(tags, start))
        for word, number in enumerate(example.heads, start):
            heads[word] = start + number - 1 if number else word
        start += len(example.words)

    loss = torch.zeros(())
    for (task, corpus), pairs in rows.items():
        words, targets = torch.tensor(pairs).T
        inputs = states
        if teacher.arcs and task == corpora.TREES:
            lengths = [len(example.words) for example in examples]
            arcs = teacher.arcs.scores(states, lengths)
            loss += nn.functional.cross_entropy(
                arcs[words], heads[words], reduction="sum")
            inputs = teacher.arcs.with_heads(states, heads)
        loss += nn.functional.cross_entropy(
            teacher.scores(inputs[words], task, corpus),
            targets,
            reduction="sum",
            label_smoothing=SMOOTHING,
        )
    return loss / BATCH_PIECES
