# shellcheck shell=bash disable=SC2154
# The steps of .ci/run that build with other toolchains. Each build runs a quick set of tests, and
# then trades checkpoints with the usual one.

# build_other NAME "TARGET..." CMAKE_OPTION...
build_other() {
  cmake -S . -B "build-$1" -G Ninja --log-level=WARNING -DSNUG_QUICK_BUILD=ON -DSNUG_QUICK_TESTS=ON \
    -DSNUG_WARNINGS_AS_ERRORS=ON "${@:3}"
  local targets
  read -ra targets <<<"$2"
  cmake --build "build-$1" --target snug_program "${targets[@]}"
}

# test_other NAME CTEST_OPTION...
test_other() {
  SNUG_TEST_EFFORT=5 ctest --test-dir "build-$1" --parallel "$jobs" --output-on-failure \
    --no-tests=error "${@:2}"
}

# compare_with COMMAND
compare_with() {
  ./run --version
  SNUG=$build/snug SNUG_OTHER=$1 PYTHONDONTWRITEBYTECODE=1 pytest-3 -q -p no:cacheprovider \
    tests/app/end_to_end/test_other_build.py
}

# fill_folder FOLDER FUNCTION PACKAGE...
# Calls FUNCTION FOLDER PACKAGE... on a fresh folder, unless it holds just these packages already.
fill_folder() {
  if grep -qsxF "${*:3}" "$1/packages.txt"; then return; fi
  rm -rf "$1"
  "$2" "$1" "${@:3}"
  echo "${*:3}" >"$1/packages.txt"
}

fetch_conda_packages() {
  micromamba create --yes --quiet --prefix "$1" -c conda-forge "${@:2}"
}

# The newest compiler and libraries of conda-forge.
step_newest() {
  if ! command -v micromamba >/dev/null; then
    echo "SKIPPED: the build with conda-forge's newest toolchain needs micromamba"
    return
  fi
  local prefix=$root/build-conda
  fill_folder "$prefix" fetch_conda_packages \
    gxx tbb-devel libhwy cxxopts nlohmann_json minizip zlib expat 'catch2>=3' cmake
  micromamba list --prefix "$prefix" |
    grep -E '^ *(gxx|tbb|libhwy|cxxopts|nlohmann_json|minizip|expat|catch2|cmake) '
  (
    PATH=$prefix/bin:$PATH
    build_other newest "parallel_tests odd_system" -DCMAKE_CXX_COMPILER="$prefix/bin/g++" \
      -DCMAKE_PREFIX_PATH="$prefix" -DSNUG_BUILD_TESTS=ON -DCMAKE_CXX_FLAGS_RELEASE="-O1 -DNDEBUG"
    test_other newest --tests-regex '^(parallel|end_to_end)$'
  )
  compare_with "$root/build-newest/snug"
}

# Debian's ARM64 libraries, unpacked into a folder. Installing them would upgrade the system's own.
fetch_arm64_libraries() {
  local apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64
    -o Dir::State::Lists="$1/lists" -o Dir::Cache="$1/cache" -o Dir::State::status=/dev/null
    -o APT::Sandbox::User=root) package link
  mkdir -p "$1"/{lists,cache/archives}/partial
  "${apt[@]}" update || echo "going on with the package lists at hand"
  (cd "$1" && "${apt[@]}" download "${@:2}")
  for package in "$1"/*.deb; do dpkg-deb --extract "$package" "$1"; done
  # Some links, such as libz.so, are absolute and would point out of the folder.
  find "$1/usr/lib" -lname '/*' | while read -r link; do
    ln -sfn "$1$(readlink "$link")" "$link"
  done
}

step_arm64() {
  install_packages g++-aarch64-linux-gnu qemu-user
  local libraries=$root/build-arm64-libraries
  # zlib is loaded by minizip, to which the program's own search path does not apply.
  local emulator=(qemu-aarch64 -L /usr/aarch64-linux-gnu
    -E "LD_LIBRARY_PATH=$libraries/lib/aarch64-linux-gnu:$libraries/usr/lib/aarch64-linux-gnu")
  fill_folder "$libraries" fetch_arm64_libraries libtbb-dev libtbb12 libtbbmalloc2 libtbbbind-2-5 \
    libhwy-dev libhwy1 libminizip-dev libminizip1 zlib1g-dev zlib1g libexpat1-dev libexpat1 catch2
  build_other arm64 "core_tests parallel_tests" \
    -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 \
    -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++ -DCMAKE_PREFIX_PATH="$libraries/usr" \
    -DCMAKE_CROSSCOMPILING_EMULATOR="$(IFS=';' && echo "${emulator[*]}")" -DSNUG_BUILD_TESTS=ON \
    -Dcxxopts_DIR=/usr/lib/cmake/cxxopts
  test_other arm64 --tests-regex '^(core|parallel)$'
  compare_with "${emulator[*]} $root/build-arm64/snug"
}

# The standard library of macOS. Debian's Catch2 is built for GCC's, so this tests only the program.
step_libcxx() {
  install_packages clang-19 libc++-19-dev libc++abi-19-dev
  build_other libcxx "" -DCMAKE_CXX_COMPILER=clang++-19 -DCMAKE_CXX_FLAGS=-stdlib=libc++ \
    -DCMAKE_CXX_FLAGS_RELEASE="-O1 -DNDEBUG"
  SNUG=$root/build-libcxx/snug PYTHONDONTWRITEBYTECODE=1 pytest-3 -q -p no:cacheprovider \
    tests/app/end_to_end -k 'reports or stopping or verify'
  compare_with "$root/build-libcxx/snug"
}

# A toolchain that lacks something gets a plain message.
step_requirements() {
  local scratch case
  for case in '-DCMAKE_DISABLE_FIND_PACKAGE_TBB=ON:snug needs oneTBB' \
    '-DCMAKE_CXX_FLAGS=-Djthread=no_such_thing+:snug needs std::jthread' \
    '-DCMAKE_SYSTEM_NAME=Windows:Use WSL'; do
    scratch=$(mktemp -d)
    if cmake -S . -B "$scratch" -DCMAKE_CXX_COMPILER_WORKS=ON "${case%%:*}" >"$scratch/log" 2>&1 ||
      ! tr -s ' \n' ' ' <"$scratch/log" | grep -qF "${case#*:}"; then
      cat "$scratch/log"
      fail "with ${case%%:*}, CMake should say: ${case#*:}"
    fi
    rm -rf "$scratch"
  done
}
