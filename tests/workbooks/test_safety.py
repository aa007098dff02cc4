import errno
import io
import os
import signal
import zipfile
from pathlib import Path

import pytest

from support.running import changed, check, example_rows, run, workbook_of, write_rows
from xlbearing import xlfuncs
from xlbearing.workbooks.xlsx import package


def workbook_bytes(rows, edit=lambda xml: xml):
    plain, edited = io.BytesIO(), io.BytesIO()
    workbook_of(rows).save(plain)
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(edited, "w", zipfile.ZIP_DEFLATED) as target:
        for name in source.namelist():
            target.writestr(name, edit(source.read(name)) if "sheet1.xml" in name else source.read(name))
    return edited.getvalue()


def with_cell(address, row):
    cell = f'<row r="{row}"><c r="{address}"><v>1</v></c></row></sheetData>'
    return lambda rows: workbook_bytes(rows, lambda xml: xml.replace(b"</sheetData>", cell.encode()))


BAD_FILES = {
    "is empty": lambda rows: b"",
    "truncated": lambda rows: workbook_bytes(rows)[:2000],
    "encrypted": lambda rows: package.OLE_SIGNATURE + bytes(600) + "EncryptedPackage".encode("utf-16-le"),
    "damaged": lambda rows: workbook_bytes(rows, lambda xml: xml[:-900] + b"<<"),
    "entities": lambda rows: workbook_bytes(rows, lambda xml: b'<!DOCTYPE x [<!ENTITY a "b">]>' + xml),
    "rows; the limit": with_cell("A900000", 900_000),
    "columns; the limit": with_cell("XFD9", 9),
    "cells; the limit": with_cell("ZZ99000", 99_000),
}


@pytest.mark.parametrize("command", ["check", "recalc", "size"])
@pytest.mark.parametrize("reason", BAD_FILES)
def test_a_bad_file_gets_one_line_and_exit_2(tmp_path, rows, reason, command):
    path = tmp_path / "bad.xlsx"
    path.write_bytes(BAD_FILES[reason](rows))
    if (command, reason) == ("recalc", "columns; the limit"):  # only a table of bearings is limited in width
        assert run(command, path, "-o", tmp_path / "out.xlsx").exit_code == 0
        return
    result = run(command, path, "-o", tmp_path / "out.xlsx")
    (line,) = result.stderr.splitlines()
    assert (result.exit_code, reason in line, "bad.xlsx" in line) == (2, True, True), line
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(
    "fault", [ZeroDivisionError("oops"), SystemExit(1), type("Panic", (BaseException,), {})()]
)
def test_no_fault_of_ours_leaves_with_the_exit_code_of_a_failing_bearing(rows, tmp_path, monkeypatch, fault):
    def fail(*_):
        raise fault

    monkeypatch.setattr(os, "fsync", fail)
    result = run("check", write_rows(tmp_path / "a.csv", rows), "--template", "aashto-b", "-o", tmp_path)
    (line,) = result.stderr.splitlines()
    assert (result.exit_code, f"failed unexpectedly ({type(fault).__name__}" in line) == (2, True)


def test_the_unpacked_size_is_refused_before_unpacking(tmp_path, rows, monkeypatch):
    monkeypatch.setattr(package, "MOST_UNPACKED_BYTES", 2**20)
    (tmp_path / "big.xlsx").write_bytes(workbook_bytes(rows, lambda xml: xml + b" " * 2**21))
    assert "unpacks to more than the limit" in check(tmp_path / "big.xlsx").stderr


def test_one_unreadable_file_does_not_stop_the_others(tmp_path, rows):
    good = write_rows(tmp_path / "good.csv", rows)
    result = check(good, tmp_path / "absent.csv", "--template", "aashto-b")
    assert (result.exit_code, len(result.records)) == (2, 3)
    assert "absent.csv: the file cannot be read" in result.stderr


def test_inputs_are_never_overwritten(tmp_path):
    path = tmp_path / "mine.xlsx"
    run("new", "aashto-a", "--schedule", "-o", path)
    before = path.read_bytes()
    for command in (("recalc", path), ("size", path), ("new", "fiber")):
        assert run(*command, "-o", path).exit_code == 2
    assert run("check", path, "-o", tmp_path).exit_code == 0
    assert path.read_bytes() == before


@pytest.mark.parametrize(
    ("failure", "code"), [(OSError(errno.ENOSPC, "No space left on device"), 2), (KeyboardInterrupt(), 130)]
)
def test_a_full_disk_or_an_interrupt_leaves_the_old_output_whole(tmp_path, rows, monkeypatch, failure, code):
    path, out = write_rows(tmp_path / "a.csv", rows), tmp_path / "out"
    out.mkdir()
    (out / "a-checked.xlsx").write_bytes(b"old")

    def fail(_):
        raise failure

    monkeypatch.setattr(os, "fsync", fail)
    assert run("check", path, "--template", "aashto-b", "-o", out).exit_code == code
    assert [(file.name, file.read_bytes()) for file in out.iterdir()] == [("a-checked.xlsx", b"old")]


def test_an_interrupt_inside_a_function_stops_the_run_instead_of_spoiling_a_cell(tmp_path, monkeypatch):
    path = write_rows(tmp_path / "a.csv", changed(example_rows("mechanics"), "t [mm]", "7.654321"))
    monkeypatch.setattr(xlfuncs.PCR, "body", lambda *_: signal.raise_signal(signal.SIGINT))
    assert run("check", path, "--template", "mechanics", "-o", tmp_path).exit_code == 130
    assert list(tmp_path.iterdir()) == [path]


def test_an_output_that_is_open_in_excel_is_left_alone(checked, rows, tmp_path):
    checked(rows)
    (tmp_path / "out" / "~$bearings-checked.xlsx").touch()
    result = checked(rows)
    assert result.exit_code == 2
    assert "is open in Excel" in result.stderr


@pytest.mark.parametrize("method", ["read_bytes", "replace"])
def test_a_file_that_windows_has_locked_gets_a_reason(checked, rows, monkeypatch, method):
    def locked(*_):
        raise PermissionError(errno.EACCES, "used by another process")

    monkeypatch.setattr(Path, method, locked)
    result = checked(rows)
    assert result.exit_code == 2
    assert "if it is open in Excel, close it" in result.stderr
