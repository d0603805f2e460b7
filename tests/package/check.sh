#!/usr/bin/env bash
# Usage: check.sh BUILD_FOLDER [COMPILER_FOR_FETCHED_SOURCES]
# Builds the outside program against the installed package, and through FetchContent from this
# repository's last commit. Neither way may need the libraries that only the snug program uses.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
repository=$(git -C "$here" rev-parse --show-toplevel)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

configure() {
  cmake -S "$here" -B "$scratch/$1" -G Ninja --log-level=WARNING --no-warn-unused-cli "${@:2}" \
    -DCMAKE_DISABLE_FIND_PACKAGE_{cxxopts,nlohmann_json,Minizip,EXPAT,Catch2}=ON
}

build_and_run() {
  configure "$@"
  cmake --build "$scratch/$1"
  [[ $("$scratch/$1/outside") == "packed 9 squares" ]]
  echo "The outside program works: $1"
}

cmake --install "$1" --prefix "$scratch/first" >/dev/null
mv "$scratch/first" "$scratch/moved"
"$scratch/moved/bin/snug" solve --pieces '2*1x2' --box 2x2 >/dev/null

build_and_run installed -DCMAKE_PREFIX_PATH="$scratch/moved"
# This is also the build that compiles each file on its own.
build_and_run fetched -DSNUG_URL="file://$repository" -DSNUG_QUICK_BUILD=ON -DCMAKE_UNITY_BUILD=OFF \
  -DCMAKE_CXX_COMPILER="${2:-c++}" -DSNUG_TAG="$(git -C "$repository" rev-parse HEAD)"
# FetchContent ends in add_subdirectory, so there is no need to build this a second time.
configure subdirectory -DSNUG_FOLDER="$repository"
