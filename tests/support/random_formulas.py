"""Seeded formulas for all that the engine is trusted with, over ranges with blanks, text and errors."""

import random

import openpyxl
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table

from xlbearing.workbooks.engine import trusted

# No TRUE or FALSE in cells: Calc takes those for numbers, and Excel does not.
COLUMNS = {
    "A": [-120, 80.5, -150, 60, 0, 2.675],
    "B": [10, 20, 20, 40, 55.5, 70],
    "C": [3, None, "wind", -7.25, '=""', 20],
    "D": ["truck", "Lane", "wind load", "truck", "B2", " a  b "],
    "E": [1, 2, "=1/0", 4, "=NA()", "12"],
    "F": [9, 7, 7, 2.5, 1, -3],
    "G": ["=1.1+2.2", "=1.1*100", "=0.3/0.1", 0.5, -2.5, 1.005],
}
_NAMES = {"loads": "Data!$A$1:$A$6", "factor": "Data!$B$2", "half": "Data!$B$4/2"}
_LOOKUPS = ("VLOOKUP", "HLOOKUP", "MATCH", "LOOKUP", "INDEX")
_NEWER = {"CEILING.MATH", "FLOOR.MATH", "STDEV.S", "STDEV.P", "MAXIFS", "MINIFS", "IFS", "IFNA", "CONCAT"}


class Formulas:
    def __init__(self, seed):
        self.pick = random.Random(seed).choice

    def cell(self, columns="ABCDEFG"):
        return f"Data!{self.pick(columns)}{self.pick('123456')}"

    def line(self, columns="AABBCCDEF"):
        column = self.pick(columns)
        return f"Data!{column}1:{column}6"

    def argument(self, kind):
        pick, cell = self.pick, self.cell
        if kind in "ni":
            small = pick(
                ["0", "1", "1", "2", "2", "3", "5", "-1", "-2", "0.5", "0.1", "2.5", "3.3", "Data!C2"]
            )
            return pick([small, small, small, cell("AB"), cell("FG"), cell(), pick(["factor", "half"])])
        if kind == "t":
            return pick([cell("D"), cell("D"), cell(), '"u"', '"L"', '""', '"12.5"', '" "', '"a*"'])
        if kind == "l":
            return pick(["TRUE", "FALSE", "0", cell(), f"{cell()}>{self.argument('n')}"])
        if kind in "vp":
            return pick([cell(), cell(), "20", "7", "35.5", '"TRUCK"', '"lane"', '"tr*"', "-500"])
        if kind == "c":
            return pick(
                [
                    '">0"',
                    '"<=20"',
                    '"<>20"',
                    "20",
                    '"20"',
                    '"truck"',
                    '"<>truck"',
                    '"=lane"',
                    '"t*"',
                    '""',
                    '">"&Data!B1',
                    cell(),
                ]
            )
        if kind == "a":
            return pick(
                [
                    self.line(),
                    self.line(),
                    "Data!A1:C4",
                    "Data!B:B",
                    "loads",
                    cell(),
                    "4",
                    "{1,2;3,-4}",
                    "Spans[span]",
                    f"{cell('AB')}>20",
                ]
            )
        tables = [
            "Data!B1:D6",
            "Data!D1:F6",
            "Data!A1:F2",
            "Data!A2:B2",
            "Data!B:B",
            "Data!B1:B20",
            "loads",
            "Spans[load]",
        ]
        return pick(
            [self.line(), self.line(), self.line("BF"), pick(tables)] + ["{10,20,40}"] * (kind == "x")
        )

    def call(self, name):
        if name == "INDIRECT":
            return (
                f'INDIRECT("{self.cell()}")' if self.pick("01") == "0" else f'SUM(INDIRECT("{self.line()}"))'
            )
        if name == "OFFSET":
            shift = f"{self.cell()},{self.pick('012')},{self.pick('01')}"
            return self.pick([f"OFFSET({shift})", f"SUM(OFFSET({shift},3,2))"])
        if name in _LOOKUPS and self.pick("012") != "0":
            return self.lookup(name)
        counts = [count for count in range(6) if trusted.argument_kinds(name, count) is not None]
        kinds = trusted.argument_kinds(name, self.pick(counts[:3]))
        arguments = [self.argument(kind) for kind in kinds]
        if name == "POWER":  # Calc calls an underflow an error, and Excel does not
            arguments[1] = self.pick(["2", "0.5", "-1", self.cell("CDEFG")])
        if name in ("ROW", "COLUMN") and arguments:
            arguments = [self.pick([self.cell(), *arguments])]
        return f"{'_xlfn.' * (name in _NEWER)}{name}({','.join(arguments)})"

    def lookup(self, name):
        """One that is likely to find something, unlike most with random arguments."""
        key, exact = (
            self.pick([self.argument("v"), self.cell("BF"), "33", "1000"]),
            self.pick(["", ",FALSE", ",0", ",TRUE", ","]),
        )
        table = self.pick(
            [
                "Data!B1:D6",
                "Data!B1:F20",
                "Data!B:E",
                "Data!D1:G6",
                "Data!A1:C6",
                "Headed!A1:B5",
                "Headed!A:B",
            ]
        )
        keys = self.pick([self.line("BBFDAC"), "Data!B:B", "Headed!A1:A6"])
        return {
            "VLOOKUP": f"VLOOKUP({key},{table},{self.pick('122')}{exact})",
            "HLOOKUP": f"HLOOKUP({key},{self.pick(['Headed!D1:H2', 'Headed!E1:J2'])},2{exact})",
            "MATCH": f"MATCH({key},{keys}{self.pick(['', ',0', ',0', ',1', ',-1'])})",
            "LOOKUP": f"LOOKUP({key},{keys},{self.line()})",
            "INDEX": self.pick(
                [f"INDEX({table},{self.pick('1359')},2)", f"INDEX({self.line()},MATCH({key},{keys},0))"]
            ),
        }[name]

    def operation(self, operator):
        left, right = (self.argument(self.pick("nnvt")) for _ in range(2))
        right = right if operator != "^" else self.pick(["2", "0.5", "-1", self.cell("CDEFG")])
        return (
            f"{left}%" if operator == "%" else self.pick([f"({left}){operator}({right})"] * 4 + [f"-{left}"])
        )

    def over_arrays(self, construct):
        """The formula, and whether it is entered as an array formula."""
        test = f"{self.line()}{self.pick(trusted.COMPARISONS)}{self.argument('v')}"
        arithmetic = f"{self.line()}{self.pick('+-*/')}{self.pick([self.line('BF'), '2'])}"
        gather = self.pick(["SUM", "MAX", "MIN", "AVERAGE", "COUNT"])
        if construct == "array operators":
            return self.pick([f"{gather}({arithmetic})", f"SUM(({test})*{self.line()})"]), True
        if construct == "array functions":
            mapped = self.pick(
                [
                    f"IFERROR({arithmetic},0)",
                    *(f"{name}({self.line()})" for name in ("SIN", "COS", "TAN", "ABS")),
                ]
            )
            return f"{gather}({mapped})", True
        if construct == "array IF":
            return f"{gather}(IF({test},{self.line()},{self.pick(['0', self.line('BF')])}))", True
        return self.pick([f"SUMPRODUCT(--({test}),{self.line()})", f"SUMPRODUCT({arithmetic})"]), False


CONSTRUCTS = ("array operators", "array IF", "array functions", "SUMPRODUCT of operators")
SUBJECTS = (*trusted.FUNCTIONS, *trusted.OPERATORS, *CONSTRUCTS)


def write_workbook(path, seed, each):
    """Returns the subject and the formula of each row of the sheet Formulas."""
    book, formulas, rows = openpyxl.Workbook(), Formulas(seed), []
    book.active.title = "Formulas"
    data = book.create_sheet("Data")
    for row in zip(*COLUMNS.values(), strict=True):
        data.append(row)
    headed = book.create_sheet("Headed")
    headed.append(["span", "load", None, "span", 5, 20, 35.5, 60])
    headed.append([5, 100, None, "load", 100, "none", None, 400])
    for row in ([20, "none"], [35.5, None], [60, 400]):
        headed.append(row)
    headed.add_table(Table(displayName="Spans", ref="A1:B5"))
    for name, text in _NAMES.items():
        book.defined_names[name] = DefinedName(name, attr_text=text)
    for subject in SUBJECTS:
        for _ in range(each):
            if subject in CONSTRUCTS:
                text, is_array = formulas.over_arrays(subject)
            else:
                make = formulas.call if subject in trusted.FUNCTIONS else formulas.operation
                text, is_array = make(subject), False
            rows.append((subject, text))
            address = f"A{len(rows)}"
            book["Formulas"][address] = ArrayFormula(address, f"={text}") if is_array else f"={text}"
    book.save(path)
    return rows
