"""The examples in the manual run, give what it says, and pass mypy."""

import ast
import doctest
import re
import subprocess
import sys
from pathlib import Path

import pytest
import snugpack
from installed import REPOSITORY

pytestmark = pytest.mark.filterwarnings("ignore::snugpack.SnugWarning")


def blocks(page: str, language: str) -> list[str]:
    found = re.findall(rf"```{language}\n(.*?)```", (REPOSITORY / page).read_text(), re.DOTALL)
    assert found
    return found


@pytest.fixture(autouse=True)
def examples_at_hand(empty_working_folder: None) -> None:
    Path("app").symlink_to(REPOSITORY / "app")


def test_the_readme(capsys):
    [code] = blocks("README.md", "python")
    exec(code, {})
    assert capsys.readouterr().out.startswith("feasible")


def test_the_manual():
    text = "\n".join(blocks("docs/python.md", "pycon"))
    examples = doctest.DocTestParser().get_doctest(text, {}, "python.md", None, 0)
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples).failed == 0
    assert doctest.testmod(snugpack) == (0, 2)


def mypy(*arguments: str) -> None:
    command = [sys.executable, "-m", "mypy", "--strict", *arguments]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def test_types():
    Path("readme.py").write_text(blocks("README.md", "python")[0])
    mypy("readme.py", str(Path(__file__).with_name("typed_example.py")))
    mypy("-p", "snugpack")


def test_the_stub_has_the_names_of_the_native_module():
    """mypy's stubtest does not take nanobind's functions for functions."""

    def compare(stub, real):
        names = set()
        for node in stub.body:
            names.add(node.target.id if isinstance(node, ast.AnnAssign) else vars(node).get("name"))
            if isinstance(node, ast.ClassDef):
                compare(node, getattr(real, node.name))
        assert {name for name in names if name and name[0] != "_"} == {
            name for name in vars(real) if name[0] != "_"
        }

    stub = Path(snugpack.__file__).with_name("_native.pyi").read_text()
    compare(ast.parse(stub), snugpack._native)
