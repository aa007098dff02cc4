"""Set up a virtual environment beside the source, then run one of the project's tasks.

Usage: python .ci/bootstrap.py demo|test|lint|benchmark|windows|pyodide [more arguments]
"""

import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
ENVIRONMENT = Path(os.environ.get("XLBEARING_VENV", ROOT / ".venv"))
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
PACKAGES = ("core", "xlfuncs", "templates", "workbooks")
ON_REAL_PARTS = ("windows", "pyodide")  # these download large packages, and so are not part of .ci/run


def run(*arguments: str, cwd: Path | str = ROOT) -> None:
    code = subprocess.run([PYTHON, *arguments], cwd=cwd, check=False).returncode
    if code:
        sys.exit(code)


def install(extra: str) -> None:
    if not PYTHON.exists():
        venv.create(ENVIRONMENT, with_pip=True)
    stamp = ENVIRONMENT / f"installed-{extra}"
    wanted = hashlib.sha256(bytes(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    if not stamp.exists() or stamp.read_text(encoding="ascii") != wanted:
        print("Installing xlbearing and what it needs ...", flush=True)
        run("-m", "pip", "install", "--quiet", "--editable", "." if extra == "demo" else f".[{extra}]")
        stamp.write_text(wanted, encoding="ascii")


def lint() -> None:
    run("-m", "ruff", "check", ".")
    run("-m", "ruff", "format", "--check", ".")
    # mypy needs the folders under the name that they are installed with.
    with tempfile.TemporaryDirectory() as folder:
        for package in PACKAGES:
            shutil.copytree(ROOT / package, Path(folder, "xlbearing", package))
        packages = [f"--package=xlbearing.{package}" for package in PACKAGES]
        run("-m", "mypy", f"--config-file={ROOT / 'pyproject.toml'}", *packages, cwd=folder)


def main() -> None:
    if sys.version_info < (3, 11):  # noqa: UP036 - this script is what an old Python meets first
        sys.exit("xlbearing needs Python 3.11 or later.")
    task, more = "".join(sys.argv[1:2]), sys.argv[2:]
    if task not in ("demo", "test", "lint", "benchmark", *ON_REAL_PARTS):
        sys.exit(__doc__)
    install("test" if task in ON_REAL_PARTS else task)
    if task == "demo":
        run("-m", "xlbearing.workbooks", "demo", *more, cwd=Path.cwd())
    elif task == "test":
        run("-m", "pytest", "--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile", *more)
    elif task == "benchmark":
        run(str(ROOT / "tests" / "benchmark.py"), *more)
    elif task in ON_REAL_PARTS:
        run(str(ROOT / ".ci" / f"in_{task}.py"), *more)
    else:
        lint()


if __name__ == "__main__":
    main()
