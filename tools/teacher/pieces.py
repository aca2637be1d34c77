"""Turns words into what the encoder reads: pieces and letter case."""

import re
import unicodedata
from functools import lru_cache

CASES = 6
MOST_PIECES = 6


def case_of(word: str) -> int:
    """The encoder is uncased, so it is told each word's case apart."""
    if word.islower():
        return 1
    if word.isupper():
        return 2 if len(word) > 1 else 3
    if word[:1].isupper():
        return 4
    return 5 if word != word.lower() else 0


class WordPieces:
    """BERT's vocabulary, in which a piece inside a word starts with ##."""

    def __init__(self, vocabulary: list[str]) -> None:
        self._numbers = {piece: at for at, piece in enumerate(vocabulary)}
        self.start = self._numbers["[CLS]"]
        self.end = self._numbers["[SEP]"]
        self.unknown = self._numbers["[UNK]"]
        self.mask = self._numbers["[MASK]"]
        self.of = lru_cache(maxsize=1 << 18)(self._split)

    def _split(self, word: str) -> list[int]:
        plain = unicodedata.normalize("NFD", word.lower().replace("’", "'"))
        plain = "".join(c for c in plain if not unicodedata.combining(c))
        parts = re.findall(r"[^\W_]+|\S", plain[:200])
        pieces = [piece for part in parts for piece in self._greedy(part)]
        if len(pieces) > MOST_PIECES:
            return pieces[:MOST_PIECES - 1] + pieces[-1:]
        return pieces or [self.unknown]

    def _greedy(self, part: str) -> list[int]:
        pieces = []
        prefix = ""
        while part:
            length = len(part)
            while length and prefix + part[:length] not in self._numbers:
                length -= 1
            if not length:
                return [self.unknown]
            pieces.append(self._numbers[prefix + part[:length]])
            part, prefix = part[length:], "##"
        return pieces
