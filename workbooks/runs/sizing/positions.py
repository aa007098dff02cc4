"""What is to be sized, and what it may be given."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ...model.cases import Case
from ...xlsx.cells import CellValue


class Offer(NamedTuple):
    """A bearing that could be proposed: the inputs that it sets."""

    inputs: tuple[tuple[str, CellValue], ...]
    volume: float
    name: str = ""  # in a catalogue


@dataclass(eq=False)
class Position:
    cases: list[Case]  # each with the dimensions that any of them gives
    open: list[str]  # the dimensions that are to be chosen
    refused: set[Offer] = field(default_factory=set)  # by the engine, after the screen had passed them

    @property
    def weight(self) -> float:
        count = self.cases[0].inputs.get("count")
        return count if isinstance(count, float) else 1.0

    def given(self, offer: Offer) -> list[Case]:
        inputs = dict(offer.inputs)
        return [
            replace(c, inputs=c.inputs | inputs, defaulted=c.defaulted - inputs.keys()) for c in self.cases
        ]
