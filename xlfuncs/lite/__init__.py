"""The functions in xlwings Lite: Excel for Mac, on the web, or on Windows without Python."""
