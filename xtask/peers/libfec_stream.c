/* Encodes or repairs standard input with libfec, in blocks of which the last may be shorter.
 *
 * Arguments: "encode" or "decode", then either "ccsds", for that code in its dual basis, or the bits
 * of a symbol, the modulus, N, K, the first root and the root step. */
#include <fec.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct code {
    int is_ccsds, bits, modulus, n, k, first_root, root_step;
};

/* Encodes or repairs a block of this many message symbols in place. Returns whether it could. */
static int convert(struct code code, int is_encoding, unsigned char *block, int symbols) {
    int checks = code.n - code.k;
    int pad = (1 << code.bits) - 1 - symbols - checks;
    int corrected = 0;
    if (code.is_ccsds) {
        if (is_encoding) encode_rs_ccsds(block, block + symbols, pad);
        else corrected = decode_rs_ccsds(block, NULL, 0, pad);
        return corrected >= 0;
    }
    void *rs = init_rs_char(code.bits, code.modulus, code.first_root, code.root_step, checks, pad);
    if (!rs) return 0;
    if (is_encoding) encode_rs_char(rs, block, block + symbols);
    else corrected = decode_rs_char(rs, block, NULL, 0);
    free_rs_char(rs);
    return corrected >= 0;
}

int main(int argc, char **argv) {
    struct code code = {.is_ccsds = 1, .bits = 8, .n = 255, .k = 223};
    if (argc == 8) {
        code = (struct code){0, atoi(argv[2]), atoi(argv[3]), atoi(argv[4]),
                             atoi(argv[5]), atoi(argv[6]), atoi(argv[7])};
    } else if (argc != 3 || strcmp(argv[2], "ccsds") != 0) {
        return 2;
    }
    int is_encoding = strcmp(argv[1], "encode") == 0;
    int checks = code.n - code.k;

    unsigned char block[255];
    int length;
    while ((length = fread(block, 1, is_encoding ? code.k : code.n, stdin)) > 0) {
        int symbols = is_encoding ? length : length - checks;
        if (symbols < 1 || !convert(code, is_encoding, block, symbols)) return 1;
        fwrite(block, 1, is_encoding ? symbols + checks : symbols, stdout);
    }
}
