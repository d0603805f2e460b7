"""What goes to the workshop, read back as other programs would: SVG, CSV and DXF."""

import csv
import itertools
import json
import re
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import ezdxf
import pytest
from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.tools.text import plain_text
from program import FITS, kitchen_plan, refusal, report, run

SVG = "{http://www.w3.org/2000/svg}"
FORMULAS = [
    "=1+1",
    "+A1",
    "-A1",
    "@SUM(A1)",
    "  =1",
    "\u00a0=1",
    "\u3000\uff1d1",
    "\uff0b1",
    "\uff0d1",
    "\uff20A",
    "\t=1",
    "\r=1",
    "\n=1",
    "\tA",
    '"=1',
    "a;=1+1",
    'a;"=1',
    "a\n@b",
    "a\t -b",
]


def with_labels(labels: list[str], options: str) -> None:
    pieces = [{"width": 4, "height": 4, "label": label, "material": label} for label in labels]
    run(f"solve - --box 400x4 {options}", input=json.dumps({"pieces": pieces}))


def csv_rows() -> list[dict[str, str]]:
    assert Path("t.csv").read_bytes().startswith(b"\xef\xbb\xbfsheet,")
    with open("t.csv", encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, strict=True))


def csv_labels(labels: list[str]) -> list[str]:
    with_labels(labels, "--csv t.csv")
    rows = sorted(csv_rows(), key=lambda row: int(row["piece"]))
    assert all(row["label"] == row["material"] for row in rows)
    return [row["label"] for row in rows]


def audited_drawing() -> Any:
    drawing = ezdxf.readfile("t.dxf")
    auditor = drawing.audit()
    assert [entry.message for entry in auditor.errors + auditor.fixes] == []
    return drawing


def rectangles(drawing: Any, layer: str) -> list[tuple[float, ...]]:
    found = []
    for outline in drawing.modelspace().query(f'*[layer=="{layer}"]'):
        assert outline.dxftype() == "LWPOLYLINE" and outline.closed
        (left, bottom), second, (right, top), fourth = outline.get_points("xy")
        assert (second, fourth) == ((right, bottom), (left, top))
        found.append((left, bottom, right - left, top - bottom))
    return sorted(found)


def test_the_csv_has_the_placements_of_the_report() -> None:
    kitchen = kitchen_plan("--csv t.csv")
    placements = sorted(kitchen["placements"], key=lambda placed: placed["sheet"])
    for row, placed in zip(csv_rows(), placements, strict=True):
        assert row == {key: str(value) for key, value in placed.items()} | {
            "material": kitchen["instance"]["pieces"][placed["piece"]]["material"],
            "rotated": json.dumps(placed["rotated"]),
            "unit": "mm",
        }


def test_the_csv_has_no_fractions() -> None:
    run("solve --pieces '1/3x1/8' --box 1x1 --csv t.csv")
    (row,) = csv_rows()
    assert (row["sheet"], row["width"], row["height"], row["unit"]) == (
        "0",
        "0.333333333333333",
        "0.125",
        "",
    )


def test_no_text_in_the_csv_is_a_formula() -> None:
    written = csv_labels(FORMULAS)
    assert [label.replace("'", "") for label in written] == FORMULAS
    assert all(label[0] in "'a" for label in written)
    for separator in ",;\t":
        with open("t.csv", encoding="utf-8-sig", newline="") as file:
            cells = itertools.chain(*csv.reader(file, delimiter=separator))
            assert [
                cell for cell in cells if re.match(r'[\s"]*[=+@\uff1d\uff0b\uff0d\uff20-]', cell)
            ] == []


def test_other_text_in_the_csv_stays_text() -> None:
    plain = ['12" shelf, "left"', "two\r\nlines", "Tür 扉 🚪", "a-b=c", "18", "6.5", ""]
    assert csv_labels(plain) == plain
    altered = ["1/3", "3-4", "007", "1E5", "1.10", "1234567890123456789"]
    assert csv_labels(altered) == ["'" + label for label in altered]
    assert csv_labels(["a\x1b[2J"]) == ["a\\x1b[2J"]


def test_the_dxf_has_the_sheets_side_by_side() -> None:
    kitchen = kitchen_plan("--guillotine --dxf t.dxf")
    drawing = audited_drawing()
    assert drawing.units == ezdxf.units.MM
    assert all(name in drawing.layers for name in ("SHEETS", "PARTS", "LABELS", "CUTS"))
    assert rectangles(drawing, "SHEETS") == [
        (2684 * sheet, 0, 2440, 1220) for sheet in range(kitchen["sheets"])
    ]
    parts = [
        (2684 * p["sheet"] + p["x"], p["y"], p["width"], p["height"]) for p in kitchen["placements"]
    ]
    assert rectangles(drawing, "PARTS") == sorted(parts)
    lines = drawing.modelspace().query('LINE[layer=="CUTS"]')
    for line, cut in zip(lines, kitchen["cuts"], strict=True):
        assert line.dxf.start == (2684 * cut["sheet"] + cut["x1"], cut["y1"], 0)
        assert line.dxf.end == (2684 * cut["sheet"] + cut["x2"], cut["y2"], 0)
    texts = {
        text.dxf.align_point.xyz[:2]: text.dxf.text
        for text in drawing.modelspace().query('TEXT[layer=="LABELS"]')
    }
    assert len(texts) == len(parts) + kitchen["sheets"]
    for (x, y, width, height), placed in zip(parts, kitchen["placements"], strict=True):
        assert texts[x + width / 2, y + height / 2] == placed["label"]


@pytest.mark.parametrize(("unit", "code"), [("", 0), ("in", 1), ("ft", 2), ("cm", 5), ("px", 0)])
def test_the_dxf_has_the_unit_and_the_blocked_areas(unit: str, code: int) -> None:
    run(f"maximize --pieces 2 --box 5x3{unit} --block 4,1,3x1 --dxf t.dxf")
    drawing = audited_drawing()
    assert drawing.units == code
    assert rectangles(drawing, "BLOCKED") == [(4, 1, 1, 1)]


def test_labels_in_the_dxf_stay_text() -> None:
    def shown(text: str) -> str:
        return decode_dxf_unicode(plain_text(text)).replace("\u200c", "")

    kept = ["a^Jb^", "%%c 5% %%%u", "\\U+0041 \\P C:\\x", "Tür 扉 🚪", "{a}", "EOF", "50%"]
    with_labels([*kept, "a\n  0\nEOF", "é" * 2000], "--dxf t.dxf")
    texts = {shown(text.dxf.text) for text in audited_drawing().modelspace().query("TEXT")}
    assert texts == {*kept, "a   0 EOF", "é" * 120 + "..."}


def test_verify_and_merge_write_them_too() -> None:
    run(f"split {FITS} --shards 1 --dir d")
    run("work d --shard 0")
    assert "the split uses" in refusal("merge d --csv d/split.json")
    run("merge d --output r --csv merged.csv --dxf merged.dxf")
    run("verify r --csv t.csv --dxf t.dxf")
    assert len(csv_rows()) == len(rectangles(audited_drawing(), "PARTS")) == 9
    for ending in ("csv", "dxf"):
        assert Path(f"t.{ending}").read_bytes() == Path(f"merged.{ending}").read_bytes()


def test_standard_output_and_no_packing() -> None:
    assert run(f"solve {FITS} --csv -").stdout.count("\n") == 10
    assert run(f"solve {FITS} --dxf -").stdout.endswith("\nEOF\n")
    assert "cannot share" in refusal(f"solve {FITS} --csv - --dxf -")
    errors = run("solve --pieces 3 --box 2x2 --csv t.csv --dxf t.dxf", 1).stderr
    assert "no CSV" in errors and "no DXF" in errors
    assert list(Path().iterdir()) == []


def cut_numbers(group: ElementTree.Element) -> list[int]:
    """Also checks that no number covers another."""
    tags = group.find(f".//{SVG}g[@class='cut-numbers']")
    frames = [
        [float(frame.get(key)) for key in ("x", "y", "width", "height")]
        for frame in tags.iter(f"{SVG}rect")
    ]
    for (x, y, width, height), (u, v, wide, high) in itertools.combinations(frames, 2):
        assert x + width <= u or u + wide <= x or y + height <= v or v + high <= y
    return sorted(int(text.text) for text in tags.iter(f"{SVG}text"))


def test_the_picture_has_every_sheet_with_its_numbered_cuts() -> None:
    kitchen = kitchen_plan("--guillotine --svg t.svg")
    groups = ElementTree.parse("t.svg").findall(f"{SVG}g[@id]")
    assert len({group.get("transform") for group in groups}) == len(groups) == kitchen["sheets"]
    for sheet, group in enumerate(groups):
        assert group.find(f"{SVG}text").text.startswith(f"Sheet {sheet}: ")
        cuts = sum(cut["sheet"] == sheet for cut in kitchen["cuts"])
        assert cut_numbers(group) == list(range(1, cuts + 1))


@pytest.mark.parametrize(
    "pieces", ["'1000x900 6*5x4' --box 2440x1220", "40*9x5 --box 400x5", "40*5x9 --box 5x400"]
)
def test_tiny_pieces_and_folded_strips_have_all_their_numbers(pieces: str) -> None:
    found = report(f"solve --pieces {pieces} --gap 1 --guillotine --svg t.svg")
    assert set(cut_numbers(ElementTree.parse("t.svg").getroot())) == set(
        range(1, len(found["cuts"]) + 1)
    )


def test_the_picture_counts_the_cuts_that_it_cannot_number() -> None:
    found = report("solve --pieces 500*2 --box 2440x1220 --guillotine --svg t.svg")
    missing = len(found["cuts"]) - len(cut_numbers(ElementTree.parse("t.svg").getroot()))
    assert f"; {missing} had no room" in Path("t.svg").read_text()
