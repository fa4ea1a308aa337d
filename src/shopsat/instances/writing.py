"""Instances to files."""

from shopsat.instances import json_layout
from shopsat.model import exact_json
from shopsat.model.files import PathLike, write_text
from shopsat.model.instance import Instance


def write(instance: Instance, path: PathLike) -> None:
    """Write an instance as JSON. The file appears whole or not at all."""
    write_text(path, exact_json.document(json_layout.to_data(instance)))
