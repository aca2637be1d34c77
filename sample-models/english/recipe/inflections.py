#!/usr/bin/python3
"""Writes the inflected forms of common English words as CoNLL-U.

Usage: inflections.py DATA FILE
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

FINITE = "Mood=Ind|Number=Sing|Person=3|Tense={}|VerbForm=Fin"
PAST = ("VERB", "VBD", FINITE.format("Past"))
PARTICIPLE = ("VERB", "VBN", "Tense=Past|VerbForm=Part")
GERUND = ("VERB", "VBG", "VerbForm=Ger")
PRESENT = ("VERB", "VBZ", FINITE.format("Pres"))
Analysis = tuple[str, str, str]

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


def forms(line: str) -> Iterator[tuple[str, str, Analysis]]:
    """Each form with its lemma. Those marked as doubtful are left out."""
    entry = ENTRY.fullmatch(line.strip())
    if not entry:
        return
    lemma, part, rest = entry.groups()
    yield lemma, lemma, BASES[part]

    slots = re.sub(r" \{.*?\}", "", rest).strip().split("  ")
    for slot, analyses in zip(slots, PARADIGMS.get((part, len(slots)), [])):
        for form in re.findall(r"(?<![^ (])[a-z]+(?![^ )])", slot):
            for analysis in analyses:
                yield form, lemma, analysis


def main(data: Path, output: Path) -> None:
    text = (data / "english/words/2of12id.txt").read_text("utf-8", "replace")
    with output.open("w", encoding="utf-8") as file:
        for line in text.splitlines():
            for form, lemma, analysis in forms(line):
                fields = ["1", form, lemma, *analysis, "_", "_", "_", "_"]
                file.write("\t".join(fields) + "\n\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
