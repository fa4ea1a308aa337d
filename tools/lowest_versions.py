"""Prints the lowest versions that pyproject.toml allows for building and running shopsat, as requirements for pip."""

import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text("utf-8"))
cmake = "cmake" + project["tool"]["scikit-build"]["cmake"]["version"]
for requirement in [cmake, *project["build-system"]["requires"], *project["project"]["dependencies"]]:
    name, lowest = requirement.split(">=")
    print(f"{name}=={lowest}")
