/* Unique decoding with libfec. Arguments: seconds, words, "unique", k.
 *
 * A word lists the values of a polynomial at the labels 1 to 255. Its values at the powers of x,
 * highest first, are a word of libfec's cyclic code whose first root is x. */
#include <fec.h>
#include <string.h>

#include "peer.h"

enum { N = 255, MODULUS = 0x11d };

int main(int argc, char **argv) {
    if (argc != 5) return 2;
    double budget = atof(argv[1]);
    int count = atoi(argv[2]), k = atoi(argv[4]);
    void *code = init_rs_char(8, MODULUS, 1, 1, N - k, 0);
    if (!code) return 2;

    int place[N];
    for (int j = 0, power = 1; j < N; j++, power = power << 1 ^ (power >> 7) * MODULUS)
        place[power - 1] = N - 1 - j;
    uint16_t *labels = read_labels(count * N);
    unsigned char(*words)[N] = allocate(count, N), (*decoded)[N] = allocate(count, N);
    for (int i = 0; i < count * N; i++) words[i / N][place[i % N]] = labels[i];

    double start = now();
    long runs = 0;
    do {
        memcpy(decoded, words, count * N);
        for (int i = 0; i < count; i++, runs++) decode_rs_char(code, decoded[i], NULL, 0);
    } while (now() - start < budget);
    write_seconds((now() - start) / runs);

    for (int i = 0; i < count * N; i++) labels[i] = decoded[i / N][place[i % N]];
    for (int i = 0; i < count; i++) write_answer(labels + i * N, N);
}
