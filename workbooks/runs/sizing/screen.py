"""Evaluates a template's formulas for many candidates at once, with numpy.

This only screens: it is a thousand times faster than the engine, which then has the last word. An error
or "n/a" is NaN here.
"""

import operator
from collections.abc import Callable, Mapping
from functools import cache, reduce
from typing import Any

import formualizer
import numpy as np

from ....templates.model import Template
from ....templates.quantities import Units
from ....xlfuncs.declaration import FUNCTIONS
from ....xlfuncs.ranges import evaluate_ranges
from ...model.verdict import value_formula

Node = dict[str, Any]

_OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "^": np.power,
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_NATIVE: dict[str, Callable[..., Any]] = {
    "ABS": np.abs,
    "SQRT": np.sqrt,
    "SIN": np.sin,
    "ACOS": np.arccos,
    "ISNUMBER": np.isfinite,
    "TANH": np.tanh,
    "PI": lambda: np.pi,
    "ROUND": lambda x, digits: np.round(x, int(digits)),
    "MIN": lambda *values: reduce(np.fmin, values),  # as a spreadsheet's, these pass over "n/a"
    "MAX": lambda *values: reduce(np.fmax, values),
    "MEDIAN": lambda *values: np.median(np.broadcast_arrays(*values), axis=0),
    "AND": lambda *values: reduce(np.logical_and, values),
    "OR": lambda *values: reduce(np.logical_or, values),
}


@cache
def _parse(formula: str) -> Node:
    tree: Node = formualizer.parse(f"={formula}").to_dict()
    return tree


class Columns:
    """The symbols of one load case, where some inputs are arrays of candidates."""

    def __init__(self, template: Template, units: Units, inputs: Mapping[str, Any]) -> None:
        self._template = template
        self._known = {symbol: 0.0 if value is None else value for symbol, value in inputs.items()}
        self._known |= {constant.symbol: constant.value_in(units) for constant in template.constants}

    def evaluate(self, formula: str) -> Any:
        with np.errstate(all="ignore"):
            return self._node(_parse(formula))

    def _node(self, node: Node) -> Any:
        match node["node_type"]:
            case "Literal":
                return np.nan if node["value"] == "n/a" else node["value"]
            case "Reference":
                symbol = node["reference"]
                if symbol not in self._known:
                    self._known[symbol] = self._node(_parse(value_formula(self._template.values[symbol])))
                return self._known[symbol]
            case "UnaryOp":
                return _OPERATORS[node["operator"]](0.0, self._node(node["operand"]))
            case "BinaryOp":
                return _OPERATORS[node["operator"]](self._node(node["left"]), self._node(node["right"]))
        if node["name"] == "IF":
            test, then, otherwise = node["args"]
            chosen = self._node(test)
            if np.all(chosen) or not np.any(chosen):
                return self._node(then if np.all(chosen) else otherwise)
            return np.where(chosen, self._node(then), self._node(otherwise))
        arguments = [self._node(argument) for argument in node["args"]]
        return (
            _NATIVE[node["name"]](*arguments) if node["name"] in _NATIVE else _call(node["name"], arguments)
        )


def _call(name: str, arguments: list[Any]) -> Any:
    """A worksheet function, once for each distinct set of arguments."""
    arguments = FUNCTIONS[name].bind(arguments, {})
    varying = np.array([value for value in arguments if np.ndim(value)])
    if not varying.size:
        return evaluate_ranges(FUNCTIONS[name], arguments)[0][()]
    order = np.lexsort(varying)
    is_new = np.concatenate([[True], (np.diff(varying[:, order]) != 0).any(axis=0)])
    distinct = [value[order[is_new]] if np.ndim(value) else value for value in arguments]
    results = np.empty(order.size)
    results[order] = evaluate_ranges(FUNCTIONS[name], distinct)[0][np.cumsum(is_new) - 1]
    return results
