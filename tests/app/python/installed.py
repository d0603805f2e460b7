"""What the tests share: instances, the installed command, and fresh interpreters."""

import re
import shlex
import subprocess
import sys
import textwrap
from pathlib import Path

REPOSITORY = Path(__file__).parents[3]
EXAMPLES = REPOSITORY / "app/examples"
SNUG = Path(sys.executable).with_name("snug")
PATIENCE = 120

FITS = [(side, side) for side in (1, 4, 7, 8, 9, 10, 14, 15, 18)]  # In 33x32.
ENDLESS = {"pieces": "1..40", "box": (149, 149)}  # An open problem.
MANY_TILINGS = {"pieces": "98*1x2", "box": (14, 14), "rotate": True}  # More than 10^23.


def program(line: str) -> subprocess.CompletedProcess[bytes]:
    return subprocess.run([SNUG, *shlex.split(line)], capture_output=True, timeout=PATIENCE)


def printed(line: str) -> str:
    return program(line).stdout.decode()


def without_timings(report: str) -> str:
    return re.sub(r'"seconds": [-+.e\d]+', "", report)


def script(code: str) -> str:
    """The output of a fresh interpreter, which must end well and print no error."""
    prelude = f"import snugpack\nENDLESS = {ENDLESS}\nMANY_TILINGS = {MANY_TILINGS}\n"
    command = [sys.executable, "-c", prelude + textwrap.dedent(code)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.strip()
