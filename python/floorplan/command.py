"""Finds the `floorplan` command."""

import os
import shutil
from pathlib import Path

from .errors import CommandNotFoundError

_CLONE = Path(__file__).resolve().parent.parent.parent
_ADVICE = (
    "Install Node.js 20.19 or later, and run `npm install` in a clone of Floorplan. "
    "Then set FLOORPLAN to the clone's apps/cli/bin/floorplan.js, or put `floorplan` on the PATH."
)


def find_command() -> list[str]:
    """The command that FLOORPLAN names, or that of the PATH, or that of this file's clone."""
    if named := os.environ.get("FLOORPLAN"):
        if named.endswith(".js") and os.path.isfile(named):
            return _run_by_node(named)
        if program := shutil.which(named):
            return [program]
        raise CommandNotFoundError(f"FLOORPLAN is {named!r}, which is no program. {_ADVICE}")
    if program := shutil.which("floorplan"):
        return [program]
    if (_CLONE / "apps/cli/dist/main.js").is_file():
        return _run_by_node(str(_CLONE / "apps/cli/bin/floorplan.js"))
    raise CommandNotFoundError(f"The floorplan command was not found. {_ADVICE}")


def _run_by_node(script: str) -> list[str]:
    if node := shutil.which("node"):
        return [node, script]
    raise CommandNotFoundError(f"There is no `node` on the PATH to run {script}. {_ADVICE}")
