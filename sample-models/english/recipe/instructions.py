#!/usr/bin/python3
"""Turns model-labelled prose into instructions, notes, queries and reports.

Usage: instructions.py DATA LABELLED FILE

Prose has next to none of these, but it has their parts. What follows a verb
in "they seasoned the meat with salt" makes "Season the meat with salt.", and
keeps its labels.
"""

import random
import string
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import inflections


class Token(NamedTuple):
    form: str
    upos: str
    xpos: str


Phrase = list[Token]

LONGEST = 11
MOST_FOR_VERB = 40
FINITE = {"VBD", "VBZ", "VBP", "MD"}
ENDS = {".", ",", ":", "-LRB-", "-RRB-", "``", "''"}
UNFINISHED = {"ADP", "DET", "CCONJ", "SCONJ", "PART", "AUX", "PUNCT", "ADJ"}
IN_NOUN_PHRASE = {"ADJ", "NOUN"}
OBJECTS = ["it", "them", "everything", "this"]
FRACTIONS = "½½½¼¼¾¾⅓⅓⅔⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
PERIOD = Token(".", "PUNCT", ".")
COMMA = Token(",", "PUNCT", ",")
AND = Token("and", "CCONJ", "CC")
THEN = Token("then", "ADV", "RB")
TO = Token("to", "PART", "TO")
THE = Token("the", "DET", "DT")
LINKS = [
    *(Token(word, "SCONJ", "IN") for word in ("if", "while", "until", "once")),
    Token("when", "ADV", "WRB"),
]
OPENERS = [
    [Token("please", "INTJ", "UH")],
    [Token("do", "AUX", "VB"), Token("not", "PART", "RB")],
    [Token("always", "ADV", "RB")],
    [Token("now", "ADV", "RB")],
    [Token("how", "ADV", "WRB"), TO],
]


def sentences(path: Path) -> Iterator[Phrase]:
    sentence: Phrase = []
    with path.open(encoding="utf-8") as file:
        for line in file:
            cells = line.rstrip("\n").split("\t")
            if len(cells) >= 3:
                sentence.append(Token(*cells[:3]))
            elif sentence:
                yield sentence
                sentence = []


def complement(rest: Phrase) -> Phrase:
    """The words as far as a mark, if they could end a sentence."""
    end = next(
        (at for at, token in enumerate(rest) if token.xpos in ENDS), len(rest)
    )
    words = rest[:end]
    is_whole = 0 < end <= LONGEST and words[-1].upos not in UNFINISHED
    is_simple = not any(token.xpos in FINITE for token in words)
    return words if is_whole and is_simple else []


def commands(sentence: Phrase, verbs: dict[str, str]) -> Iterator[Phrase]:
    """Each active verb in its base form, with what follows it."""
    for at, token in enumerate(sentence[:-1]):
        if token.upos != "VERB" or token.form not in verbs:
            continue
        has_object = sentence[at + 1].xpos in ("DT", "PRP$", "NNS", "RP")
        if token.xpos == "VB" or (has_object and token.xpos != "VBN"):
            if words := complement(sentence[at + 1:]):
                yield [Token(verbs[token.form], "VERB", "VB"), *words]


def noun_phrases(sentence: Phrase) -> Iterator[Phrase]:
    """Runs of common words after an article, with what follows them."""
    for at, token in enumerate(sentence[:-2]):
        first, second = sentence[at + 1:at + 3]
        is_run = first.upos in IN_NOUN_PHRASE and second.upos == "NOUN"
        if token.upos == "DET" and is_run and first.form.islower():
            if words := complement(sentence[at + 1:]):
                yield words


def capitalized(token: Token) -> Token:
    return token._replace(form=token.form[:1].upper() + token.form[1:])


def without_articles(phrase: Phrase) -> Phrase:
    return [word for word in phrase if word.form not in ("the", "a", "an")]


def styled(phrase: Phrase, chance: random.Random) -> Phrase:
    """As a sentence, a note, a query, a heading or a sign."""
    style = chance.random()
    if style < 0.4:
        return [capitalized(phrase[0]), *phrase[1:], PERIOD]
    phrase = without_articles(phrase) if chance.random() < 0.7 else phrase
    if style < 0.68:
        return [capitalized(phrase[0]), *phrase[1:]]
    if style < 0.9:
        return [word._replace(form=word.form.lower()) for word in phrase]
    if style < 0.95:
        return [capitalized(word) for word in phrase]
    return [word._replace(form=word.form.upper()) for word in phrase]


def varied(phrase: Phrase, other: Phrase, chance: random.Random) -> Phrase:
    way = chance.random()
    if way < 0.14:
        joint = chance.choice([[AND], [AND], [COMMA, THEN], [COMMA]])
        return [*phrase, *joint, *other[:LONGEST]]
    if way < 0.24:
        return [*chance.choice(OPENERS), *phrase]
    if way < 0.32:
        rest = (at for at, word in enumerate(phrase) if word.xpos == "IN")
        thing = Token(chance.choice(OBJECTS), "PRON", "PRP")
        return [phrase[0], thing, *phrase[next(rest, len(phrase)):]]
    return phrase


def subject(things: list[Phrase], chance: random.Random) -> Phrase:
    """One or two nouns, of which only the last can be a plural."""
    nouns = [word for word in chance.choice(things)[:2] if word.upos == "NOUN"]
    return [THE, *nouns[chance.choice([0, -1, -1]):]]


def report(
    order: Phrase, who: Phrase, third: dict[str, str], chance: random.Random
) -> Phrase:
    """The same deed in the present tense, sometimes with no object."""
    is_plural = who[-1].xpos == "NNS"
    form = order[0].form if is_plural else third.get(order[0].form)
    verb = Token(form or "", "VERB", "VBP" if is_plural else "VBZ")
    rest = [] if chance.random() < 0.25 else order[1:]
    return [*who, verb, *rest] if form else order


def with_acronym(phrase: Phrase, chance: random.Random) -> Phrase:
    """Sometimes a plural becomes that of an acronym, as in "PDFs"."""
    length = chance.choice([2, 3, 3])
    letters = chance.choices(string.ascii_uppercase, k=length)
    return [
        word._replace(form="".join(letters) + "s")
        if word.xpos == "NNS" and word.form.islower()
        and chance.random() < 0.08
        else word
        for word in phrase
    ]


def with_fraction(phrase: Phrase, chance: random.Random) -> Phrase:
    """Sometimes a number becomes a recipe's, as in "1½"."""
    number = chance.choice(["", "", "1", "2", "3"]) + chance.choice(FRACTIONS)
    return [
        word._replace(form=number)
        if word.upos == "NUM" and chance.random() < 0.2
        else word
        for word in phrase
    ]


def main(data: Path, labelled: Path, output: Path) -> None:
    chance = random.Random(1)
    entries = list(inflections.common_forms(data))
    verbs = {form: lemma for form, lemma, how in entries if how[0] == "VERB"}
    third = {lemma: form for form, lemma, how in entries if how[1] == "VBZ"}
    counts: Counter[str] = Counter()
    orders: list[Phrase] = []
    things: list[Phrase] = []
    nouns: Counter[str] = Counter()
    for sentence in sentences(labelled):
        nouns.update(word.form for word in sentence if word.xpos == "NN")
        things.extend(noun_phrases(sentence))
        for phrase in commands(sentence, verbs):
            counts[phrase[0].form] += 1
            if counts[phrase[0].form] <= MOST_FOR_VERB:
                orders.append(phrase)

    # Prose seldom has some verbs as verbs, so those borrow others' objects.
    with_object = [order for order in orders if order[1].upos == "DET"]
    for verb in sorted(set(verbs.values())):
        for _ in range(min(nouns[verb], 6 - counts[verb])):
            rest = chance.choice(with_object)[1:]
            orders.append([Token(verb, "VERB", "VB"), *rest])

    phrases = [varied(one, chance.choice(orders), chance) for one in orders]
    for order in chance.sample(orders, len(orders) // 2):
        said = report(order, subject(things, chance), third, chance)
        before = [*chance.choice(orders), chance.choice(LINKS)]
        is_clause = said is not order and chance.random() < 0.3
        phrases.append([*before, *said] if is_clause else said)
    phrases += chance.sample(things, min(len(things), len(orders)))
    chance.shuffle(phrases)
    with output.open("w", encoding="utf-8") as file:
        file.write("# global.columns = FORM\tUPOS\tXPOS\n")
        for phrase in phrases:
            words = with_acronym(styled(phrase, chance), chance)
            words = with_fraction(words, chance)
            file.write("".join("\t".join(word) + "\n" for word in words))
            file.write("\n")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
