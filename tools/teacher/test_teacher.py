"""Trains a tiny teacher from scratch, and labels text with it."""

import contextlib
import io
import tempfile
import unittest
from pathlib import Path

import torch

import corpora
import labelling
import teacher
import training
from encoder import Shape
from network import Teacher

VOCABULARY = "[PAD] [UNK] [CLS] [SEP] [MASK] we saw will ##s".split()
CORPUS = "we O\nsaw O\nWill B-PER\n\nwe O\nwill O\nsaw O\n\n" * 40


class TeacherTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, text):
        (self.folder / name).write_text(text, "utf-8")
        return str(self.folder / name)

    def run_teacher(self, *arguments):
        with contextlib.redirect_stderr(io.StringIO()) as error:
            return teacher.main(list(arguments)), error.getvalue()

    def test_it_learns_from_letter_case_and_says_who_labelled(self):
        torch.manual_seed(1)
        sentences = list(corpora.read(self.write("c.txt", CORPUS), "ner"))
        sources = [training.Source("ner", sentences, 1)]
        shape = Shape(len(VOCABULARY), width=16, layers=1, heads=2)
        tiny = Teacher(shape, VOCABULARY, training.tasks_of(sources))
        training.train(tiny, sources, 60, 1e-2, lambda number, loss: None)
        saved, output = str(self.folder / "t.pt"), self.folder / "out.tsv"
        tiny.save(saved)

        text = self.write("t.txt", "we\nsaw\nWill\n\nwe\nwill\nsaw\n")
        code, _ = self.run_teacher("label", saved, text, "-o", str(output))

        self.assertEqual(0, code)
        self.assertEqual(
            "# labels = model-labelled\nword\tner\n"
            "we\tO\nsaw\tO\nWill\tB-PER\n\nwe\tO\nwill\tO\nsaw\tO\n\n",
            output.read_text("utf-8"))

        self.run_teacher(
            "label", saved, text, "--probabilities", "-o", str(output))
        lines = output.read_text("utf-8").splitlines()
        self.assertEqual("word\tner-probabilities\tner", lines[1])
        self.assertRegex(
            lines[4], r"^Will\t(_|B-PER=0\.[5-9]\d\|O=0\.[0-4]\d)\tB-PER$")

    def test_it_learns_heads_and_relations(self):
        torch.manual_seed(1)
        rows = ["we 2 nsubj", "saw 0 root", "Will 2 obj"]
        tree = "".join(
            "{}\t{}\t_\t_\t_\t_\t{}\t{}\t_\t_\n".format(number, *row.split())
            for number, row in enumerate(rows, 1))
        path = self.write("c.conllu", (tree + "\n") * 40)
        sentences = list(corpora.read(path, "deprel"))
        sources = [training.Source("deprel", sentences, 1)]
        shape = Shape(len(VOCABULARY), width=16, layers=1, heads=2)
        tiny = Teacher(shape, VOCABULARY, training.tasks_of(sources))
        training.train(tiny, sources, 60, 3e-3, lambda number, loss: None)

        labels = labelling.label(tiny, [["will"], sentences[0].words])

        self.assertEqual([["0"], ["2", "0", "2"]], labels["head"])
        self.assertEqual(["nsubj", "root", "obj"], labels["deprel"][1])

    def test_a_missing_file_is_named(self):
        missing = str(self.folder / "none.pt")

        self.assertEqual(
            (1, f"{missing}: There is no such file.\n"),
            self.run_teacher("score", missing, "ner=c.txt"))
