"""Times this clone's Python client: python_rates.py PROBLEM COUNT."""

import json
import os
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[4]
os.environ["FLOORPLAN"] = str(ROOT / "apps/cli/bin/floorplan.js")
sys.path.insert(0, str(ROOT / "python"))

import floorplan  # noqa: E402

BATCH = 1000


def measure(problem: floorplan.results.Problem, encoding: str, count: int) -> dict[str, float]:
    state = floorplan.stepper(problem, encoding)
    texts = []
    while len(texts) < min(count, BATCH):
        if state.apply():
            state.keep()
            texts.append(state.to_text())

    start = time.perf_counter()
    packed = 0
    while packed < count:
        packed += len(floorplan.pack(problem, encoding, texts))
    packings = packed / (time.perf_counter() - start)

    start = time.perf_counter()
    for _ in range(count):
        before = state.cost
        state.apply()
        if state.cost <= before:
            state.keep()
        else:
            state.undo()
    return {"packings": packings, "steps": count / (time.perf_counter() - start)}


problem, count = floorplan.read(sys.argv[1]), int(sys.argv[2])
encodings = ["polish", "b-star-tree", "sequence-pair"]
# The server compiles its hot code in the first second.
measure(problem, encodings[0], count)
print(json.dumps({encoding: measure(problem, encoding, count) for encoding in encodings}))
