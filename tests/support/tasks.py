"""Tasks for helper processes, which cannot import a test file."""

import os
import time


def square_and_process(parent, folder, number):
    """The parent waits in its first task until a helper has finished task 0 and begun task 1."""
    if os.getpid() != parent:
        (folder / str(number)).touch()
    deadline = time.monotonic() + 60
    while os.getpid() == parent and not (folder / "1").exists():
        assert time.monotonic() < deadline, "no helper started"
        time.sleep(0.01)
    return number * number, os.getpid()


def square_or_die(parent, number):
    if os.getpid() != parent:
        os._exit(1)
    return number * number
