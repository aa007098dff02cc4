"""The parts of an .xlsx file that openpyxl cannot keep or write: stored values, above all."""
