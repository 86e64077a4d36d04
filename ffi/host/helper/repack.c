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

/* From any address, aligned or not. */
#define READ(type, at) ((double)*(type *)memcpy(&(type){0}, at, sizeof(type)))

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

SPECIALISED void gather(uint8_t *restrict run, const uint8_t *restrict bytes, ptrdiff_t step, ptrdiff_t count) {
    for (ptrdiff_t i = 0; i < count; i++) run[i] = bytes[i * step];
}

/* A byte for each pixel: in `run`, unless the channel has them side by side already. */
static const uint8_t *load_bytes(uint8_t *restrict run, const channel *c, int x, int y, int count) {
    const uint8_t *bytes = sample_at(c, x, y);
    uint8_t shared[RUN / 2], *into = c->shift_x ? shared : run;
    count >>= c->shift_x;
    switch (c->step) {
    case 1: break;
    case 2: gather(into, bytes, 2, count); break;
    case 3: gather(into, bytes, 3, count); break;
    case 4: gather(into, bytes, 4, count); break;
    default: gather(into, bytes, c->step, count);
    }
    if (c->step != 1) bytes = into;
    if (!c->shift_x) return bytes;
    for (ptrdiff_t i = 0; i < count; i++) run[2 * i] = run[2 * i + 1] = bytes[i];
    return run;
}

SPECIALISED void mix_terms(uint8_t *restrict out, const uint8_t *const *in, const float *factors, int terms,
                           float constant, int count) {
    for (int i = 0; i < count; i++) {
        float sum = constant;
        for (int j = 0; j < terms; j++) sum += factors[j] * in[j][i];
        int16_t value = (int16_t)sum;
        value = value > 0 ? value : 0;
        out[i] = (uint8_t)(value < 255 ? value : 255);
    }
}

/* One channel of the result: in `out`, unless it is a copy of one of `in`. */
static const uint8_t *mix(uint8_t *restrict out, const uint8_t *const *in, const double *row, int count) {
    const uint8_t *used[CHANNELS];
    float factors[CHANNELS], constant = (float)row[CHANNELS] + 0.5f;
    int terms = 0;
    for (int j = 0; j < CHANNELS; j++) {
        if (!in[j] || row[j] == 0) continue;
        used[terms] = in[j];
        factors[terms++] = (float)row[j];
    }
    if (terms == 1 && factors[0] == 1 && row[CHANNELS] == 0) return used[0];
    switch (terms) {
    case 0: mix_terms(out, used, factors, 0, constant, count); break;
    case 1: mix_terms(out, used, factors, 1, constant, count); break;
    case 2: mix_terms(out, used, factors, 2, constant, count); break;
    case 3: mix_terms(out, used, factors, 3, constant, count); break;
    default: mix_terms(out, used, factors, 4, constant, count);
    }
    return out;
}

SPECIALISED void interleave(uint8_t *restrict pixels, const uint8_t *const *runs, ptrdiff_t step, ptrdiff_t count) {
    for (ptrdiff_t i = 0; i < count; i++) {
        for (ptrdiff_t k = 0; k < step; k++) pixels[i * step + k] = runs[k][i];
    }
}

/* Writes whole pixels, which is much faster than channel by channel, if the channels fill them. */
static bool store_pixels(const frame *to, const uint8_t *const *out, int x, int y, int count) {
    const channel *first = to->channels, *end = first + to->count;
    for (const channel *c = to->channels; c < end; c++) {
        if (c->step != to->count || c->shift_x || c->shift_y || c->pitch != first->pitch) return false;
        if ((uintptr_t)c->data < (uintptr_t)first->data) first = c;
    }
    const uint8_t *runs[CHANNELS];
    for (int k = 0; k < to->count; k++) {
        uintptr_t place = (uintptr_t)to->channels[k].data - (uintptr_t)first->data;
        if (place >= (uintptr_t)to->count) return false;
        runs[place] = out[k];
    }
    switch (to->count) {
    case 2: interleave(sample_at(first, x, y), runs, 2, count); return true;
    case 3: interleave(sample_at(first, x, y), runs, 3, count); return true;
    case 4: interleave(sample_at(first, x, y), runs, 4, count); return true;
    default: return false;
    }
}

static void store_bytes(const channel c, const uint8_t *run, int x, int y, int count) {
    uint8_t *bytes = sample_at(&c, x, y);
    if (c.step == 1 && !c.shift_x) {
        memmove(bytes, run, (size_t)count);
    } else {
        for (int i = 0; i < count; i += 1 << c.shift_x, bytes += c.step) *bytes = run[i];
    }
}

/* The same as repack_any() for camera frames, bytes to bytes, in loops that vectorise. */
static void repack_bytes(const frame *from, const frame *to, const weights *matrix, int x, int y, int count) {
    uint8_t loaded[CHANNELS][RUN], mixed[CHANNELS][RUN];
    const uint8_t *in[CHANNELS] = {NULL}, *out[CHANNELS] = {NULL};
    for (int k = 0; k < to->count; k++) {
        if (!is_stored_in_row(&to->channels[k], y)) continue;
        for (int j = 0; j < from->count; j++) {
            if (matrix[k][j] != 0 && !in[j]) in[j] = load_bytes(loaded[j], &from->channels[j], x, y, count);
        }
        out[k] = mix(mixed[k], in, matrix[k], count);
    }
    if (store_pixels(to, out, x, y, count)) return;
    for (int k = 0; k < to->count; k++) {
        if (out[k]) store_bytes(to->channels[k], out[k], x, y, count);
    }
}

/* Whether every sum of bytes fits 16 bits, in which clamping is several times faster than in floats. */
static bool is_moderate(const weights *matrix, int rows) {
    double most = 0;
    for (int k = 0; k < rows; k++) {
        for (int j = 0; j <= CHANNELS; j++) most += fabs(matrix[k][j]) * (j < CHANNELS ? 255 : 1);
    }
    return most < 32000;
}

/* Writes all of `to` from the top left of `from`. A shared sample is read as the nearest, and taken from the first of
 * its pixels, as VPI's CPU backend does. `wrap` keeps the low bits of an integer instead of clamping it. */
HOST_EXPORT(void host_repack(const frame *from, const frame *to, const weights *matrix, bool wrap)) {
    bool bytes = from->type == U8 && to->type == U8 && !wrap && is_moderate(matrix, to->count) &&
                 to->width <= from->width && to->height <= from->height &&
                 (to->width == from->width || to->width % 2 == 0);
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
