"""Time limits, signals and the progress line."""

import re
import signal
from pathlib import Path

import pytest
from program import ENDLESS, ENDLESS_SHEETS, checked, on_terminal, report, run, started, wait_until


def test_a_time_limit() -> None:
    assert report(f"solve {ENDLESS} --time-limit 0.05", 3)["status"] == "unknown"
    assert run(f"solve {ENDLESS} --time-limit 0", 3).stdout.startswith("Unknown")


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.parametrize(
    "search", [f"solve {ENDLESS}", "count --pieces 98*1x2 --box 14x14 --rotate"]
)
def test_a_signal_leaves_a_whole_report(search: str, stop: signal.Signals) -> None:
    with started(f"{search} --json --output r --checkpoint c --checkpoint-every 0.05") as process:
        wait_until(Path("c").exists)
        process.send_signal(stop)
        process.send_signal(stop)
        text, _ = process.communicate(timeout=60)
    assert process.returncode == 3
    assert text == Path("r").read_text()
    stopped = checked(text)
    assert stopped["status"] == "unknown"
    assert "count" not in stopped
    resumed = report(f"{search} --checkpoint c --time-limit 0.01", 3)
    assert resumed["stats"]["nodes"] >= stopped["stats"]["nodes"]


def test_progress_is_one_line_that_is_wiped_at_the_end() -> None:
    shown = on_terminal(f"solve {ENDLESS} --time-limit 2.5", "stderr", columns=70)
    *lines, last = shown.split("\r\x1b[K")
    assert last == ""
    assert re.search(r"% done|nodes/s", lines[-1])
    assert all(len(line) < 70 and "\n" not in line for line in lines)


def test_quiet_shows_no_progress() -> None:
    assert on_terminal(f"solve {ENDLESS} --time-limit 1.5 --quiet --threads 1", "stderr") == ""


@pytest.mark.parametrize(
    ("search", "words"),
    [
        ("minimize square --pieces 1..40", r"best side (\d+) \(Ctrl-C keeps it\), at least \d+"),
        (f"minimize sheets {ENDLESS_SHEETS}", r"best (3) sheets \(Ctrl-C keeps it\), at least 2"),
        (f"maximize {ENDLESS}", r"best value (\d+) \(Ctrl-C keeps it\), at most \d+"),
    ],
)
def test_a_terminal_shows_the_best_so_far_and_ctrl_c_keeps_it(search: str, words: str) -> None:
    line = f"{search} --threads 1 --time-limit 60 --output r"
    shown = re.search(words, on_terminal(line, "stderr", interrupt_at="Ctrl-C"))
    assert shown
    kept = checked(Path("r").read_text())
    assert kept["status"] == "feasible"
    assert "time limit" not in kept["reason"]
    if "value" in kept:
        assert kept["value"] >= int(shown[1])
    else:
        assert kept.get("sheets", kept["box"]["width"]) <= int(shown[1])
