"""The answers, against a search of all codewords and against other libraries."""

import itertools
import json

import numpy as np
import pytest
import reedsolo

import avcodes
from avcodes import Code, Decoder, LikelihoodDecoder, OutOfReach

SMALL_CODES = [
    {"field": 7, "sizes": [7], "degree": 2},
    {"field": 4, "sizes": [4, 3], "degree": 1, "systematic": True},
    {"field": 2, "reed_muller": (2, 4), "dual": True},
    {"field": 5, "torus": 2, "monomials": [(0, 0), (1, -1), (2, 1)]},
    {"field": 8, "reed_solomon": (6, 2), "multipliers": range(1, 7)},
]


def all_codewords(code: Code) -> np.ndarray:
    return code.encode(list(itertools.product(range(code.field.order), repeat=code.k)))


@pytest.mark.parametrize("keys", SMALL_CODES)
def test_lists_agree_with_a_search(keys: dict) -> None:
    code = Code(**keys)
    decoder = Decoder(code)
    codewords = all_codewords(code)
    rng = np.random.default_rng(1)
    words = np.ma.masked_array(
        rng.integers(code.field.order, size=(30, code.n)), rng.random((30, code.n)) < 0.1
    )
    radius = code.half_distance + 2
    for word, found in zip(words, decoder.decode_many(words, radius), strict=True):
        wrong = (codewords != word.data) & ~word.mask
        distances = wrong.sum(axis=1)
        near = sorted(codewords[distances <= radius].tolist())
        assert sorted(each.codeword.tolist() for each in found) == near
        assert decoder.decode(word.tolist(), radius) == found

        nearest = decoder.decode(word, "nearest")
        assert len(nearest) == (distances == distances.min()).sum()
        for each in nearest:
            assert each.distance == distances.min()
            assert (
                each.error_positions == np.flatnonzero((each.codeword != word).filled(0)).tolist()
            )
            assert (code.encode(each.message) == each.codeword).all()


@pytest.mark.parametrize("keys", SMALL_CODES)
def test_distances_agree_with_a_search(keys: dict) -> None:
    code = Code(**keys)
    weights = (all_codewords(code) != 0).sum(axis=1)
    distance = weights[weights > 0].min()
    assert code.weight_distribution() == np.bincount(weights, minlength=code.n + 1).tolist()
    assert code.minimum_distance() == distance
    assert code.hierarchy().lower[0] <= distance <= code.hierarchy().upper[0]
    found = avcodes.matrix_distance(code.generator_matrix(), code.field)
    assert found.value == (found.codeword != 0).sum() == distance
    assert found.codeword in code


def test_matrices_and_syndromes() -> None:
    code = Code(field=7, sizes=[5, 3], degree=2)
    generator, checks = code.generator_matrix().astype(int), code.parity_check_matrix().astype(int)
    messages = code.random_messages(4, seed=3)
    assert (code.encode(messages) == messages @ generator % 7).all()
    assert (code.message(code.encode(messages)) == messages).all()
    words = code.transmit(code.encode(messages), errors=1)
    assert (code.syndrome(words) == words @ checks.T % 7).all()
    assert words[0] not in code
    assert (code.dual().generator_matrix() @ generator.T % 7 == 0).all()

    points = list(itertools.product(*(axis.tolist() for axis in code.axes)))
    values = [[x**i * y**j % 7 for x, y in points] for i, j in code.monomials.tolist()]
    assert generator.tolist() == values


def test_a_word_out_of_reach() -> None:
    code = Code(field=256, reed_solomon=(255, 223))
    decoder = Decoder(code, "berlekamp_massey")
    sent = code.encode(code.random_messages(1))[0]
    noise = code.transmit(sent, errors=100)
    with pytest.raises(OutOfReach, match="radius 40"):
        decoder.decode(noise, 40)
    assert decoder.decode_many([noise], 40) == [None]
    assert decoder.decode_many([noise], 16) == [[]]


def test_a_distance_out_of_reach_keeps_its_bounds() -> None:
    code = Code(code="joyner")
    with pytest.raises(OutOfReach, match="lies between") as caught:
        code.minimum_distance(max_work=1e6)
    bounds = caught.value.partial
    assert bounds.lower < 28 <= bounds.upper == (bounds.codeword != 0).sum()


@pytest.mark.parametrize("field", ["babybear", "goldilocks", 2**16, 2**32])
def test_wide_fields(field: str | int) -> None:
    code = Code(field=field, sizes=[300], degree=99)
    message = [code.field.order - 1 - i for i in range(code.k)]
    [found] = Decoder(code).decode(code.transmit(code.encode(message), errors=100), 100)
    assert found.message.tolist() == message


def test_the_likeliest_codeword() -> None:
    code = Code(field=2, reed_muller=(2, 4))
    ratios = code.transmit_soft(code.encode(code.random_messages(40)), ebn0=0, seed=5)
    codewords = all_codewords(code)
    best = LikelihoodDecoder(code).decode_many(ratios)
    assert all(each.proved for each in best)
    expected = codewords[(ratios @ codewords.T).argmin(axis=1)]
    assert [each.codeword.tolist() for each in best] == expected.tolist()


def test_bytes_are_those_of_reedsolo() -> None:
    code = Code(field=256, reed_solomon=(255, 245), first_root=0)
    data = np.random.default_rng(2).bytes(600)
    blocks = bytearray(code.protect(data))
    assert blocks == reedsolo.RSCodec(10).encode(data)

    blocks[0] ^= 1
    blocks[255:355] = bytes(100)
    repair = Decoder(code).repair(blocks, 5)
    assert (repair.clean, repair.repaired, list(repair.failures)) == (1, 1, [1])
    assert repair.data == data[:245] + bytes(100) + data[345:]


def test_a_simulation_is_reproducible_and_drawn() -> None:
    code = Code(field=2, reed_muller=(1, 4))
    whole = avcodes.simulate(code, probability=np.array([0.1, 0.3]), trials=200, seed=4)
    halves = [
        avcodes.simulate(code, probability="0.1,0.3", trials=200, seed=4, shard=shard).points[1]
        for shard in ("1/2", "2/2")
    ]
    assert 0 < whole.points[1]["success"] == sum(half["success"] for half in halves) < 200
    assert whole._repr_svg_().startswith("<svg")
    assert len(whole.csv.splitlines()) == 3
    assert json.dumps(whole.points)

    [point] = avcodes.simulate(code, ebn0=-2, trials=10**6, failures=20).points
    assert point["trials"] - point["success"] == 20


def test_a_search_gives_codes_with_the_distance_that_it_names() -> None:
    found = avcodes.search(field=5, torus=2, dimension=3, distance=12, seed=1)
    assert found[0].distance >= 12
    for each in found:
        weights = (all_codewords(each.code) != 0).sum(axis=1)
        assert weights[weights > 0].min() == each.distance
