/* The minimum distance of a toric code over GF(8) by a scalar walk through the messages of low
 * weight on one information set. The torus acts transitively, so after the weight w no word that
 * is left is lighter than (w + 1)·n/k. A word's redundancy is three planes of at most 64 bits, so a
 * step is three additions and a count.
 * Arguments: seconds, 1, "distance", 8, k, n. The input is a generator matrix of rank k. */
#include "peer.h"

enum { ORDER = 8, MODULUS = 0xb, MOST = 64 };

typedef struct {
    uint64_t plane[3];
} Word;

static int dimension, length;
static int matrix[MOST][2 * MOST];
/* The redundancy of each row of the systematic matrix, times each non-zero element. */
static Word multiples[MOST][ORDER - 1];

static int multiply(int a, int b) {
    int product = 0;
    for (int bit = 0; bit < 3; bit++) product ^= (b >> bit & 1) * (a << bit);
    for (int bit = 4; bit >= 3; bit--) product ^= (product >> bit & 1) * (MODULUS << (bit - 3));
    return product;
}

static void add_row(int target, int factor, int source) {
    for (int j = 0; j < length; j++) matrix[target][j] ^= multiply(factor, matrix[source][j]);
}

/* Makes `column` the unit vector of `row`, if one of the rows from there on is not zero in it. */
static int pivot(int row, int column) {
    for (int i = row + 1; i < dimension && !matrix[row][column]; i++) add_row(row, 1, i);
    if (!matrix[row][column]) return 0;
    int inverse = 1;
    while (multiply(inverse, matrix[row][column]) != 1) inverse++;
    add_row(row, inverse ^ 1, row);
    for (int i = 0; i < dimension; i++)
        if (i != row) add_row(i, matrix[i][column], row);
    return 1;
}

/* Fills `multiples`, and returns the rank. */
static int make_systematic(void) {
    int rank = 0, redundancy = 0, columns[2 * MOST];
    for (int column = 0; column < length; column++) {
        if (rank < dimension && pivot(rank, column))
            rank++;
        else
            columns[redundancy++] = column;
    }
    if (rank < dimension) return rank;
    for (int row = 0; row < dimension; row++)
        for (int factor = 1; factor < ORDER; factor++)
            for (int j = 0; j < redundancy; j++) {
                uint64_t symbol = multiply(factor, matrix[row][columns[j]]);
                for (int bit = 0; bit < 3; bit++)
                    multiples[row][factor - 1].plane[bit] |= (symbol >> bit & 1) << j;
            }
    return rank;
}

static inline Word sum(Word a, Word b) {
    return (Word){{a.plane[0] ^ b.plane[0], a.plane[1] ^ b.plane[1], a.plane[2] ^ b.plane[2]}};
}

static inline int weight(Word word) {
    return __builtin_popcountll(word.plane[0] | word.plane[1] | word.plane[2]);
}

/* The lesser of `least` and the weights of `start` plus multiples of `count` rows before `end`. */
static int walk(Word start, int count, int end, int least) {
    if (count == 0) return weight(start) < least ? weight(start) : least;
    if (count == 1) {
        for (int row = 0; row < end; row++)
            for (int i = 0; i < ORDER - 1; i++) {
                int found = weight(sum(start, multiples[row][i]));
                if (__builtin_expect(found < least, 0)) least = found;
            }
        return least;
    }
    for (int row = count - 1; row < end; row++)
        for (int i = 0; i < ORDER - 1; i++)
            least = walk(sum(start, multiples[row][i]), count - 1, row, least);
    return least;
}

int main(int argc, char **argv) {
    if (argc != 7 || atoi(argv[4]) != ORDER) return 2;
    dimension = atoi(argv[5]);
    length = atoi(argv[6]);
    if (dimension < 1 || dimension > MOST || length < dimension || length > dimension + MOST) return 2;
    uint16_t *labels = read_labels(dimension * length);
    for (int i = 0; i < dimension * length; i++) matrix[i / length][i % length] = labels[i];

    double start = now();
    if (make_systematic() < dimension) return 2;
    int lightest = length + 1;
    /* The last row of a message has the factor 1. */
    for (int w = 1; w <= dimension && (lightest - 1) * dimension >= w * length; w++)
        for (int last = w - 1; last < dimension; last++)
            lightest = w + walk(multiples[last][0], w - 1, last, lightest - w);
    write_seconds(now() - start);

    uint16_t distance = lightest;
    write_answer(&distance, 1);
    return 0;
}
