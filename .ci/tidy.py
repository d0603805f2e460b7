"""Usage: tidy.py BUILD_FOLDER. Runs clang-tidy on every C++ source file that git knows.

Most of clang-tidy's time goes to the standard headers, once for each translation unit. So files
with the same flags are checked in batches, each as one unit. A file whose private names clash with
its batch moves to another.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BATCH_SIZE = 64
STANDS_ALONE = re.compile(r"HWY_TARGET_INCLUDE|^int main\(|LLVMFuzzerTestOneInput", re.MULTILINE)
# For files that the build does not compile.
PLAIN_FLAGS = ("-std=gnu++20", "-I.", "-Icore/include", "-Iparallel/include")

Flags = tuple[str, ...]


def call(*command: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True)


def make_batches(build: Path) -> list[tuple[Flags, list[Path]]]:
    flags_of = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        flags_of[Path(entry["file"]).resolve()] = tuple(words[1 : words.index("-o")])
    batches = []
    alike = defaultdict(list)
    listing = call("git", "ls-files", "--cached", "--others", "--exclude-standard", "*.cpp")
    for path in sorted(ROOT / name for name in listing.stdout.splitlines()):
        flags = flags_of.get(path, PLAIN_FLAGS)
        if STANDS_ALONE.search(path.read_text()):
            batches.append((flags, [path]))
        else:
            alike[flags].append(path)
    for flags, paths in alike.items():
        batches += [(flags, paths[at : at + BATCH_SIZE]) for at in range(0, len(paths), BATCH_SIZE)]
    return sorted(batches, key=lambda batch: -len(batch[1]))


def tidy(unit: str, flags: Flags) -> bool:
    done = call("clang-tidy-14", "--quiet", "--config-file=.clang-tidy", unit, "--", *flags)
    if done.returncode != 0:
        print(done.stdout + done.stderr, flush=True)
    return done.returncode == 0


def check(flags: Flags, paths: list[Path]) -> bool:
    if len(paths) == 1:
        return tidy(str(paths[0]), flags)
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as unit:
        unit.writelines(f'#include "{path}"  // NOLINT\n' for path in paths)
        unit.flush()
        trial = call("clang++-14", "-fsyntax-only", "-Werror", "-ferror-limit=0", *flags, unit.name)
        if trial.returncode == 0:
            return tidy(unit.name, flags)
    blamed = set(re.findall(r"^(.+?):\d+:\d+: error", trial.stderr, re.MULTILINE))
    moved = [path for path in paths[1:] if str(path) in blamed] or paths[len(paths) // 2 :]
    return check(flags, [path for path in paths if path not in moved]) & check(flags, moved)


def main() -> int:
    batches = make_batches(Path(sys.argv[1]))
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        results = list(pool.map(lambda batch: check(*batch), batches))
    print(f"clang-tidy checked {sum(len(paths) for _, paths in batches)} files")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
