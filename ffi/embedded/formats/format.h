/* Image formats. The functions on them are pure: they need no mutex, and answer nonsense with 0 or an INVALID value. */
#ifndef EMB_FORMAT_H
#define EMB_FORMAT_H

#include <stdbool.h>

#include "color.h"

enum { EMB_MAX_PLANES = 4 };

typedef struct {
    char text[24];
} emb_name;

bool emb_format_is_valid(VPIImageFormat format);
VPIImageFormat emb_format_pitch_linear(VPIImageFormat format);
int64_t emb_format_row_bytes(VPIImageFormat format, int32_t width, int plane);
emb_name emb_format_name(VPIImageFormat format);

#endif
