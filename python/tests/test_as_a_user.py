import os
import re
import shutil
import subprocess
import sys
import venv
from pathlib import Path

import pytest

PYTHON = Path(__file__).resolve().parents[1]
PAGES = [PYTHON / "README.md", PYTHON.parent / "docs/driving.md"]
SAMPLES = [
    pytest.param(code, id=f"{page.name}-{number}")
    for page in PAGES
    for number, code in enumerate(re.findall(r"(?ms)^```python\n(.*?)^```$", page.read_text()))
]


@pytest.mark.parametrize("code", SAMPLES)
def test_a_sample_runs(code, root, tmp_path, monkeypatch):
    shutil.copytree(root / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    exec(code, {})


def test_a_wheel_installs_outside_the_clone_and_solves(abc, tmp_path):
    def run(*arguments):
        return subprocess.check_output(arguments, cwd=tmp_path, text=True)

    source = shutil.copytree(PYTHON, tmp_path / "source", ignore=shutil.ignore_patterns(".*"))
    pip = [sys.executable, "-m", "pip", "--quiet", "--isolated"]
    run(*pip, "wheel", "--no-index", "--no-build-isolation", source)
    shutil.rmtree(source)
    venv.create(tmp_path / "env", symlinks=os.name == "posix")
    python = tmp_path / "env" / ("bin/python" if os.name == "posix" else "Scripts/python.exe")
    run(*pip, "--python", python, "install", "--no-index", *tmp_path.glob("*.whl"))
    assert list(tmp_path.glob("env/**/floorplan/py.typed"))
    script = f"import floorplan; print(floorplan.solve({abc}, moves=2000).area)"
    assert run(python, "-I", "-c", script).strip() == "42"
