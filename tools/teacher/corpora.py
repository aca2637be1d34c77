"""Reads CoNLL-U and files with a token a line, and writes the latter."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import TextIO

TREES = "deprel"
CONLLU_COLUMNS = {"upos": 3, "xpos": 4, TREES: 7}
HEAD_COLUMN = 6


class InputError(Exception):
    """A file or an option cannot be used. The message is for the user."""


@dataclass
class Sentence:
    """In a tree, each head is a word's number from 1, or 0 for the root."""

    words: list[str]
    tags: list[str]
    heads: list[int] = field(default_factory=list)


def read(path: str, task: str | None = None) -> Iterator[Sentence]:
    """The sentences of a file, with no tags unless a task is named.

    CoNLL-U has its tags in the task's column. Any other file has the
    word first and the tag last.
    """
    try:
        with open(path, encoding="utf-8-sig") as file:
            yield from _sentences(file, path, task)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}.") from error
    except UnicodeDecodeError as error:
        raise InputError(f"{path}: The text is not UTF-8.") from error


def write(file: TextIO, columns: Iterable[list[str]]) -> None:
    """Writes a sentence, given its words and each column of tags."""
    file.writelines("\t".join(row) + "\n" for row in zip(*columns))
    file.write("\n")


def _sentences(
    lines: Iterable[str], path: str, task: str | None
) -> Iterator[Sentence]:
    is_conllu = path.endswith(".conllu")
    if is_conllu and task is not None and task not in CONLLU_COLUMNS:
        raise InputError(f"{path}: CoNLL-U has no column '{task}'.")
    if task == TREES and not is_conllu:
        raise InputError(f"{path}: Trees are read from CoNLL-U.")

    sentence = Sentence([], [])
    for number, line in enumerate(lines, 1):
        if not line.strip() or line.startswith("-DOCSTART-"):
            if sentence.words:
                yield sentence
            sentence = Sentence([], [])
            continue

        cells = line.rstrip().split("\t") if "\t" in line else line.split()
        if is_conllu and not cells[0].isdigit():
            continue
        if len(cells) < (10 if is_conllu else 2 if task else 1):
            raise InputError(f"{path}({number}): A column is missing.")

        sentence.words.append(cells[1 if is_conllu else 0])
        if task is not None:
            column = CONLLU_COLUMNS[task] if is_conllu else -1
            sentence.tags.append(cells[column])
        if task == TREES:
            if not cells[HEAD_COLUMN].isdigit():
                raise InputError(f"{path}({number}): The word has no head.")
            sentence.heads.append(int(cells[HEAD_COLUMN]))

    if sentence.words:
        yield sentence


def spans(tags: list[str]) -> list[tuple[int, int, str]]:
    """The start, end and type of each span that IO or BIO tags mark."""
    found: list[tuple[int, int, str]] = []
    for index, tag in enumerate(tags):
        if tag == "O":
            continue
        kind = tag[2:]
        if tag[0] == "I" and found and found[-1][1:] == (index, kind):
            found[-1] = (found[-1][0], index + 1, kind)
        else:
            found.append((index, index + 1, kind))
    return found


def marks_spans(tags: Iterable[str]) -> bool:
    return all(tag == "O" or tag[:2] in ("B-", "I-") for tag in tags)
