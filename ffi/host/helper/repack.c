/* Converts between any two layouts of pixels, for the pairs that VPI does not. */
#include <math.h>

#include "range.h"

static int least(int a, int b) {
    return a < b ? a : b;
}

/* Any type, in doubles. Pixels past the source's edge repeat the last. */
static void load(double *values, const frame *from, int index, int x, int y, int count) {
    const channel *c = &from->channels[index];
    const uint8_t *row = sample_at(c, 0, y);
    bool is_plain = !c->shift_x && x + count <= from->width;
    switch ((sample_type)from->type) {
#define LOAD(name, type, low, high)                                                                                \
    case name:                                                                                                     \
        if (is_plain && c->step == sizeof(type)) {                                                                 \
            for (ptrdiff_t i = 0; i < count; i++) values[i] = READ(type, row + (x + i) * (ptrdiff_t)sizeof(type)); \
            break;                                                                                                 \
        }                                                                                                          \
        for (int i = 0; i < count; i++) values[i] = READ(type, sample_at(c, least(x + i, from->width - 1), y));    \
        break;
        EACH_INTEGER(LOAD)
        EACH_FLOAT(LOAD)
    }
}

/* Rounds halves away from zero, as VPI does. What is not a number becomes 0. */
static int64_t to_integer(double value, double low, double high, bool wrap) {
    if (wrap) return fabs(value) < 0x1p62 ? (int64_t)(value + copysign(0.5, value)) : 0;
    value = value >= high ? high : value > low ? value : value <= low ? low : 0;
    return (int64_t)(value + copysign(0.5, value));
}

static void store(const double *values, const frame *to, int index, int x, int y, int count, bool wrap) {
    const channel *c = &to->channels[index];
    if (to->type == U8 && c->step == 1 && !c->shift_x && !wrap) {
        uint8_t *bytes = sample_at(c, x, y);
        for (int i = 0; i < count; i++)
            bytes[i] = (uint8_t)(int)(values[i] > 0 ? values[i] < 255 ? values[i] + 0.5 : 255 : 0);
        return;
    }
    switch ((sample_type)to->type) {
#define STORE(name, type, expression)                             \
    case name:                                                    \
        for (int i = 0; i < count; i += 1 << c->shift_x) {        \
            type value = (type)(expression);                      \
            memcpy(sample_at(c, x + i, y), &value, sizeof value); \
        }                                                         \
        break;
#define STORE_INTEGER(name, type, low, high) STORE(name, type, to_integer(values[i], low, high, wrap))
#define STORE_FLOAT(name, type, low, high) STORE(name, type, values[i])
        EACH_INTEGER(STORE_INTEGER)
        EACH_FLOAT(STORE_FLOAT)
    }
}

static void repack_any(const frame *from, const frame *to, const weights *matrix, bool wrap, int x, int y, int count) {
    double in[CHANNELS][RUN], out[RUN];
    for (int j = 0; j < from->count; j++) load(in[j], from, j, x, least(y, from->height - 1), count);
    for (int k = 0; k < to->count; k++) {
        if (!is_stored_in_row(&to->channels[k], y)) continue;
        for (int i = 0; i < count; i++) out[i] = matrix[k][CHANNELS];
        for (int j = 0; j < from->count; j++) {
            if (matrix[k][j] == 0) continue;
            for (int i = 0; i < count; i++) out[i] += matrix[k][j] * in[j][i];
        }
        store(out, to, k, x, y, count, wrap);
    }
}

static void repack_rows(const frame *from, const frame *to, const weights *matrix, bool wrap) {
    bool bytes = from->type == U8 && to->type == U8 && !wrap && sums_are_small(matrix, to->count) &&
                 to->width <= from->width && to->height <= from->height &&
                 (to->width == from->width || to->width % 2 == 0);
    if (bytes && split_planes(from, to, matrix)) return;
    for (int y = 0; y < to->height; y++) {
        for (int x = 0; x < to->width; x += RUN) {
            if (bytes) {
                repack_bytes(from, to, matrix, x, y, least(RUN, to->width - x));
            } else {
                repack_any(from, to, matrix, wrap, x, y, least(RUN, to->width - x));
            }
        }
    }
}

/* Whether both share their last two channels between the same pixels, and those do not depend on the first. */
static bool is_chroma_apart(const frame *from, const frame *to, const weights *matrix) {
    const channel *first = &from->channels[1];
    if (from->count != 3 || to->count != 3 || !first->shift_x) return false;
    for (int k = 1; k < 3; k++) {
        const channel *in = &from->channels[k], *out = &to->channels[k];
        if (!in->shift_x || !out->shift_x || in->shift_y != first->shift_y || out->shift_y != first->shift_y)
            return false;
        if (matrix[k][0] != 0) return false;
    }
    return true;
}

/* Cb and Cr at their own size. */
static frame chroma_of(const frame *whole) {
    frame chroma = {{whole->channels[1], whole->channels[2]}, 2, whole->type, (whole->width + 1) >> 1, whole->height};
    if (chroma.channels[0].shift_y) chroma.height = (whole->height + 1) >> 1;
    for (int k = 0; k < 2; k++) chroma.channels[k].shift_x = chroma.channels[k].shift_y = 0;
    return chroma;
}

void repack(const frame *from, const frame *to, const weights *matrix, bool wrap) {
    frame rest = *to;
    if (is_chroma_apart(from, to, matrix)) {
        const frame in = chroma_of(from), out = chroma_of(to);
        const weights part[] = {{matrix[1][1], matrix[1][2], 0, 0, matrix[1][CHANNELS]},
                                {matrix[2][1], matrix[2][2], 0, 0, matrix[2][CHANNELS]}};
        repack_rows(&in, &out, part, wrap);
        rest.count = 1;
    }
    repack_rows(from, &rest, matrix, wrap);
}

HOST_EXPORT(void host_repack(const frame *from, const frame *to, const weights *matrix, bool wrap)) {
    repack(from, to, matrix, wrap);
}

/* Widens `range`, a least and a greatest value, to hold every finite sample. */
HOST_EXPORT(void host_measure(const frame *from, double *range)) {
    /* A range for each place in a run lets the loop vectorise. */
    double values[RUN], lows[RUN], highs[RUN];
    for (int i = 0; i < RUN; i++) lows[i] = range[0], highs[i] = range[1];
    for (int y = 0; y < from->height; y++) {
        for (int x = 0; x < from->width; x += RUN) {
            for (int j = 0; j < from->count; j++) {
                int count = least(RUN, from->width - x);
                load(values, from, j, x, y, count);
                for (int i = 0; i < count; i++) {
                    bool counts = fabs(values[i]) < HUGE_VAL;
                    lows[i] = counts & (values[i] < lows[i]) ? values[i] : lows[i];
                    highs[i] = counts & (values[i] > highs[i]) ? values[i] : highs[i];
                }
            }
        }
    }
    for (int i = 0; i < RUN; i++) {
        if (lows[i] < range[0]) range[0] = lows[i];
        if (highs[i] > range[1]) range[1] = highs[i];
    }
}
