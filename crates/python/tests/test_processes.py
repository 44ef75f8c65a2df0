"""Threads, signals, pickles and other processes."""

import copy
import multiprocessing
import pickle
import signal
import threading
from collections.abc import Callable

import pytest

import avcodes
from avcodes import Code, Decoder, LikelihoodDecoder

CODE = Code(field=16, modulus=0x19, torus=1, degree=2, max_work=1e10)
WORD = CODE.transmit(CODE.encode([1, 2, 3]), errors=5, erasures=2)


def test_pickles() -> None:
    decoder = Decoder(CODE, "guruswami-sudan", multiplicity=2)
    found = decoder.decode(WORD, 5)
    assert found
    for item in (CODE, CODE.dual(), CODE.field, found, Code(code="ccsds", dual_basis=True)):
        assert pickle.loads(pickle.dumps(item)) == copy.deepcopy(item) == item

    twin = pickle.loads(pickle.dumps(decoder))
    assert (twin.method, twin.guaranteed_radius) == (decoder.method, decoder.guaranteed_radius)
    assert twin.decode(WORD, 5) == found
    soft = LikelihoodDecoder(Code(field=2, reed_muller=(1, 2)))
    assert pickle.loads(pickle.dumps(soft)).code == soft.code


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("start", multiprocessing.get_all_start_methods())
def test_other_processes_decode(start: str) -> None:
    decoder = Decoder(CODE)
    expected = decoder.decode_many([WORD, WORD], 5)
    with multiprocessing.get_context(start).Pool(1) as pool:
        assert pool.apply_async(decoder.decode_many, ([WORD, WORD], 5)).get(120) == expected


def interrupted(work: Callable[[], object]) -> KeyboardInterrupt:
    """The timer's thread can send its signal only if the work has released the lock."""
    # A background job inherits the signal as ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(2, signal.raise_signal, [signal.SIGINT])
    timer.start()
    with pytest.raises(KeyboardInterrupt) as caught:
        work()
    timer.join()
    return caught.value


def test_ctrl_c_stops_a_decoder_and_leaves_it_whole() -> None:
    code = Code(field=2, reed_muller=(3, 10), max_work=1e18)
    decoder = Decoder(code)
    noise = code.transmit([0] * code.n, probability=0.5)
    interrupted(lambda: decoder.decode(noise, "nearest"))
    interrupted(lambda: decoder.decode_many([noise] * 3, "nearest"))
    assert decoder.decode([1] + [0] * (code.n - 1))[0].error_positions == [0]


def test_ctrl_c_keeps_what_is_known() -> None:
    matrix = Code(field=7, sizes=[7, 7, 3], degree=9).random_messages(50)
    bounds = interrupted(lambda: avcodes.matrix_distance(matrix, 7, max_work=1e30)).partial
    assert bounds.lower < bounds.upper == (bounds.codeword != 0).sum()

    search = interrupted(lambda: avcodes.search(field=8, torus=2, dimension=6, max_work=1e30))
    assert search.partial[0].distance == search.partial[0].code.minimum_distance()

    code = Code(field=2, reed_muller=(1, 4))
    run = interrupted(
        lambda: avcodes.simulate(code, probability=[0.5, 0], trials=10**12, failures=1)
    )
    assert len(run.partial.points) == 1
