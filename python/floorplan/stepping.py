"""One state of an encoding, driven by hand."""

import weakref
from collections.abc import Callable, Mapping
from typing import Any, cast

from .connection import Connection, located
from .results import PlacedModule, Result, Solution


class Stepper:
    """A move is pending from `apply` until `keep` or `undo`.

    Meanwhile `cost`, `legal`, `miss` and `to_placement` tell of the floorplan after the move, and
    the other methods raise an `InputError`.
    """

    moves: list[str]
    cost: float
    legal: bool
    miss: float

    def __init__(
        self, connection: Connection, created: Mapping[str, Any], draw: Callable[..., str]
    ) -> None:
        self._connection = connection
        self._draw = draw
        self._number = created["stepper"]
        self.moves = created["moves"]
        self._follow(created)
        # The collector may run in the middle of a call, so the next call tells the server.
        weakref.finalize(self, connection.dropped_steppers.append, self._number)

    def apply(self, move: str | None = None) -> bool:
        """Makes one of `moves`, or any, on modules drawn at random. False: nothing changed."""
        answer = self._call("apply", move=move)
        self._follow(answer)
        return cast(bool, answer["changed"])

    def keep(self) -> None:
        self._follow(self._call("keep"))

    def undo(self) -> None:
        self._follow(self._call("undo"))

    def clone(self) -> "Stepper":
        """A copy that goes its own way, with random numbers of its own."""
        return Stepper(self._connection, self._call("clone"), self._draw)

    def to_text(self) -> str:
        return cast(str, self._call("toText"))

    def from_text(self, text: str) -> None:
        self._follow(self._call("fromText", text=text))

    def to_placement(self) -> list[PlacedModule]:
        return cast(list[PlacedModule], self._call("toPlacement"))

    def from_placement(self, solution: Solution) -> None:
        """Takes the encoding that comes nearest to these places, which may overlap."""
        self._follow(self._call("fromPlacement", solution=located(solution)))

    def to_result(self) -> Result:
        return Result(self._call("toResult"), self._draw)

    def _call(self, method: str, **params: Any) -> Any:
        return self._connection.call(f"stepper.{method}", stepper=self._number, **params)

    def _follow(self, figures: Mapping[str, Any]) -> None:
        self.cost, self.legal, self.miss = figures["cost"], figures["legal"], figures["miss"]
