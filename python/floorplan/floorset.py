"""Floorplan as an entry to the FloorSet contest (ICCAD 2026, problem C).

The contest's evaluator loads this file by its path, so its imports are absolute.
"""

import warnings
from collections.abc import Mapping
from typing import Any

from floorplan import Client, InputError

# In the order of their bits.
_SIDES = ("left", "right", "top", "bottom")
# The contest allows any aspect, and its reference layouts keep to this range.
_SOFT_ASPECT = (0.3333, 3)
# The columns of `constraints`.
_FIXED_SHAPE, _PREPLACED, _INSTANCE_GROUP, _CLUSTER, _BOUNDARY = range(5)

_Rows = list[list[float]]


class ContestOptimizer:
    """The interface that the contest asks for. A subclass may give `solve` other `options`."""

    options: Mapping[str, Any] = {"time": 5}

    def __init__(self, verbose: bool = False) -> None:
        self.verbose = verbose
        self.client = Client()

    def solve(
        self,
        block_count: int,
        area_targets: Any,
        b2b_connectivity: Any,
        p2b_connectivity: Any,
        pins_pos: Any,
        constraints: Any,
        target_positions: Any = None,
    ) -> list[tuple[float, float, float, float]]:
        """Each block's x, y, width and height."""
        problem = to_problem(
            block_count,
            area_targets,
            b2b_connectivity,
            p2b_connectivity,
            pins_pos,
            constraints,
            target_positions,
        )
        result = self.client.solve(problem, **self.options)
        if not result.legal:
            warnings.warn("no legal floorplan was found: this is the nearest miss", stacklevel=2)
        return [(box["x"], box["y"], box["width"], box["height"]) for box in result.modules]


def to_problem(
    block_count: int,
    area_targets: Any,
    b2b_connectivity: Any,
    p2b_connectivity: Any,
    pins_pos: Any,
    constraints: Any,
    target_positions: Any = None,
) -> dict[str, Any]:
    """A case as problem JSON. Its tables are tensors, arrays or lists, padded with -1 or not."""
    areas, pins, targets = _listed(area_targets), _listed(pins_pos), _listed(target_positions)
    rules = _listed(constraints)[:block_count]
    block_edges, pin_edges = _edges(b2b_connectivity), _edges(p2b_connectivity)
    return {
        "name": f"floorset-{block_count}",
        "modules": [_module(block, areas[block], row, targets) for block, row in enumerate(rules)],
        "constraints": [
            *_boundaries(rules),
            *_groups(rules, _CLUSTER, "abut"),
            *_groups(rules, _INSTANCE_GROUP, "same-shape"),
        ],
        "terminals": [
            {"name": f"p{pin}", "x": pins[pin][0], "y": pins[pin][1]}
            for pin in sorted({pin for pin, _, _ in pin_edges})
        ],
        "nets": [
            {"pins": [f"{prefix}{source}", f"b{block}"], "weight": weight}
            for prefix, edges in (("b", block_edges), ("p", pin_edges))
            for source, block, weight in edges
        ],
    }


def _listed(table: Any) -> Any:
    return table.tolist() if hasattr(table, "tolist") else table


def _edges(table: Any) -> list[tuple[int, int, float]]:
    return [(int(a), int(b), weight) for a, b, weight in _listed(table) if a != -1]


def _module(block: int, area: float, rule: list[float], targets: _Rows | None) -> dict[str, Any]:
    name = f"b{block}"
    if not (rule[_FIXED_SHAPE] or rule[_PREPLACED]):
        return {"name": name, "area": area, "aspect": _SOFT_ASPECT}
    if targets is None:
        raise InputError(f"block {block} has a fixed shape, so target_positions must give it")
    x, y, width, height = targets[block]
    place = {"fixed": {"x": x, "y": y}} if rule[_PREPLACED] else {}
    return {"name": name, "width": width, "height": height, "rotatable": False, **place}


def _boundaries(rules: _Rows) -> list[dict[str, Any]]:
    return [
        {"kind": "boundary", "modules": [f"b{block}"], "sides": sides, "required": False}
        for block, rule in enumerate(rules)
        if (sides := [side for bit, side in enumerate(_SIDES) if int(rule[_BOUNDARY]) >> bit & 1])
    ]


def _groups(rules: _Rows, column: int, kind: str) -> list[dict[str, Any]]:
    """A preference for each group of several blocks. Group 0 is none."""
    members = [
        [f"b{block}" for block, rule in enumerate(rules) if rule[column] == group]
        for group in sorted({rule[column] for rule in rules} - {0})
    ]
    return [{"kind": kind, "modules": names, "required": False} for names in members if names[1:]]
