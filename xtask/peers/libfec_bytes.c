/* A file of blocks with libfec, in its own cyclic [255, k] code whose first root is x.
 * Arguments: seconds, 1, "protect" or "repair", k, blocks. */
#include <fec.h>
#include <string.h>

#include "peer.h"

enum { N = 255, MODULUS = 0x11d };

int main(int argc, char **argv) {
    if (argc != 6) return 2;
    double budget = atof(argv[1]);
    int protect = strcmp(argv[3], "protect") == 0;
    size_t k = atoi(argv[4]), blocks = atoi(argv[5]);
    void *code = init_rs_char(8, MODULUS, 1, 1, N - k, 0);
    if (!code) return 2;

    size_t taken = protect ? k : N, given = protect ? N : k;
    uint16_t *labels = read_labels(blocks * taken);
    unsigned char *input = allocate(blocks, taken), *output = allocate(blocks, given);
    for (size_t i = 0; i < blocks * taken; i++) input[i] = labels[i];

    double start = now();
    long runs = 0;
    do {
        for (size_t i = 0; i < blocks; i++) {
            unsigned char block[N];
            memcpy(block, input + i * taken, taken);
            if (protect)
                encode_rs_char(code, block, block + k);
            else
                decode_rs_char(code, block, NULL, 0);
            memcpy(output + i * given, block, given);
        }
        runs++;
    } while (now() - start < budget);
    write_seconds((now() - start) / runs);

    uint16_t *answer = allocate(blocks * given, sizeof *answer);
    for (size_t i = 0; i < blocks * given; i++) answer[i] = output[i];
    write_answer(answer, blocks * given);
}
