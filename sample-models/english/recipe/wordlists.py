#!/usr/bin/python3
"""Writes the lists from which the English word table is learnt.

Usage: wordlists.py DATA LABELLED FOLDER

LABELLED is the teacher's output: a word, UPOS, XPOS and entity tag a line.
"""

import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

# The suffix that marks each inflection, by part of speech and their number.
FORMS = {
    ("N", 1): ["s"],
    ("A", 2): ["r", "st"],
    ("V", 3): ["d", "g", "s"],
    ("V", 4): ["d", "n", "g", "s"],
}
LEGAL_FORM = re.compile(
    r"[, ]+(Inc|Corp|Corporation|Co|Ltd|Plc|Llc|Lp|Sa|Nv|Ag)\.?$", re.I
)
PLACES = ("location", "object")
LEAST_POPULATION = 20_000
COMMON_SURNAMES = 8_000
LEAST_COUNT = 3


def lines(path: Path) -> list[str]:
    return path.read_text("utf-8", "replace").splitlines()


def inflections(path: Path) -> dict[str, set[str]]:
    """The forms that each word can be, such as N and Vs for "runs"."""
    forms = defaultdict(set)
    for line in lines(path):
        head, _, tail = re.sub(r"\(.*?\)|\{.*?\}", "", line).partition(":")
        lemma, part = head.lstrip("-+~@").split()[:2]
        if "?" in part or not lemma.islower():
            continue
        forms[lemma].add(part)
        slots = re.split(r" \| " if "infl" in path.name else " {2,}", tail)
        for slot, mark in zip(slots, FORMS.get((part, len(slots)), [])):
            first = re.split(r"[ ,/|]", slot.strip())[0]
            if first.isalpha():
                forms[first].add(part + mark)
    return forms


def dictionary(words: Path) -> Iterator[str]:
    forms = inflections(words / "infl.txt")
    forms.update(inflections(words / "2of12id.txt"))
    parts = dict(
        line.split("\t") for line in lines(words / "part-of-speech.txt")
    )
    for word, own in forms.items():
        # The inflection lists do not tell adverbs from adjectives.
        if "A" in own and "v" in parts.get(word, ""):
            own = (own if "A" in parts[word] else own - {"A"}) | {"R"}
        if word.isalpha():
            yield f"{word}\t{'|'.join(sorted(own))}"


def public_names(names: Path) -> dict[str, list[str]]:
    def joined(*files: str) -> list[str]:
        return [line for file in files for line in lines(names / file)]

    cities = [line.split("\t") for line in joined("geonames-cities.tsv")]
    cities.sort(key=lambda city: -int(city[2]))
    wordnet = [line.split("\t") for line in joined("wordnet-names.tsv")]
    companies = joined(
        "cspell-companies.txt", "wikidata-teams.txt", "wikidata-companies.txt",
        "sec-companies.txt", "universities.txt", "osm-brands.txt",
    )
    return {
        "given": joined("census-given-names.txt"),
        "surname": joined("census-surnames.txt")[:COMMON_SURNAMES],
        "rare-surname": joined("census-surnames.txt")[COMMON_SURNAMES:40_000],
        "person": [name for name, kind in wordnet if kind == "person"]
        + joined("wikidata-people.txt"),
        "place": [name for name, kind in wordnet if kind in PLACES]
        + joined("wikidata-cities.txt")
        + [row[0] for row in cities if int(row[2]) >= LEAST_POPULATION],
        "organisation": [
            form for name in companies
            for form in (name, LEGAL_FORM.sub("", name))
            if form and max(form) < "\u0250"
        ],
    }


def usual(counts: Counter[str]) -> str:
    """The most frequent label, and the next if it is not rare."""
    total = sum(counts.values())
    top = counts.most_common(2)
    return "|".join(label for label, n in top if n >= 0.12 * total)


def from_teacher(path: Path) -> dict[str, list[str]]:
    """What the teacher made of each word and name in running text."""
    tags: dict[str, Counter[str]] = defaultdict(Counter)
    roles: dict[str, Counter[str]] = defaultdict(Counter)
    spans: dict[str, Counter[str]] = defaultdict(Counter)
    for block in path.read_text("utf-8").split("\n\n"):
        rows = [row.split("\t") for row in block.split("\n")]
        rows = [row for row in rows if len(row) == 4 and row[1] != "upos"]
        for at, (word, _, xpos, entity) in enumerate(rows):
            tags[word.lower()][xpos] += 1
            if word[0].isupper() and (at > 0 or entity != "O"):
                roles[word.lower()][entity[-3:]] += 1
            if entity.startswith("B-"):
                end = at + 1
                while end < len(rows) and rows[end][3].startswith("I-"):
                    end += 1
                name = " ".join(row[0] for row in rows[at:end])
                spans[name][entity[2:]] += 1

    def valued(counts: dict[str, Counter[str]]) -> list[str]:
        return [
            f"{word}\t{usual(own)}" for word, own in counts.items()
            if own.total() >= LEAST_COUNT and word.isalpha()
        ]

    def named(kind: str) -> list[str]:
        return [
            name for name, own in spans.items()
            if " " in name and own[kind] >= max(2, 0.7 * own.total())
        ]

    return {
        "tag": valued(tags),
        "entity": valued(roles),
        "person": named("PER"),
        "place": named("LOC"),
        "organisation": named("ORG"),
    }


def main(data: Path, labelled: Path, folder: Path) -> None:
    lists: dict[str, list[str]] = defaultdict(list)
    sources: Iterable[dict[str, list[str]]] = [
        public_names(data / "english/names"),
        {"forms": list(dictionary(data / "english/words"))},
        from_teacher(labelled),
    ]
    for source in sources:
        for name, entries in source.items():
            lists[name] += entries
    for name, entries in lists.items():
        (folder / f"{name}.txt").write_text("\n".join(entries) + "\n", "utf-8")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:4]))
