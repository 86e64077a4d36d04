#include "samples.h"

#include <math.h>
#include <string.h>

EMB_SPECIALISED float load(emb_sample_type type, const void *samples, ptrdiff_t i) {
    switch (type) {
    case EMB_U8: return ((const uint8_t *)samples)[i];
    case EMB_S8: return ((const int8_t *)samples)[i];
    case EMB_U16: return ((const emb_u16 *)samples)[i];
    case EMB_S16: return ((const emb_s16 *)samples)[i];
    default: return ((const emb_f32 *)samples)[i];
    }
}

/* Takes the terms two at a time, which halves the passes over `sums`. */
EMB_SPECIALISED void sum(float *restrict sums, emb_sample_type type, const emb_term *terms, int term_count, float bias,
                         ptrdiff_t count) {
    int done = 2 - term_count % 2;
    emb_term a = terms[0], b = terms[done - 1];
    if (done == 1) {
        for (ptrdiff_t i = 0; i < count; i++) sums[i] = a.weight * load(type, a.samples, i) + bias;
    } else {
        for (ptrdiff_t i = 0; i < count; i++) {
            sums[i] = a.weight * load(type, a.samples, i) + b.weight * load(type, b.samples, i) + bias;
        }
    }
    for (; done < term_count; done += 2) {
        a = terms[done];
        b = terms[done + 1];
        for (ptrdiff_t i = 0; i < count; i++) {
            sums[i] += a.weight * load(type, a.samples, i) + b.weight * load(type, b.samples, i);
        }
    }
}

/* Sets each of `count` sums to `bias` plus the weighted samples at its index. There must be a term, and no term may
 * overlap `sums`. */
void emb_samples_sum(float *sums, emb_sample_type type, const emb_term *terms, int term_count, float bias,
                     ptrdiff_t count) {
    switch (type) {
    case EMB_U8: sum(sums, EMB_U8, terms, term_count, bias, count); break;
    case EMB_S8: sum(sums, EMB_S8, terms, term_count, bias, count); break;
    case EMB_U16: sum(sums, EMB_U16, terms, term_count, bias, count); break;
    case EMB_S16: sum(sums, EMB_S16, terms, term_count, bias, count); break;
    case EMB_F32: sum(sums, EMB_F32, terms, term_count, bias, count); break;
    }
}

/* Adding a whole 0.5 would carry the float just below a half up to 1. */
#define ALMOST_HALF 0.49999997f
#define LARGEST_INT32_FLOAT 2147483520.0f

typedef struct {
    float low, high;
} range;

EMB_SPECIALISED int32_t to_integer(float value, range limits, bool is_signed) {
    if (is_signed) value = isnan(value) ? 0 : value;
    value = value > limits.low ? value : limits.low;
    value = value < limits.high ? value : limits.high;
    return (int32_t)(value + (is_signed ? copysignf(ALMOST_HALF, value) : ALMOST_HALF));
}

EMB_SPECIALISED void store(void *restrict samples, bool wide, const float *restrict values, range limits,
                           bool is_signed, ptrdiff_t count) {
    if (wide) {
        for (ptrdiff_t i = 0; i < count; i++)
            ((emb_u16 *)samples)[i] = (uint16_t)to_integer(values[i], limits, is_signed);
    } else {
        for (ptrdiff_t i = 0; i < count; i++)
            ((uint8_t *)samples)[i] = (uint8_t)to_integer(values[i], limits, is_signed);
    }
}

/* Stores values as samples. For an integer type they are rounded, halves away from zero, and NaN becomes 0. Those out
 * of its range are clamped, or with `wrap` keep their low bits as in a C cast from int32_t. */
void emb_samples_store(void *samples, emb_sample_type type, const float *values, bool wrap, ptrdiff_t count) {
    static const range ranges[] = {[EMB_U8] = {0, UINT8_MAX},
                                   [EMB_S8] = {INT8_MIN, INT8_MAX},
                                   [EMB_U16] = {0, UINT16_MAX},
                                   [EMB_S16] = {INT16_MIN, INT16_MAX}};
    if (type == EMB_F32) {
        memcpy(samples, values, (size_t)count * sizeof *values);
        return;
    }
    range limits = wrap ? (range){-LARGEST_INT32_FLOAT, LARGEST_INT32_FLOAT} : ranges[type];
    bool wide = type == EMB_U16 || type == EMB_S16;
    if (limits.low < 0) {
        store(samples, wide, values, limits, true, count);
    } else {
        store(samples, wide, values, limits, false, count);
    }
}
