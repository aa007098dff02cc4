"""What the README and the manual show is run, and what is generated in them is up to date."""

import io
import re
import shlex
import shutil

import openpyxl
import pytest
from generate import generated_pages

from support.running import ROOT, run
from xlbearing.workbooks.engine.evaluator import Engine

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
# These change the user's own spreadsheet program, so tests/hosts runs them in a profile of its own.
SET_UP = {f"{verb} {host}" for verb in ("install", "uninstall") for host in ("excel", "libreoffice")} | {
    "doctor",
    "doctor --report doctor.txt",
}


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    """Several pages start with it, so it runs once."""
    folder = tmp_path_factory.mktemp("demo")
    assert run("demo", "-o", folder).exit_code == 0
    return folder


def pages_with(pattern):
    found = {page: re.findall(pattern, page.read_text(encoding="utf-8")) for page in PAGES}
    return [pytest.param(page, shown, id=page.name) for page, shown in found.items() if shown]


@pytest.mark.parametrize(("page", "commands"), pages_with(r"(?m)(?:^|\| `)xlbearing ([^`\n]+)"))
def test_commands_run_in_the_order_shown(page, commands, tmp_path, monkeypatch, demo):
    monkeypatch.chdir(tmp_path)
    for name, text in re.findall(
        r"(?s)`([\w-]+\.csv)`:\n\n```csv\n(.*?)```", page.read_text(encoding="utf-8")
    ):
        (tmp_path / name).write_text(text, encoding="utf-8")
    for command in (command for command in commands if command not in SET_UP):
        if command == "demo":
            shutil.copytree(demo, tmp_path / "xlbearing-demo", dirs_exist_ok=True)
            continue
        result = run(*shlex.split(command))
        fails_on_purpose = re.match(r"check (\S+/(aashto-b|isolator)|first-try)\.csv", command)
        assert result.exit_code == bool(fails_on_purpose), (command, result.output)


@pytest.mark.parametrize(("page", "mentions"), pages_with(r"`xlbearing (\w+)([^`]*)`"))
def test_commands_mentioned_in_the_text_exist_with_their_options(page, mentions):
    for command, rest in mentions:
        result = run(command, "--help")
        assert result.exit_code == 0
        assert all(option in result.stdout for option in re.findall(r"--[\w-]+", rest))


@pytest.mark.parametrize(("page", "formulas"), pages_with(r"(?m)(?:^|`)(=[A-Z_]+\([^`\n]*\))"))
def test_formulas_calculate(page, formulas):
    book = openpyxl.Workbook()
    for row, thickness in enumerate((10, 20, -1), 1):
        book.active.cell(row, 1, thickness)
    for column, formula in enumerate(formulas, 2):
        book.active.cell(1, column, formula)
    book.save(buffer := io.BytesIO())
    (values,) = Engine(buffer.getvalue()).rows("Sheet", (1, 2), (1, len(formulas) + 1))
    for formula, value in zip(formulas, values, strict=True):
        assert isinstance(value, str if formula.startswith("=XLB_") else float), formula


@pytest.mark.parametrize(("page", "examples"), pages_with(r"(?s)```python\n(.*?)```"))
def test_python_examples_hold(page, examples, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for example in examples:
        assert "assert" in example
        exec(example, {})


@pytest.mark.parametrize(("page", "links"), pages_with(r"\]\(([^)#]*)#?([^)]*)\)"))
def test_links_lead_somewhere(page, links):
    for path, anchor in links:
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]


def test_the_readme_lists_every_page():
    listed = "".join((ROOT / name).read_text(encoding="utf-8") for name in ("README.md", "docs/templates.md"))
    assert all(f"{page.name})" in listed for page in PAGES[1:])


def test_generated_parts_are_up_to_date():
    stale = [
        page.name for page, text in generated_pages().items() if page.read_text(encoding="utf-8") != text
    ]
    assert not stale, "run: python tests/generate.py"
