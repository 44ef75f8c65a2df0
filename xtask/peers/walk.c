/* The list of the Joyner code by a scalar walk through all 8^11 codewords, in the order of a
 * binary Gray code. A word is three planes of 49 bits, so a step is three additions and a count.
 * Arguments: seconds, 1, "joyner", radius. */
#include "peer.h"

enum { N = 49, BITS = 33, MODULUS = 0xb };

typedef struct {
    uint64_t plane[3];
} Word;

static int multiply(int a, int b) {
    int product = 0;
    for (; b; b >>= 1, a = a << 1 ^ (a >> 2) * MODULUS) product ^= (b & 1) * a;
    return product;
}

static Word slice(const uint16_t *labels) {
    Word word = {{0}};
    for (int i = 0; i < 3 * N; i++) word.plane[i % 3] |= (uint64_t)(labels[i / 3] >> i % 3 & 1) << i / 3;
    return word;
}

/* Appends the words of X^i·Y^j times 1, x and x². */
static Word *append_monomial(Word *basis, int i, int j) {
    for (int factor = 1; factor < 8; factor *= 2) {
        uint16_t values[N];
        for (int point = 0; point < N; point++) {
            values[point] = factor;
            for (int t = 0; t < i + j; t++)
                values[point] = multiply(values[point], 1 + (t < i ? point / 7 : point % 7));
        }
        *basis++ = slice(values);
    }
    return basis;
}

/* Finds the differences from `received` that have weight at most `radius`. */
static size_t walk(const Word *basis, Word received, int radius, Word *found, size_t room) {
    uint64_t a = received.plane[0], b = received.plane[1], c = received.plane[2];
    size_t count = 0;
    for (uint64_t step = 1;; step++) {
        if (__builtin_expect(__builtin_popcountll(a | b | c) <= radius, 0) && count < room)
            found[count++] = (Word){{a, b, c}};
        if (step >> BITS) return count;
        const uint64_t *next = basis[__builtin_ctzll(step)].plane;
        a ^= next[0], b ^= next[1], c ^= next[2];
    }
}

static int compare(const void *left, const void *right) {
    const uint16_t *a = left, *b = right;
    int i = 0;
    while (i < N - 1 && a[i] == b[i]) i++;
    return a[i] - b[i];
}

int main(int argc, char **argv) {
    if (argc != 5) return 2;
    Word basis[BITS], *end = append_monomial(basis, 0, 0);
    for (int i = 1; i < 5; i++)
        for (int j = 1; i + j <= 5; j++) end = append_monomial(end, i, j);
    uint16_t *received = read_labels(N);
    const size_t room = 1 << 20; /* Nine times the mean list at radius 31. */
    Word *found = allocate(room, sizeof *found);

    double start = now();
    size_t count = walk(basis, slice(received), atoi(argv[4]), found, room);
    write_seconds(now() - start);

    uint16_t *list = allocate(count * N + 1, sizeof *list);
    for (size_t i = 0; i < count * N; i++) {
        list[i] = received[i % N];
        for (int bit = 0; bit < 3; bit++) list[i] ^= (found[i / N].plane[bit] >> i % N & 1) << bit;
    }
    qsort(list, count, N * sizeof *list, compare);
    write_answer(list, count * N);
    return count == room;
}
