/* Formats, packings and swizzles are bit fields. */
#ifndef EMB_BITS_H
#define EMB_BITS_H

#include <stdint.h>

/* Where the colour fields of a format or a pixel type begin. */
enum { EMB_COLOR_BIT = 16 };

static inline unsigned emb_bits(uint64_t value, int offset, int width) {
    return (unsigned)(value >> offset) & ((1u << width) - 1);
}

static inline uint64_t emb_with_bits(uint64_t value, int offset, int width, unsigned bits) {
    return value ^ (uint64_t)(emb_bits(value, offset, width) ^ bits) << offset;
}

#endif
