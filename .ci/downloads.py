"""Fetches third parties' large packages into a cache beside the source, and only if their hashes match."""

import hashlib
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
CACHE = ROOT / ".downloads"


def from_pypi(requirement: str, file_name: str, sha256: str) -> Path:
    """pip checks the hash before it runs a source package's setup.py."""
    CACHE.mkdir(exist_ok=True)
    if not (CACHE / file_name).exists():
        (CACHE / "wanted.txt").write_text(f"{requirement} --hash=sha256:{sha256}\n", encoding="ascii")
        command = ["-m", "pip", "download", "--quiet", "--no-deps", "--require-hashes", "-r", "wanted.txt"]
        subprocess.run([sys.executable, *command], cwd=CACHE, check=True)
    return _verified(CACHE / file_name, sha256)


def from_npm(package: str, file_name: str, sha256: str) -> Path:
    CACHE.mkdir(exist_ok=True)
    if not (CACHE / file_name).exists():
        subprocess.run(["npm", "pack", "--silent", "--ignore-scripts", package], cwd=CACHE, check=True)
    return _verified(CACHE / file_name, sha256)


def _verified(path: Path, sha256: str) -> Path:
    if hashlib.sha256(path.read_bytes()).hexdigest() != sha256:
        sys.exit(f"{path} is not the file that was pinned: delete it, and find out why.")
    return path
