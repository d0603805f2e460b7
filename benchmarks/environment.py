"""Sets up what the benchmarks need, and describes the machine."""

import os
import platform
import re
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def enter_virtual_environment() -> None:
    """Starts this command again in an environment with the pinned packages."""
    folder = ROOT / "build-benchmarks"
    if Path(sys.prefix).resolve() == folder.resolve():
        return
    python = folder / "bin" / "python"
    wanted = ROOT / "benchmarks" / "requirements.txt"
    installed = folder / "installed.txt"
    if not installed.exists() or installed.read_text() != wanted.read_text():
        print(f"installing the packages of {wanted} into {folder}", file=sys.stderr)
        venv.create(folder, with_pip=True, symlinks=True)
        install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r"]
        subprocess.run([str(python), *install, str(wanted)], check=True)
        installed.write_text(wanted.read_text())
    os.execv(python, [str(python), "-m", "benchmarks", *sys.argv[1:]])


def build() -> Path:
    """Builds the release program as users get it, and the helper programs beside it."""
    folder = ROOT / "build"
    helpers = [f"snug_{source.stem}" for source in (ROOT / "benchmarks").glob("*.cpp")]
    for command in (
        [str(ROOT / "run"), "--version"],
        ["cmake", "--log-level=WARNING", "-DSNUG_BUILD_BENCHMARKS=ON", str(folder)],
        ["cmake", "--build", str(folder), "--target", "snug_program", *helpers],
    ):
        subprocess.run(command, check=True, stdout=sys.stderr)
    return folder


def cores() -> int:
    return len(os.sched_getaffinity(0))


def describe(build_folder: Path) -> str:
    """The processor, the system and the compiler."""
    processors = Path("/proc/cpuinfo").read_text()
    model = re.search(r"^model name\s*: (.*)", processors, re.MULTILINE)
    vectors = [name for name in ("avx2", "avx512bw", "asimd") if f" {name} " in processors]
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    parts = [
        model[1] if model else platform.machine(),
        f"{cores()} logical cores",
        " and ".join(vectors),
        f"{memory:.0f} GiB",
        platform.freedesktop_os_release()["PRETTY_NAME"],
    ]
    for record in sorted(build_folder.glob("CMakeFiles/*/CMakeCXXCompiler.cmake"))[-1:]:
        found = re.findall(r'set\(CMAKE_CXX_COMPILER_(?:ID|VERSION) "(.*)"', record.read_text())
        parts.append("compiler " + " ".join(found))
    return ", ".join(filter(None, parts))
