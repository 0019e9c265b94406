"""What a call can raise."""

from typing import Any


class FloorplanError(Exception):
    """The base of this package's errors."""


class InputError(FloorplanError, ValueError):
    """A problem, a solution, an encoding or an option is wrong."""


class ImpossibleError(FloorplanError):
    """No legal floorplan can exist."""


class ServerError(FloorplanError):
    """The server has failed or ended."""


class CommandNotFoundError(FloorplanError):
    """The `floorplan` command is not installed."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C has ended a call. `result` is what it had by then, or None."""

    def __init__(self, result: Any = None) -> None:
        super().__init__()
        self.result = result
