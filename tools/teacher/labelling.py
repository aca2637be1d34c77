"""Labels sentences with a teacher, and scores its labels."""

import numpy
import torch
from numpy.typing import NDArray

import corpora
from network import Teacher

BATCH_PIECES = 1024
LEAST_PROBABILITY = 0.005
HEADS = "head"
Scores = NDArray[numpy.float32]


def label(
    teacher: Teacher, sentences: list[list[str]], probabilities: bool = False
) -> dict[str, list[list[str]]]:
    """For each task, the tags of each sentence, after any probabilities.

    Heads come first. Each is chosen alone, so they need not make a tree.
    """
    longest = teacher.longest_sentence
    owners, starts, parts = [], [], []
    for owner, words in enumerate(sentences):
        for start in range(0, len(words), longest):
            owners.append(owner)
            starts.append(start)
            parts.append(words[start:start + longest])

    labels: dict[str, list[list[str]]] = {}
    scores, heads = _score(teacher, parts)
    if teacher.arcs:
        labels[HEADS] = [[] for _ in sentences]
        for index, owner in enumerate(owners):
            labels[HEADS][owner] += [
                str(0 if head == word else starts[index] + head + 1)
                for word, head in enumerate(heads[index])]
    for name, part_scores in scores.items():
        tags = teacher.tasks[name].tags
        barriers = _barriers(tags) if corpora.marks_spans(tags) else None
        if probabilities:
            cells = labels[f"{name}-probabilities"] = [[] for _ in sentences]
            for index, owner in enumerate(owners):
                cells[owner] += _probabilities(part_scores[index], tags)
        labels[name] = [[] for _ in sentences]
        for index, owner in enumerate(owners):
            path = _best_path(part_scores[index], barriers)
            labels[name][owner] += [tags[tag] for tag in path]
    return labels


def score(teacher: Teacher, task: str, gold: list[corpora.Sentence]) -> float:
    """Span F1 where the tags mark spans, and otherwise accuracy.

    A relation is right only with the right head.
    """
    labels = label(teacher, [sentence.words for sentence in gold])
    found = labels[task]
    if task == corpora.TREES:
        found = [
            [tag if head == str(due) else "" for tag, head, due in zip(*rows)]
            for rows in zip(found, labels[HEADS], (s.heads for s in gold))]
    has_spans = corpora.marks_spans(teacher.tasks[task].tags)
    right = total = 0
    for sentence, tags in zip(gold, found):
        expected, given = (
            set(corpora.spans(each) if has_spans else enumerate(each))
            for each in (sentence.tags, tags)
        )
        right += 2 * len(expected & given)
        total += len(expected) + len(given)
    return right / max(1, total)


def _score(
    teacher: Teacher, sentences: list[list[str]]
) -> tuple[dict[str, dict[int, Scores]], dict[int, list[int]]]:
    teacher.eval()
    scores: dict[str, dict[int, Scores]] = {n: {} for n in teacher.tasks}
    heads: dict[int, list[int]] = {}
    with torch.no_grad():
        for group in teacher.batches(sentences, BATCH_PIECES):
            states = teacher(teacher.batch_of([sentences[i] for i in group]))
            lengths = [len(sentences[i]) for i in group]
            ends = numpy.cumsum(lengths)
            for name in teacher.tasks:
                inputs = states
                if teacher.arcs and name == corpora.TREES:
                    best = teacher.arcs.scores(states, lengths).argmax(1)
                    inputs = teacher.arcs.with_heads(states, best)
                    for i, start, end in zip(group, ends - lengths, ends):
                        heads[i] = (best[start:end] - start).tolist()
                rows = teacher.scores(inputs, name).numpy()
                scores[name].update(zip(group, numpy.split(rows, ends[:-1])))
    return scores, heads


def _probabilities(scores: Scores, tags: list[str]) -> list[str]:
    """For each word, TAG=0.75|OTHER=0.25, or _ where there is no doubt."""
    odds = numpy.exp(scores - scores.max(1, keepdims=True))
    shares = odds / odds.sum(1, keepdims=True)
    likely = shares >= LEAST_PROBABILITY
    cells = ["_"] * len(scores)
    for word in numpy.flatnonzero(likely.sum(1) > 1):
        cells[word] = "|".join(
            f"{tags[tag]}={shares[word, tag]:.2f}"
            for tag in numpy.flatnonzero(likely[word]))
    return cells


def _barriers(tags: list[str]) -> Scores:
    """Previous tag by tag, and a last row for the start."""
    return numpy.array([
        [0 if tag[0] != "I" or tag[2:] == last[2:] else -1e9 for tag in tags]
        for last in [*tags, "O"]
    ], numpy.float32)


def _best_path(scores: Scores, barriers: Scores | None) -> list[int]:
    path: list[int] = scores.argmax(1).tolist()
    if barriers is None or not barriers[[-1] + path[:-1], path].any():
        return path

    best = scores[0] + barriers[-1]
    pointers = []
    for row in scores[1:]:
        ways = best[:, None] + barriers[:-1]
        pointers.append(ways.argmax(0))
        best = ways.max(0) + row
    path = [int(best.argmax())]
    for pointer in reversed(pointers):
        path.append(int(pointer[path[-1]]))
    return path[::-1]
