"""Sharing work between processes changes no result."""

import json
import multiprocessing
import os
from functools import partial

import pytest

from support.running import example_rows, run, write_rows
from support.tasks import square_and_process, square_or_die
from xlbearing.workbooks.helpers import shared


@pytest.mark.parametrize("fresh", [True, False])
def test_a_helper_does_some_tasks_and_is_gone_afterwards(tmp_path, fresh):
    done = dict(shared(partial(square_and_process, os.getpid(), tmp_path), range(6), 2, fresh))
    assert [done[index][0] for index in range(6)] == [0, 1, 4, 9, 16, 25]
    assert done[0][1] != done[5][1] == os.getpid()
    assert not multiprocessing.active_children()


def test_a_helper_that_dies_loses_nothing():
    assert dict(shared(partial(square_or_die, os.getpid()), range(4), 3)) == {0: 0, 1: 1, 2: 4, 3: 9}


def test_a_long_schedule_has_the_same_results_in_one_process_and_in_two(tmp_path, monkeypatch):
    header, row, *_ = example_rows("mechanics")
    rows = [[f"N{i}", row[1], 300 + i if i % 97 else "wide", *row[3:]] for i in range(650)]
    path, records = write_rows(tmp_path / "s.csv", [header, *rows]), []
    for processes in "12":
        monkeypatch.setenv("XLBEARING_PROCESSES", processes)
        records.append(
            json.loads(run("check", path, "--template", "mechanics", "--json", "-o", tmp_path).stdout)
        )
    assert records[0] == records[1]
    assert [record["id"] for record in records[1]] == [row[0] for row in rows]
    assert {record["verdict"] for record in records[1]} == {"pass", "fail", "error"}


@pytest.mark.parametrize("setting", ["0", "many"])
def test_a_bad_number_of_processes_is_refused(tmp_path, monkeypatch, setting):
    monkeypatch.setenv("XLBEARING_PROCESSES", setting)
    done = run("check", write_rows(tmp_path / "s.csv", example_rows("fiber")), "--template", "fiber")
    assert done.exit_code == 2
    assert "XLBEARING_PROCESSES" in done.stderr
