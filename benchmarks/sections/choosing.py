"""`maximize`, pallets and obstacles, beside other solvers; and second proofs."""

import json
import resource
from collections.abc import Sequence

from benchmarks.bench import Bench, Skipped, names, share
from benchmarks.knapsack_peers import cp_sat_maximize
from benchmarks.knapsacks import Knapsack, obstructed, pallet, random_knapsack, read_knapsacks
from benchmarks.packing_peers import PACKINGSOLVER, ask_packingsolver
from benchmarks.peers import CP_SAT
from benchmarks.results import Run, duration


def maximize(bench: Bench, knapsack: Knapsack, limit: float, *options: str) -> tuple[Run, int]:
    run = bench.search(knapsack.name, knapsack.text(), limit, bench.threads, "maximize", *options)
    if run.decided and knapsack.published_seconds is not None:
        bench.compare(knapsack.name, bench.report["value"], knapsack.best, "the published optimum")
    return run, bench.report["value"]


def published(bench: Bench) -> list[Knapsack]:
    if not bench.options.instances:
        raise Skipped("it needs --instances")
    return read_knapsacks(bench.options.instances / "knapsack.jsonl")


def compare_peers(bench: Bench, knapsacks: Sequence[Knapsack], limit: float) -> None:
    limit = bench.limit(limit)
    solvers = {
        "snug": lambda knapsack: maximize(bench, knapsack, limit),
        CP_SAT: lambda knapsack: cp_sat_maximize(knapsack, limit, bench.threads),
    }
    if python := bench.options.packingsolver:
        solvers[PACKINGSOLVER] = lambda one: ask_packingsolver(
            python, "maximize", one.name, one.text(), limit
        )
    answers = {name: [ask(knapsack) for knapsack in knapsacks] for name, ask in solvers.items()}
    most = [max(value for _, value in row) for row in zip(*answers.values(), strict=True)]
    title = f"On {len(knapsacks)} of them, {duration(limit)} each"
    table = bench.table(title, "Best value of these", "Proved", "Total time")
    for name, found in answers.items():
        runs = [run for run, _ in found]
        bench.section.runs += runs if name != "snug" else []
        for (run, value), best in zip(found, most, strict=True):
            if run.decided:
                bench.compare(f"{run.instance}, {name}", value, best, "another solver's value")
        reached = sum(value == best for (_, value), best in zip(found, most, strict=True))
        total = duration(sum(min(run.seconds, limit) if run.decided else limit for run in runs))
        table.add(name, reached, sum(run.decided for run in runs), total)


def add_proofs(bench: Bench, groups: dict[str, list[Run]]) -> None:
    table = bench.table("Instances", "Proved", "Total time", "Slowest")
    for name, runs in groups.items():
        slowest = max(runs, key=lambda run: run.seconds)
        total = duration(sum(run.seconds for run in runs))
        table.add(name, share(sum(run.decided for run in runs), len(runs)), total, slowest.time)


def knapsack(bench: Bench) -> None:
    closed = [one for one in published(bench) if one.published_seconds is not None]
    theirs = sum(one.published_seconds or 0 for one in closed)
    bench.note(
        "The classic instances (ngcut, cgcut, gcut, okp and others) are in `DIR/knapsack.jsonl`, "
        "without rotation. Wang, Baldacci, Furini, Wei and Liu (doi 10.1287/ijoc.2025.1423) prove "
        f"{len(closed)} of them in {duration(theirs)} on an i9-12900H. The random ones are of like "
        f"kinds. snug has {duration(bench.limit(20))} for each. CP-SAT has optional rectangles, "
        "both cumulatives and the area. PackingSolver is from PyPI, with its defaults, and "
        "`PYTHON` is a Python 3.12 that has it."
    )
    runs = [maximize(bench, one, 20)[0] for one in closed]
    groups = {"Classic": runs}
    for style, name in (("areas", "worth their area"), ("random", "any values"), ("thin", "thin")):
        made = [random_knapsack(style, seed) for seed in range(bench.options.seeds)]
        groups[f"Random, {name}"] = [maximize(bench, one, 20)[0] for one in made]
    add_proofs(bench, groups)
    bench.target_time("Each classic instance", runs, 20)
    bench.target_total("All classic instances", runs, 180, len(closed))
    for one in published(bench):
        if one.published_seconds is None:
            value, bound = maximize(bench, one, 20)[1], bench.report["upper_bound"]
            bench.note(
                f"On the open `{one.name}` snug reaches {value:,}, with a bound of {bound:,}. The "
                f"best published value is {one.best:,}."
            )
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
    bench.target("Peak memory of all runs so far", "1,024 MiB", f"{peak:.0f} MiB", peak < 1024)
    compare_peers(bench, closed[2::4], 2)


def pallets(bench: Bench) -> None:
    bench.note(
        "`maximize --unlimited --rotate` with one random box, in millimetres, on standard and "
        "random pallets whose area holds 5 to 100 boxes. Each has 1 s."
    )
    made = [pallet(seed) for seed in range(30 * bench.options.seeds)]
    runs = [maximize(bench, one, 1, "--unlimited")[0] for one in made]
    add_proofs(bench, {"Pallets": runs})
    proved = sum(run.decided for run in runs)
    bench.target("Proved in 1 s", "99%", share(proved, len(runs)), proved >= 0.99 * len(runs))
    compare_peers(bench, made[: bench.options.seeds], 1)


def obstacles(bench: Bench) -> None:
    bench.note(
        "`solve` has 1 s for 100 random pieces around 10 blocked areas. In half of the instances "
        "they may turn. They are not known to fit."
    )
    table = bench.table("Share of the free area", "Packed", "Slowest of those")
    for percent in (90, 93, 95):
        made = [obstructed(seed, percent) for seed in range(bench.options.seeds)]
        runs = [bench.search(one.name, one.text(), 1, bench.threads, "solve") for one in made]
        times = [run.seconds for run in runs if run.status == "feasible"]
        table.add(
            f"{percent}%", share(len(times), len(runs)), duration(max(times)) if times else ""
        )
        if percent == 90:
            bench.target_time("100 pieces at 90%", runs, 1)


def recheck(bench: Bench) -> None:
    limit = bench.limit(10)
    bench.note(
        "[`verify --recheck`](proofs.md#recheck) on every `infeasible` of the public sets, and on "
        f"every `optimal` of the classic instances of `maximize`, with {duration(limit)} each. "
        "The set `tight`, which has no published answers, is left out."
    )
    claims: dict[str, list[tuple[str, str]]] = {}
    for name, instances in bench.public_sets.items():
        for instance in instances:
            is_tried = instance.answer != "feasible" and name != "tight"  # It takes too long.
            if is_tried and bench.solve(instance, 5).status == "infeasible":
                claims.setdefault(name, []).append((instance.name, json.dumps(bench.report)))
    for one in published(bench):
        if one.published_seconds is not None and maximize(bench, one, 20)[0].decided:
            claims.setdefault("knapsack", []).append((one.name, json.dumps(bench.report)))
    table = bench.table("Set", "Confirmed", "Contradicted", "Undecided")
    for name, reports in claims.items():
        verdicts: dict[str, list[str]] = {"confirmed": [], "contradicted": [], "undecided": []}
        for instance_name, report in reports:
            options = (
                "--recheck",
                "--json",
                "--quiet",
                "--threads",
                bench.threads,
                "--time-limit",
                limit,
            )
            verdict = bench.call("verify", "-", *options, text=report)["recheck"]
            verdicts[verdict].append(instance_name)
            if verdict != "undecided":
                bench.compare(instance_name, verdict, "confirmed", "the first proof")
        confirmed = share(len(verdicts["confirmed"]), len(reports))
        table.add(
            f"`{name}`", confirmed, len(verdicts["contradicted"]), names(verdicts["undecided"])
        )
