"""A pytest plugin that puts the build named in SHOPSAT_SANITIZED in the place of the installed native module."""

import importlib.util
import os
import sys

import shopsat

_spec = importlib.util.spec_from_file_location("shopsat._native", os.environ["SHOPSAT_SANITIZED"])
assert _spec is not None and _spec.loader is not None
_module = sys.modules[_spec.name] = importlib.util.module_from_spec(_spec)
vars(shopsat)["_native"] = _module
_spec.loader.exec_module(_module)
