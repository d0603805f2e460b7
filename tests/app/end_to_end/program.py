"""Runs the built program, whose path is in the environment variable SNUG."""

import contextlib
import fcntl
import json
import os
import pty
import resource
import shlex
import signal
import struct
import subprocess
import termios
import time
from collections.abc import Callable, Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any

import jsonschema

SNUG = os.path.abspath(os.environ["SNUG"])
DOCS = Path(__file__).parents[3] / "docs"
PATIENCE = 120

FITS = "--pieces '1 4 7 8 9 10 14 15 18' --box 33x32"
DOES_NOT_FIT = "--pieces 1..24 --box 70x70"
ENDLESS = "--pieces 1..40 --box 149x149"  # An open problem.
DOMINOES = "--pieces 18*1x2 --box 6x6 --rotate"
PARTRIDGE_8 = "--pieces '1 2*2 3*3 4*4 5*5 6*6 7*7 8*8' --box 36x36 --engine sweep"
PINWHEEL = "--pieces '2*2x1 2*1x2 1' --box 3x3"  # It fits, but no saw can cut it.
KITCHEN_FILE = DOCS.parent / "app/examples/kitchen.csv"
KITCHEN = f"{shlex.quote(str(KITCHEN_FILE))} --sheet 2440x1220 --rotate --gap 3"
# Two sheets would have one cell to spare, and whether they will do takes very long to decide.
ENDLESS_SHEETS = "--pieces 1..50 --box 169x127"
ENGINES = ["valley", "sweep", "intervals"]


def validator(name: str) -> jsonschema.Draft202012Validator:
    schemas = {path.name: json.loads(path.read_text()) for path in DOCS.glob("*.schema.json")}
    jsonschema.Draft202012Validator.check_schema(schemas[name])
    store = schemas | {schema["$id"]: schema for schema in schemas.values() if "$id" in schema}
    resolver = jsonschema.RefResolver("", schemas[name], store=store)
    return jsonschema.Draft202012Validator(schemas[name], resolver=resolver)


REPORT_SCHEMA = validator("report.schema.json")
INSTANCE_SCHEMA = validator("instance.schema.json")


def run(line: str, status: int | None = 0, **options: Any) -> subprocess.CompletedProcess[str]:
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "input": ""} | options
    done = subprocess.run([SNUG, *shlex.split(line)], text=True, timeout=PATIENCE, **options)
    assert status in (None, done.returncode), (done.returncode, done.stdout, done.stderr)
    return done


def checked(text: str) -> dict[str, Any]:
    """A report, which must match its schema."""
    parsed = json.loads(text)
    REPORT_SCHEMA.validate(parsed)
    return parsed


def report(line: str, status: int = 0, **options: Any) -> dict[str, Any]:
    return checked(run(line + " --json", status, **options).stdout)


def kitchen_plan(options: str = "") -> dict[str, Any]:
    """The report of a short search for the kitchen's sheets, optimal or not."""
    return checked(run(f"minimize sheets {KITCHEN} --time-limit 0.1 --json {options}", None).stdout)


def refusal(line: str, **options: Any) -> str:
    done = run(line, 2, **options)
    assert done.stdout == ""
    return done.stderr


def exact(length: float | str) -> Fraction:
    return Fraction(str(length))


@contextlib.contextmanager
def started(line: str, **options: Any) -> Iterator[subprocess.Popen[str]]:
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    with subprocess.Popen([SNUG, *shlex.split(line)], text=True, **options) as process:
        try:
            yield process
        finally:
            process.kill()


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.002)


def contents(path: str) -> bytes | None:
    return Path(path).read_bytes() if Path(path).exists() else None


def kill_after_next_save(line: str, path: str) -> None:
    before = contents(path)
    with started(line) as process:
        wait_until(lambda: contents(path) != before or process.poll() is not None)
        assert process.poll() in (None, 0, 1), process.communicate()


def file_size_limit(size: int) -> Callable[[], None]:
    """For `preexec_fn`: it stands in for a disk that fills up."""
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def on_terminal(
    line: str, stream: str, columns: int = 80, interrupt_at: str = "", **environment: str
) -> str:
    """What a terminal receives on "stdout" or "stderr". It answers `interrupt_at` with Ctrl-C."""
    screen, device = pty.openpty()
    fcntl.ioctl(device, termios.TIOCSWINSZ, struct.pack("4H", 24, columns, 0, 0))
    variables = os.environ | {"TERM": "xterm", "NO_COLOR": ""} | environment
    received = b""
    with started(line, env=variables, **{stream: device}) as process:
        os.close(device)
        with contextlib.suppress(OSError):
            while block := os.read(screen, 4096):
                received += block
                if interrupt_at and interrupt_at.encode() in received:
                    process.send_signal(signal.SIGINT)
                    interrupt_at = ""
    os.close(screen)
    return received.decode()
