/* A frame is described channel by channel, so planar, interleaved and subsampled formats are all alike, and so is a set
 * of one-channel images. */
#ifndef HOST_REPACK_H
#define HOST_REPACK_H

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

static inline uint8_t *sample_at(const channel *c, int x, int y) {
    return c->data + (y >> c->shift_y) * c->pitch + (ptrdiff_t)(x >> c->shift_x) * c->step;
}

static inline bool is_stored_in_row(const channel *c, int y) {
    return !(y & c->shift_y);
}

/* Writes all of `to` from the top left of `from`. A shared sample is read as the nearest, and taken from the first of
 * its pixels, as VPI's CPU backend does. `wrap` keeps the low bits of an integer instead of clamping it. */
void repack(const frame *from, const frame *to, const weights *matrix, bool wrap);

/* Whether repack_bytes() can apply the matrix: every sum of bytes must fit 16 bits, in which clamping is fast. */
bool sums_are_small(const weights *matrix, int rows);

/* Converts up to RUN pixels of a row, bytes to bytes. */
void repack_bytes(const frame *from, const frame *to, const weights *matrix, int x, int y, int count);

#endif
