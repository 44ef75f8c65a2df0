"""What goes in is read as it was meant, or refused."""

import array
import itertools
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path

import galois
import numpy as np
import pytest

import avcodes
from avcodes import Code, Decoder, Field, LikelihoodDecoder, LimitError

CODE = Code(field=11, sizes=[5], degree=2)
MESSAGE = [2, 1, 3]
CODEWORD = [(2 + x + 3 * x * x) % 11 for x in range(5)]


@pytest.mark.parametrize(
    "message",
    [
        tuple(MESSAGE),
        bytes(MESSAGE),
        array.array("h", MESSAGE),
        [np.int64(2), np.uint8(1), 3],
        np.array(MESSAGE, dtype=object),
        np.array([3, 9, 1, 9, 2])[::-2],
        np.frombuffer(b"\0" + np.array(MESSAGE, "<u4").tobytes(), "<u4", offset=1),
        galois.GF(11)(MESSAGE),
        list(galois.GF(11)(MESSAGE)),
        *(
            np.array(MESSAGE, dtype)
            for dtype in ["i1", "u1", "i2", ">u2", "i4", ">i4", "u4", "i8", "u8"]
        ),
    ],
)
def test_each_kind_of_row(message: object) -> None:
    assert CODE.encode(message).tolist() == CODEWORD
    assert CODE.encode([message, message]).tolist() == [CODEWORD, CODEWORD]


def test_batches_of_any_stride() -> None:
    messages = CODE.random_messages(6)
    expected = [CODE.encode(message.tolist()).tolist() for message in messages]
    assert CODE.encode(np.asfortranarray(messages)).tolist() == expected
    assert CODE.encode(messages[::-2]).tolist() == expected[::-2]
    assert CODE.encode(np.broadcast_to(MESSAGE, (2, 3))).tolist() == [CODEWORD, CODEWORD]
    assert CODE.encode(messages[:0]).shape == (0, 5)
    assert Decoder(CODE).decode_many([]) == []


def test_erasures() -> None:
    masked = np.ma.masked_equal([2, -1, 5, -1, 10], -1)
    of_galois = np.ma.masked_array(galois.GF(11)(masked.filled(0)), masked.mask)
    for word in (
        masked,
        of_galois,
        list(masked),
        [2, None, 5, None, 10],
        np.array(masked.tolist()),
    ):
        assert [found.message.tolist() for found in Decoder(CODE).decode(word, 0)] == [MESSAGE]


def test_galois_agrees_on_the_arithmetic() -> None:
    aes = galois.GF(256, irreducible_poly=0x11B)
    code = Code(field=aes, sets=[aes.Range(1, 20)], degree=4)
    assert code.field == Field(256, aes.irreducible_poly) == Field("GF(2^8)", 0x11B)
    message = aes.Random(5, seed=1)
    values = galois.Poly(message[::-1])(aes.Range(1, 20))
    assert code.encode(message).tolist() == values.tolist()
    assert avcodes.matrix_distance(aes(code.generator_matrix()[:2])).value == 18


@pytest.mark.parametrize(
    "other", [galois.GF(13), galois.GF(8), galois.GF(16, irreducible_poly="x^4+x^3+1")]
)
def test_another_field_is_refused(other: type) -> None:
    code = Code(field=16, sizes=[3], degree=2)
    row = other([1, 2, 3])
    for misuse in (
        lambda: code.encode(row),
        lambda: code.encode(list(row)),
        lambda: code.encode([row, row]),
        lambda: Decoder(code).decode(row),
        lambda: Decoder(code).decode(np.ma.masked_array(row, [0, 1, 0])),
        lambda: code.field.inv(row[0]),
        lambda: Code(field=16, sets=[row], degree=1),
    ):
        with pytest.raises(ValueError, match="the elements belong to"):
            misuse()


def test_keys_in_the_forms_of_python(tmp_path: Path) -> None:
    code = Code(
        field="2**3", sets=[range(5), np.array([1, 2])], degree=3, weights=[1, Fraction(5, 2)]
    )
    assert (code.n, code.k) == (10, 5)
    assert code == Code(field=8, sets="0,1,2,3,4;1,2", degree=3, weights="1,5/2", dual=False)
    code.save(tmp_path / "code.toml")
    assert Code.load(tmp_path / "code.toml") == Code(code=tmp_path / "code.toml") == code
    assert len({code, code.dual().dual(), code.dual()}) == 2
    with pytest.raises(FileNotFoundError):
        Code.load(tmp_path / "missing.toml")


def looped() -> list:
    loop: list = []
    loop.append(loop)
    return loop


BINARY = Code(field=2, reed_muller=(1, 2))


@pytest.mark.parametrize(
    ("misuse", "error", "cause"),
    [
        (lambda: CODE.encode([1, 2]), ValueError, "expected 3 symbols, not 2"),
        (lambda: CODE.encode([1, 2, 11]), ValueError, "11 is no element of GF"),
        (lambda: CODE.encode([1, 2, -1]), ValueError, "-1 is no element"),
        (lambda: CODE.encode([1, 2, 10**5000]), ValueError, "a huge integer"),
        (lambda: CODE.encode(np.array([1, 2, 257])), ValueError, "257 is no element"),
        (lambda: CODE.encode(np.array([1, 2, -255])), ValueError, "-255 is no element"),
        (lambda: CODE.encode([1, 2, 2.5]), TypeError, "not float"),
        (lambda: CODE.encode(np.ones(3)), TypeError, "float64"),
        (lambda: CODE.encode("123"), TypeError, "not str"),
        (lambda: CODE.encode({1, 2, 3}), TypeError, "not set"),
        (lambda: CODE.encode(None), TypeError, "not NoneType"),
        (lambda: CODE.encode([1, None, 2]), ValueError, "erasure"),
        (lambda: CODE.encode([MESSAGE, [1]]), ValueError, "row 1"),
        (lambda: CODE.encode(np.zeros((1, 1, 3), int)), ValueError, "dimensions"),
        (lambda: CODE.encode(itertools.count()), ValueError, "expected 3 symbols"),
        (lambda: CODE.encode(looped()), (TypeError, ValueError), "row 0"),
        (lambda: CODE.message([0, 0, 0, 0, 1]), ValueError, "codeword"),
        (lambda: CODE.transmit(CODEWORD, errors=6), ValueError, "6"),
        (lambda: CODE.transmit(CODEWORD, errors=1, burst=1), ValueError, "give one of"),
        (lambda: CODE.random_messages(10**15), LimitError, "max_memory"),
        (lambda: CODE.protect("text"), TypeError, "expected bytes"),
        (lambda: CODE.staircase(), ValueError, "2 axes"),
        (lambda: Decoder(CODE).decode(CODEWORD, -1), ValueError, "from 0"),
        (lambda: Decoder(CODE).decode(CODEWORD, 1.5), TypeError, "float"),
        (lambda: Decoder(CODE).decode([CODEWORD]), ValueError, "decode_many"),
        (lambda: Decoder(CODE).decode_many(CODEWORD), ValueError, "batch"),
        (lambda: Decoder(CODE, "best"), ValueError, "none of the decoders"),
        (lambda: Decoder(CODE, max_work=float("nan")), ValueError, "positive"),
        (lambda: LikelihoodDecoder(CODE), ValueError, "binary"),
        (lambda: LikelihoodDecoder(BINARY).decode([0, 1, 2, np.nan]), ValueError, "3"),
        (lambda: Code(field=6, sizes=[2], degree=1), ValueError, "6"),
        (lambda: Code(field=7, sizes=[8], degree=1), ValueError, "8"),
        (lambda: Code(field=7, sizes=[3], degre=1), TypeError, "degre"),
        (lambda: Code(field=7, sizes=looped(), degree=1), TypeError, "not list"),
        (lambda: Code(field=7, sizes={3, 4}, degree=1), TypeError, "not set"),
        (lambda: Code(field=2, reed_muller=(3, 40)).encode([0]), ValueError, "points|limit"),
        (lambda: Field(7).inv(0), ValueError, "no inverse"),
        (lambda: avcodes.matrix_distance([[1, 0]]), TypeError, "needs a field"),
        (lambda: avcodes.matrix_distance([[1, 0], [1]], 2), ValueError, "row"),
        (lambda: avcodes.design(field=8, length=16), ValueError, "exactly one"),
    ],
)
def test_bad_input_names_its_cause(misuse: Callable, error: type, cause: str) -> None:
    with pytest.raises(error, match=cause):
        misuse()
