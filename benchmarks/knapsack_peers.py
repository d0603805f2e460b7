"""CP-SAT for `maximize`. It gives its run and the value that it reached."""

import itertools
from typing import Any

from benchmarks.knapsacks import Knapsack
from benchmarks.peers import CP_SAT
from benchmarks.results import Run


def cp_sat_maximize(knapsack: Knapsack, limit: float, threads: int) -> tuple[Run, int]:
    """An optional rectangle for each copy and orientation, with both cumulatives and the area."""
    from ortools.sat.python import cp_model  # Only there inside the virtual environment.

    model = cp_model.CpModel()
    spans: tuple[list[Any], list[Any]] = ([], [])
    sizes, chosen, values = [], [], []
    for x, y, width, height in knapsack.blocked:
        spans[0].append(model.new_fixed_size_interval_var(x, width, ""))
        spans[1].append(model.new_fixed_size_interval_var(y, height, ""))
        sizes.append((width, height))
    for item in knapsack.items:
        shapes = {(item.width, item.height), *([(item.height, item.width)] * knapsack.rotate)}
        taken = []
        for shape in sorted(shapes):
            if shape[0] > knapsack.box[0] or shape[1] > knapsack.box[1]:
                continue
            copies = [model.new_bool_var("") for _ in range(item.copies)]
            for earlier, later in itertools.pairwise(copies):
                model.add_implication(later, earlier)
            for copy, axis in itertools.product(copies, (0, 1)):
                start = model.new_int_var(0, knapsack.box[axis] - shape[axis], "")
                spans[axis].append(
                    model.new_optional_fixed_size_interval_var(start, shape[axis], copy, "")
                )
            sizes += [shape] * item.copies
            taken += copies
        model.add(sum(taken) <= item.copies)
        chosen += taken
        values += [item.value] * len(taken)
    model.add_no_overlap_2d(*spans)
    for axis in (0, 1):
        model.add_cumulative(
            spans[axis], [size[1 - axis] for size in sizes], knapsack.box[1 - axis]
        )
    areas = [width * height for width, height in sizes[len(knapsack.blocked) :]]
    model.add(cp_model.LinearExpr.weighted_sum(chosen, areas) <= knapsack.box[0] * knapsack.box[1])
    model.maximize(cp_model.LinearExpr.weighted_sum(chosen, values))

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = limit
    solver.parameters.num_workers = threads
    answer = solver.status_name(solver.solve(model))
    status, seconds = "optimal" if answer == "OPTIMAL" else "unknown", round(solver.wall_time, 6)
    value = round(solver.objective_value) if answer in ("OPTIMAL", "FEASIBLE") else 0
    return Run(knapsack.name, CP_SAT, threads, limit, status, seconds, seconds), value
