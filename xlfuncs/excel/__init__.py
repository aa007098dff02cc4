"""The functions in Excel for Windows: an add-in whose VBA calls `xlfuncs.udfs` through xlwings."""

ADDIN_NAME = "xlbearing.xlam"
CATEGORY = "xlbearing"

# The numbers that VBA's CVErr takes.
ERROR_NUMBERS = {
    "#NULL!": 2000,
    "#DIV/0!": 2007,
    "#VALUE!": 2015,
    "#REF!": 2023,
    "#NAME?": 2029,
    "#NUM!": 2036,
    "#N/A": 2042,
    "#SPILL!": 2045,
    "#CALC!": 2050,
}
