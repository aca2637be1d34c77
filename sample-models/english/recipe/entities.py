#!/usr/bin/python3
"""Writes the English entity corpora in Universal NER's conventions.

Usage: entities.py DATA FOLDER
"""

import re
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

Sentence = list[tuple[str, str]]

TYPES = {
    "PER": "PER person politician writer musicalartist",
    "LOC": "LOC location country",
    "ORG": "ORG corporation group organisation politicalparty band magazine",
}
TYPE_OF = {old: new for new, olds in TYPES.items() for old in olds.split()}
DEMONYM = re.compile(r"(an|ese|ish|[^a]i|ic|ch|eek|iss|iet|ine|ab|ot|sh)s?$")


def read(path: Path, word: int = 0, tag: int = -1) -> Iterator[Sentence]:
    sentence: Sentence = []
    for line in [*path.read_text("utf-8").split("\n"), ""]:
        cells = line.split("\t" if "\t" in line else " ")
        if not line.strip() or line.startswith("-DOCSTART-"):
            if sentence:
                yield sentence
            sentence = []
        elif not line.startswith("# ") and cells[word].strip():
            sentence.append((cells[word], cells[tag]))


def convert(sentence: Sentence, keeps: Callable[[str, str], bool]) -> str:
    """BIO tags for the spans that have one of our types and are kept."""
    words = [word for word, _ in sentence]
    tags = ["O"] * len(words)
    start = 0
    while start < len(words):
        old = sentence[start][1][2:]
        end = start + 1
        while end < len(words) and sentence[end][1] == "I-" + old:
            end += 1
        kind = TYPE_OF.get(old)
        if words[start] == "the" and end - start > 1:
            start += 1
        if kind and keeps(" ".join(words[start:end]), kind):
            tags[start:end] = ["B-" + kind] + ["I-" + kind] * (end - start - 1)
        start = end
    return "".join(f"{word}\t{tag}\n" for word, tag in zip(words, tags)) + "\n"


def nationality_test(english: Path) -> Callable[[str], bool]:
    def table(name: str) -> list[list[str]]:
        lines = (english / name).read_text("utf-8", "replace").splitlines()
        return [line.split("\t") for line in lines]

    parts = table("words/part-of-speech.txt")
    adjectives = {row[0] for row in parts if "A" in row[-1]}
    names = table("names/wordnet-names.tsv")
    places = {row[0] for row in names if row[-1] in ("location", "object")}

    def is_nationality(name: str) -> bool:
        last = re.split("[ -]", name)[-1]
        is_adjective = last in adjectives or last[:-1] in adjectives
        is_short = len(name.split()) <= 2 and name not in places
        return is_short and is_adjective and bool(DEMONYM.search(last))

    return is_nationality


def main(data: Path, folder: Path) -> None:
    corpora = data / "corpora"
    is_nationality = nationality_test(data / "english")

    def write(
        name: str,
        sentences: list[Sentence],
        keeps: Callable[[str, str], bool] = lambda text, kind: True,
    ) -> None:
        text = "".join(convert(sentence, keeps) for sentence in sentences)
        (folder / f"{name}.txt").write_text(text, "utf-8")

    def joined(pattern: str) -> list[Sentence]:
        return [s for p in sorted(corpora.glob(pattern)) for s in read(p)]

    # Every third run of 50 sentences is held out, to tune on.
    web = list(read(corpora / "uner-english-ewt/en_ewt-ud-dev.iob2", 1, 2))
    write("web", [s for at, s in enumerate(web) if at // 50 % 3 != 1])
    write("web-held", [s for at, s in enumerate(web) if at // 50 % 3 == 1])
    write("wnut", joined("wnut17/wnut17train.conll"))
    write("wnut-held", joined("wnut17/emerging.dev.conll"))
    write("crossner", joined("crossner/*-train.txt"))
    write("crossner-held", joined("crossner/*-dev.txt"))
    write("wikigold", joined("wikigold/wikigold.conll.txt"))

    # This corpus takes a user name for a person, and the others do not.
    write("btc", joined("btc/btc.*"), lambda text, kind: text[0] != "@")

    # This one takes "German" and "Germans" for places.
    def is_name(text: str, kind: str) -> bool:
        may_be_wrong = kind == "LOC" or (kind == "ORG" and " " not in text)
        return not (may_be_wrong and is_nationality(text))

    write("redocred", joined("redocred/redocred.conll"), is_name)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
