"""The line to the process that calculates: started when needed, and again after it dies or freezes."""

from __future__ import annotations

import contextlib
import json
import os
import subprocess
import threading
import time
from typing import Any


class Unreachable(Exception):
    """Python gave no answer, even when started afresh."""


class Link:
    """Sends a line of JSON and reads one back. Empty lines mean that the other end is still working."""

    def __init__(self, command: list[str], patience: float = 60.0, pause: float = 10.0) -> None:
        self.command, self.patience, self.pause = command, patience, pause
        self.process: subprocess.Popen[bytes] | None = None
        self._lock = threading.Lock()
        self._failure, self._retry_at = "", 0.0

    def ask(self, request: Any) -> Any:
        line = json.dumps(request).encode("ascii") + b"\n"
        with self._lock:
            if self.process is not None:
                with contextlib.suppress(OSError, ValueError):
                    return self._exchange(self.process, line)
                self.close()
            # Without the pause, each of a thousand cells would wait for the same failure.
            if time.monotonic() >= self._retry_at:
                try:
                    self.process = self._start()
                    return self._exchange(self.process, line)
                except (OSError, ValueError) as error:
                    self.close()
                    self._failure, self._retry_at = str(error), time.monotonic() + self.pause
            raise Unreachable(f"Python ({self.command[0]}) does not answer: {self._failure}.")

    def close(self) -> None:
        process, self.process = self.process, None
        if process is not None:
            with contextlib.suppress(OSError), process:
                process.kill()

    def _start(self) -> subprocess.Popen[bytes]:
        # LibreOffice points these at its own Python and libraries.
        ours = ("PYTHONHOME", "PYTHONPATH", "LD_LIBRARY_PATH")
        return subprocess.Popen(
            self.command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env={key: value for key, value in os.environ.items() if key not in ours},
            cwd=os.path.dirname(self.command[0]),  # noqa: PTH120 - so that it holds no folder of the user's open
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )

    def _exchange(self, process: subprocess.Popen[bytes], line: bytes) -> Any:
        assert process.stdin and process.stdout
        while True:
            # Pipes have no time-out on Windows; killing the other end is what releases them.
            watchdog = threading.Timer(self.patience, process.kill)
            watchdog.start()
            try:
                process.stdin.write(line)
                process.stdin.flush()
                line, reply = b"", process.stdout.readline()
            finally:
                watchdog.cancel()
            if not reply:
                raise OSError("the process stopped")
            if reply.startswith(b"["):  # anything else is a sign of life, or noise from a start-up script
                return json.loads(reply)[0]
