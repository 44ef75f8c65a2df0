"""SageMath as a peer. The protocol is that of ../src/bench/protocol.rs.

Arguments: seconds, inputs, and then either "list", q, n, k, errors or "encode", q, degree.
"""

import importlib
import sys
from typing import Any

from timing import Solver, serve

for part in ("modules", "pari", "flint", "linbox", "singular"):
    importlib.import_module(f"sage.all__sagemath_{part}")
sage = importlib.import_module("sage.all__sagemath_modules")
codes = importlib.import_module("sage.coding.codes_catalog")
subsets = importlib.import_module("sage.combinat.subset").Subsets


def field_of(order: int) -> tuple[Any, list[Any], dict[Any, int]]:
    """The field, its elements by label, and the label of each element."""
    field = sage.GF(order)
    element = field if field.is_prime_field() else field.from_integer
    elements = [element(label) for label in range(order)]
    return field, elements, {a: label for label, a in enumerate(elements)}


def list_decoder(order: int, length: int, dimension: int, errors: int) -> Solver:
    """Guruswami-Sudan on the last labels, with Sage's fastest interpolation there."""
    field, elements, label = field_of(order)
    code = codes.GeneralizedReedSolomonCode(elements[-length:], dimension)
    method = "LeeOSullivan" if field.is_prime_field() else "LinearAlgebra"
    decoder = code.decoder("GuruswamiSudan", tau=errors, interpolation_alg=method)

    def labels(found: list[Any]) -> list[int]:
        words = sorted([label[a] for a in word] for word in found)
        return [symbol for word in words for symbol in word]

    return Solver(
        length,
        lambda word: sage.vector(field, [elements[a] for a in word]),
        decoder.decode_to_code,
        labels,
    )


def encoder(order: int, degree: int) -> Solver:
    """Reed-Muller encoding in two variables, with the generator matrix built before."""
    field, elements, label = field_of(order)
    by_matrix = codes.ReedMullerCode(field, degree, 2).encoder("EvaluationVector")
    by_matrix.generator_matrix()
    # Sage lists monomials by degree, and its points in another order too.
    exponents = [
        (list(factors).count(0), list(factors).count(1))
        for total in range(degree + 1)
        for factors in subsets([0, 1] * degree, total, submultiset=True)
    ]
    places = [sorted(exponents).index(exponent) for exponent in exponents]
    points = [(label[x], label[y]) for x, y in by_matrix.points()]
    return Solver(
        len(places),
        lambda message: sage.vector(field, [elements[message[i]] for i in places]),
        by_matrix.encode,
        lambda word: [c for _, c in sorted(zip(points, (label[a] for a in word)))],
    )


def main() -> None:
    budget, count, task, *numbers = sys.argv[1:]
    parameters = [int(number) for number in numbers]
    solver = list_decoder(*parameters) if task == "list" else encoder(*parameters)
    serve(solver, float(budget), int(count))


if __name__ == "__main__":
    main()
