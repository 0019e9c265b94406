"""What calls take and give. docs/formats.md has the keys of problems and results."""

import os
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypedDict, cast

File = str | os.PathLike[str]
Problem = Mapping[str, Any] | File
Solution = Mapping[str, Any] | Sequence[Mapping[str, Any]] | File


class PlacedModule(TypedDict):
    name: str
    x: float
    y: float
    width: float
    height: float
    orientation: str


class Figures(TypedDict):
    cost: float
    legal: bool
    miss: float


class Comparison(TypedDict):
    version: int
    runs: list[dict[str, Any]]
    summary: list[dict[str, Any]]
    unfinished: list[dict[str, Any]]


class Result(dict[str, Any]):
    """Result JSON, with its main keys as attributes too. A notebook shows its picture."""

    def __init__(self, data: Mapping[str, Any], draw: Callable[..., str]) -> None:
        super().__init__(data)
        self._draw = draw

    @property
    def legal(self) -> bool:
        return cast(bool, self["legal"])

    @property
    def cost(self) -> float:
        return cast(float, self["cost"])

    @property
    def width(self) -> float:
        return cast(float, self["width"])

    @property
    def height(self) -> float:
        return cast(float, self["height"])

    @property
    def area(self) -> float:
        return cast(float, self["area"])

    @property
    def wirelength(self) -> float:
        return cast(float, self["wirelength"])

    @property
    def encoding(self) -> str | None:
        return cast(str | None, self["encoding"])

    @property
    def modules(self) -> list[PlacedModule]:
        return cast(list[PlacedModule], self["modules"])

    def svg(self, **options: Any) -> str:
        """The floorplan's picture, with options such as `nets=True`."""
        return self._draw(self, **options)

    def _repr_svg_(self) -> str:
        return self.svg()

    def __repr__(self) -> str:
        verdict = "legal" if self.legal else "not legal"
        return f"<Result: {verdict}, {self.width:g} x {self.height:g}, cost {self.cost:g}>"
