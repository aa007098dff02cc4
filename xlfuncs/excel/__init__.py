"""The functions in Excel for Windows: an add-in whose VBA calls `xlfuncs.udfs` through xlwings."""

ADDIN_NAME = "xlbearing.xlam"
CATEGORY = "xlbearing"
