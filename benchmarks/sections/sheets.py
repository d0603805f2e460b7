"""`minimize sheets`, with and without guillotine cuts, beside other solvers."""

import resource
from collections.abc import Callable, Sequence

from benchmarks.bench import Bench, Skipped, names, share
from benchmarks.cut_lists import CutList, random_cut_list, read_bin_packing
from benchmarks.packing_peers import PACKINGSOLVER, RECTPACK, ask_packingsolver, rectpack_sheets
from benchmarks.results import Run, duration

Answer = tuple[Run, int]

PEERS = (
    "PackingSolver and `rectpack` are from PyPI, and `PYTHON` is a Python 3.12 that has the first. "
    "`rectpack` proves nothing, and gets the best of twelve of its settings."
)


def fewest_sheets(bench: Bench, cut_list: CutList, limit: float) -> Answer:
    run = bench.search(cut_list.name, cut_list.text(), limit, bench.threads, "minimize", "sheets")
    if cut_list.best and bench.report["lower_bound"] > cut_list.best:
        bench.compare(cut_list.name, bench.report["lower_bound"], cut_list.best, "the best known")
    return run, bench.report["sheets"]


def compare_peers(
    bench: Bench, lists: Sequence[CutList], own: Sequence[Answer], limit: float
) -> None:
    limit = bench.limit(limit)
    peers: dict[str, Callable[[CutList], Answer]] = {RECTPACK: rectpack_sheets}
    if python := bench.options.packingsolver:
        peers[PACKINGSOLVER] = lambda one: ask_packingsolver(
            python, "sheets", one.name, one.text(), limit
        )
    title = f"On {len(lists)} of them, {duration(limit)} each"
    table = bench.table(title, "Sheets", "Proved", "Fewer than snug", "More than snug", "No answer")
    table.add("snug", sum(count for _, count in own), sum(run.decided for run, _ in own), "", "", 0)
    for name, ask in peers.items():
        answers = [ask(one) for one in lists]
        bench.section.runs += [run for run, _ in answers]
        pairs = [(count, *ours) for (_, count), ours in zip(answers, own, strict=True) if count]
        fewer = [(count, run, ours) for count, run, ours in pairs if count < ours]
        for count, run, ours in fewer:
            if run.decided:
                bench.compare(run.instance, ours, count, f"the count of {name}")
        table.add(
            name,
            sum(count for _, count in answers),
            sum(run.decided for run, _ in answers),
            len(fewer),
            sum(count > ours for count, _, ours in pairs),
            len(lists) - len(pairs),
        )
        bench.target(f"Lists with fewer sheets from {name}", "none", str(len(fewer)), not fewer)


def bin_packing(bench: Bench) -> None:
    if not bench.options.instances:
        raise Skipped("it needs --instances")
    lists = bench.sample(read_bin_packing(bench.options.instances / "bin_packing.jsonl"))
    answers = [fewest_sheets(bench, one, 10) for one in lists]
    bench.note(
        "The instances of Berkey and Wang (1987) and of Martello and Vigo (1998), with 20 to 100 "
        "pieces and no rotation, are in `DIR/bin_packing.jsonl`. The best known counts are from "
        f"PackingSolver's tables. snug has {duration(bench.limit(10))} for each. {PEERS}"
    )
    sheets, best = sum(count for _, count in answers), sum(one.best or 0 for one in lists)
    proved = sum(run.decided for run, _ in answers)
    table = bench.table("Sheets", "Best known", "Proved optimal", "Total time")
    total = duration(sum(run.seconds for run, _ in answers))
    table.add(sheets, best, share(proved, len(lists)), total)
    if proved < len(lists):
        bench.note(f"Not proved: {names([run.instance for run, _ in answers if not run.decided])}.")
    bench.target("Sheets above the best known", "5", str(sheets - best), sheets - best <= 5)
    bench.target("Proved", "90%", share(proved, len(lists)), proved >= 0.9 * len(lists))
    compare_peers(bench, lists[19::20], answers[19::20], 10)


def cut_lists(bench: Bench) -> None:
    lists = [random_cut_list(seed) for seed in range(10 * bench.options.seeds)]
    answers = [fewest_sheets(bench, one, 5) for one in lists]
    bench.note(
        "Random lists of 40 to 120 parts in millimetres, with copies, on 2440 x 1220 with a gap of "
        "3 and `--guillotine`. They have five ranges of sizes, and in half of them the parts may "
        f"turn. snug has {duration(bench.limit(5))} for each. {PEERS}"
    )
    proved = sum(run.decided for run, _ in answers)
    table = bench.table("Sheets", "Proved optimal", "Median time")
    median = sorted(run.seconds for run, _ in answers)[len(lists) // 2]
    table.add(sum(count for _, count in answers), share(proved, len(lists)), duration(median))
    bench.target("Proved in 5 s", "80%", share(proved, len(lists)), proved >= 0.8 * len(lists))
    compare_peers(bench, lists, answers, 5)


def long_lists(bench: Bench) -> None:
    bench.note("Lists as above, but longer. The wall time includes reading, checking and writing.")
    table = bench.table("Parts", "Guillotine", "Time limit", "Wall time", "Sheets", "Lower bound")
    for parts, limit, target in ((5_000, 1.5, 2), (50_000, 15, 20)):
        for guillotine in (True, False):
            for seconds in (0.001, limit):
                run, count = fewest_sheets(bench, random_cut_list(1, parts, guillotine), seconds)
                bound, cuts = bench.report["lower_bound"], "yes" if guillotine else "no"
                table.add(parts, cuts, duration(run.limit), duration(run.wall), count, bound)
            bench.target(run.instance, duration(target), duration(run.wall), run.wall <= target)
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
    bench.target("Peak memory of all runs so far", "1,024 MiB", f"{peak:.0f} MiB", peak < 1024)
