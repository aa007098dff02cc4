"""One result's calculation, step by step: the template's own formulas, with the engine's values in them."""

import math
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from ....templates.model import PASSED_TO, Check, Template, Value
from ....templates.quantities import Quantity
from ....xlfuncs.declaration import FUNCTIONS
from ...engine.trees import Node, number, parse
from ...model.cases import Job
from ...model.results import Result
from ...model.verdict import NOT_APPLICABLE
from ...model.writing import ZERO, tidied, unit_factors
from .mathematics import DIGITS, Mathematics, as_typed, figure, last_digit, rounded, symbol, width

_LINE, _CHECK_LINE, _INDENT = 73, 58, 3  # in widths of a digit
_IN_LINE = Mathematics(stacks=False)  # for the small print, where a fraction would be too small


class Chain(NamedTuple):
    """formula = numbers = result. A link that would only repeat its neighbour is empty."""

    formula: str
    numbers: str
    result: str
    unit: str
    calls: tuple[list[str], ...] = ()  # each worksheet function that is named in it, then its arguments


class Steps:
    def __init__(self, job: Job, result: Result) -> None:
        self._template, self._units, self._result = job.template, job.units, result
        self._symbols, self._is_alone = result.symbols(job), job.heading is not None
        blanks = {name: ZERO for name in job.template.inputs if not result[name]}
        self._replacements = {name: ZERO for name in blanks if job.template.inputs[name].optional}
        self._replacements |= unit_factors(job.template, job.units)
        self._replacements |= {
            s: Node("text", result[s]) for s, item in job.template.inputs.items() if item.choices
        }
        self._letters, self._numbers = Mathematics(), Mathematics(is_numeric=True)
        self._trees: dict[str, Node] = {}
        self.used: set[str] = set()  # the symbols that the verdict or a reported value rests on
        self.functions: set[str] = set()
        self.checks = [check for check in job.template.checks if self._applies(check.when)]
        for check in self.checks:
            self._tree(check.demand), self._tree(check.capacity)
        for name in _reported(job.template):
            self._use(name)

    def values(self) -> Iterator[tuple[str, list[Value]]]:
        """Each group that has something to show."""
        for title, values in self._template.value_groups.items():
            if shown := [
                v for v in values if v.symbol in self.used and isinstance(self._result[v.symbol], float)
            ]:
                yield title, shown

    def of_value(self, value: Value) -> Chain:
        found = self._symbols.evaluate(value.symbol)
        if value.across and not self._is_alone:
            tree = self._tree(value.formula)
            written = self._letters.write(tree)
            if value.across.startswith("SUMIFS"):
                written = f'sum_"system" {written}'
            elif tree.kind == "call":
                written = f'"{tree.value}, of all the rows of the system"'
            return Chain(written, "", figure(rounded(found)), value.quantity.unit(self._units))
        return self._chain(value.formula, found, value.quantity)

    def of_check(self, check: Check) -> tuple[Chain, Chain]:
        demand, capacity = (
            self._chain(formula, self._symbols.evaluate(self._tree(formula)), check.quantity)
            for formula in (check.demand, check.capacity)
        )
        return demand, capacity

    def calls(self, value: Value) -> list[str]:
        return list(dict.fromkeys(n.value for n in self._tree(value.formula).walk() if _is_function(n)))

    def _chain(self, formula: str, found: float, quantity: Quantity) -> Chain:
        tree = self._tree(formula)
        is_typed = tree.kind == "number" or (tree.kind == "symbol" and tree.value in self._template.inputs)
        shown = as_typed(found) if is_typed else rounded(found)
        called = {node: self._symbols.evaluate(node) for node in _outer_calls(tree) if node is not tree}
        numbers = ""
        if not _is_function(tree):
            # More digits only where the usual ones would not give the printed result.
            for digits in range(DIGITS, 13):
                filled = self._filled(tree, called, digits)
                if abs(self._symbols.evaluate(filled) - shown) <= last_digit(shown) * (1 + 1e-9):
                    break
            numbers = self._numbers.write(filled) if filled.kind != "number" and tree.symbols else ""
        names = _names(list(dict.fromkeys(_outer_calls(tree))))
        letters = "" if tree.kind == "number" else self._letters.write(_named(tree, names))
        calls = tuple([name, *map(_IN_LINE.write, call.parts)] for call, name in names.items())
        return Chain(letters, numbers, figure(shown), quantity.unit(self._units), calls)

    def _filled(self, node: Node, called: dict[Node, float], digits: int) -> Node:
        if node.kind == "symbol":
            value = self._symbols.evaluate(node)
            is_short = node.value in self._template.inputs and as_typed(value) == value
            return number(value if is_short else rounded(value, digits))
        if node in called:
            return number(rounded(called[node], digits))
        return node._replace(parts=tuple(self._filled(part, called, digits) for part in node.parts))

    def _use(self, name: str) -> None:
        if name not in self.used:
            self.used.add(name)
            value = self._template.values.get(name)
            if value and self._applies(value.when):
                self._tree(value.formula)

    def _tree(self, formula: str) -> Node:
        """Only the branches that apply. What they refer to is noted as used."""
        if formula not in self._trees:
            tree = self._trees[formula] = tidied(self._branch(parse(formula)), self._replacements)
            self.functions |= {node.value for node in tree.walk() if _is_function(node)}
            for name in tree.symbols:
                self._use(name)
        return self._trees[formula]

    def _branch(self, node: Node) -> Node:
        if node.kind == "call" and node.value == "IF":
            return self._branch(node.parts[1 if self._holds(node.parts[0]) else 2])
        parts = [self._branch(part) for part in node.parts]
        if node.kind == "call" and node.value in ("MIN", "MAX"):
            parts = [p for p in parts if p.kind != "symbol" or self._result[p.value] != NOT_APPLICABLE]
        if (
            node.kind == "call" and node.value == "MEDIAN"
        ):  # templates use it to hold a value between two bounds
            return sorted(parts, key=self._symbols.evaluate)[1]
        return node._replace(parts=tuple(parts))

    def _applies(self, condition: str) -> bool:
        return not condition or self._holds(parse(condition))

    def _holds(self, condition: Node) -> bool:
        """What decides it is noted as used: of AND and OR, one part may be enough."""
        if condition.kind == "call" and condition.value in ("AND", "OR"):
            return (all if condition.value == "AND" else any)(map(self._holds, condition.parts))
        for name in condition.symbols:
            self._use(name)
        return bool(self._symbols.evaluate(condition))


def _is_function(node: Node) -> bool:
    return node.kind == "call" and node.value in FUNCTIONS


def _outer_calls(node: Node) -> Iterator[Node]:
    if _is_function(node):
        yield node
    else:
        for part in node.parts:
            yield from _outer_calls(part)


def _names(calls: list[Node]) -> dict[Node, str]:
    """A function that is called twice gets a number each time."""
    alike = {call: [other for other in calls if other.value == call.value] for call in calls}
    return {call: call.value + f" {same.index(call) + 1}" * (len(same) > 1) for call, same in alike.items()}


def _named(node: Node, names: dict[Node, str]) -> Node:
    if node in names:
        return Node("text", names[node])
    return node._replace(parts=tuple(_named(part, names) for part in node.parts))


@cache
def _reported(template: Template) -> list[str]:
    """The values that are there for the reader, whether or not a check that applies uses them.

    They are those that no formula needs, those that the sheet compares with another theory, and the forces
    on the structure.
    """
    formulas = [text for value in template.values.values() for text in (value.formula, value.when)]
    formulas += [text for check in template.checks for text in (check.demand, check.capacity, check.when)]
    needed = {name for formula in formulas if formula for name in parse(formula).symbols}
    for title, values in template.value_groups.items():
        if title.startswith(PASSED_TO):
            needed -= {value.symbol for value in values}
    return [name for name, value in template.values.items() if name not in needed or value.beside]


def utilisation_text(used: float) -> str:
    """A failure is never rounded down to 1.000."""
    return f"{max(used, 1.001) if used > 1 else used:.3f}" if used < 1000 else f"{math.ceil(used)}"


def equation(name: str, chain: Chain) -> list[str]:
    """Its lines. Each but the first starts with an equals sign."""
    return _lines(_links(symbol(name), chain), _LINE)


def inequality(demand: Chain, relation: str, capacity: Chain) -> list[str]:
    """On one line if it fits. Otherwise the capacity starts a line of its own."""
    first, *others = _links("", capacity)
    left, right = _lines(_links("", demand), _CHECK_LINE), [f"{relation} space {first}", *others]
    whole = f"{left[0]} space {' '.join(right)}"
    return (
        [whole]
        if len(left) == 1 and width(whole) <= _CHECK_LINE
        else left + _lines(right, _CHECK_LINE - _INDENT)
    )


def _links(name: str, chain: Chain) -> list[str]:
    result = chain.result + (f' thick "{chain.unit}"' if chain.unit else "")
    first, *others = filter(None, [name, chain.formula, chain.numbers, result])
    links = [first, *(f"= {other}" for other in others)]
    return [" ".join(links[:2]), *links[2:]] if name else links  # a symbol is never alone on its line


def _lines(links: list[str], room: float) -> list[str]:
    """typst would break after a sign, and wherever the line is full. It still does if a link is too long."""
    lines, used = links[:1], width(links[0])
    for link in links[1:]:
        if (used := used + width(link)) <= room:
            lines[-1] += f" {link}"
        else:
            lines.append(link)
            used = _INDENT + width(link)
    return lines
