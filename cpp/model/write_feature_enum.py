"""Run by the build: writes the C++ enum of the features. Usage: write_feature_enum.py FEATURE_MODULE HEADER"""

import runpy
import sys
from pathlib import Path

names = ", ".join(feature.name.lower() for feature in runpy.run_path(sys.argv[1])["Feature"])
Path(sys.argv[2]).write_text(f"#pragma once\nnamespace shopsat {{\nenum class Feature {{ {names} }};\n}}\n")
