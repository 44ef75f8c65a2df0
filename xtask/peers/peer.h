/* What the peers in C share: their side of the protocol in ../src/bench/protocol.rs. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static inline void *allocate(size_t count, size_t size) {
    void *memory = calloc(count, size);
    if (!memory) {
        fputs("out of memory\n", stderr);
        exit(1);
    }
    return memory;
}

static inline uint16_t *read_labels(size_t count) {
    uint16_t *labels = (uint16_t *)allocate(count, sizeof *labels);
    if (fread(labels, sizeof *labels, count, stdin) != count) {
        fputs("the input is too short\n", stderr);
        exit(1);
    }
    return labels;
}

static inline double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

static inline void write_seconds(double seconds) { fwrite(&seconds, sizeof seconds, 1, stdout); }

static inline void write_answer(const uint16_t *labels, uint64_t count) {
    fwrite(&count, sizeof count, 1, stdout);
    fwrite(labels, sizeof *labels, count, stdout);
}
