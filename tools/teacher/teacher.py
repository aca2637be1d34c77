#!/usr/bin/python3
"""Fine-tunes a transformer on labelled corpora, and labels text with it."""

import argparse
import itertools
import os
import sys

import torch

import corpora
import labelling
import training
from encoder import Shape
from network import Teacher

SENTENCES_AT_ONCE = 8192


def main(arguments: list[str]) -> int:
    options = _parser().parse_args(arguments)
    torch.manual_seed(1)
    try:
        options.run(options)
    except corpora.InputError as error:
        print(error, file=sys.stderr)
        return 1
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(required=True)
    corpus = "TASK=FILE[*WEIGHT]"

    train = commands.add_parser("train", help="Fine-tune a teacher.")
    train.set_defaults(run=_train)
    train.add_argument("corpora", nargs="+", metavar=corpus)
    train.add_argument("-o", "--output", required=True)
    train.add_argument(
        "--encoder", required=True, metavar="FOLDER",
        help="Holds MiniLM's model.onnx and vocab.txt.")
    train.add_argument("--dev", nargs="+", default=[], metavar="TASK=FILE")
    train.add_argument("--passes", type=int, default=5)
    train.add_argument("--rate", type=float, default=3e-4)

    score = commands.add_parser("score", help="Score a teacher.")
    score.set_defaults(run=_score)
    score.add_argument("teacher")
    score.add_argument("corpora", nargs="+", metavar="TASK=FILE")

    label = commands.add_parser(
        "label", help="Write each word with a tag for each task.")
    label.set_defaults(run=_label)
    label.add_argument("teacher")
    label.add_argument(
        "files", nargs="+", help="CoNLL-U, or files with a token a line.")
    label.add_argument("-o", "--output", required=True)
    label.add_argument(
        "--probabilities", action="store_true",
        help="Put the probabilities of each task's tags before its tag.")
    return parser


def _source(argument: str) -> training.Source:
    task, _, rest = argument.partition("=")
    path, _, weight = rest.partition("*")
    if not path or not (weight or "1").replace(".", "", 1).isdigit():
        raise corpora.InputError(f"'{argument}' is not TASK=FILE[*WEIGHT].")
    sentences = list(corpora.read(path, task))
    if not sentences:
        raise corpora.InputError(f"{path}: The corpus has no sentences.")
    if any(max(s.heads, default=0) > len(s.words) for s in sentences):
        raise corpora.InputError(f"{path}: A head lies outside its sentence.")
    return training.Source(task, sentences, float(weight or 1))


def _report(teacher: Teacher, arguments: list[str]) -> None:
    for argument in arguments:
        source = _source(argument)
        if source.task not in teacher.tasks:
            raise corpora.InputError(f"There is no task '{source.task}'.")
        score = labelling.score(teacher, source.task, source.sentences)
        print(f"{argument}: {100 * score:.2f}", flush=True)


def _train(options: argparse.Namespace) -> None:
    sources = [_source(argument) for argument in options.corpora]
    pieces = corpora.read(os.path.join(options.encoder, "vocab.txt"))
    vocabulary = [piece for block in pieces for piece in block.words]
    tasks = training.tasks_of(sources)
    teacher = Teacher(Shape(len(vocabulary)), vocabulary, tasks)
    teacher.encoder.load_onnx(os.path.join(options.encoder, "model.onnx"))

    def after_pass(number: int, loss: float) -> None:
        print(f"pass {number}/{options.passes}  loss {loss:.3f}", flush=True)
        _report(teacher, options.dev)

    training.train(teacher, sources, options.passes, options.rate, after_pass)
    teacher.save(options.output)


def _score(options: argparse.Namespace) -> None:
    _report(Teacher.load(options.teacher), options.corpora)


def _label(options: argparse.Namespace) -> None:
    teacher = Teacher.load(options.teacher)
    texts = (s.words for path in options.files for s in corpora.read(path))
    count = 0
    with open(options.output + ".tmp", "w", encoding="utf-8") as file:
        file.write("# labels = model-labelled\n")
        names = labelling.label(teacher, [], options.probabilities)
        file.write("\t".join(["word", *names]) + "\n")
        while part := list(itertools.islice(texts, SENTENCES_AT_ONCE)):
            labels = labelling.label(teacher, part, options.probabilities)
            for columns in zip(part, *labels.values()):
                corpora.write(file, columns)
            count += sum(map(len, part))
            print(f"{count:,} tokens", file=sys.stderr, flush=True)
    os.replace(options.output + ".tmp", options.output)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
