"""How soon a packing is found when one exists."""

import csv
import random
import re
from dataclasses import replace

from benchmarks.bench import Bench, names, share, verdict_of
from benchmarks.instances import (
    Instance,
    cut_list,
    nearly_full,
    read_cases,
    shortened,
    squares,
    stirred_tiling,
)
from benchmarks.results import Table, duration

NEAR_TILING_SIDE = 100_000
RANDOM_TILINGS = 100
CUT_LISTS = 20

# The smallest squares known to hold the squares 1 to n, for n from 28 to 50 (OEIS A005842).
BEST_SIDES = (
    "89 93 98 103 108 113 118 123 128 133 139 144 150 155 161 166 172 178 184 190 196 202 208"
)

# Measured apart from this suite, so no command renews these figures.
UNSOLVED = """
The times in this list are from an AMD EPYC with AVX-512.

- **Tight instances of mixed pieces.** Over a quarter of [the set
  `tight`](#public-sets-with-open-instances) stays undecided, nearly all with under 1% of slack.
  With 20 to 25 pieces a proof takes seconds to many minutes: `snug solve FILE --threads 1` refutes
  `sub257`, of 21 pieces, in 74 s. From about 35 pieces on, only a packing can settle such an
  instance.
- **Large, unrelated sizes.** [Tilings with tolerances](#tilings-with-tolerances) begin to get out
  of reach at 50 pieces, and are not looked for with more than 64.
- **Hopper's t6.** Its five 97-piece tilings take from seconds to [over a
  minute](#packings-that-are-hard-to-find), by chance.
- **The paper's open cases**, below. In ten minutes of one core for each, the finder packs none.
  With `--time-limit 590`, `snug estimate` puts 1..42 at 1.1e13 nodes, or 46 h on two threads (21 h
  to 6 days).
"""


def matching(bench: Bench, set_name: str, pattern: str) -> list[Instance]:
    instances = bench.public_sets[set_name]
    return [one for one in instances if re.fullmatch(f"{set_name}/({pattern})", one.name)]


def over_seeds(
    bench: Bench, table: Table, what: str, instances: list[Instance], goal: float
) -> None:
    """Each instance is to be decided for nine in ten seeds. A hopeless one gets no more."""
    seeds = bench.options.seeds
    chosen = bench.sample(instances)
    failed, slowest = [], 0.0
    for instance in chosen:
        misses = 0
        for seed in range(seeds):
            run = bench.solve(instance, goal, "--seed", seed)
            misses += not run.decided
            slowest = max(slowest, run.seconds if run.decided else 0)
            if misses > seeds // 10:
                failed.append(instance.name)
                break
    measured = share(len(chosen) - len(failed), len(chosen), len(instances))
    measured += f"; not {names(failed)}" if failed else ""
    table.add(what, duration(bench.limit(goal)), measured, duration(slowest))
    met = verdict_of(not failed, bench.limit(goal) == goal)
    bench.target(what, f"each in {duration(goal)}", measured, met)


def random_tiling(bench: Bench, seed: int) -> Instance:
    draw = random.Random(seed)
    box = f"{draw.randint(30, 70)}x{draw.randint(30, 70)}"
    pieces = draw.randint(35, 60)
    return bench.generate("cut", pieces, "--box", box, "--seed", seed, answer="feasible")


def finder(bench: Bench) -> None:
    seeds = bench.options.seeds
    bench.note(
        f"An instance counts if it is decided for {seeds - seeds // 10} of {seeds} seeds. The cut "
        "lists have 20 to 30 turnable pieces of two or three sizes, and are 93 to 98% full. The "
        "random tilings, from `snug generate cut`, have 35 to 60 pieces and run once each."
    )
    table = bench.table("Instances", "Time limit", "Decided", "Slowest")
    if bench.options.instances:
        for what, instances, goal in (
            ("`ht_c` C1 to C5", matching(bench, "ht_c", "C[1-5].*"), 5),
            ("`bkw`", bench.public_sets["bkw"], 5),
            ("`vlsi` 1 to 39", matching(bench, "vlsi", r"ins-[1-3]?\d"), 5),
            ("`hopper_t` t1 to t3", matching(bench, "hopper_t", "t[1-3]."), 1),
        ):
            over_seeds(bench, table, what, instances, goal)
    if bench.options.cases:
        over_seeds(bench, table, "The cases in `FILE`", read_cases(bench.options.cases), 5)
    over_seeds(bench, table, "Cut lists", [cut_list(seed) for seed in range(CUT_LISTS)], 5)

    runs = [
        bench.solve(random_tiling(bench, seed), 2) for seed in bench.sample(range(RANDOM_TILINGS))
    ]
    packed = sum(run.decided for run in runs)
    met = verdict_of(packed >= 0.9 * len(runs), bench.limit(2) == 2)
    measured = share(packed, len(runs), RANDOM_TILINGS)
    slowest = max((run.seconds for run in runs if run.decided), default=0)
    table.add("Random tilings", duration(bench.limit(2)), measured, duration(slowest))
    bench.target("Random tilings", "9 in 10 in 2 s", measured, met)


def near_tilings(bench: Bench) -> None:
    bench.note(
        "Tilings of 100,000x100,000, with each side of each piece shortened by 0 to 100. The cut "
        "ones are from `snug generate cut`. In the stirred ones, pieces have grown through their "
        "neighbours many times, so that few cuts are left. Each has "
        f"{duration(bench.limit(2))}."
    )
    table = bench.table("Pieces", "Turning", "Cut: packed", "Stirred: packed", "Median time")
    box = f"{NEAR_TILING_SIDE}x{NEAR_TILING_SIDE}"
    for pieces, rotate in ((40, False), (50, False), (32, True)):
        seeds = bench.sample(range(20 if pieces == 40 else 10))
        families = (
            [bench.generate("cut", pieces, "--box", box, "--seed", 100 + seed) for seed in seeds],
            [stirred_tiling(pieces, NEAR_TILING_SIDE, seed) for seed in seeds],
        )
        runs = [
            [bench.solve(replace(shortened(one, 100), rotate=rotate), 2) for one in family]
            for family in families
        ]
        packed = [sum(run.decided for run in family) for family in runs]
        times = sorted(runs[0] + runs[1], key=lambda run: run.seconds)
        shares = [share(count, len(seeds)) for count in packed]
        table.add(pieces, "yes" if rotate else "no", *shares, times[len(times) // 2].time)
        if pieces == 40:
            met = min(packed) >= 0.9 * len(seeds)
            bench.target("Tilings with tolerances", "9 in 10 in 2 s", " and ".join(shares), met)


def tight_random(bench: Bench) -> None:
    bench.note(
        "Seeded random rectangles like those of `tight`, with sides up to 35 or up to 100, that "
        f"leave 0 to 1.5% of the box free. One thread, and {duration(bench.limit(2))} for each."
    )
    table = bench.table("Pieces", "Packed", "Refuted", "Undecided")
    for fewest, most in ((20, 29), (30, 39), (40, 50)):
        runs = []
        for seed in bench.sample(range(30)):
            draw = random.Random(f"{fewest} {seed}")
            longest = draw.choice((35, 100))
            pieces = draw.randint(fewest, most)
            instance = nearly_full(pieces, longest, draw.uniform(0, 0.015), seed)
            runs.append(bench.solve(instance, 2, threads=1))
        statuses = [run.status for run in runs]
        counts = map(statuses.count, ("feasible", "infeasible", "unknown"))
        table.add(f"{fewest} to {most}", *counts)


def turned_strips(bench: Bench) -> list[Instance]:
    """The strip instances at the height that strip_optima.tsv gives with rotation."""
    path = bench.options.instances / "strip_optima.tsv"
    if not path.exists():
        return []
    with path.open() as table:
        rows = csv.DictReader(table, delimiter="\t")
        heights = {f"strip/{row['name']}": row["opt_with_rotation"] or "" for row in rows}
    return [
        replace(one, box=(one.box[0], int(heights[one.name])), rotate=True)
        for one in bench.public_sets["strip"]
        if heights.get(one.name, "").isdigit()
    ]


def hard(bench: Bench) -> None:
    bench.note(f"One seed, and {duration(bench.limit(60))} for each instance.")
    sides = enumerate(map(int, BEST_SIDES.split()), 28)
    groups = {
        "`vlsi` 40 with rotation": [
            replace(one, rotate=True) for one in matching(bench, "vlsi", "ins-40")
        ],
        "`hopper_t` t6": matching(bench, "hopper_t", "t6."),
        "`strip` with rotation, at the best known heights": turned_strips(bench),
        "1..n in the smallest known square, n from 28 to 50": [
            squares(n, side, answer="feasible") for n, side in sides
        ],
    }
    table = bench.table("Instances", "Packed", "Not packed")
    for what, instances in groups.items():
        runs = [bench.solve(instance, 60) for instance in bench.sample(instances)]
        missed = [run.instance for run in runs if run.status != "feasible"]
        table.add(what, share(len(runs) - len(missed), len(runs), len(instances)), names(missed))
