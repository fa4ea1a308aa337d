"""Results from and to files."""

from shopsat.instances import result_csv, result_json
from shopsat.model.errors import located
from shopsat.model.files import PathLike, label, read_text, write_text
from shopsat.model.result import Result


def read_result(source: PathLike) -> Result:
    """Read a result, ours or another solver's, as JSON or CSV, from a file or from standard input (`"-"`)."""
    with located(label(source)):
        text = read_text(source)
        return result_json.parse(text) if text.lstrip().startswith(("{", "[")) else result_csv.parse(text)


def write_result(result: Result, path: PathLike) -> None:
    """Write a result as JSON. The file appears whole or not at all."""
    write_text(path, result_json.text(result))
