"""The calculation as a PDF. Python prepares data, and `report.typ` sets it."""
