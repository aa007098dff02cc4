"""The process that calculates for Calc: it is restarted, never waited on for ever, and never left behind."""

import contextlib
import os
import signal
import sys
import time
from pathlib import Path

import pytest

from support.calc import Calc, private_profile
from support.host_cases import VALUE, close_to
from xlbearing.xlfuncs.libreoffice import installation
from xlbearing.xlfuncs.libreoffice.embedded.link import Link, Unreachable
from xlbearing.xlfuncs.libreoffice.extension import worker_command

REQUEST = ["EC_STEEL", ["circle", 400, None, 10, 1]]
needs_proc = pytest.mark.skipif(
    not Path("/proc/self/stat").exists(), reason="processes are found through /proc"
)


@pytest.fixture
def link():
    link = Link(worker_command(sys.executable))
    yield link
    link.close()


def test_a_frozen_process_is_ended_and_the_next_call_starts_another(link):
    worker, link.pause, link.patience = link.command, 0, 0.2
    link.command = [sys.executable, "-c", "import time; time.sleep(600)"]
    with pytest.raises(Unreachable, match="does not answer"):
        link.ask(["EC_STEEL", [[[1.5]] * 100_000]])  # more than a pipe holds, so even the writing blocks
    link.command, link.patience = worker, 60
    assert link.ask(REQUEST) == close_to(600)


SLOW_WORKER = """
import time
from xlbearing.xlfuncs.libreoffice import worker
worker.call_in_cells = lambda function, given: time.sleep(given[0]) or 7
worker.serve(heartbeat=0.05)
"""


def test_a_long_calculation_is_not_taken_for_a_frozen_one(link):
    link.command = [sys.executable, "-c", SLOW_WORKER]
    assert link.ask(["EC_STEEL", [0]]) == 7
    first, link.patience = link.process, 2
    assert link.ask(["EC_STEEL", [3]]) == 7
    assert link.process is first


def test_a_failure_to_start_is_not_repeated_for_every_cell(link, tmp_path):
    link.command = [
        sys.executable,
        "-c",
        "import sys; open(sys.argv[1], 'a').write('x')",
        str(tmp_path / "starts"),
    ]
    link.pause = 600
    for _ in range(3):
        with pytest.raises(Unreachable, match="the process stopped"):
            link.ask(REQUEST)
    assert (tmp_path / "starts").read_text() == "x"


def test_a_function_that_has_been_removed_is_an_unknown_name(link):
    assert link.ask(["NO_SUCH_FUNCTION", []]) == {"error": "#NAME?"}


def processes(calc, named):
    """Those in this Calc's session whose command line holds `named`. One that has ended has none."""
    found = []
    for folder in Path("/proc").glob("[0-9]*"):
        with contextlib.suppress(OSError):
            if os.getsid(int(folder.name)) == calc.process.pid and named in (folder / "cmdline").read_bytes():
                found.append(int(folder.name))
    return found


def workers_left(calc):
    for _ in range(600):
        if not processes(calc, b"libreoffice.worker"):
            break
        time.sleep(0.1)
    return processes(calc, b"libreoffice.worker")


@needs_proc
@pytest.mark.parametrize("ending", ["quit", "crash"])
def test_calc_restarts_a_dead_python_and_leaves_none_behind(profile, ending):
    with Calc() as calc:
        calc.open()
        assert processes(calc, b"libreoffice.worker") == []
        calc.type("A1", "10")
        calc.type("B1", '=EC_STEEL("circle",400,,A1,1)')
        assert calc.value("B1") == close_to(600)
        (first,) = processes(calc, b"libreoffice.worker")
        os.kill(first, signal.SIGKILL)
        calc.type("A1", "20")
        assert calc.value("B1") == close_to(150)
        (second,) = processes(calc, b"libreoffice.worker")
        assert second != first
        if ending == "crash":
            os.kill(*processes(calc, b"soffice.bin"), signal.SIGKILL)
        else:
            calc.quit()
        assert workers_left(calc) == []


def test_a_moved_python_gives_errors_and_a_reason(tmp_path):
    with private_profile(tmp_path):
        installation.install(str(tmp_path / "gone" / "python"))
        with Calc() as calc:
            calc.open()
            calc.type("A1", '=EC_STEEL("circle",400,,10,1)')
            calc.type("A2", '=XLB_WHY("EC_STEEL")')
            assert calc.value("A1") == VALUE
            assert "gone" in calc.value("A2")
            assert calc.value("A2").endswith("Run: xlbearing doctor")
