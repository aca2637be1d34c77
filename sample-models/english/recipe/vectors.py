#!/usr/bin/python3
"""Writes the built-in word vectors, from those of spaCy's en_core_web_lg.

Usage: vectors.py FOLDER TABLE FILE

Each line has a word of the table, a tab, and a letter for each dimension:
from a, which is -7.5 steps, to p, which is 7.5.
"""

import gzip
import struct
import sys
from collections.abc import Iterator
from pathlib import Path

import msgpack
import numpy

DIMENSIONS = 80
FITTED_WORDS = 40_000
STEPS_IN_DEVIATION = 2.2
MULTIPLIER, MASK = 0xC6A4A7935BD1E995, (1 << 64) - 1


def key_of(word: str) -> int:
    """spaCy knows a word by its MurmurHash64A, with the seed 1."""
    data = word.encode()
    whole = len(data) // 8 * 8
    key = (1 ^ len(data) * MULTIPLIER) & MASK
    for block, in struct.iter_unpack("<Q", data[:whole]):
        block = block * MULTIPLIER & MASK
        block = (block ^ block >> 47) * MULTIPLIER & MASK
        key = (key ^ block) * MULTIPLIER & MASK
    if rest := data[whole:]:
        key = (key ^ int.from_bytes(rest, "little")) * MULTIPLIER & MASK
    key = (key ^ key >> 47) * MULTIPLIER & MASK
    return key ^ key >> 47


def words_of(table: Path) -> Iterator[str]:
    with gzip.open(table, "rt", encoding="utf-8") as file:
        for line in file:
            if line.startswith("[list]"):
                return
            word = line.partition("\t")[2].partition(" ")[0]
            if word[:1].isalpha():
                yield word


def main(folder: Path, table: Path, output: Path) -> None:
    keys = next(folder.glob("**/vocab/key2row"))
    row_of = msgpack.unpackb(keys.read_bytes(), strict_map_key=False)
    rows: dict[str, int] = {}
    for word in words_of(table):
        for spelling in (word, word.capitalize(), word.upper()):
            if key_of(spelling) in row_of:
                rows.setdefault(word, row_of[key_of(spelling)])

    vectors = numpy.load(keys.with_name("vectors"))[list(rows.values())]
    vectors /= numpy.linalg.norm(vectors, axis=1, keepdims=True)
    vectors -= vectors[:FITTED_WORDS].mean(0)

    # The leading directions are made more alike in size, but not quite.
    _, sizes, axes = numpy.linalg.svd(vectors[:FITTED_WORDS], False)
    vectors = vectors @ axes[:DIMENSIONS].T / sizes[:DIMENSIONS] ** 0.5
    vectors *= STEPS_IN_DEVIATION / vectors.std(1, keepdims=True)
    letters = (numpy.floor(vectors).clip(-8, 7) + 8 + ord("a")).astype("u1")
    lines = (
        b"%b\t%b\n" % (word.encode(), row.tobytes())
        for word, row in zip(rows, letters)
    )
    output.write_bytes(gzip.compress(b"".join(lines), mtime=0))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
