#!/usr/bin/python3
"""Writes the corpus from which english-core learns what a year is.

Usage: years.py DATA FILE

Nearly all numbers of four digits in Re-DocRED are years. So any other whole
number there, and in EWT's train split, is made to look like one, and its
sentence then shows what stands around a number that is not a year.
Only the first half of Re-DocRED is read, so that the second can be scored.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

from entities import Sentence, read

YEAR = re.compile(r"1\d{3}|20\d\d")
RECENT_YEAR = re.compile(r"19[5-9]\d|200\d")
WHOLE = re.compile(r"\d{1,3}(,\d{3})*|\d{4,6}")
MONTH = r"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
NEAR_DATE = re.compile(MONTH + r"|[ap]\.?m\.?|[$%/:–-]", re.IGNORECASE)
OF_YEARS = {"in", "since", "until", "circa"}


def web_text(path: Path) -> Iterator[Sentence]:
    """EWT marks no dates, so what could be a recent year is taken for one."""
    for sentence in read(path, word=1, tag=0):
        yield [
            (word, "B-TIME" if RECENT_YEAR.fullmatch(word) else "O")
            for word, number in sentence
            if number.isdigit()
        ]


def disguised(sentence: Sentence) -> Iterator[Sentence]:
    """A copy for each number that is no date, with a year in its place."""
    for index, (word, tag) in enumerate(sentence):
        near = [other for other, _ in sentence[max(0, index - 1):index + 2]]
        is_other = WHOLE.fullmatch(word) and not YEAR.fullmatch(word)
        may_be_date = (
            "TIME" in tag
            or near[0].lower() in OF_YEARS
            or any(NEAR_DATE.fullmatch(other) for other in near)
        )
        if is_other and not may_be_date:
            yield [*sentence[:index], ("1500", "O"), *sentence[index + 1:]]


def main(data: Path, target: Path) -> None:
    wikipedia = list(read(data / "corpora/redocred/redocred.conll"))
    web = web_text(data / "corpora/ud-english-ewt/en_ewt-ud-train.conllu")
    lines = []
    for sentence in [*wikipedia[:len(wikipedia) // 2], *web]:
        for copy in [sentence, *disguised(sentence)]:
            if any(YEAR.fullmatch(word) for word, _ in copy):
                for word, tag in copy:
                    label = "B-DATE" if "TIME" in tag else "O"
                    lines.append(f"{word}\t{label}")
                lines.append("")
    target.write_text("\n".join(lines), "utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
