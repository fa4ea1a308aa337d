"""Results from and to files."""

from shopsat.instances import result_json
from shopsat.model.result import Result
from shopsat.support.errors import InputError, located
from shopsat.support.files import (
    PathLike,
    check_writable,
    extension,
    label,
    read_bytes,
    text_of,
    workbook_kind,
    write_bytes,
)

_TABLES = (".csv", ".tsv", ".xlsx")
_NOT_RESULTS = dict.fromkeys((".xls", ".ods"), "use .xlsx") | dict.fromkeys(
    (".svg", ".png", ".pdf", ".html"), "--gantt draws a chart"
)


def read_result(source: PathLike) -> Result:
    """Read a result, ours or another solver's, as JSON, CSV or xlsx, from a file or from standard input (`"-"`)."""
    with located(label(source)):
        data = read_bytes(source)
        if not workbook_kind(data) and (text := text_of(data)).lstrip().startswith(("{", "[")):
            return result_json.parse(text)
        from shopsat.instances.tables import files, schedules

        return schedules.parse(files.sheets_of(data, None, lambda notice: None))


def check_result_path(path: PathLike) -> None:
    """Report now what would keep `write_result` from writing."""
    if cure := _NOT_RESULTS.get(extension(path)):
        raise InputError(f"{path}: a result is written as .json, .csv, .tsv or .xlsx; {cure}")
    check_writable(path)


def write_result(result: Result, path: PathLike) -> None:
    """Write a result as CSV, TSV or xlsx if the extension says so, and else as JSON. It appears whole or not at all."""
    check_result_path(path)
    if extension(path) not in _TABLES:
        return write_bytes(path, result_json.text(result).encode())
    from shopsat.instances.tables import files
    from shopsat.instances.tables.writing.results import tables_of

    return write_bytes(path, files.render(tables_of(result, extension(path) != ".xlsx"), extension(path)))
