/* Converts between any two layouts of pixels, for the pairs that VPI does not. A frame is described channel by
 * channel, so planar, interleaved and subsampled formats are all alike, and so is a set of one-channel images. */
#include <math.h>
#include <string.h>

#include "helper.h"

enum { CHANNELS = 4, RUN = 512 };

typedef enum { U8, S8, U16, S16, U32, S32, F32, F64 } sample_type;

typedef struct {
    uint8_t *data;
    int64_t pitch;
    int32_t step;             /* from one sample to the next, in bytes */
    int32_t shift_x, shift_y; /* 1 where two pixels share a sample */
} channel;

typedef struct {
    channel channels[CHANNELS];
    int32_t count, type, width, height;
} frame;

/* A channel of the result: a weight for each of the source's, and then a constant. */
typedef double weights[CHANNELS + 1];

#define SPECIALISED static inline __attribute__((always_inline))

#define EACH_INTEGER(X)              \
    X(U8, uint8_t, 0, 255)           \
    X(S8, int8_t, -128, 127)         \
    X(U16, uint16_t, 0, 65535)       \
    X(S16, int16_t, -32768, 32767)   \
    X(U32, uint32_t, 0, 4294967295.) \
    X(S32, int32_t, -2147483648., 2147483647)
#define EACH_FLOAT(X) X(F32, float, 0, 0) X(F64, double, 0, 0)

static int least(int a, int b) {
    return a < b ? a : b;
}

static uint8_t *sample_at(const channel *c, int x, int y) {
    return c->data + (y >> c->shift_y) * c->pitch + (ptrdiff_t)(x >> c->shift_x) * c->step;
}

static bool is_stored_in_row(const channel *c, int y) {
    return !(y & c->shift_y);
}

/* Any type, in doubles. Pixels past the source's edge repeat the last. */
static void load(double *values, const frame *from, int index, int x, int y, int count) {
    const channel *c = &from->channels[index];
    switch ((sample_type)from->type) {
#define LOAD(name, type, low, high)                                                       \
    case name:                                                                            \
        for (int i = 0; i < count; i++) {                                                 \
            type value;                                                                   \
            memcpy(&value, sample_at(c, least(x + i, from->width - 1), y), sizeof value); \
            values[i] = (double)value;                                                    \
        }                                                                                 \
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

SPECIALISED void load_stepped(float *restrict values, const uint8_t *restrict bytes, ptrdiff_t step, ptrdiff_t count) {
    for (ptrdiff_t i = 0; i < count; i++) values[i] = bytes[i * step];
}

static void load_bytes(float *restrict values, const channel *c, int x, int y, int count) {
    float shared[RUN / 2];
    float *into = c->shift_x ? shared : values;
    count >>= c->shift_x;
    switch (c->step) {
    case 1: load_stepped(into, sample_at(c, x, y), 1, count); break;
    case 2: load_stepped(into, sample_at(c, x, y), 2, count); break;
    case 4: load_stepped(into, sample_at(c, x, y), 4, count); break;
    default: load_stepped(into, sample_at(c, x, y), c->step, count);
    }
    for (ptrdiff_t i = 0; c->shift_x && i < count; i++) values[2 * i] = values[2 * i + 1] = shared[i];
}

/* The same as repack_any() for camera frames, bytes to bytes, in loops that vectorise. */
static void repack_bytes(const frame *from, const frame *to, const weights *matrix, int x, int y, int count) {
    float in[CHANNELS][RUN], sums[RUN];
    uint8_t out[RUN];
    bool loaded[CHANNELS] = {false};
    for (int k = 0; k < to->count; k++) {
        const channel c = to->channels[k];
        if (!is_stored_in_row(&c, y)) continue;
        for (int i = 0; i < count; i++) sums[i] = (float)matrix[k][CHANNELS] + 0.5f;
        for (int j = 0; j < from->count; j++) {
            float weight = (float)matrix[k][j];
            if (weight == 0) continue;
            if (!loaded[j]) load_bytes(in[j], &from->channels[j], x, y, count);
            loaded[j] = true;
            for (int i = 0; i < count; i++) sums[i] += weight * in[j][i];
        }
        for (int i = 0; i < count; i++) out[i] = (uint8_t)(int)(sums[i] > 0 ? sums[i] < 255 ? sums[i] : 255 : 0);
        uint8_t *bytes = sample_at(&c, x, y);
        if (c.step == 1 && !c.shift_x) {
            memcpy(bytes, out, (size_t)count);
        } else {
            for (int i = 0; i < count; i += 1 << c.shift_x, bytes += c.step) *bytes = out[i];
        }
    }
}

/* Writes all of `to` from the top left of `from`. A shared sample is read as the nearest, and taken from the first of
 * its pixels, as VPI's CPU backend does. `wrap` keeps the low bits of an integer instead of clamping it. */
HOST_EXPORT(void host_repack(const frame *from, const frame *to, const weights *matrix, bool wrap)) {
    bool bytes = from->type == U8 && to->type == U8 && !wrap && to->width <= from->width &&
                 to->height <= from->height && (to->width == from->width || to->width % 2 == 0);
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

/* Widens `range`, a least and a greatest value, to hold every finite sample. */
HOST_EXPORT(void host_measure(const frame *from, double *range)) {
    double values[RUN];
    for (int y = 0; y < from->height; y++) {
        for (int x = 0; x < from->width; x += RUN) {
            for (int j = 0; j < from->count; j++) {
                int count = least(RUN, from->width - x);
                load(values, from, j, x, y, count);
                for (int i = 0; i < count; i++) {
                    if (!isfinite(values[i])) continue;
                    if (values[i] < range[0]) range[0] = values[i];
                    if (values[i] > range[1]) range[1] = values[i];
                }
            }
        }
    }
}
