"""`minimize sheets`: its report, its summary, its checkpoints and what `verify` makes of it."""

import json
import re
from pathlib import Path
from typing import Any

import pytest
from program import ENDLESS_SHEETS, KITCHEN, refusal, report, run
from sawing import assert_cuts_free_every_piece

THREE_SHEETS = "minimize sheets --pieces '3*6 4*4' --box 10x10"


def cut_list(*materials: str) -> str:
    return "Width,Height,Material\n" + "".join(f"4,4,{name}\n" for name in materials)


def test_each_material_has_its_own_sheets() -> None:
    done = run(f"minimize sheets {KITCHEN} --time-limit 0.1 --json", None)
    assert "warning" not in done.stderr
    kitchen = json.loads(done.stdout)
    pieces = kitchen["instance"]["pieces"]
    used = {
        (placed["sheet"], pieces[placed["piece"]]["material"]) for placed in kitchen["placements"]
    }
    assert sorted(sheet for sheet, _ in used) == list(range(kitchen["sheets"]))
    assert (kitchen["objective"], kitchen["lower_bound"]) == ("sheets", 5)
    assert report(f"minimize sheets {KITCHEN} --material hardboard")["sheets"] == 1


def test_the_grain_runs_along_the_sheet() -> None:
    placements = report(f"minimize sheets {KITCHEN} --material oak")["placements"]
    assert {placed["width"] for placed in placements} == {717, 237}


@pytest.mark.parametrize(
    ("materials", "sheets", "note"),
    [
        (["Ply 18", "ply \u00a018mm"], 1, 'is taken as "Ply 18"'),
        (["Ply 1mm", "Ply 1in"], 2, ""),
        (["Ply 18", "Ply 12"], 2, ""),
        (["Ply", ""], 2, "name no material"),
    ],
)
def test_spellings_of_a_material(materials: list[str], sheets: int, note: str) -> None:
    done = run("minimize sheets - --box 10x10 --json", input=cut_list(*materials))
    assert json.loads(done.stdout)["sheets"] == sheets
    assert note in done.stderr if note else done.stderr == ""


@pytest.mark.parametrize(
    ("options", "sheets"),
    [
        ("", 2),
        ("--gap 1", 8),
        ("--margin 0.5", 8),
        ("--block 0,0,1x1", 3),
        ("--unit mm --gap 1cm", 8),
    ],
)
def test_every_sheet_has_the_gap_the_margin_and_the_blocked_areas(
    options: str, sheets: int
) -> None:
    assert report(f"minimize sheets --pieces 8*5 --box 10x10 {options}")["sheets"] == sheets


def test_the_summary_lists_every_sheet() -> None:
    summary = run(f"minimize sheets {KITCHEN} --time-limit 0.1 --output r", None).stdout
    kitchen = json.loads(Path("r").read_text())
    assert f" {kitchen['sheets']} sheets of 2440 x 1220" in summary.splitlines()[0]
    entries = re.findall(
        r"^Sheet (\d+): (.+), (\d+) pieces?, yield ([\d.]+)%$", summary, re.MULTILINE
    )
    assert len(entries) == kitchen["sheets"]
    for sheet, material, count, percent in entries:
        on_it = [placed for placed in kitchen["placements"] if placed["sheet"] == int(sheet)]
        assert material == kitchen["instance"]["pieces"][on_it[0]["piece"]]["material"]
        assert int(count) == len(on_it)
        area = sum(placed["width"] * placed["height"] for placed in on_it)
        assert float(percent) == area * 1000 // (2440 * 1220) / 10


def test_other_commands_point_to_it() -> None:
    done = run(f"solve {KITCHEN}", 1)
    assert "`snug minimize sheets`" in done.stderr
    assert "`snug minimize sheets`" in done.stdout and "`snug maximize`" in done.stdout
    assert "minimize sheets" not in run("solve --pieces '3 1' --box 2x2", 1).stdout


def test_what_it_cannot_take() -> None:
    assert "--sheet" in refusal("minimize sheets --pieces 1..3")
    assert "--sheet" in refusal("minimize sheets --pieces 1..3 --width 5")
    fixed = {"pieces": [{"width": 1, "height": 1, "x": 0, "y": 0}]}
    assert "fixed" in refusal("minimize sheets - --box 3x3", input=json.dumps(fixed))
    too_long = report(
        "minimize sheets - --box 9x9", 1, input="Name,Width,Height\na,1,1\nbeam,10,1\n"
    )
    assert "beam" in too_long["reason"]
    assert "sheets" not in too_long


def test_squares_on_two_sheets_have_no_bouwkamp_code() -> None:
    assert "bouwkamp" not in report("minimize sheets - --box 8x4", input=cut_list("a", "b"))


@pytest.mark.parametrize("rule", ["", "--guillotine"])
def test_checkpoints_resume_a_stopped_run(rule: str) -> None:
    line = f"minimize sheets {ENDLESS_SHEETS} {rule} --checkpoint c --time-limit 0.3"
    first = report(f"{line} --threads 1", 3)
    assert (first["status"], first["sheets"], first["lower_bound"]) == ("feasible", 3, 2)
    saved = json.loads(Path("c").read_text())["content"]
    assert (saved["goal"], saved["finished"], saved["sheets"]) == ("minimize sheets", False, 3)
    assert [proof["lower_bound"] for proof in saved["materials"]] == [2]
    second = report(f"{line} --threads 2", 3)
    assert second["stats"]["seconds"] > first["stats"]["seconds"] + 0.2
    run("verify -", input=json.dumps(second))
    if rule:
        assert_cuts_free_every_piece(second)


def test_checkpoints_lead_to_the_same_answer() -> None:
    line = "minimize sheets --pieces '4*2x1 4*1x2 3*1' --box 3x3 --guillotine"
    run(f"{line} --checkpoint c --time-limit 0", None)
    resumed = report(f"{line} --checkpoint c")
    assert resumed["sheets"] == report(line)["sheets"]
    assert report(f"{line} --checkpoint c") == resumed


def test_a_checkpoint_is_only_for_its_own_materials() -> None:
    line = "minimize sheets - --box 10x10 --checkpoint c"
    run(line, input=cut_list("a", "b"))
    assert "materials" in refusal(line, input=cut_list("a", "a"))


def moved(found: dict[str, Any], sheet: int, to: int) -> dict[str, Any]:
    placements = [p | {"sheet": to} if p["sheet"] == sheet else p for p in found["placements"]]
    return found | {"placements": placements}


def test_verify_checks_the_figures_and_the_sheets() -> None:
    found = report(THREE_SHEETS)
    assert "7 pieces on 3 sheets" in run("verify -", input=json.dumps(found)).stdout
    run("verify -", input=json.dumps(found | {"status": "feasible", "lower_bound": 2}))
    for forged, fault in [
        (found | {"sheets": 2}, "sheets is 2"),
        (found | {"lower_bound": 4}, "lower bound is 4"),
        (found | {"lower_bound": 2}, "called optimal"),
        (found | {"objective": "area"}, "only one box"),
        (moved(found, 2, 0), "overlap"),
        (moved(found, 2, 5), "no pieces"),
    ]:
        assert fault in report("verify -", 1, input=json.dumps(forged))["reason"]


def test_recheck_confirms_or_contradicts_the_number_of_sheets() -> None:
    found = report(THREE_SHEETS)
    confirmed = run("verify - --recheck", input=json.dumps(found)).stdout
    assert confirmed.startswith("Confirmed: the pieces need 3 sheets.")
    apart = [placed | {"sheet": index} for index, placed in enumerate(found["placements"])]
    wasteful = found | {"placements": apart, "sheets": 7, "lower_bound": 7}
    better = report("verify - --recheck", 1, input=json.dumps(wasteful))
    assert max(placed["sheet"] for placed in better["placements"]) < 6
    run("verify -", input=json.dumps(better))
