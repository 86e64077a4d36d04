/* Turns rows of pixels into IDAT chunks. Bands of one picture can be written at the same time. */
#include <string.h>

#include "deflate.h"

enum { SUB = 1, PAETH = 4, ADLER_BASE = 65521 };

static uint32_t crc_tables[8][256];

__attribute__((constructor)) static void make_crc_tables(void) {
    for (uint32_t byte = 0; byte < 256; byte++) {
        uint32_t crc = byte;
        for (int bit = 0; bit < 64; bit++) {
            crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
            if (bit % 8 == 7) crc_tables[bit / 8][byte] = crc;
        }
    }
}

static uint32_t crc_of(const uint8_t *at, const uint8_t *end) {
    uint32_t crc = ~0u;
    for (uint64_t word; end - at >= 8; at += 8) {
        memcpy(&word, at, 8);
        word ^= crc;
        crc = 0;
        for (int i = 0; i < 8; i++) crc ^= crc_tables[7 - i][word >> 8 * i & 255];
    }
    while (at < end) crc = crc >> 8 ^ crc_tables[0][(crc ^ *at++) & 255];
    return ~crc;
}

static void add_to_adler(uint32_t *sums, const uint8_t *bytes, int length) {
    enum { STRETCH = 4096 }; /* The weighted sum of so many bytes fits an int. */
    for (; length > 0; bytes += STRETCH, length -= STRETCH) {
        int count = length < STRETCH ? length : STRETCH, plain = 0, weighted = 0;
        for (int i = 0; i < count; i++) {
            plain += bytes[i];
            weighted += (int16_t)(count - i) * (int16_t)bytes[i];
        }
        sums[1] = (sums[1] + (uint32_t)count * sums[0] + (uint32_t)weighted) % ADLER_BASE;
        sums[0] = (sums[0] + (uint32_t)plain) % ADLER_BASE;
    }
}

static inline int16_t distance(int16_t difference) {
    return (int16_t)(difference < 0 ? -difference : difference);
}

/* Filters bytes `x` up to `end` of a row: by Paeth's rule, or without a row above by the pixel to the left. */
static void filter(uint8_t *restrict out, const uint8_t *row, const uint8_t *above, int64_t x, int64_t end, int step) {
    for (; x < end && x < step; x++) *out++ = (uint8_t)(row[x] - (above ? above[x] : 0));
    for (; x < end && !above; x++) *out++ = (uint8_t)(row[x] - row[x - step]);
    for (; x < end; x++) {
        uint8_t left = row[x - step], up = above[x], corner = above[x - step];
        int16_t down = (int16_t)(up - corner), across = (int16_t)(left - corner);
        int16_t to_left = distance(down), to_up = distance(across), to_corner = distance((int16_t)(down + across));
        uint8_t other = to_up <= to_corner ? up : corner;
        *out++ = (uint8_t)(row[x] - (to_left <= (to_up < to_corner ? to_up : to_corner) ? left : other));
    }
}

static void swap_pairs(uint8_t *bytes, int64_t length) {
    for (int64_t i = 0; i < length; i += 2) {
        uint8_t low = bytes[i];
        bytes[i] = bytes[i + 1];
        bytes[i + 1] = low;
    }
}

static uint8_t *put_chunk(uint8_t *out, const uint8_t *block, int length, uint32_t *adler) {
    add_to_adler(adler, block, length);
    uint8_t *end = deflate_block(out + 8, block, length);
    memcpy(out, &(uint32_t){__builtin_bswap32((uint32_t)(end - out - 8))}, 4);
    memcpy(out + 4, "IDAT", 4);
    memcpy(end, &(uint32_t){__builtin_bswap32(crc_of(out + 4, end))}, 4);
    return end + 4;
}

/* Writes rows `first` up to `end`, and gives the length. `out` needs the rows' bytes, one more for each row, and 17 for
 * every 65,000 or part of them. A `step` of 2 bytes a pixel means 16-bit grey. `adler` gets the checksum's two sums,
 * counted from what it holds. */
HOST_EXPORT(int64_t host_png_rows(uint8_t *out, const uint8_t *pixels, int64_t row_bytes, int step, int64_t first,
                                  int64_t end, uint32_t *adler)) {
    uint8_t block[DEFLATE_BLOCK], *at = out;
    int filled = 0;
    for (int64_t y = first; y < end; y++) {
        const uint8_t *row = pixels + y * row_bytes;
        for (int64_t x = 0, count; x < row_bytes; x += count) {
            if (DEFLATE_BLOCK - filled < 3) {
                at = put_chunk(at, block, filled, adler);
                filled = 0;
            }
            if (x == 0) block[filled++] = y ? PAETH : SUB;
            count = (DEFLATE_BLOCK - filled) & ~1;
            if (count > row_bytes - x) count = row_bytes - x;
            filter(block + filled, row, y ? row - row_bytes : NULL, x, x + count, step);
            if (step == 2) swap_pairs(block + filled, count);
            filled += (int)count;
        }
    }
    return put_chunk(at, block, filled, adler) - out;
}
