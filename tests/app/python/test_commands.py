"""Each function and keyword does what the program does."""

import dataclasses
import json
import re
from datetime import timedelta
from pathlib import Path

import pytest
import snugpack
from installed import ENDLESS, FITS, printed, without_timings
from snugpack import InputError, Piece

PINWHEEL = "2*2x1 2*1x2 1"  # It fills 3x3, but no saw can cut it.


@pytest.mark.parametrize(
    ("command", "pieces", "keywords", "options"),
    [
        ("solve", "1..9", {"box": (20, 15), "seed": 7}, "--box 20x15 --seed 7"),
        ("solve", "1..9", {"box": (17, 17), "explain": True}, "--box 17x17 --explain"),
        ("solve", PINWHEEL, {"box": "3x3", "guillotine": True}, "--box 3x3 --guillotine"),
        (
            "solve",
            PINWHEEL,
            {"box": {"height": 3, "width": 3}, "engine": "valley", "rules": "1,2", "memory": 0},
            "--box 3x3 --engine valley --rules 1,2",
        ),
        (
            "solve",
            "3*2x3",
            {"box": (9, 8), "margin": 0.5, "blocked": [(1, 1, 2, 1), "7,6,1x2"], "rotate": True},
            "--box 9x8 --margin 0.5 --block 1,1,2x1 --block 7,6,1x2 --rotate",
        ),
        ("minimize square", "1..7", {}, ""),
        ("minimize area", "1..7", {"gap": "1/3"}, "--gap 1/3"),
        ("minimize height", "1..7", {"width": 10}, "--width 10"),
        (
            "minimize sheets",
            "9*20x30",
            {"sheet": ("4ft", "3ft"), "unit": "in", "gap": "1/8in", "guillotine": True},
            "--sheet 4ftx3ft --unit in --gap 1/8in --guillotine",
        ),
        ("maximize", "1..7", {"box": (10, 10)}, "--box 10x10"),
        ("maximize", "2x3", {"box": (7, 7), "unlimited": True}, "--box 7x7 --unlimited"),
        ("count", "8*1x2", {"box": (4, 4), "rotate": True}, "--box 4x4 --rotate"),
    ],
)
def test_reports_and_files_are_the_programs(command, pieces, keywords, options):
    name, *objective = command.split()
    result = getattr(snugpack, name)(pieces, *objective, threads=1, **keywords)
    line = f"{command} --pieces '{pieces}' {options} --threads 1"
    forms = ("svg", "csv", "dxf") if result.placements else ()
    summary = printed(f"{line} --output a.json " + " ".join(f"--{f} a.{f}" for f in forms))
    assert without_timings(result.to_json()) == without_timings(Path("a.json").read_text())
    assert str(result).splitlines()[:-1] == summary.splitlines()[:-1]
    for form in forms:
        text = getattr(result, f"to_{form}")(f"b.{form}")
        assert text.encode() == Path(f"a.{form}").read_bytes() == Path(f"b.{form}").read_bytes()


def test_every_option_of_the_program_is_a_keyword_or_a_method():
    elsewhere = {"pieces", "format", "worksheet", "list", "json", "output", "svg", "csv", "dxf"}
    for command in ("solve", "minimize", "maximize", "count", "estimate", "verify"):
        options = set(re.findall(r"^ +--([-a-z]+)", printed(f"{command} --help"), re.MULTILINE))
        names = {re.sub("^block$", "blocked", name).replace("-", "_") for name in options}
        assert "time_limit" in names
        keywords = dict.fromkeys(names - elsewhere - {"quiet", "help"})
        keywords |= dict.fromkeys(names & {"explain", "unlimited", "count", "recheck"}, False)
        arguments = {"verify": ["{}"], "minimize": [[], "area"]}.get(command, [[]])
        with pytest.raises(InputError, match="no pieces|no packing"):
            getattr(snugpack, command)(*arguments, **keywords)


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"box": None}, "there is no box: give box=WxH or sheet=LxW"),
        ({"box": (1, 2, 3)}, "box: expected (width, height)"),
        ({"box": (0, 2)}, "box: expected a length above zero"),
        ({"box": 5}, "box: expected (width, height)"),
        ({"box": "--gap"}, "box= needs a value"),
        ({"box": "1 --gap"}, '"1 --gap"'),
        ({"sheet": (3, 3)}, "give box= or sheet=, not both"),
        ({"gap": -1}, "gap: expected zero or more"),
        ({"rotate": "no"}, "rotate: expected True or False"),
        ({"blocked": (1, 1, 2, 2)}, "blocked: expected (x, y, width, height), found 1"),
        ({"threads": 0}, "threads: expected a whole number from 1 to 1024"),
        ({"threads": True}, "threads: expected a number"),
        ({"time_limit": float("nan")}, "time_limit: "),
        ({"time_limit": -1}, "time_limit: "),
        ({"engine": "fast"}, "engine: expected auto"),
        ({"memory": -1}, "memory: "),
        ({"material": "oak"}, "material: the pieces name no material"),
        ({"progress": True}, "progress: expected a function"),
        ({"stop": True}, "stop: expected a threading.Event"),
        ({"checkpoint": "no/such/folder"}, "no/such/folder"),
        ({"checkpoint": "a\0b"}, "checkpoint: expected a path"),
        ({"checkpoint_every": 5}, "checkpoint_every= needs checkpoint=FILE"),
        ({"unlimited": True}, "solve does not take unlimited="),
    ],
)
def test_a_bad_keyword_is_named(keywords, message):
    with pytest.raises(InputError, match=re.escape(message)):
        snugpack.solve([(1, 1)], **{"box": (2, 2)} | keywords)


def test_no_keyword_is_ignored():
    with pytest.raises(TypeError, match="'timelimit'; did you mean 'time_limit'"):
        snugpack.solve(FITS, box=(33, 32), timelimit=None)
    for call in (
        lambda: snugpack.count(FITS, box=(33, 32), gap=1),
        lambda: snugpack.packings(FITS, box=(33, 32), checkpoint="run"),
        lambda: snugpack.minimize(FITS, "area", box=(33, 32)),
        lambda: snugpack.maximize(FITS, box=(33, 32), explain=True),
        lambda: snugpack.estimate(FITS, box=(33, 32), checkpoint="run"),
    ):
        with pytest.raises(InputError, match="does not take"):
            call()
    with pytest.raises(InputError, match="square, height, area or sheets"):
        snugpack.minimize(FITS, "width")


def test_keywords_override_an_instance_in_both_directions():
    instance = snugpack.solve([(1, 2)], box=(2, 1), rotate=True, guillotine=True).instance
    assert snugpack.solve(instance).instance == instance
    assert snugpack.solve(instance, rotate=None)
    assert not snugpack.solve(instance, rotate=False)
    assert snugpack.count(instance, guillotine=False).count == 1
    assert snugpack.solve(dataclasses.replace(instance, rotate=False), box=(1, 2))


def test_time_limits():
    assert snugpack.solve(**ENDLESS, time_limit=timedelta(milliseconds=10)).status == "unknown"
    assert snugpack.solve(FITS, box=(33, 32), time_limit=float("inf"))


def test_a_checkpoint_passes_between_the_package_and_the_program():
    first = snugpack.solve(**ENDLESS, time_limit=0.2, checkpoint=Path("run"))
    line = "solve --pieces 1..40 --box 149x149 --checkpoint run --time-limit 0.01 --json"
    second = json.loads(printed(line))["stats"]["seconds"]
    third = snugpack.solve(**ENDLESS, time_limit=0.01, checkpoint="run")
    assert 0.2 <= first.stats.seconds < second < third.stats.seconds
    with pytest.raises(InputError, match="another instance"):
        snugpack.solve(FITS, box=(33, 32), checkpoint="run")


def test_estimate():
    size = snugpack.estimate("1..30", box=(98, 98), time_limit=0.2)
    assert 0 < size.nodes.low <= size.nodes.value <= size.nodes.high
    assert json.loads(size.to_json())["nodes"] == pytest.approx(size.nodes.value)
    assert str(snugpack.estimate([(3, 3)], box=(2, 2))).startswith("No search is needed")
    with pytest.raises(InputError, match="slack"):
        snugpack.estimate([(1, 1)], box=(2, 2), count=True)


def test_verify_takes_a_report_in_any_form():
    result = snugpack.solve(PINWHEEL, box=(3, 3))
    text = result.to_json("report.json")
    with open("report.json") as file:
        for report in (result, text, text.encode(), json.loads(text), "report.json", file):
            assert snugpack.verify(report).packing.placements == result.placements
    fault = snugpack.verify(Path("report.json"), guillotine=True)
    assert not fault and fault.reason and fault.packing is None
    assert fault.to_json() == printed("verify report.json --guillotine --json")
    with pytest.raises(InputError, match="threads= needs recheck="):
        snugpack.verify(result, threads=1)


def test_recheck():
    proof = snugpack.solve("1..9", box=(17, 17))
    assert snugpack.verify(proof, recheck=True).recheck == "confirmed"
    forged = json.loads(proof.to_json())
    forged["instance"]["box"] = {"width": 20, "height": 20}
    second = snugpack.verify(forged, recheck=True)
    assert (bool(second), second.recheck) == (False, "contradicted")
    assert snugpack.verify(second.packing)
    forged = json.loads(snugpack.solve(**ENDLESS, time_limit=0).to_json())
    with pytest.raises(ValueError, match="undecided"):
        bool(snugpack.verify(forged | {"status": "infeasible"}, recheck=True, time_limit=0.01))


def test_verify_gives_back_a_choice_and_a_plan():
    for result in (
        snugpack.maximize("1..7", box=(10, 10)),
        snugpack.minimize("1..7", "sheets", box=(10, 10)),
    ):
        packing = snugpack.verify(result).packing
        assert (packing.value, packing.sheets) == (result.value, result.sheets)
        assert packing.to_svg() == result.to_svg()
        assert str(packing).startswith("Feasible") and snugpack.verify(packing)


def test_materials():
    pieces = [Piece(1, 1, material="oak"), Piece(1, 1, material="ash")]
    assert snugpack.minimize(pieces, "sheets", box=(2, 2)).sheets == 2
    assert len(snugpack.solve(pieces, box=(2, 2), material="Oak").placements) == 1
    with pytest.warns(snugpack.SnugWarning, match="^one box holds 2 materials") as caught:
        snugpack.solve(pieces, box=(2, 2))
    assert caught[0].filename == __file__
