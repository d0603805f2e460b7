"""The wheel, its command, and the source archive."""

import importlib.metadata
import json
import re
import signal
import subprocess
import sys
import tarfile
import time
from pathlib import Path

import snugpack
from installed import PATIENCE, REPOSITORY, SNUG, printed, program, script

PACKAGE = Path(snugpack.__file__).parent
# What every Linux with a Python has.
SYSTEM_LIBRARIES = re.compile(r"(libc|libm|libstdc\+\+|libgcc_s|libz|ld-linux.*)\.so")


def test_one_version():
    assert printed("--version") == f"snug {snugpack.__version__}\n"
    assert importlib.metadata.version("snugpack") == snugpack.__version__


def test_exit_statuses():
    lines = ("1 --box 1x1", "2 --box 1x1", "1", "1..40 --box 149x149 --time-limit 0")
    assert [program(f"solve --pieces {line}").returncode for line in lines] == [0, 1, 2, 3]


def test_ctrl_c_leaves_the_commands_report():
    command = [SNUG, "solve", "--pieces", "1..40", "--box", "149x149", "--json", "--time-limit=60"]
    command += ["--checkpoint", "run", "--checkpoint-every", "0.05"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        while not Path("run").exists() and process.poll() is None:
            time.sleep(0.01)
        process.send_signal(signal.SIGINT)
        report = json.loads(process.communicate(timeout=PATIENCE)[0])
    assert (process.returncode, report["reason"]) == (3, "the search was interrupted")


def test_the_wheel_carries_its_libraries():
    assert not PACKAGE.is_relative_to(REPOSITORY)
    code = """
        before = set(open("/proc/self/maps").read().split())
        snugpack.solve(**ENDLESS, threads=4, time_limit=0.1)
        print(*set(open("/proc/self/maps").read().split()) - before)
    """
    loaded = [word for word in script(code).split() if ".so" in word]
    for binary in (PACKAGE / "bin/snug", *PACKAGE.glob("_native*.so")):
        linked = re.findall(r"=> (.+?)(?: \(|$)", subprocess.getoutput(f"ldd '{binary}'"), re.M)
        assert any("libtbb" in path for path in linked)
        loaded += linked
    outside = [path for path in loaded if not Path(path).resolve().is_relative_to(PACKAGE.parent)]
    assert [path for path in outside if not SYSTEM_LIBRARIES.match(Path(path).name)] == []


def test_the_wheel_carries_their_licences():
    files = importlib.metadata.files("snugpack")
    notices = {file.stem for file in files if "licenses" in file.parts and file.read_text()}
    names = "oneTBB Highway cxxopts nlohmann_json minizip Expat nanobind robin-map Apache-2.0"
    assert notices == set(names.split())


def test_the_source_archive_is_whole_and_names_a_missing_package():
    build = [sys.executable, "-m", "build", "--sdist", "--outdir", ".", REPOSITORY]
    subprocess.run(build, check=True, capture_output=True)
    [archive] = Path().glob("snugpack-*.tar.gz")
    with tarfile.open(archive) as contents:
        names = {name.partition("/")[2] for name in contents.getnames()}
    listing = ["git", "-C", REPOSITORY, "ls-files", "CMakeLists.txt", "core", "parallel", "app"]
    assert set(subprocess.check_output(listing, text=True).splitlines()) <= names
    assert not any(name.startswith("build") for name in names)

    hide_tbb = "--config-settings=cmake.define.CMAKE_DISABLE_FIND_PACKAGE_TBB=ON"
    install = [sys.executable, "-m", "pip", "wheel", "--no-deps", hide_tbb, archive]
    done = subprocess.run(install, capture_output=True, text=True)
    assert done.returncode != 0
    assert "apt-get install libtbb-dev" in " ".join((done.stdout + done.stderr).split())
