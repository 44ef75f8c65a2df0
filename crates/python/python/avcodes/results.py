"""What the functions and methods return. A later release may add fields at the end of each."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from ._native import Code

Labels = NDArray[np.unsignedinteger[Any]]


@dataclass(frozen=True, eq=False)
class Distance:
    """Proved bounds on a minimum distance.

    `codeword` is a witness of the weight `upper`, and `message` encodes to it. The zero code has
    the distance n + 1, and no witness.
    """

    lower: int
    upper: int
    message: Labels | None
    codeword: Labels | None

    @property
    def value(self) -> int | None:
        """The minimum distance, if the bounds meet."""
        return self.lower if self.lower == self.upper else None


@dataclass(frozen=True)
class Hierarchy:
    """Bounds on each of the generalized Hamming weights d_1 < ... < d_k."""

    lower: list[int]
    upper: list[int]

    @property
    def weights(self) -> list[int] | None:
        """The weights, if the bounds meet for all of them."""
        return self.lower if self.lower == self.upper else None


@dataclass(frozen=True, eq=False)
class Likeliest:
    """The likeliest codeword if it is `proved`, and else the best one found within the limit.

    It contradicts the signs of the ratios at `error_positions`, whose magnitudes add up to
    `penalty`.
    """

    message: Labels
    codeword: Labels
    proved: bool
    error_positions: list[int]
    penalty: float


@dataclass(frozen=True)
class Repair:
    """The data of some blocks, and how many of them were clean or repaired.

    `failures` has the cause for each block that passed through unrepaired, counted from 0. Beyond
    half the distance one codeword was nearest, but one that is a little farther may have been sent.
    """

    data: bytes = field(repr=False)
    failures: dict[int, str]
    clean: int
    repaired: int
    repaired_beyond_half: int
    corrected_bytes: int


@dataclass(frozen=True)
class ZeroBounds:
    """Three bounds on a number of zeros, the weakest first. `closed` is for two variables only."""

    schwartz_zippel: int
    closed: int | None
    recursive: int


@dataclass(frozen=True)
class Design:
    """One code of a ranking, with a radius that the default decoder guarantees on it."""

    family: str
    code: Code
    radius: int


@dataclass(frozen=True)
class ToricCode:
    """A code that a search has found, with its proved minimum distance."""

    code: Code
    distance: int


@dataclass(frozen=True, repr=False)
class Picture:
    """A picture that a notebook draws, and a terminal shows as text."""

    svg: str
    text: str

    def __repr__(self) -> str:
        return self.text

    def _repr_svg_(self) -> str:
        return self.svg


@dataclass(frozen=True, repr=False)
class Simulation:
    """The points of a simulation, which a notebook draws as curves.

    Each point has the fields of `avc simulate --json`, so `pandas.DataFrame(result.points)` is a
    table. `avc merge` reads `csv`. There is no `svg` without a point.
    """

    points: list[dict[str, Any]]
    csv: str
    svg: str | None

    def __repr__(self) -> str:
        return f"<simulation of {len(self.points)} points>"

    def _repr_svg_(self) -> str | None:
        return self.svg
