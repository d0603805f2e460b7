"""These tests run against an installed snugpack, and the `snug` command that came with it."""

from pathlib import Path

import pytest

pytest.register_assert_rewrite("installed")


@pytest.fixture(autouse=True)
def empty_working_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
