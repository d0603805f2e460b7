"""Measures snug, stores each section's figures as JSON, and rebuilds docs/benchmarks.md."""

import argparse
import sys
import time
from pathlib import Path

from benchmarks import environment, page
from benchmarks.bench import Bench, Skipped
from benchmarks.results import Section, Table, Target
from benchmarks.sections import CHECKS, SECTIONS, Entry

ROOT = environment.ROOT
ENTRIES = SECTIONS | CHECKS
# The options that name paths, and what stands for each on the page.
PATHS = {
    "instances": "DIR",
    "cases": "FILE",
    "rectpack": "BINARY",
    "packingsolver": "PYTHON",
    "snugpack": "PYTHON",
}


def positive(text: str) -> float:
    if not float(text) > 0:
        raise ValueError(text)
    return float(text)


def count(text: str) -> int:
    return int(positive(str(int(text))))


def listing(entries: dict[str, Entry]) -> str:
    return "\n".join(f"  {name:<13}{entry.title}" for name, entry in entries.items())


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="python3 -m benchmarks",
        description=__doc__,
        epilog=f"sections of the page:\n{listing(SECTIONS)}\n\n"
        f"sections for developers, which are only printed:\n{listing(CHECKS)}\n\n"
        "With no section named, all are measured. `page` only rebuilds the page.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("sections", nargs="*", metavar="SECTION")
    add("--instances", type=Path, metavar="DIR", help="the public sets: index.tsv and SET/NAME.txt")
    add("--cases", type=Path, metavar="FILE", help="more for the finder: JSON lines of box, pieces")
    add("--rectpack", type=Path, metavar="BINARY", help="Huang and Korf's packer")
    add("--packingsolver", type=Path, metavar="PYTHON", help="a Python that has that package")
    add("--snugpack", type=Path, metavar="PYTHON", help="a Python that has snug's own package")
    add("--time-limit", type=positive, metavar="SECONDS", help="lower every run's limit to this")
    add("--sample", type=count, metavar="N", help="at most N instances of each set, evenly spread")
    add("--seeds", type=count, default=10, metavar="N", help="for the finder (default: 10)")
    add("--repeat", type=count, default=3, metavar="N", help="for speed ratios (default: 3)")
    add("--threads", type=count, default=2, metavar="N", help="where not fixed (default: 2)")
    add("--build", type=Path, metavar="DIR", help="use this build as it is, and build nothing")
    add("--results", type=Path, metavar="DIR", default=ROOT / "benchmarks" / "results")
    add("--page", type=Path, metavar="FILE", default=ROOT / "docs" / "benchmarks.md")
    arguments = parser.parse_intermixed_args()
    for name in arguments.sections:
        if name not in [*ENTRIES, "page"]:
            parser.error(f"unknown section '{name}'; --help lists them")
    for path in (getattr(arguments, option) for option in (*PATHS, "build")):
        if path and not path.exists():
            parser.error(f"{path} does not exist")
    return arguments


def command_of(name: str, arguments: argparse.Namespace) -> str:
    """The command that repeats one section, with no path of this machine."""
    words = ["python3 -m benchmarks", name]
    for option, placeholder in PATHS.items():
        if getattr(arguments, option):
            words.append(f"--{option} {placeholder}")
    for option in ("time_limit", "sample", "seeds", "repeat", "threads"):
        flag = "--" + option.replace("_", "-")
        if any(word.startswith(flag) for word in sys.argv):
            words.append(f"{flag} {getattr(arguments, option):g}")
    return " ".join(words)


def target_table(targets: list[Target]) -> Table:
    table = Table(["What", "Target", "Measured", "Met"])
    for target in targets:
        met = {True: "yes", False: "NO", None: "open at this time limit"}[target.met]
        table.add(target.what, target.goal, target.measured, met)
    return table


def measure(name: str, arguments: argparse.Namespace, build: Path) -> bool:
    """Runs and prints one section, and stores it if it is on the page. Gives False if any verdict
    was contradicted."""
    section = Section(command_of(name, arguments), environment.describe(build))
    bench = Bench(section, build, arguments)
    start = time.monotonic()
    try:
        ENTRIES[name].measure(bench)
    except Skipped as reason:
        print(f"{name}: skipped, {reason}", file=sys.stderr)
        return True
    section.seconds = round(time.monotonic() - start, 1)
    if name in SECTIONS:
        section.save(arguments.results / f"{name}.json")
    blocks = page.blocks_of(ENTRIES[name], section)
    if bench.targets:
        blocks.append(page.markdown(target_table(bench.targets)))
    print(*blocks, f"{name} took {section.seconds} s.\n", sep="\n\n", flush=True)
    return not section.conflicts


def main() -> int:
    arguments = parse_arguments()
    environment.enter_virtual_environment()
    names = [name for name in arguments.sections or ENTRIES if name != "page"]
    build = arguments.build or (environment.build() if names else ROOT)
    try:
        agreed = [measure(name, arguments, build.resolve()) for name in names]
    finally:
        page.write(arguments.results, arguments.page)
    return 0 if all(agreed) else 1


if __name__ == "__main__":
    sys.exit(main())
