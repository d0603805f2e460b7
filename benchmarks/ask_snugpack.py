"""Usage: ask_snugpack.py CALLS. Times the Python package, and prints the figures as JSON."""

import json
import os
import signal
import statistics
import sys
import threading
import time

import snugpack

INTERRUPTS = 5


def small_call_seconds() -> float:
    """The call of small_call.cpp, and a look at its placements."""
    start = time.perf_counter()
    result = snugpack.solve([(side, side) for side in range(1, 6)], box=(12, 12))
    assert len(result.placements) == 5
    return time.perf_counter() - start


def interrupt_seconds(threads: int) -> float:
    sent = []

    def interrupt() -> None:
        sent.append(time.perf_counter())
        os.kill(os.getpid(), signal.SIGINT)

    threading.Timer(0.5, interrupt).start()
    try:
        snugpack.solve("1..40", box=(149, 149), threads=threads, time_limit=10)
    except KeyboardInterrupt:
        return time.perf_counter() - sent[0]
    raise RuntimeError("the search was not interrupted")


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.default_int_handler)
    call = statistics.median(small_call_seconds() for _ in range(int(sys.argv[1])))
    late = {n: max(interrupt_seconds(n) for _ in range(INTERRUPTS)) for n in (1, 2, 16)}
    print(json.dumps({"seconds": call, "interrupts": late}))
