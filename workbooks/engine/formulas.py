"""The text of formulas, taken apart by the engine's tokenizer: names, calls, and hosts' spellings."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

import formualizer

from ...xlfuncs.declaration import FUNCTIONS

LITE_PREFIX = "_xldudf_"
_OURS = {name.replace("_", ""): name for name in FUNCTIONS}
# Only a formula that holds one of these can have a prefix on one of our functions.
_PREFIXED = re.compile(r"[!.][A-Za-z_][\w.]*\(|[a-z]\w*\(|_XLDUDF_")


class Token(NamedTuple):
    text: str
    kind: str  # call (a name and its bracket), name (or any other reference), number, space, or other


@lru_cache(maxsize=8192)
def tokens(formula: str) -> tuple[Token, ...]:
    """Joined, the tokens give the formula back. A formula that cannot be read is a single token."""
    try:
        found = formualizer.tokenize(f"={formula}").tokens()
    except Exception:  # the tokenizer's exceptions share no base class
        return (Token(formula, "other"),)
    kinds = {("Func", "Open"): "call", ("Operand", "Range"): "name", ("Operand", "Number"): "number"}
    return tuple(
        Token(
            token.value,
            "space"
            if token.value.isspace()
            else kinds.get((str(token.token_type), str(token.subtype)), "other"),
        )
        for token in found
    )


def symbols_in(formula: str) -> set[str]:
    return {token.text for token in tokens(formula) if token.kind == "name"}


def calls_in(formula: str) -> set[str]:
    return {token.text[:-1].upper() for token in tokens(formula) if token.kind == "call"}


def substitute(formula: str, replacements: Mapping[str, str]) -> str:
    return "".join(replacements.get(text, text) if kind == "name" else text for text, kind in tokens(formula))


def bare_calls(formula: str) -> str:
    """Our functions under their own names, however Excel, Calc or Lite prefixed them."""
    if not _PREFIXED.search(formula):
        return formula
    return "".join(_bare(text) if kind == "call" else text for text, kind in tokens(formula))


def _bare(call: str) -> str:
    written = call[:-1].rpartition("!")[2].upper().removeprefix(LITE_PREFIX.upper())
    name = _OURS.get(written.rpartition(".")[2].replace("_", ""))
    return f"{name}(" if name and (written == name or "." in written) else call


def same_formula(one: str, other: str) -> bool:
    return one == other or _canonical(one) == _canonical(other)


def _canonical(formula: str) -> str:
    parts = (
        f"{float(text):.14g}" if kind == "number" else text
        for text, kind in tokens(bare_calls(formula))
        if kind != "space"
    )
    return "".join(parts).upper().replace("TRUE()", "TRUE").replace("FALSE()", "FALSE")
