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
auditwheel repair --wheel-dir manylinux dist/*.whl  # fails if the module needs more than any manylinux has

for source in manylinux/*manylinux*.whl dist/*.tar.gz "git+file://$project"; do
  python -m venv --clear environment
  # The wheel must need no compiler, and nor must anything that it depends on.
  [[ $source == *.whl ]] && binaries=:all: || binaries=:none:
  environment/bin/pip install --quiet --disable-pip-version-check --only-binary "$binaries" "$source"
  environment/bin/python clone/tools/try_install.py
  echo "ok: $source"
done
