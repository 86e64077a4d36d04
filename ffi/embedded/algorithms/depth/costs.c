/* The cost of a match. Most of it is the census: in how many places of a 9x7 window, taken like a chessboard's black
 * squares, the two pixels disagree on being brighter. Where the window is flat that is only noise, so it is weighted by
 * the window's contrast, and a small part of the cost is the difference in brightness. */
#include <math.h>

#include "lanes.h"
#include "stereo.h"

enum {
    REACH_X = STEREO_WINDOW_WIDTH / 2,
    REACH_Y = STEREO_WINDOW_HEIGHT / 2,
    CODE_BYTES = 4,
    /* The planes of a row's features, after those of the code. */
    LEVEL = CODE_BYTES,
    WEIGHT,
    /* With these, eight times a cost fits a byte. */
    MAX_WEIGHT = 7,
    MAX_DIFFERENCE = 7,
    LEVELS_PER_WEIGHT = 8,
    /* For a match outside the right image: worse than a true one and better than chance, so that paths decide. */
    OUTSIDE_BITS = 9,
};
_Static_assert(WEIGHT + 1 == STEREO_FEATURES, "The workspace has a plane for each feature");

/* Samples are compared as 16 bits. */
static uint16_t sample_at(const emb_frame *image, const unsigned char *row, ptrdiff_t x) {
    return (uint16_t)(image->type == EMB_U8 ? row[x] << 8 : ((const emb_u16 *)row)[x]);
}

/* Levels of brightness to a sample's unit, such that the image has about the contrast of a well-exposed one of 8 bits.
 * So 10 or 12 bits in a word match as well as 16. */
float emb_stereo_gain(const emb_frame *image) {
    enum { GRID = 48, USUAL_DEVIATION = 48 };
    double mean = 0, deviation = 0;
    for (int pass = 0; pass < 2; pass++) {
        for (ptrdiff_t i = 0; i < GRID * GRID; i++) {
            double value = sample_at(image, emb_row(image->planes, i / GRID * image->height / GRID),
                                     i % GRID * image->width / GRID);
            *(pass ? &deviation : &mean) += fabs(value - pass * mean) / (GRID * GRID);
        }
    }
    double step = image->type == EMB_U8 ? 256 : 1;
    return (float)(1 / fmax(deviation / USUAL_DEVIATION, step / 2));
}

static void load_row(uint16_t *restrict to, const emb_frame *restrict image, ptrdiff_t y) {
    const unsigned char *row = emb_row(image->planes, emb_clamp(y, 0, image->height - 1));
    ptrdiff_t width = image->width;
    for (ptrdiff_t x = 0; x < width; x++) to[x] = sample_at(image, row, x);
    for (int i = 1; i <= REACH_X; i++) {
        to[-i] = to[0];
        to[width - 1 + i] = to[width - 1];
    }
}

static inline uint16_t blend(uint16_t before, uint16_t own, uint16_t after) {
    uint16_t around = (uint16_t)((before + after + 1) >> 1);
    return (uint16_t)((around + own + 1) >> 1);
}

static void smooth_row(uint16_t *restrict to, const uint16_t *restrict row, ptrdiff_t pitch, ptrdiff_t width) {
    const uint16_t *above = row - pitch, *below = row + pitch;
    for (ptrdiff_t x = 1 - REACH_X; x < width + REACH_X - 1; x++) {
        to[x] = blend(blend(above[x - 1], row[x - 1], below[x - 1]), blend(above[x], row[x], below[x]),
                      blend(above[x + 1], row[x + 1], below[x + 1]));
    }
}

static void compare(uint8_t *restrict codes, const uint16_t *restrict row, const uint16_t *restrict smooth,
                    const ptrdiff_t offsets[restrict 8], ptrdiff_t width) {
    for (ptrdiff_t x = 0; x < width; x++) {
        uint16_t code = 0;
        for (int bit = 0; bit < 8; bit++) code = (uint16_t)(2 * code + (row[x + offsets[bit]] < smooth[x]));
        codes[x] = (uint8_t)code;
    }
}

/* Levels wrap around, as only small differences between them count. */
static void measure(uint8_t *restrict levels, uint8_t *restrict weights, const uint16_t *restrict smooth,
                    ptrdiff_t pitch, ptrdiff_t width, float gain) {
    for (ptrdiff_t x = 0; x < width; x++) {
        uint16_t low = UINT16_MAX, high = 0;
        for (int i = 0; i < 9; i++) {
            uint16_t value = smooth[x + (i / 3 - 1) * pitch + (i % 3 - 1) * (REACH_X - 1)];
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        int weight = 1 + (int)((float)(high - low) * gain * (1.0f / LEVELS_PER_WEIGHT));
        weights[x] = (uint8_t)(weight < MAX_WEIGHT ? weight : MAX_WEIGHT);
        levels[x] = (uint8_t)(int)(smooth[x] * gain);
    }
}

static void describe_row(const stereo_job *stereo, const stereo_workspace *space, const emb_frame *image, ptrdiff_t y) {
    ptrdiff_t width = image->width, pitch = width + 2 * REACH_X, plane = stereo_feature_pitch(stereo->payload);
    uint16_t *row = space->window + REACH_Y * pitch + REACH_X, *smooth = row + (REACH_Y + 2) * pitch;
    for (int i = -REACH_Y; i <= REACH_Y; i++) load_row(row + i * pitch, image, y + i);
    for (int i = -1; i <= 1; i++) smooth_row(smooth + i * pitch, row + i * (REACH_Y - 1) * pitch, pitch, width);
    ptrdiff_t offsets[8 * CODE_BYTES];
    for (int i = 0; i < 8 * CODE_BYTES; i++) {
        offsets[i] = (2 * i / STEREO_WINDOW_WIDTH - REACH_Y) * pitch + 2 * i % STEREO_WINDOW_WIDTH - REACH_X;
    }
    for (int i = 0; i < CODE_BYTES; i++) compare(space->left + i * plane, row, smooth, offsets + 8 * i, width);
    measure(space->left + LEVEL * plane, space->left + WEIGHT * plane, smooth, pitch, width, stereo->gain);
}

static void mirror(uint8_t *restrict to, const uint8_t *restrict from, ptrdiff_t width) {
    for (ptrdiff_t x = 0; x < width; x++) to[x] = from[width - 1 - x];
}

/* Fills a row of costs and levels. The padding gets the highest cost, which no path takes. */
void emb_stereo_costs(const stereo_job *stereo, const stereo_workspace *space, ptrdiff_t y, uint8_t *costs) {
    ptrdiff_t width = stereo->right.width, plane = stereo_feature_pitch(stereo->payload);
    ptrdiff_t count = stereo->count, padded = stereo->padded, first = stereo->params.minDisparity;
    uint8_t *left = space->left, *right = space->right;
    /* Mirrored, the right image's features are in the order of rising disparity. */
    describe_row(stereo, space, &stereo->right, y);
    for (int i = 0; i <= LEVEL; i++) mirror(right + i * plane, left + i * plane, width);
    describe_row(stereo, space, &stereo->job.in, y);
    memcpy(costs + width * padded, left + LEVEL * plane, (size_t)width);

    for (ptrdiff_t x = 0; x < width; x++, costs += padded) {
        lanes own[LEVEL + 1];
        for (int i = 0; i <= LEVEL; i++) own[i] = lanes_of(left[i * plane + x]);
        uint8_t weight = left[WEIGHT * plane + x];
        const uint8_t *others = right + width - 1 - x + first;
        for (ptrdiff_t d = 0; d < count; d += LANES) {
            lanes bits = {0}, brighter = own[LEVEL] - lanes_load(others + LEVEL * plane + d);
            for (int i = 0; i < CODE_BYTES; i++) bits += lanes_count_bits(own[i] ^ lanes_load(others + i * plane + d));
            lanes difference = lanes_min(lanes_min(brighter, -brighter), lanes_of(MAX_DIFFERENCE));
            lanes_store(costs + d, (lanes_times(bits, weight) + lanes_times(difference, 2) + 3) >> 3);
        }
        ptrdiff_t inside = emb_clamp(x + 1 - first, 0, count);
        if (inside < count)
            memset(costs + inside, (OUTSIDE_BITS * weight + MAX_DIFFERENCE) >> 3, (size_t)(count - inside));
        if (count < padded) memset(costs + count, UINT8_MAX, (size_t)(padded - count));
    }
}
