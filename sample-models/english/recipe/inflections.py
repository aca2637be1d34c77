#!/usr/bin/python3
"""Writes the inflected forms of English words as CoNLL-U.

Usage: inflections.py DATA FILE [HELD-OUT]

With a third file, one paradigm in ten goes there instead.
"""

import re
import sys
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path

FINITE = "Mood=Ind|Number=Sing|Person=3|Tense={}|VerbForm=Fin"
PAST = ("VERB", "VBD", FINITE.format("Past"))
PARTICIPLE = ("VERB", "VBN", "Tense=Past|VerbForm=Part")
GERUND = ("VERB", "VBG", "VerbForm=Ger")
PRESENT = ("VERB", "VBZ", FINITE.format("Pres"))
Analysis = tuple[str, str, str]
Form = tuple[str, str, Analysis]

# By the list's part of speech and its number of forms, what each form is.
PARADIGMS: dict[tuple[str, int], list[list[Analysis]]] = {
    ("N", 1): [[("NOUN", "NNS", "Number=Plur")]],
    ("A", 2): [[("ADJ", "JJR", "Degree=Cmp")], [("ADJ", "JJS", "Degree=Sup")]],
    ("V", 3): [[PAST, PARTICIPLE], [GERUND], [PRESENT]],
    ("V", 4): [[PAST], [PARTICIPLE], [GERUND], [PRESENT]],
}
BASES = {
    "N": ("NOUN", "NN", "Number=Sing"),
    "A": ("ADJ", "JJ", "Degree=Pos"),
    "V": ("VERB", "VB", "VerbForm=Inf"),
}
ENTRY = re.compile(r"([a-z]+) ([NAV])(?: \{.*?\})?:(.*)")


def forms(line: str, separator: str) -> Iterator[Form]:
    """Each form with its lemma. Those marked as doubtful are left out."""
    entry = ENTRY.fullmatch(line.strip())
    if not entry:
        return
    lemma, part, rest = entry.groups()
    yield lemma, lemma, BASES[part]

    slots = re.sub(r" \{.*?\}", "", rest).strip().split(separator)
    for slot, analyses in zip(slots, PARADIGMS.get((part, len(slots)), [])):
        for form in re.findall(r"(?<![^ (])[a-z]+(?![^ ),]| [12])", slot):
            for analysis in analyses:
                yield form, lemma, analysis


def read(path: Path, separator: str) -> Iterator[Form]:
    for line in path.read_text("utf-8", "replace").splitlines():
        yield from forms(line, separator)


def common_forms(data: Path) -> Iterator[Form]:
    return read(data / "english/words/2of12id.txt", "  ")


def all_forms(data: Path) -> list[Form]:
    """The larger list is generated, so it only adds words that inflect."""
    common = list(common_forms(data))
    listed = {(form, analysis[0]) for form, _, analysis in common}
    more = [
        (form, lemma, analysis)
        for form, lemma, analysis in read(data / "english/words/infl.txt", "|")
        if not listed & {(lemma, analysis[0]), (form, analysis[0])}
    ]
    inflected = {(lemma, how[0]) for form, lemma, how in more if form != lemma}
    return common + [one for one in more if (one[1], one[2][0]) in inflected]


def write(path: Path, entries: Iterable[Form]) -> None:
    with path.open("w", encoding="utf-8") as file:
        for form, lemma, analysis in entries:
            fields = ["1", form, lemma, *analysis, "_", "_", "_", "_"]
            file.write("\t".join(fields) + "\n\n")


def main(data: Path, output: Path, held_out: Path | None = None) -> None:
    def is_held(entry: Form) -> bool:
        return bool(held_out) and zlib.crc32(entry[1].encode()) % 10 == 0

    entries = all_forms(data)
    write(output, (entry for entry in entries if not is_held(entry)))
    if held_out:
        write(held_out, filter(is_held, entries))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
