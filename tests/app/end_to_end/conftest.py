from pathlib import Path

import pytest

pytest.register_assert_rewrite("program", "sawing")


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
