"""All sections. To add one, write a function that takes a Bench, and list it here.

`bench.note` and `bench.table` say what it found. `bench.target` compares a figure with a threshold,
which shows only in the terminal."""

from collections.abc import Callable
from typing import NamedTuple

from benchmarks.bench import Bench
from benchmarks.sections import (
    choosing,
    comparisons,
    engines,
    field,
    finding,
    forms,
    long_runs,
    paper,
    python,
    resources,
    scaling,
    sheets,
)


class Entry(NamedTuple):
    title: str
    measure: Callable[[Bench], None]
    preface: str = ""
    """Markdown that does not depend on the measurement."""


# These are stored, and make up the page in this order.
SECTIONS = {
    "table1": Entry("Record proofs", paper.table1),
    "comparisons": Entry("The paper's comparisons", comparisons.comparisons, comparisons.PREFACE),
    "peers": Entry("Against other solvers of one box", field.peers),
    "korf": Entry("Against Huang and Korf's packer on its own benchmarks", field.korf),
    "any_size": Entry("Rectangles of any size", field.any_size),
    "speedup": Entry("Speedup", scaling.speedup),
    "simulation": Entry("Many cores, simulated", scaling.simulation, scaling.MODEL),
    "sets": Entry("The public sets", field.sets),
    "open_sets": Entry("Public sets with open instances", field.open_sets),
    "bin_packing": Entry("The fewest sheets", sheets.bin_packing),
    "cut_lists": Entry("Cut lists for a saw", sheets.cut_lists),
    "long_lists": Entry("Long cut lists", sheets.long_lists),
    "knapsack": Entry("The most valuable choice", choosing.knapsack),
    "pallets": Entry("Pallets", choosing.pallets),
    "obstacles": Entry("Packing around obstacles", choosing.obstacles),
    "recheck": Entry("Second proofs", choosing.recheck),
    "count": Entry("Counting", engines.count),
    "partridge10": Entry("A new count: partridge 10", engines.partridge10),
    "finder": Entry("Finding packings", finding.finder),
    "tight_random": Entry("Tight random instances", finding.tight_random),
    "near_tilings": Entry("Tilings with tolerances", finding.near_tilings),
    "hard": Entry("Packings that are hard to find", finding.hard),
    "forms": Entry("The forms of the engines", forms.forms),
    "footprint": Entry("Memory, start-up and stopping", resources.footprint),
    "estimate": Entry("How good estimates are", long_runs.estimate),
    "open": Entry("What snug does not solve", paper.open_cases, finding.UNSOLVED),
}

# These are for developers, and are only printed.
CHECKS = {
    "table2": Entry("The paper's Table 2: the rules", paper.table2),
    "valley": Entry("The valley engine against a plain version", paper.valley),
    "sweep": Entry("The sweep against the valley engine", engines.sweep),
    "auto": Entry("The choice of engine", engines.auto),
    "scale": Entry("Scale invariance", engines.scale),
    "minimize": Entry("The smallest square", engines.minimize),
    "shards": Entry("Shards", long_runs.shards),
    "python": Entry("The cost of a call from Python", python.calls),
}
