/* Takes bytes between limited and full range. What each gains is small, so 16 bits hold it to a 256th, and vectors of
 * those are several times quicker than floats. */
#ifndef HOST_RANGE_H
#define HOST_RANGE_H

#include <math.h>

#include "repack.h"

typedef struct {
    int16_t high, start;
    uint8_t low;
} range_change;

static inline bool is_change_of_range(double factor, double constant) {
    return fabs(factor - 1) < 0.24 && fabs(constant) < 63;
}

static inline range_change range_change_of(double factor, double constant) {
    long slope = lrintf(((float)factor - 1) * 0x10000);
    int16_t start = (int16_t)lrintf(((float)constant + 0.5f) * 0x100 + 0.5f);
    return (range_change){(int16_t)(slope >> 8), start, (uint8_t)slope};
}

SPECIALISED uint8_t in_other_range(uint8_t byte, range_change by) {
    int16_t gain = (int16_t)(byte * by.high + ((uint16_t)(byte * by.low) >> 8) + by.start);
    int16_t value = (int16_t)(byte + (gain >> 8));
    value = value > 0 ? value : 0;
    value = value < 255 ? value : 255;
    return (uint8_t)value;
}

void change_range(uint8_t *restrict out, const uint8_t *in, range_change by, int count);

/* Does all that repack() would, and quicker, if `from` is a plane of bytes or of pairs, and each of its channels
 * becomes a plane of its own in the same or the other range. Says whether that is so. */
bool split_planes(const frame *from, const frame *to, const weights *matrix);

#endif
