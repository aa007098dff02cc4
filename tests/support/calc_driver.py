"""Drives a headless Calc for the tests. It runs on a Python that has UNO, and answers lines of JSON."""

import sys
import time
from pathlib import Path

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
from com.sun.star.sheet.CellFlags import FORMULA, STRING, VALUE
from remote import serve

FILTERS = {".xlsx": "Calc MS Excel 2007 XML", ".ods": "calc8"}


def properties(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


class Driver:
    def __init__(self, pipe):
        local = uno.getComponentContext()
        resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
        for _ in range(1200):
            try:
                self.context = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
                break
            except NoConnectException:
                time.sleep(0.1)
        self.desktop = self.context.ServiceManager.createInstance("com.sun.star.frame.Desktop")
        self.document = None

    def open(self, path=None):
        if self.document:
            self.document.close(True)
        url = Path(path).as_uri() if path else "private:factory/scalc"
        self.document = self.desktop.loadComponentFromURL(url, "_blank", 0, properties(Hidden=True))

    def save(self, path=None):
        if path:
            self.document.storeAsURL(Path(path).as_uri(), properties(FilterName=FILTERS[Path(path).suffix]))
        else:
            self.document.store()

    def cells(self, place):
        if self.document.NamedRanges.hasByName(place):
            return self.document.NamedRanges.getByName(place).ReferredCells.getCellByPosition(0, 0)
        sheet, _, address = place.rpartition("!")
        return self.document.Sheets[sheet or 0].getCellRangeByName(address)

    def type(self, place, text):
        """As at the keyboard; into several cells, as with Ctrl+Shift+Enter."""
        cells = self.cells(place)
        first = cells.getCellByPosition(0, 0)
        first.FormulaLocal = text
        if ":" in place:
            cells.setArrayTokens(first.getTokens())

    def recalculate(self):
        self.document.calculateAll()

    def clear(self, place):
        self.cells(place).clearContents(VALUE | STRING | FORMULA)

    def value(self, place):
        cells = self.cells(place)
        return self.rows(cells) if ":" in place else self.rows(cells)[0][0]

    def rows(self, cells):
        """An error is a dict. Calc gives both an empty cell and empty text as ''."""
        return [
            [{"error": cells.getCellByPosition(c, r).String} if v is None else v for c, v in enumerate(row)]
            for r, row in enumerate(cells.getDataArray())
        ]

    def sheets(self):
        found = {}
        for sheet in self.document.Sheets:
            used = sheet.createCursor()
            used.gotoStartOfUsedArea(False)
            used.gotoEndOfUsedArea(True)
            end = used.RangeAddress
            found[sheet.Name] = self.rows(sheet.getCellRangeByPosition(0, 0, end.EndColumn, end.EndRow))
        return found

    def traces(self):
        return {"modified": self.document.isModified(), "undo": self.document.UndoManager.isUndoPossible()}

    def help(self):
        described = self.context.ServiceManager.createInstance("com.sun.star.sheet.FunctionDescriptions")
        entries = ({p.Name: p.Value for p in described.getByIndex(i)} for i in range(described.Count))
        return {
            entry["Name"]: [entry["Description"], [[a.Name, a.Description] for a in entry["Arguments"] or ()]]
            for entry in entries
        }

    def quit(self):
        if self.document:
            self.document.close(True)
        self.desktop.terminate()


if __name__ == "__main__":
    driver = Driver(sys.argv[1])
    serve({name: getattr(driver, name) for name in vars(Driver) if not name.startswith("_")})
