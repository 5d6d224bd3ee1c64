"""Every example in the README and docs/ prints what it shows."""

import doctest
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

import mdag

ROOT = Path(__file__).parents[3]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return "".join(re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.M | re.S))


def pages_with(language):
    return [pytest.param(page, id=page.name) for page in PAGES if blocks(page, language)]


@pytest.mark.parametrize("page", pages_with("console"))
def test_commands(page, binary, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    path = f"{binary.parent}{os.pathsep}{os.environ['PATH']}"
    for example in re.split(r"^\$ ", blocks(page, "console"), flags=re.M)[1:]:
        command, _, shown = example.partition("\n")
        done = subprocess.run(
            f"({command}) 2>&1", shell=True, cwd=tmp_path, env={"PATH": path}, capture_output=True
        )
        assert done.stdout.decode() == shown, command


@pytest.mark.parametrize("page", pages_with("python"))
def test_python(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    examples = doctest.DocTestParser().get_doctest(blocks(page, "python"), {}, page.name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert attempted and not failed


def test_the_package_docstring():
    failed, attempted = doctest.testmod(mdag)
    assert attempted and not failed
