/* Gao's decoder on NTL, for a Reed-Solomon code on a subgroup of order n = 2^e.
 * Arguments: seconds, words, "unique", p, n, k, and the root of unity whose powers are the points.
 *
 * The time ends with the message. The codeword, which is the answer, is not timed. */
#include <NTL/lzz_pX.h>

#include <unordered_map>
#include <vector>

#include "peer.h"

using namespace NTL;
using Word = std::vector<uint64_t>;

/* For each slot of NTL's transform, the position of its point in a word. */
static std::vector<long> positions(long bits, zz_p root) {
    long n = 1L << bits;
    std::unordered_map<long, long> logarithm;
    zz_p point(1);
    for (long i = 0; i < n; i++, point *= root) logarithm[rep(point)] = i;

    fftRep points;
    TofftRep(points, zz_pX(INIT_MONO, 1), bits);
    std::vector<long> position(n);
    for (long slot = 0; slot < n; slot++) position[slot] = logarithm.at(points.tbl[0][slot]);
    return position;
}

static zz_pX decode(const Word &word, const std::vector<long> &position, long bits, long k) {
    long n = 1L << bits;
    fftRep values(INIT_SIZE, bits);
    values.len = n;
    for (long slot = 0; slot < n; slot++) values.tbl[0][slot] = word[position[slot]];
    zz_pX received;
    FromfftRep(received, values, 0, n - 1);

    /* Euclid's algorithm, up to the first remainder of degree below (n + k)/2. */
    zz_pX vanishing = zz_pX(INIT_MONO, n) - 1;
    zz_pXMatrix cofactors;
    HalfGCD(cofactors, vanishing, received, (n - k) / 2 + 1);
    const zz_pX &locator = cofactors(1, 1);
    zz_pX remainder = locator * received + (cofactors(1, 0) << n) - cofactors(1, 0);
    return remainder / locator;
}

int main(int argc, char **argv) {
    if (argc != 8) return 2;
    double budget = atof(argv[1]);
    long count = atol(argv[2]), n = atol(argv[5]), k = atol(argv[6]), bits = NextPowerOfTwo(n);
    zz_p::UserFFTInit(atol(argv[4]));
    std::vector<long> position = positions(bits, zz_p(atol(argv[7])));

    std::vector<Word> words(count, Word(n));
    for (Word &word : words)
        if (fread(word.data(), sizeof word[0], n, stdin) != word.size()) return 1;

    std::vector<zz_pX> messages(count);
    double start = now();
    long runs = 0;
    do {
        for (long i = 0; i < count; i++, runs++) messages[i] = decode(words[i], position, bits, k);
    } while (now() - start < budget);
    write_seconds((now() - start) / runs);

    for (const zz_pX &message : messages) {
        fftRep values;
        TofftRep(values, message, bits);
        Word codeword(n);
        for (long slot = 0; slot < n; slot++) codeword[position[slot]] = values.tbl[0][slot];
        uint64_t length = n;
        fwrite(&length, sizeof length, 1, stdout);
        fwrite(codeword.data(), sizeof codeword[0], n, stdout);
    }
}
