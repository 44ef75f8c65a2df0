"""What the peers in Python share. The protocol is that of ../src/bench/protocol.rs."""

import struct
import sys
import time
from array import array
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


@dataclass
class Solver:
    """Only `solve` is timed: the other two convert from `length` labels, and back."""

    length: int
    convert: Callable[[list[int]], Any]
    solve: Callable[[Any], Any]
    labels: Callable[[Any], list[int]]


def serve(solver: Solver, budget: float, count: int) -> None:
    """Reads `count` inputs, solves them in turn for `budget` seconds, and writes the results."""
    labels, size = array("H", sys.stdin.buffer.read()).tolist(), solver.length
    inputs = [solver.convert(labels[i * size :][:size]) for i in range(count)]

    answers: list[list[int]] = []
    times: list[float] = []
    while len(times) < 2 or sum(times[1:]) < budget:
        start = time.perf_counter()
        answer = solver.solve(inputs[len(times) % count])
        times.append(time.perf_counter() - start)
        if len(answers) < count:
            answers.append(solver.labels(answer))
        del answer
    # The first run also fills caches and compiles.
    counted = times[1:]

    sys.stdout.buffer.write(struct.pack("d", sum(counted) / len(counted)))
    for labels in answers:
        sys.stdout.buffer.write(struct.pack(f"Q{len(labels)}H", len(labels), *labels))
