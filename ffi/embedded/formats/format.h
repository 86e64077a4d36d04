/* Image formats. The functions on them are pure: they need no mutex, and answer nonsense with 0 or an INVALID value. */
#ifndef EMB_FORMAT_H
#define EMB_FORMAT_H

#include <stdbool.h>

#include "status.h"

enum { EMB_MAX_PLANES = 4 };

typedef struct {
    char text[24];
} emb_name;

/* The pixels that share one chroma sample. */
typedef struct {
    int width, height;
} emb_cell;

static inline unsigned emb_bits(uint64_t value, int offset, int width) {
    return (unsigned)(value >> offset) & ((1u << width) - 1);
}

static inline uint64_t emb_with_bits(uint64_t value, int offset, int width, unsigned bits) {
    return value ^ (uint64_t)(emb_bits(value, offset, width) ^ bits) << offset;
}

bool emb_format_is_valid(VPIImageFormat format);
VPIImageFormat emb_format_pitch_linear(VPIImageFormat format);
int64_t emb_format_row_bytes(VPIImageFormat format, int32_t width, int plane);
emb_cell emb_format_cell(VPIImageFormat format);
emb_name emb_format_name(VPIImageFormat format);

#endif
