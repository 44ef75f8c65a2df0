/* Row reduction of an n × (n + 1) matrix with M4RIE; the answer is its last column.
 * Arguments: seconds, 1, "reduce", n, the modulus as a string of bits. */
#include <m4rie/m4rie.h>

#include "peer.h"

int main(int argc, char **argv) {
    if (argc != 6) return 2;
    double budget = atof(argv[1]), spent = 0;
    size_t n = atoi(argv[4]);
    gf2e *field = gf2e_init(atoi(argv[5]));
    uint16_t *labels = read_labels(n * (n + 1));
    mzed_t *matrix = mzed_init(field, n, n + 1);

    int runs = 0;
    do {
        for (size_t i = 0; i < n; i++)
            for (size_t j = 0; j <= n; j++) mzed_write_elem(matrix, i, j, labels[i * (n + 1) + j]);
        double start = now();
        mzed_echelonize(matrix, 1);
        spent += now() - start;
        runs++;
    } while (spent < budget);
    write_seconds(spent / runs);

    for (size_t i = 0; i < n; i++) labels[i] = mzed_read_elem(matrix, i, n);
    write_answer(labels, n);
}
