#!/usr/bin/env bash
# Usage: build_wheel.sh FOLDER [OPTION...]
# Puts a wheel into FOLDER that carries its libraries, for the first python3 on the PATH. It needs
# pip, auditwheel and patchelf. The options go to `pip wheel`.
set -euo pipefail

repository=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# auditwheel would leave Expat to the system, but small containers lack it.
python3 -m pip wheel --disable-pip-version-check --no-deps --wheel-dir "$scratch" "$repository" \
  --config-settings=cmake.define.EXPAT_LIBRARY="$("${CXX:-c++}" -print-file-name=libexpat.a)" "${@:2}"
auditwheel repair --wheel-dir "$1" "$scratch"/*.whl
