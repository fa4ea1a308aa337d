#!/usr/bin/env bash
# Builds the native module with the given sanitizers and with assertions on, and runs the native tests under them.
# Usage: tools/sanitize.sh address,undefined|thread      (from the project's root, with its environment on PATH)
set -euo pipefail
build=build/sanitize-${1//,/-}

cmake -S . -B "$build" -G Ninja -DCMAKE_BUILD_TYPE=Debug -DSHOPSAT_SANITIZE="$1" -DPython_EXECUTABLE="$(command -v python)" >/dev/null
if [ "$1" = thread ]; then
  runtime=libtsan.so marker=threads
  cmake --build "$build" --target _native
else
  runtime=libasan.so marker=native
  cmake --build "$build" --target _native native_tests
  "$build/native_tests"
fi

# Python itself is not built with the sanitizer, so its runtime is preloaded. Python leaks at exit by design.
preload="$(c++ -print-file-name=$runtime) $(c++ -print-file-name=libstdc++.so)"
export ASAN_OPTIONS=detect_leaks=0 TSAN_OPTIONS=halt_on_error=1
# Only the files with such tests are loaded, since others import polars, which crashes under the thread sanitizer.
mapfile -t files < <(grep -rlE --include='test_*.py' "mark\.$marker\b" tests | sort)
LD_PRELOAD=$preload python - "$build"/_native.*.so $marker "${files[@]}" <<'PYTHON'
import importlib.util
import sys

import pytest

import shopsat

spec = importlib.util.spec_from_file_location("shopsat._native", sys.argv[1])
shopsat._native = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(shopsat._native)
sys.exit(pytest.main(["-q", "--capture=sys", "-m", *sys.argv[2:]]))
PYTHON
