/* Loops over rows of samples. Converting, rescaling and filtering are all weighted sums of rows followed by rounding,
 * so these two functions are the only ones that must know every sample type. */
#ifndef EMB_SAMPLES_H
#define EMB_SAMPLES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "Some loops read several bytes as one little-endian word");

/* For a loop written once and called with constants, so that each call becomes a loop that vectorises. */
#define EMB_SPECIALISED static inline __attribute__((always_inline))

typedef enum { EMB_U8, EMB_S8, EMB_U16, EMB_S16, EMB_F32 } emb_sample_type;

/* Samples in an image's memory, where a wrapper's pitch can put them at any address. */
typedef uint16_t emb_u16 __attribute__((aligned(1), may_alias));
typedef int16_t emb_s16 __attribute__((aligned(1), may_alias));
typedef uint32_t emb_u32 __attribute__((aligned(1), may_alias));
typedef uint64_t emb_u64 __attribute__((aligned(1), may_alias));
typedef float emb_f32 __attribute__((aligned(1), may_alias));

typedef struct {
    const void *samples;
    float weight;
} emb_term;

void emb_samples_sum(float *sums, emb_sample_type type, const emb_term *terms, int term_count, float bias,
                     ptrdiff_t count);
void emb_samples_store(void *samples, emb_sample_type type, const float *values, bool wrap, ptrdiff_t count);

static inline ptrdiff_t emb_clamp(ptrdiff_t value, ptrdiff_t low, ptrdiff_t high) {
    return value < low ? low : value > high ? high : value;
}

/* Rounds up to a whole number of the widest vectors. */
static inline size_t emb_padded(ptrdiff_t bytes) {
    return ((size_t)bytes + 63) / 64 * 64;
}

#endif
