"""--guillotine: cuts that a saw can follow, and a refusal wherever it cannot be honoured."""

import json
import random
from pathlib import Path

import pytest
from program import ENGINES, INSTANCE_SCHEMA, PINWHEEL, kitchen_plan, refusal, report, run
from sawing import assert_cuts_free_every_piece

KERFED_PINWHEEL = "--pieces '2*21x10 2*10x21 10' --box 32x32 --gap 1"


def test_a_pinwheel_fits_but_cannot_be_sawn() -> None:
    free = report(f"solve {PINWHEEL}")
    assert "cuts" not in free and "guillotine" not in free["instance"]
    assert "3 x 3 with guillotine cuts" in run(f"solve {PINWHEEL} --guillotine", 1).stdout
    assert report(f"solve {PINWHEEL} --guillotine --engine guillotine", 1)["instance"]["guillotine"]
    assert report(f"maximize {PINWHEEL} --guillotine")["value"] == 7
    assert report(f"minimize sheets {PINWHEEL} --guillotine")["sheets"] == 2


def test_a_json_instance_can_ask_for_it() -> None:
    instance = report(f"solve {PINWHEEL}")["instance"] | {"guillotine": True}
    INSTANCE_SCHEMA.validate(instance)
    run("solve -", 1, input=json.dumps(instance))
    assert "guillotine" in refusal("count -", input=json.dumps(instance))
    assert "guillotine" in refusal("solve -", input=json.dumps(instance | {"guillotine": "no"}))


@pytest.mark.parametrize(
    "goal",
    [
        "solve --box 40x40",
        "minimize square",
        "minimize height --width 16",
        "minimize area",
        "maximize --box 16x15",
        "maximize --box 16x15 --unlimited",
        "minimize sheets --box 16x15",
    ],
)
def test_the_cuts_free_every_piece(goal: str) -> None:
    dice = random.Random(goal)
    for options in ("", "--gap 1/3 --rotate", "--gap 1 --margin 0.5"):
        pieces = " ".join(
            f"{dice.randint(1, 2)}*{dice.randint(4, 9)}x{dice.randint(4, 9)}" for _ in range(4)
        )
        found = report(f"{goal} --pieces '{pieces}' --guillotine {options}")
        assert_cuts_free_every_piece(found)
        assert all(("sheet" in placed) == ("sheets" in goal) for placed in found["placements"])
        assert "freed by" in run("verify -", input=json.dumps(found)).stdout


def test_a_kitchen_can_be_sawn() -> None:
    kitchen = kitchen_plan("--guillotine")
    assert_cuts_free_every_piece(kitchen)
    with pytest.raises(AssertionError):
        assert_cuts_free_every_piece(kitchen | {"cuts": kitchen["cuts"][1:]})


def test_the_summary_warns_of_a_layout_that_cannot_be_sawn() -> None:
    summary = run(f"solve {KERFED_PINWHEEL}").stdout
    assert "cannot be sawn" in summary and "--guillotine" in summary
    blocked = run(f"solve {KERFED_PINWHEEL} --block 10,10,1x1").stdout
    assert "cannot be sawn" in blocked and "--guillotine" not in blocked
    assert "sawn" not in run(f"solve {PINWHEEL}").stdout
    assert "sawn" not in run("solve --pieces 2*3 --box 7x3 --gap 1").stdout


@pytest.mark.parametrize(
    "line",
    [
        f"count {PINWHEEL} --guillotine",
        "generate squares 3 --guillotine",
        f"solve {PINWHEEL} --guillotine --block 5,5,1x1",
        f"solve {PINWHEEL} --engine guillotine",
    ],
)
def test_what_cannot_honour_it_refuses_it(line: str) -> None:
    assert "guillotine" in refusal(line)


@pytest.mark.parametrize("engine", ENGINES)
def test_no_engine_ignores_it(engine: str) -> None:
    assert run(f"solve {PINWHEEL} --guillotine --engine {engine}", None).returncode in (1, 2)


def test_shards_keep_it() -> None:
    run(f"split {PINWHEEL} --guillotine --shards 2 --dir d")
    assert "another split" in refusal(f"split {PINWHEEL} --shards 2 --dir d")
    for shard in (0, 1):
        run(f"work d --shard {shard}")
    assert report("merge d", 1)["instance"]["guillotine"]


def test_a_checkpoint_is_only_for_its_own_rule() -> None:
    run(f"solve {PINWHEEL} --guillotine --checkpoint c", 1)
    assert json.loads(Path("c").read_text())["content"]["instance"]["guillotine"]
    assert "another instance" in refusal(f"solve {PINWHEEL} --checkpoint c")


def test_verify_replays_the_cuts() -> None:
    found = report("solve --pieces '3 2x1 2x2' --box 7x5 --gap 1 --guillotine")
    uncut = {key: value for key, value in found.items() if key != "cuts"}
    assert 'no "cuts"' in report("verify -", 1, input=json.dumps(uncut))["reason"]
    for cuts in ([], found["cuts"][:-1], found["cuts"][::-1], [found["cuts"][0] | {"sheet": 1}]):
        assert not report("verify -", 1, input=json.dumps(found | {"cuts": cuts}))["valid"]


def test_verify_tells_whether_any_packing_can_be_sawn() -> None:
    pinwheel = json.dumps(report(f"solve {PINWHEEL}"))
    assert "edge to edge" in run("verify - --guillotine", 1, input=pinwheel).stdout
    pair = json.dumps(report("solve --pieces 2*3 --box 7x3 --gap 1"))
    assert "freed by 1 cut" in run("verify - --guillotine", input=pair).stdout


def test_a_proof_is_rechecked_under_the_rule() -> None:
    proof = json.dumps(report(f"solve {PINWHEEL} --guillotine", 1))
    assert report("verify - --recheck", input=proof)["recheck"] == "confirmed"
