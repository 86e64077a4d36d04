/* The colour bits of a format. */
#ifndef EMB_COLOR_H
#define EMB_COLOR_H

#include <stdbool.h>

#include "../runtime/status.h"
#include "bits.h"

/* The pixels that share one chroma sample. */
typedef struct {
    int width, height;
} emb_cell;

emb_cell emb_format_cell(VPIImageFormat format);

#endif
