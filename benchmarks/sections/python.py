"""What the Python package adds to a call."""

from benchmarks.bench import Bench, Skipped
from benchmarks.environment import ROOT
from benchmarks.results import duration

CALLS = 20_000


def calls(bench: Bench) -> None:
    if not bench.options.snugpack:
        raise Skipped("it needs --snugpack")
    native = bench.call(CALLS, program="benchmarks/snug_small_call")["seconds"]
    script = ROOT / "benchmarks/ask_snugpack.py"
    python = bench.call(script, CALLS, program=str(bench.options.snugpack.absolute()))
    bench.note(
        f"The squares 1..5 in 12x12 take {duration(native)} from C++ and "
        f"{duration(python['seconds'])} from Python: medians of {CALLS:,} calls."
    )
    extra = python["seconds"] - native
    bench.target("More than from C++", duration(100e-6), duration(extra), extra < 100e-6)
    for threads, late in python["interrupts"].items():
        what = f"From SIGINT to KeyboardInterrupt with threads={threads}, at worst"
        bench.target(what, "100 ms", duration(late), late < 0.1)
