"""Run by the build: writes the features, their kinds and the terms as C++. Usage: write_features.py SOURCES HEADER"""

import sys
from pathlib import Path

sys.path.insert(0, sys.argv[1])

from shopsat.model.feature import DECLARABLE
from shopsat.model.terms import TERMS

members = [f"{name.lower()} = {sum(1 << each.bit for each in found)}u" for name, found in DECLARABLE.items()]
terms = [name.replace("-", "_") for name in TERMS]
lines = [
    "#pragma once",
    "#include <cstdint>",
    "namespace shopsat {",
    f"enum class Feature : uint64_t {{ {', '.join(members)} }};",
    "class ObjectiveTerm;",
    *(f"const ObjectiveTerm& {term}_term();" for term in terms),
    "struct ListedTerm { Feature feature; const ObjectiveTerm& (*definition)(); };",
    f"inline constexpr ListedTerm kTerms[] = {{ {', '.join(f'{{Feature::{term}, {term}_term}}' for term in terms)} }};",
    "}",
]
Path(sys.argv[2]).write_text("\n".join(lines) + "\n")
