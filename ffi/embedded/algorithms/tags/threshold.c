/* Marks the dark pixels of an image, row by row. Four rows share their thresholds, which come from windows of 12x12. */
#include <string.h>

#include "tags.h"

enum { TILE = 4, WINDOW = 3 * TILE, MIN_CONTRAST = 10, MEAN_OFFSET = 4 };

/* The rows in the thresholder's memory. */
enum { LOWS, HIGHS, THRESHOLDS, MARKS, SUMS, ROW_COUNT = SUMS + 2 };

static ptrdiff_t row_bytes(ptrdiff_t width) {
    return (ptrdiff_t)emb_padded(width + 2 * 64);
}

size_t emb_tag_threshold_bytes(ptrdiff_t width) {
    return (size_t)(ROW_COUNT * row_bytes(width));
}

static void gather(uint8_t *restrict lows, uint8_t *restrict highs, uint16_t *restrict sums,
                   const uint8_t *restrict row, ptrdiff_t width) {
    for (ptrdiff_t x = 0; x < width; x++) {
        lows[x] = row[x] < lows[x] ? row[x] : lows[x];
        highs[x] = row[x] > highs[x] ? row[x] : highs[x];
        sums[x] = (uint16_t)(sums[x] + row[x]);
    }
}

static void set_thresholds(uint8_t *restrict thresholds, const uint8_t *restrict lows, const uint8_t *restrict highs,
                           const uint16_t *restrict sums, ptrdiff_t width, tag_threshold rule) {
    for (ptrdiff_t x = 0; x < width; x++) {
        uint8_t low = UINT8_MAX, high = 0;
        uint16_t sum = 0;
#pragma GCC unroll 12
        for (int i = 0; i < WINDOW; i++) {
            low = lows[x + i] < low ? lows[x + i] : low;
            high = highs[x + i] > high ? highs[x + i] : high;
            sum = (uint16_t)(sum + sums[x + i]);
        }
        uint8_t range = (uint8_t)(high - low), mean = (uint8_t)(sum / (WINDOW * WINDOW));
        uint8_t below_mean = mean > MEAN_OFFSET ? (uint8_t)(mean - MEAN_OFFSET) : 0;
        uint8_t threshold = rule == TAG_BELOW_MEAN ? below_mean : (uint8_t)(low + range / 2);
        thresholds[x] = range < MIN_CONTRAST ? 0 : threshold;
    }
}

static void mark(uint8_t *restrict marks, const uint8_t *restrict row, const uint8_t *restrict thresholds,
                 ptrdiff_t width) {
    for (ptrdiff_t x = 0; x < width; x++) marks[x] = row[x] < thresholds[x];
}

/* Gives 1 for each dark pixel, and then 64 zeros. The rows must be asked for in order. */
const uint8_t *emb_tag_dark_row(const tag_thresholder *thresholder, ptrdiff_t y) {
    const emb_plane *image = thresholder->image;
    ptrdiff_t width = image->width, pitch = row_bytes(width), margin = WINDOW / 2;
    uint8_t *memory = thresholder->memory, *thresholds = memory + THRESHOLDS * pitch, *marks = memory + MARKS * pitch;
    if (y % TILE == 0) {
        uint8_t *lows = memory + LOWS * pitch, *highs = memory + HIGHS * pitch;
        uint16_t *sums = (uint16_t *)(memory + SUMS * pitch);
        memset(lows, UINT8_MAX, (size_t)pitch);
        memset(highs, 0, (size_t)pitch);
        memset(sums, 0, (size_t)pitch * sizeof *sums);
        for (ptrdiff_t row = y - TILE; row < y + 2 * TILE; row++) {
            gather(lows + margin, highs + margin, sums + margin, emb_row(image, emb_clamp(row, 0, image->height - 1)),
                   width);
        }
        for (ptrdiff_t i = 0; i < margin; i++) {
            sums[i] = sums[margin];
            sums[margin + width + i] = sums[margin + width - 1];
        }
        set_thresholds(thresholds, lows, highs, sums, width, thresholder->rule);
    }
    mark(marks, emb_row(image, y), thresholds, width);
    return marks;
}
