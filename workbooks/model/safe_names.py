"""Defined names that are legal in every language of Excel.

Each language reserves its own letters for rows and columns: German Z and S, French L and C, and so on.
It also reserves their pairs, and any of them before a digit.
"""

import re

from ..engine.formulas import substitute, symbols_in

_RESERVED = re.compile(r"[RZLFWS]?[CSKO]?|[RZLFWCSKO]\d.*", re.IGNORECASE)
# Those that reserve S, K, L or W, or probably do.
LANGUAGES_THAT_NEED_THEM = frozenset(
    {"de", "fr", "nl", "pl", "pt", "sv", "da", "nb", "nn", "no", "fi", "hu", "sk", "cs", "sl", "lb"}
)


def safe_name(symbol: str) -> str:
    return f"{symbol}_" if _RESERVED.fullmatch(symbol) else symbol


def with_safe_names(formula: str) -> str:
    return substitute(formula, {symbol: safe_name(symbol) for symbol in symbols_in(formula)})
