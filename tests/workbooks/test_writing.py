import csv
import io
import os
import sys
import zipfile

import openpyxl
import pytest

from support.running import changed, check, run, same, write_rows
from xlbearing.workbooks.cli import terminal
from xlbearing.workbooks.engine.evaluator import Engine


def records_of(sheet):
    header, *rows = sheet.iter_rows(min_row=4, values_only=True)
    return [dict(zip(header, row, strict=True)) for row in rows]


def test_the_results_workbook_has_a_summary_and_a_live_schedule(checked, rows, clean, tmp_path):
    assert checked(rows).exit_code == 1
    path = tmp_path / "out" / "bearings-checked.xlsx"
    live, stored = openpyxl.load_workbook(path), openpyxl.load_workbook(path, data_only=True)
    summary, schedule = stored["Summary"], live["Schedule"]
    assert [summary[f"B{row}"].value for row in (5, 6, 7)] == [2, 1, 0]
    assert [cell.value for cell in summary[11][:5]] == [
        "B3",
        "FAIL",
        clean[2]["utilisation"],
        "Combined strain along L",
        1,
    ]
    assert summary["A3"].value is None
    assert schedule.freeze_panes == "D5"
    assert schedule.auto_filter.ref.startswith("A4:")
    assert "C5:C208" in {str(rule.sqref) for rule in schedule.conditional_formatting}
    assert all(row["verdict"].startswith("=IF(") for row in records_of(schedule))
    assert [row["load case"] for row in records_of(stored["Schedule"])] == [
        "winter",
        "traffic",
        "winter",
        "winter",
    ]

    engine = Engine(path.read_bytes())
    for row in stored["Schedule"].iter_rows(min_row=5):
        assert [cell.value or None for cell in row] == [
            engine.value("Schedule", c.row, c.column) or None for c in row
        ]
    engine.set_values("Schedule", (5, [cell.value for cell in schedule[4]].index("L [in]") + 1), [[4.0]])
    assert engine.value("Schedule", 5, 2) == "FAIL"
    assert engine.value("Summary", 3, 1).startswith("OUT OF DATE")


def test_sheets_values_only_and_csv_on_request(checked, rows, clean, tmp_path):
    checked(rows, "--sheets", "--values-only", "--csv")
    out = tmp_path / "out"
    for name in ("bearings-checked-values.xlsx", "bearings-checked/B3-values.xlsx"):
        book = openpyxl.load_workbook(out / name)
        cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
        assert "FAIL" in {cell.value for cell in cells}
        assert not [cell for cell in cells if cell.data_type == "f"]
    assert check(out / "bearings-checked" / "B3.xlsx").records[0]["utilisation"] == clean[2]["utilisation"]
    for name in ("bearings-checked.xlsx", "bearings-checked-values.xlsx", "bearings-checked.csv"):
        again = check(out / name, "--template", "aashto-b")
        assert same(again.records, clean), name
        assert "edited" not in again.stderr


@pytest.mark.parametrize("fault", [("n", "4 mm"), ("theta_cyc", "1"), ("theta_cy [rad]", "a lot")])
def test_an_error_stays_an_error_in_the_workbook_and_when_checked_again(checked, rows, tmp_path, fault):
    checked(changed(rows, *fault))
    path = tmp_path / "out" / "bearings-checked.xlsx"
    first = records_of(openpyxl.load_workbook(path, data_only=True)["Schedule"])[0]
    assert (first["verdict"], first["utilisation"]) == ("ERROR", None)
    assert check(path).records[0]["verdict"] == "error"


def test_blocks_of_rows_join_up(checked, rows):
    many = [rows[0], *([f"N{i}", *rows[1 + i % 4][1:]] for i in range(1203))]
    records = checked(many).records
    assert [record["verdict"] == "fail" for record in records] == [i % 4 == 3 for i in range(1203)]


IDS = ["=1+1", "@x", "[red]a[/red]", "../../CON", "#N/A", "a\x1b[2Jb", "NUL", "nul", "<b>&_x0041_", "-5"]


def test_users_text_stays_text_everywhere(tmp_path, rows):
    table = [[*rows[0], "=SUM(A1)"], *([name, "+cmd", *rows[1][2:], "=2+2"] for name in IDS)]
    path, out = write_rows(tmp_path / "ids.csv", table), tmp_path / "out"
    result = run("check", path, "--template", "aashto-b", "-o", out, "--sheets", "--csv")
    assert result.exit_code == 0
    assert "[red]a[/red]" in result.stdout
    assert "\x1b[2J" not in result.stdout

    names = [file.stem for file in (out / "ids-checked").iterdir()]
    assert len({name.lower() for name in names}) == len(IDS)
    assert not {"nul", "con"} & {name.lower() for name in names}
    for file in out.rglob("*.xlsx"):
        with zipfile.ZipFile(file) as archive:
            xml = b"".join(map(archive.read, archive.namelist()))
        assert not [text for text in (b"<f>1+1", b"<f>2+2", b"<f>SUM(A1)") if text in xml]
    ids = openpyxl.load_workbook(out / "ids-checked.xlsx")["Schedule"]["A"][4:9]
    assert [(cell.value, cell.data_type) for cell in ids] == [(name, "s") for name in IDS[:5]]
    with (out / "ids-checked.csv").open(encoding="utf-8-sig", newline="") as file:
        assert not [cell for row in csv.reader(file) for cell in row if cell.startswith(("=", "@", "+"))]
    for again in ("ids-checked.csv", "ids-checked.xlsx"):
        read = [record["id"] for record in check(out / again, "--template", "aashto-b").records]
        assert read[:5] + read[6:] == IDS[:5] + IDS[6:]


def test_the_terminal_shows_only_the_worst_of_a_long_schedule(tmp_path, rows):
    many = [rows[0], *([f"N{i}", *rows[1][1:]] for i in range(60)), rows[4]]
    lines = run(
        "check", write_rows(tmp_path / "a.csv", many), "--template", "aashto-b", "-o", tmp_path
    ).stdout.splitlines()
    assert len(lines) < 30
    assert lines[2].split()[:3] == ["B3", "aashto-b", "FAIL"]


@pytest.mark.parametrize(("cases", "shown"), [(5, False), (5000, True)])
def test_long_runs_get_a_progress_bar(monkeypatch, cases, shown):
    screen = io.StringIO()
    screen.isatty = lambda: True
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setattr(os, "environ", {"TERM": "xterm"})
    with terminal.progress_bar(cases) as advance:
        advance(cases)
    assert ("100%" in screen.getvalue()) == shown
