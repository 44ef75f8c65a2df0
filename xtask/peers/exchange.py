"""SageMath's side of `cargo xtask exchange`. It prints JSON.

With "matrices" it loads the exported files in the current directory. With "lists" it
reads a generalized Reed-Solomon code and words as JSON, and decodes them.
"""

import csv
import json
import sys
from collections import Counter
from pathlib import Path
from typing import Any

from sagemath import codes, field_of, sage


def load(kind: str, name: str) -> Any:
    """The matrix that a script defines."""
    names = {"GF": sage.GF, "matrix": sage.matrix}
    exec(Path(f"{kind}.sage").read_text(), names)  # noqa: S102 - our own output
    return names[name]


def matches_csv(kind: str, matrix: Any) -> bool:
    """Whether the CSV file has the same entries, by Sage's own numbering of the field."""
    field = matrix.base_ring()
    element = field if field.is_prime_field() else field.from_integer
    with Path(f"{kind}.csv").open(newline="") as file:
        rows = [[element(int(cell)) for cell in row] for row in csv.reader(file)]
    return bool(sage.matrix(field, rows) == matrix)


def matrices() -> dict[str, Any]:
    """Length, dimension and weights, and whether the three matrices fit together."""
    names = {"generator": "G", "systematic": "G", "parity-check": "H"}
    loaded = {kind: load(kind, name) for kind, name in names.items()}
    generator, systematic, checks = loaded.values()
    length, dimension = generator.ncols(), generator.rank()
    weights = Counter(word.hamming_weight() for word in generator.row_space())
    return {
        "n": length,
        "k": int(dimension),
        "weights": [weights[weight] for weight in range(length + 1)],
        "consistent": all(matches_csv(kind, matrix) for kind, matrix in loaded.items())
        and generator.rref() == systematic
        and (generator * checks.transpose()).is_zero()
        and checks.rank() == length - dimension,
    }


def lists(question: dict[str, Any]) -> list[list[list[int]]]:
    """The sorted list of each word, for the code on the first labels."""
    case = question["case"]
    field, elements, label = field_of(case["q"])
    points = elements[: case["n"]]
    multipliers = [elements[a] for a in question["multipliers"]]
    code = codes.GeneralizedReedSolomonCode(points, case["k"], multipliers)
    if case["dual"]:
        code = code.dual_code()
    decoder = code.decoder("GuruswamiSudan", tau=case["radius"])
    words = (sage.vector(field, [elements[a] for a in w]) for w in question["words"])
    return [
        sorted([label[a] for a in found] for found in decoder.decode_to_code(word))
        for word in words
    ]


if __name__ == "__main__":
    answer = matrices() if sys.argv[1] == "matrices" else lists(json.load(sys.stdin))
    json.dump(answer, sys.stdout)
