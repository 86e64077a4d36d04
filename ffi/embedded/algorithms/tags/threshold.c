/* Marks the dark pixels of an image, row by row. Four rows share their thresholds, which come from windows of 12x12. */
#include "tags.h"

enum { SHARING_ROWS = 4, WINDOW = 3 * SHARING_ROWS, REACH = WINDOW / 2 };

/* The rows in the thresholder's memory. The last two hold the columns' lows and highs, or their sums as words. */
enum { THRESHOLDS, MARKS, COLUMNS, ROW_COUNT = COLUMNS + 2 };

static ptrdiff_t row_bytes(ptrdiff_t width) {
    return (ptrdiff_t)emb_padded(width + 64);
}

size_t emb_tag_threshold_bytes(ptrdiff_t width) {
    return (size_t)(ROW_COUNT * row_bytes(width));
}

static void from_mean(uint8_t *restrict thresholds, uint16_t *restrict sums, const uint8_t *const rows[WINDOW],
                      ptrdiff_t width, tag_threshold rule) {
    for (ptrdiff_t x = 0; x < width; x++) {
        uint16_t sum = 0;
        for (int i = 0; i < WINDOW; i++) sum = (uint16_t)(sum + rows[i][x]);
        sums[REACH + x] = sum;
    }
    for (ptrdiff_t i = 0; i < REACH; i++) {
        sums[i] = sums[REACH];
        sums[REACH + width + i] = sums[REACH + width - 1];
    }
    for (ptrdiff_t x = 0; x < width; x++) {
        uint16_t sum = 0;
        for (int i = 0; i < WINDOW; i++) sum = (uint16_t)(sum + sums[x + i]);
        uint8_t mean = (uint8_t)(sum / (WINDOW * WINDOW));
        thresholds[x] = mean > rule.contrast ? (uint8_t)(mean - rule.contrast) : 0;
    }
}

static void from_range(uint8_t *restrict thresholds, uint8_t *restrict lows, uint8_t *restrict highs,
                       const uint8_t *const rows[WINDOW], ptrdiff_t width, tag_threshold rule) {
    for (ptrdiff_t x = 0; x < width; x++) {
        uint8_t low = UINT8_MAX, high = 0;
        for (int i = 0; i < WINDOW; i++) {
            low = rows[i][x] < low ? rows[i][x] : low;
            high = rows[i][x] > high ? rows[i][x] : high;
        }
        lows[REACH + x] = low;
        highs[REACH + x] = high;
    }
    /* The highs beyond the image stay 0. */
    for (ptrdiff_t i = 0; i < REACH; i++) lows[i] = lows[REACH + width + i] = UINT8_MAX;
    for (ptrdiff_t x = 0; x < width; x++) {
        uint8_t low = UINT8_MAX, high = 0;
        for (int i = 0; i < WINDOW; i++) {
            low = lows[x + i] < low ? lows[x + i] : low;
            high = highs[x + i] > high ? highs[x + i] : high;
        }
        uint8_t range = (uint8_t)(high - low), threshold = (uint8_t)(low + (uint16_t)(range * rule.quarters) / 4);
        thresholds[x] = range < rule.contrast ? 0 : threshold;
    }
}

static void mark(uint8_t *restrict marks, const uint8_t *restrict row, const uint8_t *restrict thresholds,
                 ptrdiff_t width) {
    for (ptrdiff_t x = 0; x < width; x++) marks[x] = row[x] < thresholds[x];
}

/* Gives 1 for each dark pixel, and then 64 zeros. The rows must be asked for in order. */
const uint8_t *emb_tag_dark_row(const tag_thresholder *thresholder, ptrdiff_t y) {
    const emb_plane *image = thresholder->image;
    ptrdiff_t width = image->width, pitch = row_bytes(width);
    uint8_t *memory = thresholder->memory, *thresholds = memory + THRESHOLDS * pitch, *marks = memory + MARKS * pitch;
    if (y % SHARING_ROWS == 0) {
        const uint8_t *rows[WINDOW];
        for (int i = 0; i < WINDOW; i++)
            rows[i] = emb_row(image, emb_clamp(y - SHARING_ROWS + i, 0, image->height - 1));
        uint8_t *columns = memory + COLUMNS * pitch;
        if (thresholder->rule.quarters) {
            from_range(thresholds, columns, columns + pitch, rows, width, thresholder->rule);
        } else {
            from_mean(thresholds, (uint16_t *)columns, rows, width, thresholder->rule);
        }
    }
    mark(marks, emb_row(image, y), thresholds, width);
    return marks;
}
