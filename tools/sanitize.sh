#!/usr/bin/env bash
# Builds the native module with the given sanitizers and with assertions on, and runs the native tests under them.
# Usage: tools/sanitize.sh address,undefined|thread      (from the project's root, with its environment on PATH)
set -euo pipefail
build=build/sanitize-${1//,/-}

# To note where each block was allocated would take most of the time, and finds no fault.
# Once there is a report, ASAN_OPTIONS=malloc_context_size=30 adds that to it.
export ASAN_OPTIONS=malloc_context_size=0:${ASAN_OPTIONS:-} TSAN_OPTIONS=halt_on_error=1

cmake -S . -B "$build" -G Ninja -DCMAKE_BUILD_TYPE=Debug -DSHOPSAT_SANITIZE="$1" -DPython_EXECUTABLE="$(command -v python)" >/dev/null
if [ "$1" = thread ]; then
  runtime=libtsan.so marker=threads workers=0  # each of these tests needs both cores
  cmake --build "$build" --target _native
else
  runtime=libasan.so marker=native workers=2
  cmake --build "$build" --target _native native_tests
  "$build/native_tests"
fi

# Only the files with such tests are loaded, since others import polars, which crashes under the thread sanitizer.
mapfile -t files < <(grep -rlE --include='test_*.py' "mark\.$marker\b" tests | sort)
# Python itself is not built with the sanitizer, so its runtime is preloaded. Python leaks at exit by design.
LD_PRELOAD="$(c++ -print-file-name=$runtime) $(c++ -print-file-name=libstdc++.so)" \
  ASAN_OPTIONS=detect_leaks=0:$ASAN_OPTIONS SHOPSAT_SANITIZED=$(realpath "$build"/_native.*.so) \
  python -m pytest -p tools.sanitized_module -q --capture=sys --numprocesses $workers --dist worksteal -m $marker "${files[@]}"
