"""Shares a long list of tasks with other processes, on a computer that has cores to spare.

The helpers work from the front of the list, and this process from the back. It does every task whose result
it does not find waiting, so a helper that is slow, or fails, costs only time.
"""

import os
import pickle
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any, TypeVar

from .refusals import RefusedError

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")

_MOST_PROCESSES = 4  # each takes the memory of a whole run


def processes_allowed() -> int:
    """For the command line. A program that calls us may not want processes, or be able to start them."""
    if not (setting := os.environ.get("XLBEARING_PROCESSES", "").strip()):
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        return min(cores or 1, _MOST_PROCESSES)
    if not setting.isdecimal() or int(setting) < 1:
        raise RefusedError(f"XLBEARING_PROCESSES is {setting!r}, but must be a whole number, 1 or more")
    return int(setting)


def shared(
    work: Callable[[Task], Outcome], tasks: Sequence[Task], processes: int, fresh: bool = False
) -> Iterator[tuple[int, Outcome]]:
    """Each task's index and outcome, the last task first. The work, tasks and outcomes must pickle.

    `fresh` helpers start slowly, as all do on Windows, instead of as copies of this process. Work that uses
    threads needs them, since a copy has lost its threads.
    """
    helpers = min(processes, len(tasks)) - 1
    with ExitStack() as stack:
        folder = None
        if helpers > 0:
            import multiprocessing

            context: Any = multiprocessing.get_context("spawn" if fresh else None)
            with suppress(OSError):
                folder = Path(stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True)))
                (folder / "tasks").write_bytes(pickle.dumps((work, tasks)))
                for first in range(helpers):
                    helper = context.Process(target=_serve, args=(folder, first, helpers), daemon=True)
                    helper.start()
                    stack.callback(helper.join)
                    stack.callback(helper.kill)
        for index in reversed(range(len(tasks))):
            if folder and (done := folder / str(index)).exists():
                yield index, pickle.loads(done.read_bytes())
            else:
                yield index, work(tasks[index])


def _serve(folder: Path, first: int, step: int) -> None:
    with suppress(BaseException):  # the first process will meet the same fault, or Ctrl+C, and report it
        work, tasks = pickle.loads((folder / "tasks").read_bytes())
        for index in range(first, len(tasks), step):
            unfinished = folder / f"{index}.part"
            unfinished.write_bytes(pickle.dumps(work(tasks[index])))
            unfinished.rename(folder / str(index))
