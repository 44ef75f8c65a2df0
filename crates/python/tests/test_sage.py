"""Fields, vectors and matrices of SageMath, where it is installed."""

import pytest

import avcodes
from avcodes import Code, Decoder

pytest.importorskip("sage.all__sagemath_modules")
sage = pytest.importorskip("passagemath_modules")


@pytest.mark.parametrize("order", [11, 9, 16, 2**20])
def test_vectors_mean_the_same(order: int) -> None:
    field = sage.GF(order, "a")
    element = field.from_integer
    code = Code(field=field, sets=[[element(i) for i in range(7)]], degree=sage.ZZ(2))
    message = sage.vector(field, [element(2), element(5), element(8)])
    polynomial = field["x"](list(message))
    codeword = sage.vector(field, [polynomial(element(i)) for i in range(7)])
    assert [element(int(label)) for label in code.encode(message)] == list(codeword)

    codeword[3] += 1
    [[found]] = Decoder(code).decode_many(sage.matrix([codeword]), sage.ZZ(1))
    assert (found.message.tolist(), found.error_positions) == ([2, 5, 8], [3])
    assert avcodes.matrix_distance(sage.matrix(field, [[1, 1, 0], [0, 1, 1]])).value == 2


def test_another_ring_is_refused() -> None:
    code = Code(field=16, sizes=[3], degree=2)
    x = sage.GF(2)["x"].gen()
    for ring in (sage.GF(17), sage.Zmod(16), sage.GF(16, "b", modulus=x**4 + x**3 + 1)):
        with pytest.raises(ValueError, match="the elements belong to"):
            code.encode(sage.vector(ring, [1, 0, 1]))
    with pytest.raises(TypeError):
        code.encode(sage.vector(sage.QQ, [1, 0, 0.5]))
    assert code.encode(sage.vector(sage.ZZ, [1, 0, 0])).tolist() == [1, 1, 1]
