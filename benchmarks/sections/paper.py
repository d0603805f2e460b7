"""The paper's experiments, done again."""

import itertools

from benchmarks.bench import Bench
from benchmarks.instances import Instance, squares
from benchmarks.proofs import Proof
from benchmarks.results import Json, Run, duration, figure

VALLEY = ("--engine", "valley")
SAMPLING_SECONDS = 10

# n: the side, and the paper's seconds and nodes.
TABLE_1 = {
    28: (88, 32_306_387, 480_068_709_271_739),
    32: (107, 70_908, 1_246_191_654_270),
    33: (112, 3_668_233, 61_486_847_102_612),
    34: (117, 12_125, 166_106_615_874),
    47: (189, 8_115_666, 108_027_727_717_946),
    48: (195, 16_906_977, 219_418_598_333_078),
}


def estimate_in_words(estimate: Json) -> str:
    low, high = map(duration, estimate["seconds_range"])
    return f"about {duration(estimate['seconds'])} ({low} to {high})"


def run_of(proof: Proof, instance: Instance, limit: float) -> Run | Json:
    """The stored proof, which it first works on for `limit` if need be. It gives an estimate
    instead if that is over the limit."""
    bench = proof.bench
    guess: Json = {}
    if not proof.report():
        guess = bench.estimate(instance, SAMPLING_SECONDS)
        if guess["seconds"] <= bench.limit(limit):
            proof.work("solve", instance.text(), limit)
    report = proof.report()
    if not report:
        return guess
    stats = report["stats"]
    seconds, status = stats["seconds"], report["status"]
    run = Run(instance.name, "snug", stats["threads"], seconds, status, seconds, seconds)
    run.nodes, run.engine = stats["nodes"], stats["engine"]
    bench.check(run, instance.answer, "the paper's answer")
    return run


def table1(bench: Bench) -> None:
    bench.note(
        "Each row proves that the squares with sides 1 to n do not fit the box. The paper is S. "
        "Hougardy, *A Scale Invariant Algorithm for Packing Rectangles Perfectly* (2012), Table "
        "1; it used one core of a 3.3 GHz Xeon. The reports are kept in "
        "`benchmarks/results/proofs`. A proof that is there is not run again, and an unfinished "
        "one goes on from its checkpoint."
    )
    columns = ("Instance", "The paper", "Its nodes", "snug", "Nodes", "Engine", "Threads")
    table = bench.table(*columns, "Processor")
    goals = {28: 900e6 / bench.valley_rate, 32: 900e6 / bench.valley_rate, 33: 600}
    for n, (side, seconds, nodes) in TABLE_1.items():
        instance = squares(n, side)
        proof = Proof(bench, f"squares-{n}-in-{side}", instance.name)
        run = run_of(proof, instance, 7200)
        published = (instance.name, duration(seconds), figure(nodes))
        if isinstance(run, Run):
            if n in goals:
                bench.target_time(instance.name, [run], goals[n])
            measured = (run.time, figure(run.nodes), run.engine, run.threads)
            table.add(*published, *measured, proof.processor())
        else:
            if n in goals:
                met = False if run["seconds_range"][0] > goals[n] else None
                bench.target(instance.name, duration(goals[n]), estimate_in_words(run), met)
            guessed = (estimate_in_words(run), f"about {figure(run['nodes'])}")
            table.add(*published, *guessed, run["stats"]["engine"], bench.threads, "")
    what = "1..34 in 117x117, one thread: 1/250 of the paper's nodes at the valley engine's rate"
    alone = bench.solve(squares(34, 117), 300, threads=1)
    bench.target_time(what, [alone], TABLE_1[34][2] / bench.valley_rate / 250)


def open_cases(bench: Bench) -> None:
    bench.note(
        "Whether the squares below fit is an open question. The figures are estimates of a full "
        f"search from {SAMPLING_SECONDS} s of sampling, and more likely too low than too high."
    )
    table = bench.table("Instance", "Time", "Nodes", "Engine")
    for n, side in ((38, 138), (40, 149), (42, 160)):
        instance = squares(n, side, answer="unknown")
        guess = bench.estimate(instance, SAMPLING_SECONDS)
        engine = guess["stats"]["engine"]
        table.add(instance.name, estimate_in_words(guess), figure(guess["nodes"]), engine)


def table2(bench: Bench) -> None:
    bench.note(
        "The valley engine on 1..24 in 70x70, on one thread. The paper does not name its instance; "
        "it counts 1.59 million nodes with all four rules and 25.3 million with none."
    )
    table = bench.table("Rules", "Nodes", "Time")
    runs: dict[str, Run] = {}
    for size in range(4, -1, -1):
        for subset in itertools.combinations("1234", size):
            rules = ",".join(subset) or "none"
            runs[rules] = bench.solve(squares(24, 70), 60, *VALLEY, "--rules", rules, threads=1)
            table.add(rules, runs[rules].nodes, runs[rules].time)
    every, none = runs["1,2,3,4"], runs["none"]
    if every.decided and none.decided:
        gain = none.nodes / every.nodes
        bench.target("Nodes with all rules", "2,400,000", f"{every.nodes:,}", every.nodes <= 2.4e6)
        bench.target("Nodes with none", "15 times that", f"{figure(gain)} times", gain >= 15)


def valley(bench: Bench) -> None:
    bench.note(
        "One thread. The plain version, `benchmarks/plain_valley.cpp`, is recursive and searches "
        "the same tree. It runs once, and only if the engine finished."
    )
    table = bench.table("Instance", "Nodes", "Engine", "Million nodes a second", "Plain version")
    for n, width, height in ((27, 77, 90), (20, 48, 60)):
        run = bench.median(squares(n, width, height), 60, *VALLEY, threads=1)
        if not run.decided:
            continue
        report = bench.call(n, width, height, program="benchmarks/snug_plain_valley")
        seconds = report["seconds"]
        plain = Run(run.instance, "plain", 1, seconds, report["status"], seconds, seconds)
        bench.compare(f"{run.instance}, nodes", run.nodes, report["nodes"], "the plain version's")
        table.add(
            run.instance, run.nodes, run.time, figure(run.nodes / run.seconds / 1e6), plain.time
        )
        bench.target_ratio(run.instance, [plain], [run], 2)
    if bench.options.instances:
        squared = bench.public_sets["csplib009"]
        runs = [bench.solve(instance, 5, *VALLEY, threads=1) for instance in bench.sample(squared)]
        bench.target_time("Each of `csplib009`", runs, 5, len(squared))
