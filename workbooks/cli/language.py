"""Suggests --safe-names where the system's language needs it."""

import ctypes
import locale
import os
import sys

from .terminal import complain


def _language() -> str:
    """Its two letters."""
    name = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), "")
    if sys.platform == "win32" and not name:
        name = locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    return name[:2].lower()


def suggest_safe_names() -> None:
    from ..model.safe_names import LANGUAGES_THAT_NEED_THEM

    if _language() in LANGUAGES_THAT_NEED_THEM:
        complain(
            "warning",
            ["Excel in this system's language may refuse the names S, K, L or W: give --safe-names"],
        )
