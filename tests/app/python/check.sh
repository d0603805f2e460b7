#!/usr/bin/env bash
# Usage: check.sh BUILD_FOLDER ENVIRONMENT_WITH_AUDITWHEEL
# Builds the wheel, installs it into a fresh environment, and runs the tests there. pip builds in the
# build folder, so that it compiles only the bindings. The folder gets its settings back afterwards.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
build=$(cd "$1" && pwd)
PATH=$(cd "$2" && pwd)/bin:$PATH
scratch=$(mktemp -d)

clean_up() {
  cp "$scratch/CMakeCache.txt" "$build/"
  rm -rf "$scratch" "$build/.skbuild-info.json"
  cmake --log-level=WARNING "$build" >/dev/null
}
cp "$build/CMakeCache.txt" "$scratch/"
trap clean_up EXIT

CXX=$(sed -n 's/^CMAKE_CXX_COMPILER:[A-Z]*=//p' "$build/CMakeCache.txt") \
  "$here/../../../app/python/build_wheel.sh" "$scratch" --config-settings=build-dir="$build"

python3 -m venv --without-pip "$scratch/environment"
python3 -m pip --python "$scratch/environment/bin/python" install --quiet --no-compile \
  --disable-pip-version-check "$scratch"/*.whl pip -r "$here/requirements.txt"

run_tests() (
  cd "$scratch"
  PYTHONPYCACHEPREFIX=$scratch/cache environment/bin/python -m pytest -q -p no:cacheprovider \
    -W error "$here" "$@"
)

# Two halves of about equal length.
run_tests -k 'test_distribution or test_manual' >"$scratch/log" 2>&1 &
status=0
run_tests -k 'not test_distribution and not test_manual' || status=1
wait $! || status=1
cat "$scratch/log"
((status == 0))
