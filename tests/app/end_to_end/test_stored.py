"""Files that earlier releases left unfinished still come to the known answers."""

import json
import shutil
from pathlib import Path
from typing import Any

import pytest
from program import checked, run

STORED = sorted((Path(__file__).parents[1] / "stored").glob("search-*/*"))

# By the first word of a file's name.
ANSWERS: dict[str, dict[str, Any]] = {
    "proof": {"status": "infeasible"},
    "dominoes6x6": {"count": 6728},
    "dominoes6x8": {"count": 167089},
    "partridge": {"count": 18656, "distinct": 2332},
    "notched": {"count": 44957, "distinct": 23020},
    "choice": {"status": "optimal", "value": 783510},
    "sheets": {"status": "optimal", "sheets": 6},
    "area": {"status": "optimal", "lower_bound": 47 * 53},
    "area21": {"status": "optimal", "lower_bound": 38 * 88},
}


def finish_checkpoint(path: Path) -> str:
    saved = json.loads(path.read_text())["content"]
    assert not saved["finished"]
    assert saved.get("open") or saved.get("materials") or saved["selection"]["listings"]
    shutil.copyfile(path, "c")
    line = f"{saved['goal']} - --checkpoint c --json"
    return run(line, None, input=json.dumps(saved["instance"])).stdout


def finish_split(path: Path) -> str:
    shutil.copytree(path, "d")
    for shard in json.loads(run("merge d --json", 3).stdout)["missing"]:
        run(f"work d --shard {shard}")
    return run("merge d --json", None).stdout


def test_there_are_stored_files() -> None:
    assert STORED


@pytest.mark.parametrize("path", STORED, ids=[f"{path.parent.name}/{path.name}" for path in STORED])
def test_a_stored_file_is_finished(path: Path) -> None:
    result = checked(finish_split(path) if path.is_dir() else finish_checkpoint(path))
    expected = ANSWERS[path.stem.split("-")[0]]
    assert {key: result.get(key) for key in expected} == expected
