/* Vectors of floats, for loops that the compiler will not vectorise by itself: sums, and choices made lane by lane. */
#ifndef EMB_FLOAT_LANES_H
#define EMB_FLOAT_LANES_H

#include <stdbool.h>
#include <stdint.h>

/* No wider than a register, or comparisons would be made one lane at a time. It always divides 8. */
#ifdef __AVX2__
enum { EMB_FLOAT_LANES = 8 };
#else
enum { EMB_FLOAT_LANES = 4 };
#endif

typedef float emb_floats __attribute__((vector_size(4 * EMB_FLOAT_LANES), aligned(4), may_alias));
/* What a comparison gives: all bits set in the lanes where it holds. */
typedef int32_t emb_truths __attribute__((vector_size(4 * EMB_FLOAT_LANES)));

static inline emb_floats emb_floats_at(const float *values) {
    return *(const emb_floats *)values;
}

static inline emb_floats emb_floats_of(float value) {
    return value - (emb_floats){0};
}

static inline emb_floats emb_floats_pick(emb_truths truths, emb_floats yes, emb_floats no) {
    return (emb_floats)((truths & (emb_truths)yes) | (~truths & (emb_truths)no));
}

/* The values where `truths` holds, and 0 elsewhere. */
static inline emb_floats emb_floats_where(emb_truths truths, emb_floats values) {
    return (emb_floats)(truths & (emb_truths)values);
}

static inline float emb_floats_sum(emb_floats values) {
    float sum = 0;
    for (int i = 0; i < EMB_FLOAT_LANES; i += 2) sum += values[i] + values[i + 1];
    return sum;
}

static inline bool emb_truths_any(emb_truths truths) {
    typedef uint64_t pairs __attribute__((vector_size(sizeof truths)));
    uint64_t any = 0;
    for (int i = 0; i < EMB_FLOAT_LANES / 2; i++) any |= ((pairs)truths)[i];
    return any;
}

#endif
