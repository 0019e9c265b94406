"""A thin client of the Floorplan chip floorplanner.

The functions of this module share one server, which starts at the first call.
"""

from .client import Client
from .errors import (
    CommandNotFoundError,
    FloorplanError,
    ImpossibleError,
    InputError,
    Interrupted,
    ServerError,
)
from .results import Comparison, Figures, PlacedModule, Result
from .stepping import Stepper

_shared = Client()
read = _shared.read
solve = _shared.solve
compare = _shared.compare
check = _shared.check
pack = _shared.pack
stepper = _shared.stepper

__all__ = [
    "Client",
    "CommandNotFoundError",
    "Comparison",
    "Figures",
    "FloorplanError",
    "ImpossibleError",
    "InputError",
    "Interrupted",
    "PlacedModule",
    "Result",
    "ServerError",
    "Stepper",
    "check",
    "compare",
    "pack",
    "read",
    "solve",
    "stepper",
]
