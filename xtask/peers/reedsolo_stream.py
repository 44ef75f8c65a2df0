"""Encodes or repairs standard input with reedsolo.

Arguments: "encode" or "decode", the bits of a symbol, the modulus, N, K, the first root, and the
element whose powers are the roots.
"""

import sys

from reedsolo import RSCodec

task = sys.argv[1]
bits, modulus, n, k, first_root, generator = map(int, sys.argv[2:])
codec = RSCodec(
    n - k, nsize=n, fcr=first_root, prim=modulus, generator=generator, c_exp=bits
)
data = sys.stdin.buffer.read()
answer = codec.encode(data) if task == "encode" else codec.decode(data)[0]
sys.stdout.buffer.write(answer)
