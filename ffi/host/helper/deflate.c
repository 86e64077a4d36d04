/* Deflate with Huffman codes and runs of one byte. In a filtered photograph, a search for other matches takes most of
 * zlib's time and finds little. */
#include "deflate.h"

#include <stdlib.h>
#include <string.h>

enum { END_OF_BLOCK = 256, SYMBOLS = 286, LENGTH_SYMBOLS = 19, SHORTEST_RUN = 8, LONGEST_RUN = 258 };
/* Four such codes fit the writer's word. */
enum { LONGEST_CODE = 14 };
/* The most that a block takes beside its symbols, with the writer's overshoot. */
enum { HEADER_BYTES = 300 };

typedef struct {
    uint16_t bits, length;
} code;

typedef struct {
    uint16_t start, length;
} run;

typedef struct {
    uint8_t *at;
    uint64_t bits;
    unsigned count;
} writer;

static inline void add(writer *w, uint64_t bits, unsigned count) {
    w->bits |= bits << w->count;
    w->count += count;
}

static inline void flush(writer *w) {
    memcpy(w->at, &w->bits, 8);
    w->at += w->count / 8;
    w->bits >>= w->count & 56;
    w->count %= 8;
}

static inline void put(writer *w, uint64_t bits, unsigned count) {
    add(w, bits, count);
    flush(w);
}

static int ascending(const void *a, const void *b) {
    return *(const int *)a - *(const int *)b;
}

/* Sets the depth of each leaf in Huffman's tree for ascending weights, and gives the greatest. */
static int find_depths(int *depths, int *weights, int leaves) {
    int parents[2 * SYMBOLS], root = 2 * leaves - 2;
    for (int node = leaves, leaf = 0, inner = leaves; node <= root; node++) {
        weights[node] = 0;
        for (int side = 0; side < 2; side++) {
            int child = leaf < leaves && (inner == node || weights[leaf] <= weights[inner]) ? leaf++ : inner++;
            weights[node] += weights[child];
            parents[child] = node;
        }
    }
    depths[root] = 0;
    for (int node = root - 1; node >= 0; node--) depths[node] = depths[parents[node]] + 1;
    return depths[0];
}

/* At least two symbols must occur. */
static void make_codes(code *codes, const int *counts, int symbols, int longest) {
    int order[SYMBOLS], weights[2 * SYMBOLS], depths[2 * SYMBOLS], used = 0;
    for (int s = 0; s < symbols; s++) {
        codes[s] = (code){0, 0};
        if (counts[s]) order[used++] = counts[s] << 9 | s;
    }
    qsort(order, (size_t)used, sizeof *order, ascending);
    /* Making the rarest symbols less rare flattens the tree. */
    int least = 1;
    do {
        for (int i = 0; i < used; i++) weights[i] = order[i] >> 9 > least ? order[i] >> 9 : least;
        least *= 2;
    } while (find_depths(depths, weights, used) > longest);

    unsigned next[LONGEST_CODE + 2] = {0};
    for (int i = 0; i < used; i++) next[(codes[order[i] & 511].length = (uint16_t)depths[i]) + 1]++;
    for (int length = 2; length <= longest; length++) next[length] = 2 * (next[length] + next[length - 1]);
    for (code *c = codes; c < codes + symbols; c++) {
        unsigned value = c->length ? next[c->length]++ : 0;
        for (int i = 0; i < c->length; i++, value /= 2) c->bits = (uint16_t)(2u * c->bits + value % 2);
    }
}

static void put_header(writer *w, const code *codes) {
    static const uint8_t ORDER[LENGTH_SYMBOLS] = {16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15};
    enum { ZEROS = 18, FEWEST_ZEROS = 11, MOST_ZEROS = 138 };
    uint8_t symbols[SYMBOLS + 2], extra[SYMBOLS + 2];
    int counts[LENGTH_SYMBOLS] = {[ZEROS] = 1}, count = 0;
    for (int s = 0; s < SYMBOLS + 2; count++) {
        int zeros = 0;
        while (s + zeros < SYMBOLS && zeros < MOST_ZEROS && !codes[s + zeros].length) zeros++;
        /* Two distances follow the symbols, with a bit each. Only the first is used. */
        symbols[count] = (uint8_t)(zeros >= FEWEST_ZEROS ? ZEROS : s < SYMBOLS ? codes[s].length : 1);
        extra[count] = (uint8_t)(zeros - FEWEST_ZEROS);
        counts[symbols[count]]++;
        s += zeros >= FEWEST_ZEROS ? zeros : 1;
    }
    code lengths[LENGTH_SYMBOLS];
    make_codes(lengths, counts, LENGTH_SYMBOLS, 7);
    put(w, 2 << 1 | (SYMBOLS - 257) << 3 | 1 << 8 | (LENGTH_SYMBOLS - 4) << 13, 17);
    for (int i = 0; i < LENGTH_SYMBOLS; i++) put(w, lengths[ORDER[i]].length, 3);
    for (int i = 0; i < count; i++) {
        put(w, lengths[symbols[i]].bits, lengths[symbols[i]].length);
        if (symbols[i] == ZEROS) put(w, extra[i], 7);
    }
}

static unsigned extra_bits(int length) {
    return length < 11 || length == LONGEST_RUN ? 0 : 29 - (unsigned)__builtin_clz((unsigned)length - 3);
}

static int run_symbol(int length) {
    return length == LONGEST_RUN ? 285 : 257 + 4 * (int)extra_bits(length) + ((length - 3) >> extra_bits(length));
}

static bool repeats(const uint8_t *at) {
    return memcmp(at, at - 1, SHORTEST_RUN) == 0;
}

/* Lists the runs that repeat the byte before them, then an empty one at the end. */
static void find_runs(run *runs, const uint8_t *bytes, int length) {
    for (int at = 1, taken = 1; at + SHORTEST_RUN <= length;) {
        if (!repeats(bytes + at)) {
            at += SHORTEST_RUN / 2;
            continue;
        }
        int start = at;
        while (start > taken && bytes[start - 1] == bytes[start - 2]) start--;
        int limit = start + LONGEST_RUN < length ? start + LONGEST_RUN : length;
        while (at + SHORTEST_RUN <= limit && repeats(bytes + at)) at += SHORTEST_RUN;
        while (at < limit && bytes[at] == bytes[at - 1]) at++;
        *runs++ = (run){(uint16_t)start, (uint16_t)(at - start)};
        taken = at;
    }
    *runs = (run){(uint16_t)length, 0};
}

/* Gives the bits that the runs take beside their symbols. */
static unsigned count_symbols(int *counts, const uint8_t *bytes, const run *r) {
    /* Neighbours are often equal, and would wait for each other in one table. */
    int lanes[4][256] = {{0}};
    unsigned bits = 0;
    for (int at = 0;; at += r++->length) {
        for (; at + 4 <= r->start; at += 4) {
            for (int i = 0; i < 4; i++) lanes[i][bytes[at + i]]++;
        }
        for (; at < r->start; at++) lanes[0][bytes[at]]++;
        if (!r->length) break;
        counts[run_symbol(r->length)]++;
        bits += extra_bits(r->length) + 1;
    }
    for (int s = 0; s < 256; s++) counts[s] = lanes[0][s] + lanes[1][s] + lanes[2][s] + lanes[3][s];
    counts[END_OF_BLOCK] = 1;
    return bits;
}

static writer put_symbols(writer w, const code *codes, const uint8_t *bytes, const run *r) {
    for (int at = 0;; at += r++->length) {
        int end = r->start;
        for (; at + 4 <= end; at += 4) {
            for (int i = 0; i < 4; i++) add(&w, codes[bytes[at + i]].bits, codes[bytes[at + i]].length);
            flush(&w);
        }
        for (; at < end; at++) put(&w, codes[bytes[at]].bits, codes[bytes[at]].length);
        code c = codes[r->length ? run_symbol(r->length) : END_OF_BLOCK];
        put(&w, c.bits, c.length);
        if (!r->length) return w;
        unsigned extra = extra_bits(r->length);
        put(&w, (r->length - 3u) & ((1u << extra) - 1), extra + 1); /* The last bit says: from one byte back. */
    }
}

uint8_t *deflate_block(uint8_t *out, const uint8_t *bytes, int length) {
    run runs[DEFLATE_BLOCK / SHORTEST_RUN + 1];
    int counts[SYMBOLS] = {0};
    code codes[SYMBOLS];
    find_runs(runs, bytes, length);
    unsigned bits = count_symbols(counts, bytes, runs);
    make_codes(codes, counts, SYMBOLS, LONGEST_CODE);
    for (int s = 0; s < SYMBOLS; s++) bits += (unsigned)counts[s] * codes[s].length;

    writer w = {.at = out};
    uint16_t stored = (uint16_t)length;
    if (bits / 8 + HEADER_BYTES < stored) {
        put_header(&w, codes);
        w = put_symbols(w, codes, bytes, runs);
        stored = 0;
    }
    /* A stored block ends on a whole byte, and so an empty one follows the codes. */
    *w.at++ = (uint8_t)w.bits;
    if (w.count + 3 > 8) *w.at++ = 0;
    memcpy(w.at, (uint16_t[]){stored, (uint16_t)~stored}, 4);
    memcpy(w.at + 4, bytes, stored);
    return w.at + 4 + stored;
}
