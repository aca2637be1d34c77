#!/usr/bin/python3
"""Chooses sentences for the teacher to parse, and joins its trees to them.

Usage: trees.py choose < ANALYSED > CHOSEN
       trees.py join CHOSEN LABELS > TREES

All but LABELS, which the teacher writes, is CoNLL-U.
"""

import random
import sys
from collections.abc import Iterable, Iterator

Rows = list[list[str]]

FORM, FEATS, HEAD, DEPREL = 1, 5, 6, 7
LONGEST = 50
SHARE_OF_PROSE = 0.14


def sentences(lines: Iterable[str]) -> Iterator[Rows]:
    rows: Rows = []
    for line in lines:
        cells = line.rstrip("\n").split("\t")
        if len(cells) > 1:
            rows.append(cells)
        elif rows and not line.strip():
            yield rows
            rows = []


def write(rows: Rows) -> None:
    print(*("\t".join(row) for row in rows), sep="\n", end="\n\n")


def is_like_speech(rows: Rows) -> bool:
    """Wikipedia has few such sentences, and the web has many."""
    marks = ("Person=1", "Person=2", "Mood=Imp")
    return (
        any(mark in row[FEATS] for row in rows for mark in marks)
        or any(row[FORM] in ("?", "!", "n't") for row in rows))


def choose() -> None:
    chance = random.Random(1)
    chosen = [
        [row for row in rows if row[0].isdigit()]
        for rows in sentences(sys.stdin)
        if len(rows) <= LONGEST
        and (is_like_speech(rows) or chance.random() < SHARE_OF_PROSE)
    ]
    chance.shuffle(chosen)
    for rows in chosen:
        write([[*row[:-1], "_"] for row in rows])


def is_tree(labels: Rows) -> bool:
    heads = [0, *(int(row[1]) for row in labels)]
    tops = heads
    for _ in labels:
        tops = [heads[top] for top in tops]
    roots = [(row[1], row[2]) for row in labels
             if row[1] == "0" or row[2] == "root"]
    return not any(tops) and roots == [("0", "root")]


def join(chosen: str, labelled: str) -> None:
    """Where the teacher's heads make no tree, it was in doubt."""
    print("# labels = model-labelled")
    with (open(chosen, encoding="utf-8") as words,
          open(labelled, encoding="utf-8") as trees):
        lines = (line for line in trees if not line.startswith("word\thead"))
        for rows, labels in zip(sentences(words), sentences(lines)):
            if len(rows) == len(labels) and is_tree(labels):
                for row, label in zip(rows, labels):
                    row[HEAD], row[DEPREL] = label[1:3]
                write(rows)


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["choose"]:
            choose()
        case ["join", first, second]:
            join(first, second)
        case _:
            sys.exit(__doc__)
