"""Scores each word's head, as a biaffine parser does."""

import torch
from torch import Tensor, nn

WIDTH = 192
REACH = 12
DROPOUT = 0.15


class Arcs(nn.Module):
    """A head is an index among a batch's words, and a root is its own."""

    def __init__(self, width: int) -> None:
        super().__init__()
        self.dependent = _layer(width, WIDTH)
        self.head = _layer(width, WIDTH)
        self.seek = nn.Linear(WIDTH, WIDTH)
        self.distance = nn.Linear(WIDTH, 2 * REACH + 1)
        self.pair = nn.Sequential(
            _layer(2 * width, WIDTH), nn.Linear(WIDTH, width))
        nn.init.zeros_(self.seek.weight)

    def scores(self, states: Tensor, lengths: list[int]) -> Tensor:
        """Words by heads. Those in another sentence are ruled out."""
        dependents = self.dependent(states)
        places = torch.arange(len(states))
        offsets = (places[None, :] - places[:, None]).clamp(-REACH, REACH)
        owners = torch.repeat_interleave(torch.tensor(lengths))
        scores: Tensor = (
            self.seek(dependents) @ self.head(states).T
            + self.distance(dependents).gather(1, offsets + REACH))
        return scores.masked_fill(owners[:, None] != owners[None, :], -1e4)

    def with_heads(self, states: Tensor, heads: Tensor) -> Tensor:
        """The states that relations are chosen from."""
        change: Tensor = self.pair(torch.cat([states, states[heads]], 1))
        return states + change


def _layer(inputs: int, units: int) -> nn.Module:
    return nn.Sequential(
        nn.Linear(inputs, units), nn.GELU(), nn.Dropout(DROPOUT))
