/* How often each value occurs in an image. */
#ifndef EMB_COUNTS_H
#define EMB_COUNTS_H

#include <stdatomic.h>

#include "../../core/job.h"

/* The number of values that a frame of U8 or U16 samples can hold. */
static inline int emb_level_count(const emb_frame *frame) {
    return frame->type == EMB_U8 ? 1 << 8 : 1 << 16;
}

VPIStatus emb_count_levels(const emb_job *job, _Atomic uint32_t *counts);

#endif
