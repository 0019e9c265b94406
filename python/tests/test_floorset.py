import pytest

import floorplan
from floorplan.floorset import ContestOptimizer, to_problem

FREE, PADDING = [-1] * 4, [-1] * 3
CASE = {
    "block_count": 4,
    "area_targets": [12, 12, 6, 8, -1],
    "b2b_connectivity": [[0.0, 1.0, 0.5], PADDING],
    "p2b_connectivity": [[1.0, 2.0, 2.0], PADDING],
    "pins_pos": [[0, 0], [9, 3]],
    "constraints": [[0, 0, 1, 0, 9], [1, 0, 1, 0, 0], [0, 1, 0, 2, 0], [0, 0, 3, 2, 0], [-1] * 5],
    "target_positions": [FREE, [-1, -1, 3, 4], [5, 0, 2, 3], FREE],
}


def test_a_case_becomes_a_problem():
    problem = to_problem(**CASE)
    assert problem["nets"] == [
        {"pins": ["b0", "b1"], "weight": 0.5},
        {"pins": ["p1", "b2"], "weight": 2},
    ]
    assert problem["terminals"] == [{"name": "p1", "x": 9, "y": 3}]
    assert problem["constraints"] == [
        {"kind": "boundary", "modules": ["b0"], "sides": ["left", "bottom"], "required": False},
        {"kind": "abut", "modules": ["b2", "b3"], "required": False},
        {"kind": "same-shape", "modules": ["b0", "b1"], "required": False},
    ]
    with pytest.raises(floorplan.InputError, match="block 1 has a fixed shape"):
        to_problem(**{**CASE, "target_positions": None})


def test_the_optimizer_answers_in_the_order_of_the_blocks():
    optimizer = ContestOptimizer(verbose=False)
    optimizer.options = {"moves": 20_000}
    boxes = optimizer.solve(*CASE.values())
    assert [width * height for _, _, width, height in boxes] == pytest.approx([12, 12, 6, 8])
    assert boxes[1][2:] == (3, 4)
    assert boxes[2] == (5, 0, 2, 3)
