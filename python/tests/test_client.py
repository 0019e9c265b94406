import json
import pickle
from xml.etree import ElementTree

import pytest

import floorplan


def test_solves_and_checks(abc, tmp_path, monkeypatch):
    result = floorplan.solve(abc, moves=2000)
    assert (result.legal, result.area, result.width, result.height) == (True, 42, 7, 6)
    monkeypatch.chdir(tmp_path)
    (tmp_path / "abc.json").write_text(json.dumps(abc))
    (tmp_path / "result.json").write_text(json.dumps(result))
    for solution in (result, result.modules, "result.json", tmp_path / "result.json"):
        assert floorplan.check("abc.json", solution).modules == result.modules
    heap = [{**module, "x": 0, "y": 0} for module in result.modules]
    assert len(floorplan.check(abc, heap)["violations"]) == 3


def test_options_pass_by_their_python_names(abc):
    result = floorplan.solve(abc, representation="polish", move_set="published", moves=500)
    assert result["moveSet"] == "published"
    again = floorplan.solve(abc, from_=result, moves=0, seed=None)
    assert again["displacement"]["max"] == 0


def test_reads_under_further_rules(abc):
    assert floorplan.read(abc, whitespace=1 / 6)["outline"]["width"] == pytest.approx(7)
    with pytest.raises(floorplan.InputError, match="whitespase is not a known key"):
        floorplan.read(abc, whitespase=0.1)


def test_compares(abc):
    comparison = floorplan.compare(abc, representations=["polish", "tcg"], moves=500, seeds=2)
    assert [run["area"] for run in comparison["runs"]] == [42] * 4
    assert [row["representation"] for row in comparison["summary"]] == ["polish", "tcg"]


def test_packs_many(abc):
    encodings = ["a b + c *", "a b * c *"]
    assert [packing["cost"] for packing in floorplan.pack(abc, "polish", encodings)] == [42, 66]
    assert [full.width for full in floorplan.pack(abc, "polish", encodings, full=True)] == [7, 11]
    with pytest.raises(floorplan.InputError, match=r"encodings\[1\].*character 3"):
        floorplan.pack(abc, "polish", ["a b + c *", "a z + c *"])
    with pytest.warns(UserWarning, match="no option"):
        floorplan.pack(abc, "polish", encodings, objetive="area")


def test_steps(abc):
    state = floorplan.stepper({**abc, "outline": {"width": 7, "height": 6}}, "polish")
    state.from_text("a b + c *")
    copy = state.clone()
    while state.cost == 42:
        state.undo()
        state.apply(state.moves[0])
    assert not state.legal and state.miss > 0
    with pytest.raises(floorplan.InputError, match="pending"):
        state.to_text()
    state.keep()
    assert state.to_result().cost == state.cost > copy.cost
    state.from_placement(copy.to_placement())
    assert (state.cost, state.legal, state.miss) == (42, True, 0)


def test_the_server_forgets_a_stepper_that_was_dropped(abc):
    state = floorplan.stepper(abc, "polish")
    connection, number = state._connection, state._number
    del state
    with pytest.raises(floorplan.InputError, match="open stepper"):
        connection.call("stepper.toText", stepper=number)


def test_a_result_shows_the_problem_that_it_solved(abc):
    result = floorplan.solve(abc, moves=100)
    abc["modules"][0]["name"] = "renamed"
    picture = ElementTree.fromstring(result._repr_svg_())
    assert {"a", "b", "c"} <= set(picture.itertext())
    assert pickle.loads(pickle.dumps(result)).svg() == result.svg()


def test_errors_become_exceptions(abc):
    with pytest.raises(floorplan.InputError, match="width must be positive"):
        floorplan.solve({"modules": [{"name": "a", "width": -1, "height": 1}]})
    with pytest.raises(floorplan.InputError, match=r"missing\.json"):
        floorplan.solve("missing.json")
    with pytest.raises(floorplan.InputError, match="float"):
        floorplan.solve(abc, time=float("nan"))
    with pytest.raises(floorplan.ImpossibleError):
        floorplan.solve({**abc, "outline": {"width": 5, "height": 5}})
    assert floorplan.solve(abc, moves=100).legal


def test_plugins(abc, root):
    with floorplan.Client(1, [root / "packages/solver/test/plugins/descent.js"]) as client:
        result = client.solve(abc, representation="polish", optimizer="descent", moves=500)
        assert result["optimizer"] == "descent"
