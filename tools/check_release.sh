#!/usr/bin/env bash
# Installs the committed tree in three ways, each into a new environment with no extras, and uses it from elsewhere.
# The wheel is built and run with the lowest versions that pyproject.toml allows, and the other two with the newest.
# Usage: tools/check_release.sh      (from the project's root, with its environment on PATH)
set -euo pipefail
project=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
# Where ccache is in use, every build then names its files alike, so that what has not changed is compiled once.
mkdir temporary
export TMPDIR=$scratch/temporary CCACHE_BASEDIR=$scratch SKBUILD_BUILD_DIR=build/release

pip=(environment/bin/pip install --quiet --disable-pip-version-check)
try() {
  environment/bin/python clone/tools/try_install.py
  echo "ok: $1"
}

git clone --quiet "$project" clone
python clone/tools/lowest_versions.py >lowest.txt

# The wheel must need no compiler, and nor must anything that it depends on.
python -m venv environment
"${pip[@]}" --only-binary :all: --requirement lowest.txt build ninja
PATH=$scratch/environment/bin:$PATH python -m build --no-isolation --outdir dist clone >build.log  # by way of the sdist
auditwheel repair --wheel-dir manylinux dist/*.whl  # fails if the module needs more than any manylinux has
"${pip[@]}" --only-binary :all: --constraint lowest.txt manylinux/*manylinux*.whl
try "the wheel, with $(tr '\n' ' ' <lowest.txt)"

for source in dist/*.tar.gz "git+file://$project"; do
  python -m venv --clear environment
  "${pip[@]}" "$source"
  try "$source"
done
