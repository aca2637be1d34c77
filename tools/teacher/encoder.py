"""A BERT encoder, and its weights from an ONNX export."""

from dataclasses import dataclass

import onnx
import onnx.numpy_helper
import torch
from torch import Tensor, nn

from pieces import CASES

DROPOUT = 0.1


@dataclass(frozen=True)
class Shape:
    vocabulary: int
    width: int = 384
    layers: int = 6
    heads: int = 12
    positions: int = 512


class Layer(nn.Module):
    def __init__(self, shape: Shape) -> None:
        super().__init__()
        self.heads = shape.heads
        self.attention = nn.Linear(shape.width, 3 * shape.width)
        self.mix = nn.Linear(shape.width, shape.width)
        self.mix_norm = nn.LayerNorm(shape.width, eps=1e-12)
        self.expand = nn.Linear(shape.width, 4 * shape.width)
        self.shrink = nn.Linear(4 * shape.width, shape.width)
        self.shrink_norm = nn.LayerNorm(shape.width, eps=1e-12)
        self.dropout = nn.Dropout(DROPOUT)

    def forward(self, states: Tensor, barriers: Tensor) -> Tensor:
        batch, length, width = states.shape
        packed = self.attention(states).view(batch, length, 3, self.heads, -1)
        query, key, value = packed.permute(2, 0, 3, 1, 4)
        affinity = query @ key.transpose(2, 3) * query.shape[-1] ** -0.5
        weights = (affinity + barriers).softmax(-1).to(value.dtype)
        seen = (weights @ value).transpose(1, 2).reshape(batch, length, width)
        states = self.mix_norm(states + self.dropout(self.mix(seen)))
        hidden = nn.functional.gelu(self.expand(states))
        change = self.dropout(self.shrink(hidden))
        result: Tensor = self.shrink_norm(states + change)
        return result


class Encoder(nn.Module):
    def __init__(self, shape: Shape) -> None:
        super().__init__()
        self.pieces = nn.Embedding(shape.vocabulary, shape.width)
        self.positions = nn.Embedding(shape.positions, shape.width)
        self.cases = nn.Embedding(CASES, shape.width)
        self.norm = nn.LayerNorm(shape.width, eps=1e-12)
        self.layers = nn.ModuleList(Layer(shape) for _ in range(shape.layers))
        self.dropout = nn.Dropout(DROPOUT)
        nn.init.zeros_(self.cases.weight)

        # Most pieces never occur in a corpus, and would be left behind.
        self.pieces.weight.requires_grad = False

    def forward(self, pieces: Tensor, cases: Tensor) -> Tensor:
        """A state for each piece. Piece 0 is padding."""
        states = self.pieces(pieces) + self.cases(cases)
        states = states + self.positions.weight[:pieces.shape[1]]
        states = self.dropout(self.norm(states))
        barriers = (pieces == 0)[:, None, None, :] * -1e4
        for layer in self.layers:
            states = layer(states, barriers)
        result: Tensor = states
        return result

    def load_onnx(self, path: str) -> None:
        graph = onnx.load(path).graph
        stored = {
            item.name: torch.tensor(onnx.numpy_helper.to_array(item))
            for item in graph.initializer
        }

        # The export drops the matrices' names, but keeps their order.
        matrices = (
            stored[node.input[1]].T
            for node in graph.node
            if node.op_type == "MatMul" and node.input[1] in stored
        )
        segment = stored["embeddings.token_type_embeddings.weight"][0]
        positions = stored["embeddings.position_embeddings.weight"]
        weights = {
            "pieces.weight": stored["embeddings.word_embeddings.weight"],
            "positions.weight": positions + segment,
            "cases.weight": self.cases.weight,
            "norm.weight": stored["embeddings.LayerNorm.weight"],
            "norm.bias": stored["embeddings.LayerNorm.bias"],
        }
        for index in range(len(self.layers)):
            own, theirs = f"layers.{index}.", f"encoder.layer.{index}."
            roles = ("query", "key", "value")
            weights[own + "attention.weight"] = torch.cat(
                [next(matrices) for _ in roles])
            weights[own + "attention.bias"] = torch.cat(
                [stored[f"{theirs}attention.self.{r}.bias"] for r in roles])
            for name, source in (
                ("mix", "attention.output.dense"),
                ("expand", "intermediate.dense"),
                ("shrink", "output.dense"),
            ):
                weights[f"{own}{name}.weight"] = next(matrices)
                weights[f"{own}{name}.bias"] = stored[f"{theirs}{source}.bias"]
            for name, source in (
                ("mix_norm", "attention.output.LayerNorm"),
                ("shrink_norm", "output.LayerNorm"),
            ):
                for part in (".weight", ".bias"):
                    weights[own + name + part] = stored[theirs + source + part]
        self.load_state_dict(weights)
