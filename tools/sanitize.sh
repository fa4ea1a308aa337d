#!/usr/bin/env bash
# Builds the native module with the given sanitizers and with assertions on, and runs the native tests under them.
# Usage: tools/sanitize.sh address,undefined      (from the project's root, with its environment on PATH)
set -euo pipefail
build=build/sanitize-${1//,/-}

cmake -S . -B "$build" -G Ninja -DCMAKE_BUILD_TYPE=Debug -DSHOPSAT_SANITIZE="$1" -DPython_EXECUTABLE="$(command -v python)" >/dev/null
cmake --build "$build" --target _native native_tests
"$build/native_tests"

# Python itself is not built with the sanitizer, so its runtime is preloaded. Python leaks at exit by design.
export LD_PRELOAD="$(c++ -print-file-name=libasan.so) $(c++ -print-file-name=libstdc++.so)"
export ASAN_OPTIONS=detect_leaks=0
python - "$build"/_native.*.so <<'PYTHON'
import importlib.util
import sys

import pytest

import shopsat

spec = importlib.util.spec_from_file_location("shopsat._native", sys.argv[1])
shopsat._native = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(shopsat._native)
sys.exit(pytest.main(["-q", "--capture=sys", "-m", "native"]))
PYTHON
