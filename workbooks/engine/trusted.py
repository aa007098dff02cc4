"""The one list of what the engine is trusted with. The tests compare every entry with LibreOffice Calc.

Each function has a letter for each argument. Those after "|" are optional, and those after "*" repeat.

    n  a number            t  text                l  a condition         v  any single value
    p  a value that is passed on, as by IF        c  a criterion, as in SUMIF
    a  numbers to gather: a range, an array or one value
    x  a range or an array                        r  a range             i  a number cut to a whole one

Some mistakes of the engine depend on the values. So a formula is trusted only if `guards` accepts those too.
"""

_SIGNATURES = {
    "": "PI TRUE FALSE NA",
    "n": "ABS SIGN SQRT EXP LN LOG10 RADIANS DEGREES"
    " SIN COS TAN ASIN ACOS ATAN SINH COSH TANH ASINH ACOSH ATANH",
    "i": "INT EVEN ODD FACT ISEVEN ISODD",
    "nn": "MROUND CEILING FLOOR MOD QUOTIENT POWER ATAN2",
    "ni": "ROUND ROUNDUP ROUNDDOWN",
    "n|i": "TRUNC",
    "n|n": "LOG CEILING.MATH FLOOR.MATH",
    "a*a": "SUM SUMSQ PRODUCT MIN MAX AVERAGE MEDIAN COUNT COUNTA"
    " STDEV STDEVP STDEV.S STDEV.P VAR VARP AND OR",
    "x*x": "SUMPRODUCT",
    "xi": "LARGE SMALL",
    "xx": "SLOPE INTERCEPT",
    "nxx": "FORECAST",
    "r": "COUNTBLANK ROWS COLUMNS",
    "|r": "ROW COLUMN",
    "rc": "COUNTIF",
    "rc|r": "SUMIF AVERAGEIF",
    "rc*rc": "COUNTIFS",
    "rrc*rc": "SUMIFS AVERAGEIFS MAXIFS MINIFS",
    "l": "NOT",
    "lp|p": "IF",
    "lp*lp": "IFS",
    "pp": "IFERROR IFNA",
    "ip*p": "CHOOSE",
    "v": "ISNUMBER ISTEXT ISBLANK ISERROR ISERR ISNA N",
    "vxi|l": "VLOOKUP HLOOKUP",
    "vx|n": "MATCH",
    "vx|x": "LOOKUP",
    "xi|i": "INDEX",
    "rii|ii": "OFFSET",
    "t": "LEN UPPER LOWER TRIM VALUE INDIRECT",
    "t*t": "CONCATENATE CONCAT",
    "t|i": "LEFT RIGHT",
    "tii": "MID",
    "tt": "EXACT",
    "ttt": "SUBSTITUTE",
    "tt|i": "FIND SEARCH",
}
FUNCTIONS = {name: signature for signature, names in _SIGNATURES.items() for name in names.split()}
TRUTHS = frozenset({"TRUE", "FALSE", "AND", "OR", "NOT", "EXACT", *(n for n in FUNCTIONS if n[:2] == "IS")})

ARITHMETIC = ("+", "-", "*", "/", "^", "%")
COMPARISONS = ("=", "<>", "<", "<=", ">", ">=")
OPERATORS = (*ARITHMETIC, *COMPARISONS, "&")

# The engine applies operators to each element of an array, but of the functions of single values only these.
ELEMENTWISE = frozenset({"IF", "IFERROR", "SIN", "COS", "TAN"})

# Functions outside the list are merely untested, but these are known to give wrong values in ordinary use.
KNOWN_WRONG = {
    "SUBTOTAL": "the engine's SUBTOTAL counts hidden rows",
    "AGGREGATE": "the engine's AGGREGATE counts hidden rows",
    "TEXT": "the engine's TEXT knows few number formats",
}


def argument_kinds(name: str, count: int) -> str | None:
    """A letter for each argument, or None if the function is not trusted with that many."""
    fixed, _, repeated = FUNCTIONS[name].partition("*")
    needed, _, optional = fixed.partition("|")
    kinds = needed + optional
    while repeated and len(kinds) < count:
        kinds += repeated
    is_whole = len(kinds) == count if repeated else len(needed) <= count <= len(kinds)
    return kinds[:count] if is_whole else None
