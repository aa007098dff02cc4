"""The text of formulas: their names, their calls, and the ways that hosts respell them."""

import re
from collections.abc import Mapping

from ...xlfuncs.declaration import FUNCTIONS

_STRING = r'"(?:[^"]|"")*"'
_SYMBOL = re.compile(rf"{_STRING}|(?<![\w.])[A-Za-z_]\w*+(?![(.])")
_CALL = re.compile(rf"{_STRING}|((?:\[\d+\]|'(?:[^']|'')+'|[\w.]+)!)?(?<![\w.])([A-Za-z_][\w.]*+)\(|'[^']*'")
_TOKEN = re.compile(rf"({_STRING})|(?<![\w.$])(\d*\.?\d+(?:[eE][-+]?\d+)?)|(?<=TRUE)\(\)|(?<=FALSE)\(\)|\s+")
_OURS = {name.replace("_", ""): name for name in FUNCTIONS}


def symbols_in(formula: str) -> set[str]:
    return {found for found in _SYMBOL.findall(formula) if found[0] != '"'} - {"TRUE", "FALSE"}


def substitute(formula: str, replacements: Mapping[str, str]) -> str:
    return _SYMBOL.sub(lambda found: replacements.get(found[0], found[0]), formula)


def calls_in(formula: str) -> set[str]:
    return {(book + name).upper() for book, name in _CALL.findall(formula) if name}


def bare_calls(formula: str) -> str:
    """Our functions under their own names, however Excel's link or Calc's service name prefixed them."""

    def bare(found: re.Match[str]) -> str:
        name = _OURS.get((found[2] or "").rpartition(".")[2].replace("_", "").upper())
        is_ours = name and (found[2].upper() == name or "." in found[2])
        return f"{name}(" if is_ours else found[0]

    return _CALL.sub(bare, formula)


def same_formula(one: str, other: str) -> bool:
    return one == other or _canonical(one) == _canonical(other)


def _canonical(formula: str) -> str:
    def token(found: re.Match[str]) -> str:
        return found[1] or (f"{float(found[2]):.14g}" if found[2] else "")

    return _TOKEN.sub(token, bare_calls(formula)).upper()
