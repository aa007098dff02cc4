"""Copied into the extension. It runs on LibreOffice's own Python, which may be 3.8 and has no numpy."""
