import re
import zipfile

import openpyxl
import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table

from support.running import run

SHEET = "xl/worksheets/sheet1.xml"
COLUMN = 'EC_STEEL("circle",A1:A3,0,10,1)'  # 6 G S² is 600, 2400 and an error


def parts(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


@pytest.fixture
def recalculated(tmp_path):
    """Recalculates the cells beside the diameters in A1:A3. Every formula starts with the stale value 77."""

    def recalculate(cells, edit=lambda xml: xml, names=(), table=None, stale=True):
        book = openpyxl.Workbook()
        book.active.title = "Pier's data"
        for address, value in {"A1": 400, "A2": 800, "A3": -1, **cells}.items():
            book.active[address] = value
        for name, text in names:
            book.defined_names[name] = DefinedName(name, attr_text=text)
        if table:
            book.active.add_table(Table(displayName="Sizes", ref=table))
        chart = BarChart()
        chart.add_data(Reference(book.active, 1, 1, 1, 3))
        book.active.add_chart(chart)
        book.save(tmp_path / "plain.xlsx")
        given = parts(tmp_path / "plain.xlsx") | {
            "xl/vbaProject.bin": b"macros",
            "xl/media/a.png": b"\x89PNG",
            "custom/x.xml": b"<x/>",
        }
        given[SHEET] = edit(re.sub(r"<v ?/>|<v></v>", "<v>77</v>" * stale, given[SHEET].decode())).encode()
        with zipfile.ZipFile(tmp_path / "in.xlsm", "w") as archive:
            for name, data in given.items():
                archive.writestr(name, data)
        result = run("recalc", tmp_path / "in.xlsm", "-o", tmp_path / "out.xlsm")
        assert result.exit_code < 2, result.stderr
        written = parts(tmp_path / "out.xlsm")
        assert {**written, SHEET: b""} == {**given, SHEET: b""}
        sheet = openpyxl.load_workbook(tmp_path / "out.xlsm", data_only=True).active
        result.before, result.after = given[SHEET].decode(), written[SHEET].decode()
        result.values = lambda *addresses: [sheet[address].value for address in addresses]
        return result

    return recalculate


def dynamic(xml):
    return re.sub(r'(<c r="\w+")(><f t="array")', r'\1 cm="1"\2', xml)


def test_only_stored_values_change(recalculated):
    result = recalculated(
        {
            "B1": '=[1]!EC_STEEL("circle",A1,,10,1)',
            "B2": '="[1]!EC_STEEL("&B1',
            "B3": "=B1>1",
            "B4": "=43830+1",
            "B5": "=Z9",
        }
    )
    assert result.exit_code == 0
    assert result.values("B1", "B2", "B3", "B4", "B5") == [600, "[1]!EC_STEEL(600", True, 43831, 0]
    without_values = re.compile(r'<v>[^<]*</v>| t="\w+"')
    assert without_values.sub("", result.after) == without_values.sub("", result.before)


@pytest.mark.parametrize(
    "prefix", ["'C:\\Users\\A B\\xlbearing.xlam'!", "xlbearing.xlam!", "_xludf.", "ORG.XLBEARING.FUNCTIONS."]
)
def test_hosts_prefixes_are_understood(recalculated, prefix):
    assert recalculated({"B1": f'={prefix}EC_STEEL("circle",400,0,10,1)'}).values("B1") == [600]


def test_names_and_tables(recalculated):
    cells = {
        "H1": "D",
        "H2": 400,
        "H3": 800,
        "I1": "twice",
        "I2": "=Sizes[[#This Row],[D]]*2",
        "B1": "=SUM(Sizes[D])*third",
    }
    assert recalculated(cells, names=[("third", "1/3")], table="H1:I3").values("B1", "I2") == [400, 800]


def test_shared_formulas(recalculated):
    def share(xml):
        return xml.replace("<f>A1*2</f>", '<f t="shared" ref="B1:B2" si="0">A1*2</f>').replace(
            "<f>0</f>", '<f t="shared" si="0"/>'
        )

    assert recalculated({"B1": "=A1*2", "B2": "=0"}, share).values("B1", "B2") == [800, 1600]


def test_a_spill_grows_into_new_cells_and_rows(recalculated):
    result = recalculated(
        {
            "C2": ArrayFormula("C2", f"={COLUMN}"),
            "D3": "x",
            "A6": "=C3+1",
            "E6": ArrayFormula("E6", "=A1:A2"),
            "B6": "=SUM(_xlfn.ANCHORARRAY(E6))",
        },
        dynamic,
        stale=False,
    )
    assert result.values("C2", "C3", "C4", "D3", "A6", "E7", "B6") == [
        600,
        2400,
        "#NUM!",
        "x",
        2401,
        800,
        1200,
    ]
    assert 'ref="C2:C4"' in result.after
    assert re.findall(r'<c r="(\w+)"', result.after) == [
        "A1",
        "A2",
        "C2",
        "A3",
        "C3",
        "D3",
        "C4",
        "A6",
        "B6",
        "E6",
        "E7",
    ]


def test_a_spill_that_shrinks_leaves_no_old_values(recalculated):
    result = recalculated({"B1": ArrayFormula("B1:B4", f"={COLUMN}"), "B2": 77, "B3": 77, "B4": 77}, dynamic)
    assert result.values("B1", "B2", "B3", "B4") == [600, 2400, "#NUM!", None]


def test_a_blocked_spill_is_an_error_and_harms_nothing(recalculated):
    assert recalculated({"B1": ArrayFormula("B1", f"={COLUMN}"), "B2": "mine"}, dynamic).values(
        "B1", "B2"
    ) == ["#VALUE!", "mine"]


@pytest.mark.parametrize(
    ("area", "expected"),
    [
        ("B1:B2", [600, 2400, None, None]),
        ("B1:B3", [600, 2400, "#NUM!", None]),
        ("B1:B4", [600, 2400, "#NUM!", "#N/A"]),
    ],
)
def test_a_fixed_array_formula_keeps_its_cells(recalculated, area, expected):
    assert (
        recalculated({"B1": ArrayFormula(area, f"={COLUMN}"), "B2": 77}).values("B1", "B2", "B3", "B4")
        == expected
    )


def test_an_ordinary_formula_does_not_spill(recalculated):
    result = recalculated({"B1": f"={COLUMN}", "C1": "=SUM(B1:B3)", "D2": "=A1:A3*2"})
    assert result.values("B1", "B2", "C1", "D2") == [600, None, 600, "#N/A"]
    assert "B1 is not an array formula" in result.stderr
    assert "D2 was not evaluated" in result.stderr


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        ("=MYMACRO(A1)", "MYMACRO"),
        ("=IFERROR(MYMACRO(A1),1)", "MYMACRO"),
        ("=IFERROR(hidden,1)", "HIDDEN"),
        ("=nameless+1", "a name"),
        ("=[1]Loads!A1", "another workbook"),
        ("=B1+1", "circular"),
        ("=1+", "cannot read"),
    ],
)
def test_what_cannot_be_evaluated_is_reported_and_its_old_value_is_gone(recalculated, formula, reason):
    result = recalculated(
        {"B1": formula, "C1": "=IFERROR(SUM(B1:B9),5)", "D1": "=IFERROR(C1,6)", "E1": "=A1"},
        names=[("hidden", "MYMACRO(1)")],
    )
    assert result.exit_code == 1
    assert re.search(f"Pier's data!B1 was not evaluated: .*{reason}", result.stderr)
    assert result.values("B1", "C1", "D1", "E1") == ["#N/A", "#N/A", "#N/A", 400]


def test_prefixed_xml_without_addresses(recalculated):
    def respell(xml):
        return re.sub(r' r="\w+"', "", re.sub(r"<(/?)(?=\w)", r"<\1x:", xml)).replace("xmlns=", "xmlns:x=", 1)

    assert recalculated({"B1": "=A1+A2"}, respell).values("B1") == [1200]


def test_an_oversized_range_is_refused_in_its_cell(recalculated):
    assert recalculated(
        {"B1": '=SUM(EC_STEEL("circle",SEQUENCE(2000),0,SEQUENCE(1,2000),1))'}, stale=False
    ).values("B1") == ["#VALUE!"]
