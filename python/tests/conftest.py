from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(autouse=True)
def this_clone(monkeypatch):
    """The tests are about this clone's command, whatever is on the PATH."""
    monkeypatch.setenv("FLOORPLAN", str(ROOT / "apps/cli/bin/floorplan.js"))


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def abc():
    sizes = {"a": (4, 2), "b": (4, 4), "c": (3, 6)}
    return {
        "modules": [
            {"name": name, "width": width, "height": height, "rotatable": False}
            for name, (width, height) in sizes.items()
        ]
    }
