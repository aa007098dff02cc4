"""The layouts of a design check in a workbook."""
