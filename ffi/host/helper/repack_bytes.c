/* The way of camera frames through repack.c, in loops that vectorise. */
#include <math.h>

#include "range.h"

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
    if (terms == 1 && is_change_of_range(factors[0], row[CHANNELS])) {
        change_range(out, used[0], range_change_of(factors[0], row[CHANNELS]), count);
        return out;
    }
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

void repack_bytes(const frame *from, const frame *to, const weights *matrix, int x, int y, int count) {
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

bool sums_are_small(const weights *matrix, int rows) {
    double most = 0;
    for (int k = 0; k < rows; k++) {
        for (int j = 0; j <= CHANNELS; j++) most += fabs(matrix[k][j]) * (j < CHANNELS ? 255 : 1);
    }
    return most < 32000;
}
