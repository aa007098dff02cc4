"""Puts the add-in in XLSTART, the folder that Excel loads and trusts without being asked."""

import os
import sys
from pathlib import Path

from ..hosts import HostError
from . import ADDIN_NAME, addin

UNSUPPORTED = "xlwings has worksheet functions only in Excel for Windows"


def is_supported() -> bool:
    return sys.platform == "win32"


def installed_path() -> Path:
    roaming = os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming"
    return Path(roaming, "Microsoft", "Excel", "XLSTART", ADDIN_NAME)


def install(python: str = sys.executable) -> str:
    if not is_supported():
        raise HostError(f"{UNSUPPORTED}. Run `xlbearing install libreoffice`, or build it with -o FILE.")
    if "WindowsApps" in sys.base_prefix:
        raise HostError(
            "Python from the Microsoft Store hides its files from Excel. Use Python from python.org."
        )
    target = installed_path()
    target.parent.mkdir(parents=True, exist_ok=True)
    # Built beside XLSTART and moved in, so that Excel never meets half a file. Not in a temporary folder:
    # from an administrator's prompt that shuts the ordinary user out, and the file would keep its rights.
    built = target.parent.with_name(f"{os.getpid()}-{ADDIN_NAME}")
    try:
        addin.build(built, python)
        built.replace(target)
    except PermissionError:
        raise _in_use(target) from None
    finally:
        built.unlink(missing_ok=True)
    return f"Installed {target}. Restart Excel, then type =XLB_VERSION() in a cell."


def uninstall() -> str:
    target = installed_path()
    try:
        target.unlink()
    except FileNotFoundError:
        return "The xlbearing add-in is not installed in Excel."
    except PermissionError:
        raise _in_use(target) from None
    return f"Removed {target}."


def _in_use(target: Path) -> HostError:
    return HostError(f"{target} is in use or read-only: close Excel and try again.")
