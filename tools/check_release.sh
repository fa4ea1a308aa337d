#!/usr/bin/env bash
# Installs the committed tree in three ways, each into a new environment with no extras, and uses it from elsewhere.
# Usage: tools/check_release.sh      (from the project's root, with its environment on PATH)
set -euo pipefail
project=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

git clone --quiet "$project" clone
python -m build --outdir dist clone >build.log  # the sdist, and then a wheel from the sdist

for source in dist/*.whl dist/*.tar.gz "git+file://$project"; do
  python -m venv --clear environment
  environment/bin/pip install --quiet --disable-pip-version-check "$source"
  environment/bin/shopsat solve tai_5x5_1 --verify -o result.xlsx --gantt chart.html | grep '^confirmed'
  environment/bin/shopsat check tai_5x5_1 result.xlsx | grep 'valid: makespan 300'
  { environment/bin/shopsat bench tai_4x4_1 2>&1 || true; } | grep -F 'shopsat[experiments]'
  ls environment/lib/python*/site-packages/shopsat/{py.typed,_native.pyi} >/dev/null
  echo "ok: $source"
done
