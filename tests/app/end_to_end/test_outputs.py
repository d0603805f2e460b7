"""Files that cannot be written cost neither a search, nor a result, nor another file."""

import os
from pathlib import Path

import pytest
from program import DOMINOES, ENDLESS, FITS, checked, file_size_limit, refusal, run, started


@pytest.mark.parametrize("option", ["output", "svg", "csv", "dxf", "checkpoint"])
@pytest.mark.parametrize("path", ["absent/file", ".", "file/below", "new/"])
def test_an_unwritable_file_is_noticed_before_the_search(option: str, path: str) -> None:
    Path("file").touch()
    assert f"cannot write {path}" in refusal(f"solve {ENDLESS} --{option} {path}")


@pytest.mark.parametrize("option", ["output", "svg", "csv", "dxf", "checkpoint"])
@pytest.mark.parametrize("path", ["./in.txt", "link"])
def test_the_input_is_never_overwritten(option: str, path: str) -> None:
    Path("in.txt").write_text("1 1\n1\n1 1\n")
    Path("link").symlink_to("in.txt")
    assert "would overwrite the input" in refusal(f"solve in.txt --{option} {path}")
    assert Path("in.txt").read_text() == "1 1\n1\n1 1\n"


def test_two_outputs_cannot_share_a_file() -> None:
    assert "would overwrite" in refusal(f"solve {FITS} --output x --checkpoint ./x")


def test_old_files_outlive_a_run_with_nothing_to_write() -> None:
    Path("old").write_text("precious")
    refusal("count --pieces 1 --box 2x2 --list old")
    refusal(f"solve {FITS} --output old --svg absent/file")
    assert "no picture" in run("solve --pieces 3 --box 2x2 --svg old", 1).stderr
    assert Path("old").read_text() == "precious"
    assert os.listdir() == ["old"]


@pytest.mark.parametrize("option", ["output", "svg", "csv", "dxf", "checkpoint"])
def test_a_failed_write_leaves_the_result_on_standard_output(option: str) -> None:
    done = run(f"solve {FITS} --{option} file", 2, preexec_fn=file_size_limit(100))
    assert "cannot write file" in done.stderr
    assert len(checked(done.stdout)["placements"]) == 9
    assert os.listdir() == []


def test_a_failed_write_leaves_the_old_file() -> None:
    Path("old").write_text("precious")
    run(f"solve {FITS} --output old", 2, preexec_fn=file_size_limit(100))
    assert Path("old").read_text() == "precious"


def test_a_count_outlives_its_list() -> None:
    done = run(f"count {DOMINOES} --list file", 2, preexec_fn=file_size_limit(100))
    assert checked(done.stdout)["count"] == 6728


def test_a_full_standard_output_is_an_error() -> None:
    with open("file", "w") as file:
        done = run(f"solve {FITS}", 2, stdout=file, preexec_fn=file_size_limit(10))
    assert "cannot write standard output" in done.stderr


def test_links_and_permissions_are_kept() -> None:
    Path("real").touch(mode=0o600)
    Path("link").symlink_to("real")
    for path in ("link", "real"):
        run(f"solve {FITS} --output {path}")
        assert checked(Path("real").read_text())["status"] == "feasible"
    assert Path("link").is_symlink()
    assert Path("real").stat().st_mode & 0o777 == 0o600


def test_a_dash_is_standard_output() -> None:
    assert checked(run(f"solve {FITS} --output -").stdout)["status"] == "feasible"
    assert run(f"solve {FITS} --svg -").stdout.rstrip().endswith("</svg>")


def test_a_list_ends_when_its_reader_leaves() -> None:
    with started("count --pieces 200*1x2 --box 20x20 --rotate --list -") as process:
        assert process.stdout.readline().startswith('{"box"')
        process.stdout.close()
        assert process.wait(60) == 2
