"""Files mean to the package what they mean to the program."""

import dataclasses
import io
import pickle
import warnings
from pathlib import Path

import pytest
import snugpack
from installed import EXAMPLES, REPOSITORY, program, without_timings
from snugpack import InputError, Piece

CORPUS = REPOSITORY / "tests/fuzz/corpus"
GRAIN = "Label,Length,Width,Price\nShelf,800,300,12\n"


@pytest.mark.filterwarnings("ignore::snugpack.SnugWarning")
@pytest.mark.parametrize("path", sorted([*CORPUS.iterdir(), *EXAMPLES.iterdir()]), ids=str)
@pytest.mark.parametrize(("command", "size"), [("solve", "box"), ("maximize", "sheet")])
def test_every_format(path, command, size):
    """So large a box is filled at once."""
    done = program(f"{command} '{path}' --{size} 90000x80000 --threads 1 --json")
    try:
        instance = pickle.loads(pickle.dumps(snugpack.read(path)))
        result = getattr(snugpack, command)(instance, threads=1, **{size: (90000, 80000)})
    except InputError:
        assert done.returncode == 2
    else:
        assert without_timings(result.to_json()) == without_timings(done.stdout.decode())


def test_paths_and_open_files():
    name = "-T\udcfcr.txt"  # Not UTF-8, and like an option.
    Path(name).write_text("3x2\n")
    for source in (name, Path(name), io.StringIO("3x2"), io.BytesIO(b"3x2")):
        assert snugpack.read(source).pieces == (Piece(3, 2),)
    assert snugpack.solve(Path(name), box=(3, 2))


def test_faults_name_the_file():
    for kind in (InputError, FileNotFoundError):
        with pytest.raises(kind, match="missing.csv"):
            snugpack.read("missing.csv")
    Path("parts.csv").write_text("Width,Height\n3,wide\n")
    with pytest.raises(InputError, match="parts.csv:2"):
        snugpack.read("parts.csv")
    with pytest.raises(InputError, match="unknown format"):
        snugpack.read("parts.csv", format="excel")
    with pytest.raises(InputError, match="worksheet= is for .xlsx"):
        snugpack.read("parts.csv", worksheet=2)
    with pytest.raises(InputError, match="expected a path"):
        snugpack.read(3)


def test_a_note_is_given_once():
    Path("parts.csv").write_bytes("Label,Width,Height\nTür,3,2\n".encode("cp1252"))
    with pytest.warns(snugpack.SnugWarning, match="Windows-1252"):
        instance = snugpack.read("parts.csv")
    assert "Windows-1252" in instance.notes[0]
    with warnings.catch_warnings(action="error"):
        assert snugpack.solve(instance, box=(3, 2)).placements[0].label == "Tür"


@pytest.mark.filterwarnings("ignore::snugpack.SnugWarning")
def test_the_length_runs_along_a_sheet():
    instance = snugpack.read(io.StringIO(GRAIN))
    assert instance.pieces == (Piece(300, 800, label="Shelf", value=12),)
    assert snugpack.maximize(instance, sheet=(800, 300)).value == 12
    assert "sheet" in snugpack.solve(instance, box=(800, 300)).reason
    with pytest.raises(InputError, match="read it with sheet=True"):
        snugpack.solve(dataclasses.replace(instance, gap=3), sheet=(800, 300))
    for pieces in (instance.pieces, snugpack.solve(instance, box=(900, 900)).instance):
        with pytest.raises(InputError, match="read it with sheet=True"):
            snugpack.solve(pieces, sheet=(800, 300))
    turned = snugpack.read(io.StringIO(GRAIN), sheet=True)
    assert snugpack.solve(turned.pieces, sheet=(800, 300))
    assert snugpack.solve(dataclasses.replace(turned, gap=3), sheet=(800, 300))


def test_a_changed_instance_keeps_its_unit():
    instance = snugpack.read(io.StringIO("Width (cm),Height (cm)\n10,20\n"))
    changed = dataclasses.replace(instance, pieces=[*instance.pieces, (10, "200mm")])
    assert snugpack.solve(changed, box="200x200mm")
    assert not snugpack.solve(changed, box="199x200mm")
