"""The benchmark suite. `python3 -m benchmarks --help` says how to run it."""
