"""Unique decoding in Python, by this project's package and by two others.

Arguments: seconds, 1, the package's name, k, errors, words. The input is that many words of the
cyclic [255, k] code with the modulus 0x11D and the first root x, and the answer their codewords.
"""

import importlib
import os
import sys
from collections.abc import Callable
from typing import Any

from timing import Solver, serve

LENGTH = 255


def rows(labels: list[int]) -> Any:
    return importlib.import_module("numpy").array(labels, "uint8").reshape(-1, LENGTH)


def avcodes(package: Any, dimension: int, errors: int, size: int) -> Solver:
    code = package.Code(field=256, reed_solomon=(LENGTH, dimension))
    decoder = package.Decoder(code)
    return Solver(
        size,
        rows,
        lambda words: decoder.decode_many(words, errors),
        lambda lists: [label for [found] in lists for label in found.codeword.tolist()],
    )


def galois(package: Any, dimension: int, _errors: int, size: int) -> Solver:
    code = package.ReedSolomon(LENGTH, dimension)
    return Solver(
        size,
        lambda labels: code.field(rows(labels)),
        lambda words: code.decode(words, output="codeword"),
        lambda codewords: codewords.flatten().tolist(),
    )


def reedsolo(package: Any, dimension: int, _errors: int, size: int) -> Solver:
    codec = package.RSCodec(LENGTH - dimension, fcr=1)
    return Solver(size, bytearray, codec.decode, lambda answer: list(answer[1]))


SOLVERS: dict[str, Callable[[Any, int, int, int], Solver]] = {
    "avcodes": avcodes,
    "galois": galois,
    "reedsolo": reedsolo,
}


def main() -> None:
    os.environ.update(RAYON_NUM_THREADS="1", NUMBA_NUM_THREADS="1")
    budget, count, name, *numbers = sys.argv[1:]
    dimension, errors, words = (int(number) for number in numbers)
    solver = SOLVERS[name](importlib.import_module(name), dimension, errors, words * LENGTH)
    serve(solver, float(budget), int(count))


if __name__ == "__main__":
    main()
