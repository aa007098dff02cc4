"""Sets the pages with typst, a few bearings at a time so that time and memory stay linear, and binds them."""

import datetime
import io
import json
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from importlib import resources
from typing import Any, BinaryIO, NamedTuple

import typst
from pypdf import PdfReader, PdfWriter

from ...model.cases import Job
from ...model.results import Bearing
from .pages import Data, bearing_pages, summary

_AT_A_TIME = 2  # typst keeps the work of its last ten runs, at about 40 MB for each bearing
_PROBE = b'#set text(font: "Libertinus Serif")\n#sys.inputs.text'


class Origin(NamedTuple):
    """The file that was checked, and what its title block says where a sheet does not."""

    name: str
    checksum: str
    project: str
    revision: str


def write_pdf(
    file: BinaryIO,
    origin: Origin,
    parts: Sequence[tuple[Job, list[Bearing]]],
    progress: Callable[[int], None],
) -> list[str]:
    """Returns the warnings. A lone bearing needs no summary."""
    printer = _Printer(origin, "us-letter" if parts[0][0].units == "us" else "a4")
    pending = [(job, bearing) for job, bearings in parts for bearing in bearings]
    chunks: list[PdfReader] = []
    starts: list[int] = []  # each bearing's first page, counted from the end of the summary
    for first in range(0, len(pending), _AT_A_TIME):
        some = pending[first : first + _AT_A_TIME]
        chunk = printer.set("bearings", [bearing_pages(*pair) for pair in some])
        before = sum(len(earlier.pages) for earlier in chunks)
        marks = (mark for mark in chunk.outline if not isinstance(mark, list))
        starts += [before + (chunk.get_destination_page_number(mark) or 0) + 1 for mark in marks]
        chunks.append(chunk)
        progress(len(some))

    def summaries(offset: int) -> PdfReader:
        pages = iter(start + offset for start in starts)
        return printer.set("summaries", [summary(job, b, [next(pages) for _ in b]) for job, b in parts])

    if len(pending) > 1:
        chunks.insert(0, summaries(len(summaries(0).pages)))
    writer = PdfWriter()
    for chunk in chunks:
        writer.append(chunk)
    numbers = printer.set("page_numbers", len(writer.pages))
    for page, number in zip(writer.pages, numbers.pages, strict=True):
        page.merge_page(number)
        page.compress_content_streams()
    writer.add_metadata({"/Title": origin.project, "/Creator": "xlbearing"})
    writer.page_mode = "/UseOutlines"
    writer.write(file)
    return printer.warnings()


class _Printer:
    def __init__(self, origin: Origin, paper: str) -> None:
        self._common = origin._asdict() | {"paper": paper, "date": datetime.date.today().isoformat()}
        self._seen: set[str] = set()
        self._foreign: list[str] = []  # the characters that typst's own fonts lack

    def set(self, part: str, content: list[Data] | int) -> PdfReader:
        data = json.dumps(self._common | {"part": part, "content": content}, ensure_ascii=False)
        data = data.encode(errors="replace").decode()  # a file's name can hold half of a character
        new = sorted({c for c in data if not c.isascii()} - self._seen)
        self._seen.update(new)
        self._foreign += _lacking(new, with_system_fonts=False)
        source = resources.files(__package__).joinpath("report.typ").read_bytes()
        return PdfReader(io.BytesIO(_compile(source, bool(self._foreign), {"data": data}, pdf_tags=False)))

    def warnings(self) -> list[str]:
        missing = [f"{c} (U+{ord(c):04X})" for c in _lacking(self._foreign, with_system_fonts=True)]
        listed = ", ".join(missing[:10]) + " and more" * (len(missing) > 10)
        return [f"no font on this computer has {listed}, so the PDF shows a box there"] * bool(missing)


@cache
def _fonts(with_system_fonts: bool) -> typst.Fonts:
    """The system's are slow to list, and would make the document differ between computers."""
    return typst.Fonts(include_system_fonts=with_system_fonts)


def _compile(source: bytes, with_system_fonts: bool, inputs: dict[str, str], **options: Any) -> bytes:
    pdf: bytes = typst.compile(source, font_paths=_fonts(with_system_fonts), sys_inputs=inputs, **options)
    return pdf


def _lacking(characters: Sequence[str], with_system_fonts: bool) -> Iterator[str]:
    """typst draws a box for a missing glyph in silence, except in the archival format, which refuses it."""
    if not characters:
        return
    try:
        _compile(
            _PROBE, with_system_fonts, {"text": " ".join(characters)}, pdf_standards=["a-2b"], timestamp=0
        )
    except typst.TypstError:
        if len(characters) == 1 or not with_system_fonts:
            yield from characters
        else:
            for half in (characters[::2], characters[1::2]):
                yield from _lacking(half, with_system_fonts)
