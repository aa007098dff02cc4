"""Gives the add-in our name, in place of that of xlwings's quickstart project and its author."""

import re
import struct
import zipfile
from pathlib import Path

from pyopenvba.cfb import CFB
from pyopenvba.vba import compress, decompress

NAME = "xlbearing"
_PROJECT_NAME_RECORD = 4  # of MS-OVBA's dir stream


def rename(path: Path, old_name: str) -> None:
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts["xl/vbaProject.bin"] = _renamed_project(parts["xl/vbaProject.bin"], old_name)
    for part, pattern, replacement in (
        ("docProps/core.xml", "(<dc:creator>|<cp:lastModifiedBy>)[^<]*", rf"\g<1>{NAME}"),
        ("xl/workbook.xml", "<mc:AlternateContent.*?</mc:AlternateContent>", ""),  # the author's folder
        ("xl/workbook.xml", '(<sheet name=")[^"]*', rf"\g<1>{NAME}"),
    ):
        parts[part] = re.sub(pattern.encode(), replacement.encode(), parts[part])
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)


def _renamed_project(data: bytes, old_name: str) -> bytes:
    """Two loaded add-ins with one project name can shadow each other's functions."""
    project = CFB.from_bytes(data)
    old, new = (
        struct.pack("<HI", _PROJECT_NAME_RECORD, len(name)) + name.encode() for name in (old_name, NAME)
    )
    directory = decompress(project.get_stream_in_storage("VBA", "dir"))
    project.write_stream_in_storage("VBA", "dir", compress(directory.replace(old, new, 1)))
    settings = project.get_stream("PROJECT")
    project.write_stream(
        "PROJECT", settings.replace(f'Name="{old_name}"'.encode(), f'Name="{NAME}"'.encode())
    )
    renamed: bytes = project.to_bytes()
    return renamed
