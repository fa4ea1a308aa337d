"""Results from and to files."""

from shopsat.instances import result_json
from shopsat.instances.sources import Input, name_of, sheets_in
from shopsat.model.result import Result
from shopsat.support.errors import InputError, located
from shopsat.support.files import (
    PathLike,
    check_writable,
    extension,
    is_readable,
    read_bytes,
    text_of,
    workbook_kind,
    write_bytes,
)

_TABLES = (".csv", ".tsv", ".xlsx")
_NOT_RESULTS = dict.fromkeys((".xls", ".ods"), "use .xlsx") | dict.fromkeys(
    (".svg", ".png", ".pdf", ".html"), "--gantt draws a chart"
)


def read_result(source: Input) -> Result:
    """Read a result, ours or another solver's.

    Args:
        source: A JSON, CSV or xlsx file: its path, `"-"` for standard input, or the open file. It may also be a data
            frame or a list of dicts. Each row needs `job`, `operation` and `start`.
    """
    with located(name_of(source)):
        if not is_readable(source):
            sheets = sheets_in(source, None, lambda notice: None)
        elif not workbook_kind(data := read_bytes(source)) and (text := text_of(data)).lstrip().startswith(("{", "[")):
            return result_json.parse(text)
        else:
            from shopsat.tables import table_files
            from shopsat.tables.output.result_sheets import SCHEDULE, SUMMARY

            sheets = table_files.sheets_of(data, None, lambda notice: None, (SCHEDULE, SUMMARY))
        from shopsat.instances import result_table

        return result_table.parse(sheets)


def result_in(given: Input | Result) -> Result:
    return given if isinstance(given, Result) else read_result(given)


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
    from shopsat.tables import table_files
    from shopsat.tables.output.result_sheets import tables_of

    return write_bytes(path, table_files.render(tables_of(result, extension(path) != ".xlsx"), extension(path)))
