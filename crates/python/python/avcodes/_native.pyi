from collections.abc import Iterable, Sequence
from os import PathLike
from typing import Any, ClassVar, Literal, SupportsFloat, SupportsIndex, TypeAlias, final

import numpy as np
from numpy.typing import NDArray
from typing_extensions import Buffer

from .results import (
    Design,
    Distance,
    Hierarchy,
    Labels,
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
    "Field",
    "LikelihoodDecoder",
    "LimitError",
    "OutOfReach",
    "__version__",
    "design",
    "matrix_distance",
    "search",
    "simulate",
    "zero_bounds",
]
__version__: str

# A label, or an element of galois or SageMath.
_Element: TypeAlias = Any
# A `Field`, an order, a name, or a field of galois or SageMath.
_FieldLike: TypeAlias = Any
# A row of elements, in which `None` is an erasure, or a batch of such rows.
_Rows: TypeAlias = Iterable[Any]
_Radius: TypeAlias = SupportsIndex | Literal["nearest", "guaranteed"] | None
_Bound: TypeAlias = Literal["schwartz-zippel", "closed", "recursive"] | None
_Order: TypeAlias = Literal["natural", "reversed"] | Sequence[int] | None
_Sweep: TypeAlias = SupportsFloat | str | Iterable[SupportsFloat] | None
_Limit: TypeAlias = SupportsFloat | None
_Path: TypeAlias = str | PathLike[str]

class OutOfReach(Exception): ...
class LimitError(ValueError): ...

@final
class Field:
    def __new__(cls, order: _FieldLike, modulus: Any = None) -> Field: ...
    @property
    def order(self) -> int: ...
    @property
    def characteristic(self) -> int: ...
    @property
    def degree(self) -> int: ...
    @property
    def modulus(self) -> str | None: ...
    def add(self, a: _Element, b: _Element) -> int: ...
    def sub(self, a: _Element, b: _Element) -> int: ...
    def mul(self, a: _Element, b: _Element) -> int: ...
    def inv(self, a: _Element) -> int: ...
    def pow(self, a: _Element, n: SupportsIndex) -> int: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...

@final
class Code:
    def __new__(
        cls, *, max_work: _Limit = None, max_memory: _Limit = None, **keys: Any
    ) -> Code: ...
    @staticmethod
    def load(path: _Path, max_work: _Limit = None, max_memory: _Limit = None) -> Code: ...
    @staticmethod
    def from_toml(text: str, max_work: _Limit = None, max_memory: _Limit = None) -> Code: ...
    def to_toml(self) -> str: ...
    def save(self, path: _Path) -> None: ...
    @property
    def flags(self) -> str: ...
    @property
    def field(self) -> Field: ...
    @property
    def n(self) -> int: ...
    @property
    def k(self) -> int: ...
    @property
    def designed_distance(self) -> int: ...
    @property
    def half_distance(self) -> int: ...
    @property
    def johnson_radius(self) -> int: ...
    @property
    def q_ary_johnson_radius(self) -> int: ...
    @property
    def sizes(self) -> list[int]: ...
    @property
    def axes(self) -> list[Labels]: ...
    @property
    def monomials(self) -> NDArray[np.uint32]: ...
    @property
    def information_set(self) -> list[int] | None: ...
    def staircase(self) -> Picture: ...
    def dual(self) -> Code: ...
    def generator_matrix(self, *, systematic: bool = False) -> Labels: ...
    def parity_check_matrix(self) -> Labels: ...
    def encode(self, messages: _Rows) -> Labels: ...
    def message(self, codewords: _Rows) -> Labels: ...
    def syndrome(self, words: _Rows) -> Labels: ...
    def random_messages(self, count: SupportsIndex, *, seed: SupportsIndex = 0) -> Labels: ...
    def transmit(
        self,
        words: _Rows,
        *,
        errors: SupportsIndex | None = None,
        burst: SupportsIndex | None = None,
        probability: SupportsFloat | None = None,
        erasures: SupportsIndex = 0,
        seed: SupportsIndex = 0,
    ) -> Labels: ...
    def transmit_soft(
        self, words: _Rows, *, ebn0: SupportsFloat, seed: SupportsIndex = 0
    ) -> NDArray[np.float64]: ...
    def protect(self, data: Buffer) -> bytes: ...
    def radius(
        self,
        method: str = "auto",
        *,
        multiplicity: SupportsIndex | None = None,
        bound: _Bound = None,
        order: _Order = None,
    ) -> int | None: ...
    def weight_distribution(
        self, *, max_work: _Limit = None, max_memory: _Limit = None
    ) -> list[int]: ...
    def minimum_distance(self, *, max_work: _Limit = None, max_memory: _Limit = None) -> int: ...
    def distance_bounds(
        self, *, max_work: _Limit = None, max_memory: _Limit = None
    ) -> Distance: ...
    def hierarchy(self, *, max_work: _Limit = None, max_memory: _Limit = None) -> Hierarchy: ...
    def __contains__(self, word: _Rows, /) -> bool: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...

@final
class Candidate:
    __hash__: ClassVar[None]  # type: ignore[assignment]
    def __new__(cls, field: Field, message: _Rows, codeword: _Rows, word: _Rows) -> Candidate: ...
    @property
    def message(self) -> Labels: ...
    @property
    def codeword(self) -> Labels: ...
    @property
    def distance(self) -> int: ...
    @property
    def error_positions(self) -> list[int]: ...
    def __eq__(self, other: object, /) -> bool: ...

@final
class Decoder:
    def __new__(
        cls,
        code: Code,
        method: str = "auto",
        *,
        multiplicity: SupportsIndex | None = None,
        bound: _Bound = None,
        order: _Order = None,
        max_work: _Limit = None,
        max_memory: _Limit = None,
    ) -> Decoder: ...
    @property
    def code(self) -> Code: ...
    @property
    def method(self) -> str: ...
    @property
    def guaranteed_radius(self) -> int | None: ...
    def guaranteed_radius_with_erasures(self, erasures: SupportsIndex) -> int | None: ...
    def decode(self, word: _Rows, radius: _Radius = None) -> list[Candidate]: ...
    def decode_many(self, words: _Rows, radius: _Radius = None) -> list[list[Candidate] | None]: ...
    def repair(self, blocks: Buffer, radius: _Radius = None) -> Repair: ...
    def __getnewargs_ex__(self) -> tuple[tuple[Code, str], dict[str, Any]]: ...

@final
class LikelihoodDecoder:
    def __new__(
        cls, code: Code, max_work: _Limit = None, max_memory: _Limit = None
    ) -> LikelihoodDecoder: ...
    @property
    def code(self) -> Code: ...
    def decode(self, ratios: Iterable[SupportsFloat]) -> Likeliest: ...
    def decode_many(self, words: Iterable[Iterable[SupportsFloat]]) -> list[Likeliest]: ...

def matrix_distance(
    matrix: _Rows, field: _FieldLike = None, *, max_work: _Limit = None, max_memory: _Limit = None
) -> Distance: ...
def search(
    *,
    field: _FieldLike,
    torus: SupportsIndex,
    dimension: SupportsIndex,
    distance: SupportsIndex | None = None,
    seed: SupportsIndex = 0,
    max_work: _Limit = None,
    max_memory: _Limit = None,
) -> list[ToricCode]: ...
def zero_bounds(
    sizes: Iterable[SupportsIndex],
    monomial: Iterable[SupportsIndex],
    *,
    multiplicity: SupportsIndex = 1,
    max_work: _Limit = None,
    max_memory: _Limit = None,
) -> ZeroBounds: ...
def design(
    *,
    field: _FieldLike,
    length: SupportsIndex,
    distance: SupportsIndex | None = None,
    dimension: SupportsIndex | None = None,
    rank_by: Literal["rate", "distance", "radius"] | None = None,
    top: SupportsIndex = 10,
    max_work: _Limit = None,
    max_memory: _Limit = None,
) -> list[Design]: ...
def simulate(
    code: Code,
    *,
    errors: _Sweep = None,
    burst: _Sweep = None,
    probability: _Sweep = None,
    ebn0: _Sweep = None,
    erasures: _Sweep = None,
    method: str | Iterable[str] | None = None,
    radius: SupportsIndex | None = None,
    trials: SupportsIndex = 100,
    failures: SupportsIndex | None = None,
    seed: SupportsIndex = 0,
    shard: str | None = None,
    multiplicity: SupportsIndex | None = None,
    bound: _Bound = None,
    order: _Order = None,
    max_work: _Limit = None,
    max_memory: _Limit = None,
) -> Simulation: ...
