"""Formulas and numbers in typst's mathematics. Only a template's own text comes here, never a user's."""

import math
import re

from ....templates.notation import printed
from ...model.writing import Writer

DIGITS = 4
_WIDEST_FRACTION = 62  # in letters. A wider one could not be broken across lines
_NAMES = {"ACOS": "arccos"}


def rounded(value: float, digits: int = DIGITS) -> float:
    return float(f"{value:.{digits}g}")


def as_typed(value: float) -> float:
    """An input keeps its digits, unless a change of units has made them endless."""
    return value if rounded(value, 7) == rounded(value, 12) else rounded(value)


def last_digit(value: float) -> float:
    return 10.0 ** (math.floor(math.log10(abs(value))) - DIGITS + 1) if value else 0.0


def figure(value: float) -> str:
    """A number that is already rounded, with its thousands apart."""
    if value and not 1e-4 <= abs(value) < 1e7:
        digits, _, exponent = f"{value:.11e}".partition("e")
        return f"{digits.rstrip('0').rstrip('.')} times 10^({int(exponent)})"
    text = f"{value:,.12g}"
    return text.replace(",", " thin " if abs(value) >= 1e4 else "")


def symbol(name: str) -> str:
    letter, subscript = printed(name)
    if len(letter) > 2:
        return f'"{letter}"'
    letter = f'"{letter}"' if letter == "SF" else " ".join(letter).replace(" ′", "'")
    return f'{letter}_"{subscript}"' if subscript else letter


def width(text: str) -> float:
    """Roughly, in letters. A subscript's are smaller."""
    small = sum(map(len, re.findall(r'_"([^"]*)"', text)))
    plain = re.sub(r'_"[^"]*"|frac|abs|sqrt|thin|["^ ]', "", text.replace("times", "xx"))
    return len(plain) + 0.7 * small


class Mathematics(Writer):
    times, space, minus = " times ", " thin ", "-"

    def __init__(self, is_numeric: bool = False) -> None:
        self.is_numeric = is_numeric

    def symbol(self, name: str) -> str:
        return symbol(name)

    def number(self, value: float) -> str:
        return figure(rounded(value, 12))

    def words(self, text: str) -> str:
        return f'"{text}"'

    def power(self, base: str, exponent: str) -> str:
        return f"{base}^({exponent})"

    def fraction(self, above: str, below: str) -> str | None:
        is_wide = max(width(above), width(below)) > _WIDEST_FRACTION
        return None if is_wide else f"frac({above}, {below})"

    def divided(self, above: str, below: str) -> str:
        return f"{above} slash {below}"

    def call(self, name: str, arguments: list[str]) -> str:
        if name == "PI":
            return "pi"
        return f"{_NAMES.get(name, name.lower())}({', '.join(arguments)})"
