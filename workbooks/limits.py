"""What xlbearing refuses to read, and how it says so."""

MOST_FILE_BYTES = 300 * 2**20
MOST_UNPACKED_BYTES = 1500 * 2**20
MOST_ROWS = 200_000
MOST_COLUMNS = 2_000
MOST_CELLS = 20_000_000  # rows times columns of one sheet


class RefusedError(Exception):
    """A file or an option that cannot be used. The message is one line, and names the place and the cause."""


def require_size(where: str, rows: int, columns: int) -> None:
    for count, most, what in (
        (rows, MOST_ROWS, "rows"),
        (columns, MOST_COLUMNS, "columns"),
        (rows * columns, MOST_CELLS, "cells"),
    ):
        if count > most:
            raise RefusedError(f"{where} reaches {count:,} {what}; the limit is {most:,}")
