"""Reed-Solomon, Reed-Muller and toric codes, with list decoders whose lists are proved complete.

A word with 9 wrong symbols in 15 is far past the 6 that a unique decoder repairs:

>>> code = Code(field=16, torus=1, degree=2)
>>> received = code.transmit(code.encode([1, 2, 3]), errors=9)
>>> [1, 2, 3] in [found.message.tolist() for found in Decoder(code).decode(received, radius=9)]
True

Symbols are the labels 0 to q - 1. They go in as lists, NumPy arrays, galois arrays or SageMath
vectors, and come out as NumPy arrays. Bad input raises `ValueError` or `TypeError`. Long work
releases the interpreter's lock, uses all cores, and stops on Ctrl-C.
"""

from ._native import (
    Candidate,
    Code,
    Decoder,
    Field,
    LikelihoodDecoder,
    LimitError,
    OutOfReach,
    __version__,
    design,
    matrix_distance,
    search,
    simulate,
    zero_bounds,
)
from .results import (
    Design,
    Distance,
    Hierarchy,
    Likeliest,
    Picture,
    Repair,
    Simulation,
    ToricCode,
    ZeroBounds,
)

__all__ = [
    "Candidate",
    "Code",
    "Decoder",
    "Design",
    "Distance",
    "Field",
    "Hierarchy",
    "Likeliest",
    "LikelihoodDecoder",
    "LimitError",
    "OutOfReach",
    "Picture",
    "Repair",
    "Simulation",
    "ToricCode",
    "ZeroBounds",
    "__version__",
    "design",
    "matrix_distance",
    "search",
    "simulate",
    "zero_bounds",
]
