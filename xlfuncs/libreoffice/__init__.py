"""The functions in LibreOffice Calc: an extension, and the process that calculates for it."""
