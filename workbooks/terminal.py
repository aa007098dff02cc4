"""What a run prints. Users' text is never markup, nor a control sequence."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

from rich.console import Console
from rich.progress import Progress
from rich.table import Table
from rich.text import Text

if TYPE_CHECKING:
    from .checking import Report
    from .engine.recalculation import Recalculation

_COLOURS = {"pass": "green", "fail": "red", "error": "yellow"}
_FINDINGS = {"stale": "warning", "unverified": "warning", "disputed": "error", "unevaluated": "error"}
_MOST_LINES = 20
_LONG_RUN = 500  # cases


def _text(text: str, style: str = "") -> Text:
    return Text(re.sub(r"[\x00-\x1f\x7f-\x9f]", "?", text), style)


def say(text: str, style: str = "", to_errors: bool = False) -> None:
    Console(stderr=to_errors).print(_text(text, style), soft_wrap=True)


def complain(label: str, messages: Sequence[str], rest: str = "") -> None:
    """With `rest`, which says where the others are, only the first few."""
    shown = messages[:_MOST_LINES] if rest else messages
    for message in shown:
        say(f"{label}: {message}", "yellow" if label == "warning" else "red", to_errors=True)
    if len(messages) > len(shown):
        say(f"... and {len(messages) - len(shown)} more {label}s: {rest}", to_errors=True)


def show_table(headers: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    table = Table(box=None, header_style="bold")
    for header in headers:
        table.add_column(_text(header), overflow="fold")
    for row in rows:
        table.add_row(
            *(_text(cell, _COLOURS.get(cell.lower(), "") if i else "") for i, cell in enumerate(row))
        )
    Console().print(table)


@contextmanager
def progress_bar(total: int, long: bool = False) -> Iterator[Callable[[int], None]]:
    console = Console(stderr=True)
    with Progress(
        console=console, transient=True, disable=not (console.is_terminal and (long or total >= _LONG_RUN))
    ) as bar:
        task = bar.add_task("Calculating", total=total)
        yield lambda count: bar.advance(task, count)


def show_problems(report: "Report") -> None:
    complain("warning", report.warnings, "see the results workbook")
    complain(
        "error", [e for _, bearing in report.checked for e in bearing.errors], "see the results workbook"
    )
    complain("error", report.refusals)


def show_findings(result: "Recalculation") -> int:
    """Names every formula that needs a word, the first few of each kind in full. Returns how many failed."""
    from .xlsx.cells import address

    complain("warning", result.notes)
    failures = 0
    for status, label in _FINDINGS.items():
        found = [
            (f"{sheet}!{address(at)}", f) for (sheet, at), f in result.findings.items() if f.status == status
        ]
        complain(label, [f"{cell} {finding}" for cell, finding in found[:_MOST_LINES]])
        if rest := [cell for cell, _ in found[_MOST_LINES:]]:
            complain(label, [f"also {status.replace('unevaluated', 'not evaluated')}: {' '.join(rest)}"])
        failures += len(found) * (label == "error")
    return failures


def show_results(report: "Report") -> None:
    if not report.checked:
        return
    shown = report.checked
    if len(shown) > _MOST_LINES:
        shown = sorted(shown, key=lambda item: item[1].worst.severity, reverse=True)[:_MOST_LINES]
        say(f"The worst {_MOST_LINES} bearings:")
    rows = []
    for job, bearing in shown:
        worst = bearing.worst
        used = "" if worst.utilisation is None else f"{worst.utilisation:.3f}"
        changed = ", ".join(dict.fromkeys(change.split()[0] for change in bearing.changed_limits))
        rows.append(
            (bearing.id, job.template.name, worst.verdict.upper(), used, worst.governing or "", changed)
        )
    headers = ("Bearing", "Template", "Verdict", "Utilisation", "Governing", "Changed limits")
    width = len(headers) - (not any(row[-1] for row in rows))
    show_table(headers[:width], [row[:width] for row in rows])
    counts = Counter[str](bearing.worst.verdict for _, bearing in report.checked)
    say(", ".join(f"{counts[verdict]} {verdict}" for verdict in _COLOURS), "bold")
    for path in report.written:
        say(f"Wrote {path}")
