"""`xlbearing recalc`: from one workbook to its recalculated copy."""

from pathlib import Path

from ..engine.recalculation import Recalculation
from ..files import read_bytes, replacing, require_suffix
from ..refusals import RefusedError
from ..xlsx.package import Package


def recalculate_file(source: Path, target: Path) -> Recalculation:
    try:
        data = read_bytes(source)
        if source.suffix.lower() not in (".xlsx", ".xlsm"):
            raise RefusedError("only .xlsx and .xlsm workbooks can be recalculated")
        result = Recalculation(Package(data))
    except RefusedError as error:
        raise RefusedError(f"{source}: {error}") from None
    require_suffix(target, source.suffix.lower())
    with replacing(target, [source]) as file:
        file.write(result.stored())
    return result
