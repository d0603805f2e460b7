"""`verify`, on reports that no search made."""

import json
from typing import Any

import pytest
from program import refusal, report, run


def two_planks(**changes: Any) -> dict[str, Any]:
    box = {"width": 5, "height": 1}
    plank = {"piece": 0, "y": 0, "width": 2, "height": 1}
    pieces = [{"width": 2, "height": 1, "count": 2, "label": "plank"}]
    placements = [plank | {"x": 0}, plank | {"x": 2.5} | changes]
    return {"instance": {"box": box, "pieces": pieces}, "box": box, "placements": placements}


@pytest.mark.parametrize(
    ("document", "options", "fault"),
    [
        (two_planks(x=1.9), "", "overlap"),
        (two_planks(x="3.000000000000000001"), "", "outside"),
        (two_planks(x=-2), "", "outside"),
        (two_planks(width=1), "", "size"),
        (two_planks(piece=7), "", "does not exist"),
        (two_planks(label="door"), "", "label"),
        (two_planks() | {"placements": []}, "", "0 times"),
        (two_planks(x=4) | {"box": {"width": 6, "height": 1}}, "", "wider"),
        (two_planks(y=1) | {"box": {"width": 5, "height": 2}}, "", "higher"),
        (two_planks() | {"objective": "square"}, "", "not a square"),
        (two_planks(), "--gap 0.51", "gap"),
        (two_planks(), "--box 4x1", "wider"),
    ],
)
def test_faults_are_named(document: dict[str, Any], options: str, fault: str) -> None:
    verdict = report(f"verify - {options}", 1, input=json.dumps(document))
    assert not verdict["valid"]
    assert fault in verdict["reason"]


def test_a_valid_packing() -> None:
    summary = run("verify - --gap 1/2", input=json.dumps(two_planks())).stdout
    assert summary == "Valid: 2 pieces in 5 x 1, at least 0.5 apart.\n"


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("{", "standard input"),
        ('{"status": "infeasible"}', "no packing"),
        (json.dumps(two_planks() | {"format": 2}), "newer"),
        (json.dumps(two_planks(x="left")), "left"),
        (json.dumps(two_planks(rotate=True)), "rotate"),
    ],
)
def test_what_is_no_packing_is_bad_input(text: str, named: str) -> None:
    assert named in refusal("verify -", input=text)
