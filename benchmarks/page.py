"""Writes docs/benchmarks.md and its plots from the stored sections."""

from pathlib import Path

from benchmarks.results import Plot, Section, Table, Target, duration
from benchmarks.sections import SECTIONS

INTRODUCTION = """\
# Benchmarks

`python3 -m benchmarks`, run from the top folder, writes this page from the measurements in
[benchmarks/results](../benchmarks/results). It needs Linux and Python 3.11, builds the program, and
installs its packages into `build-benchmarks`. Name sections to measure only those; `--help` lists
them. Under each heading stands the command that made its figures.

## Method

- Times are wall time on an otherwise idle machine: the search's own, as reported, unless a section
  says otherwise. Runs use `--engine auto` and two threads unless it says otherwise.
- A virtual machine shares its host. On the one below, the same run varied by up to two times within
  an hour, so node counts are the steadiest figures, and a single ratio of times is rough.
- `--time-limit` lowers the limit of every run, and `--sample` takes evenly spread instances of each
  set. A target that a lowered limit leaves undecided is "open".
- Every verdict is compared with the published one and with the other solvers'. Any conflict is
  shown in bold in its section.
- `--instances DIR` holds the public sets, which are not part of this project: `SET/NAME.txt` in the
  plain format, and `index.tsv` with the columns `set`, `name` and `answer`.
- "The paper" is S. Hougardy, *A Scale Invariant Algorithm for Packing Rectangles Perfectly*, 2012.
"""

TARGET_COLUMNS = ["What", "Target", "Measured", "Met"]


def target_row(target: Target) -> list[str]:
    verdict = {True: "yes", False: "**no**", None: "open"}[target.met]
    return [target.what, target.goal, target.measured, verdict]


def markdown(table: Table) -> str:
    rows = [table.columns, ["---"] * len(table.columns), *table.rows]
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def draw(plot: Plot, path: Path) -> None:
    import matplotlib  # Only there inside the virtual environment.
    from matplotlib.figure import Figure
    from matplotlib.ticker import MaxNLocator

    figure = Figure(figsize=(6.4, 3.6), layout="constrained")
    axes = figure.subplots()
    for label, points in plot.lines.items():
        xs, ys = [x for x, _ in points], [y for _, y in points]
        if plot.cumulative:
            axes.step(xs, ys, where="post", label=label)
        else:
            axes.plot(xs, ys, "k--" if label == "ideal" else "o-", label=label)
    if plot.cumulative:
        axes.set_xscale("log")
    else:
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.set(xlabel=plot.x_label, ylabel=plot.y_label)
    axes.set_ylim(bottom=0)
    axes.grid(alpha=0.3)
    axes.legend()
    path.parent.mkdir(parents=True, exist_ok=True)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "snug"}):
        figure.savefig(path, metadata={"Date": None})


def blocks_of(name: str, section: Section, page: Path) -> list[str]:
    blocks = [f"## {SECTIONS[name].title}", f"`{section.command}` ({duration(section.seconds)})"]
    blocks += [f"**Conflict: {conflict}.**" for conflict in section.conflicts]
    blocks += section.notes
    targets = Table(TARGET_COLUMNS, [target_row(target) for target in section.targets])
    blocks += [markdown(table) for table in [targets, *section.tables] if table.rows]
    if section.plot:
        picture = f"plots/{name}.svg"
        draw(section.plot, page.parent / picture)
        blocks.append(f"![{section.plot.y_label} against {section.plot.x_label}]({picture})")
    return blocks


def write(results: Path, page: Path) -> None:
    stored = {name: results / f"{name}.json" for name in SECTIONS}
    sections = {name: Section.load(path) for name, path in stored.items() if path.exists()}
    machines = list(dict.fromkeys(section.machine for section in sections.values()))
    blocks = [INTRODUCTION.rstrip()]
    blocks += [f"Machine: {machine}." for machine in machines[:1]]
    if missing := [f"`{name}`" for name in SECTIONS if name not in sections]:
        blocks.append(f"Sections not measured: {', '.join(missing)}.")
    for name, section in sections.items():
        blocks += blocks_of(name, section, page)
        if section.machine != machines[0]:
            blocks.append(f"This section ran on another machine: {section.machine}.")
    page.parent.mkdir(parents=True, exist_ok=True)
    page.write_text("\n\n".join(blocks) + "\n")
