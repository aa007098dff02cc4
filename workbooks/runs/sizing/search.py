"""Tries candidates in order of volume, so the first that passes is the smallest."""

import math
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ....core.arrays import Array
from ....templates.model import Check, Condition, Sizing, Template
from ....templates.quantities import Units
from ....xlfuncs.declaration import FUNCTIONS
from ...engine.formulas import calls_in, symbols_in
from ...model.cases import Case
from ...model.evaluation import Symbols
from ...model.verdict import value_formula
from .candidates import CandidateGrid, Indices

_LIMIT = 1 + 1e-9  # the screen must never refuse what the engine would pass
_LARGEST_BATCH = 65_536
_BATCH_SECONDS = 0.02  # slow tests take small batches, so that little is spent beyond the first pass
_COARSE, _COARSE_FOR_SLOW_TESTS = 3000, 300


@dataclass(eq=False)
class _Test:
    """One rule under one load case, with what it has cost and achieved so far."""

    rule: Check | Condition
    case: Case
    slow: bool
    seconds: float = 1e-4
    tried: int = 0
    refused: int = 0

    @property
    def batch(self) -> int:
        return max(8, int(_BATCH_SECONDS * self.tried / self.seconds)) if self.slow else _LARGEST_BATCH

    @property
    def rank(self) -> tuple[bool, float]:
        return self.slow, self.seconds / (self.refused + 1)


class _OutOfTimeError(Exception):
    pass


class Search:
    def __init__(
        self,
        template: Template,
        sizing: Sizing,
        units: Units,
        cases: Sequence[Case],
        grid: CandidateGrid,
        confirm: Callable[[int], bool],
    ) -> None:
        self._template, self._sizing, self._units = template, sizing, units
        self._grid, self._confirm, self._cases = grid, confirm, cases
        rules: list[Check | Condition] = [*template.ranges, *template.checks]
        self._tests = [_Test(rule, case, _solves_a_layer(template, rule)) for rule in rules for case in cases]
        self._deadline = math.inf

    def smallest(self, seconds: float) -> tuple[int | None, bool]:
        """The candidate, if any, and whether every smaller one was tried."""
        try:
            self._deadline = time.perf_counter() + seconds
            return self._first(np.arange(self._grid.size)), True
        except _OutOfTimeError:
            self._deadline = math.inf
        best, previous = self._first(self._grid.thinned(_COARSE)), None
        while best is not None and best != previous:
            best, previous = self._first(self._grid.around(best, reach=2)), best
        return best, False

    def obstacles(self) -> list[Check | Condition]:
        """The rules that no candidate meets; failing those, the ones that the closest candidate fails."""
        slow = any(test.slow for test in self._tests)
        coarse = self._grid.thinned(_COARSE_FOR_SLOW_TESTS if slow else 100 * _COARSE)
        used = np.array([self._utilisation(test, coarse) for test in self._tests])
        failing: Any = (used > _LIMIT).all(axis=1)
        if not failing.any():
            failing = used[:, used.max(axis=0).argmin()] > _LIMIT
        rules = list(
            dict.fromkeys(test.rule for test, fails in zip(self._tests, failing, strict=True) if fails)
        )
        return [rule for rule in rules if isinstance(rule, Condition)] or rules

    def _first(self, candidates: Indices) -> int | None:
        batches = np.array_split(candidates, 1 + candidates.size // _LARGEST_BATCH)
        volume = np.concatenate([self._volume(batch) for batch in batches])
        # Rounded, so that equal volumes fall to the grid's order whatever the floating-point noise.
        ordered = candidates[np.argsort(np.log(volume).round(10), kind="stable")]
        passing = (int(one) for batch in self._survivors(ordered, self._tests) for one in batch)
        return next(filter(self._confirm, passing), None)

    def _survivors(self, candidates: Indices, tests: list[_Test]) -> Iterator[Indices]:
        while candidates.size and tests:
            if time.perf_counter() > self._deadline:
                raise _OutOfTimeError
            test = min(tests, key=lambda test: test.rank)
            batch, candidates = candidates[: test.batch], candidates[test.batch :]
            start = time.perf_counter()
            kept = batch[self._utilisation(test, batch) <= _LIMIT]
            test.seconds += time.perf_counter() - start
            test.tried, test.refused = test.tried + batch.size, test.refused + batch.size - kept.size
            others = [other for other in tests if other is not test]
            if candidates.size:
                yield from self._survivors(kept, others)
            else:  # the last batch needs no recursion, which hundreds of load cases would exhaust
                candidates, tests = kept, others
        yield candidates

    def _columns(self, case: Case, candidates: Indices) -> Symbols:
        return Symbols(self._template, self._units, {**case.inputs, **self._grid.dimensions(candidates)})

    def _volume(self, candidates: Indices) -> Array:
        volume = self._columns(self._cases[0], candidates).evaluate(self._sizing.volume)
        return np.broadcast_to(np.where(volume > 0, volume, np.inf), candidates.shape)

    def _utilisation(self, test: _Test, candidates: Indices) -> Array:
        """Infinite where the rule cannot be met or calculated."""
        columns, rule = self._columns(test.case, candidates), test.rule
        used: Any = 0.0
        if isinstance(rule, Condition):
            used = np.where(columns.evaluate(rule.holds), 0.0, np.inf)
        elif np.any(applies := columns.evaluate(rule.when or "TRUE")):
            ratio = columns.evaluate(f"({rule.demand})/({rule.capacity})")
            used = np.where(applies, np.where(ratio >= 0, ratio, np.inf), 0.0)
        return np.broadcast_to(used, candidates.shape)


def _solves_a_layer(template: Template, rule: Check | Condition) -> bool:
    """Whether a rule leads to a worksheet function that takes a modulus: the others are plain geometry."""
    formulas = [rule.holds] if isinstance(rule, Condition) else [rule.demand, rule.capacity, rule.when]
    seen: set[str] = set()
    for formula in formulas:
        new = (symbols_in(formula) & template.values.keys()) - seen
        seen |= new
        formulas += [value_formula(template.values[symbol]) for symbol in new]
    called = {name for formula in formulas for name in calls_in(formula)} & FUNCTIONS.keys()
    return any(argument.name == "G" for name in called for argument in FUNCTIONS[name].arguments)
