/* FAST as a step of another algorithm. */
#ifndef EMB_FAST_H
#define EMB_FAST_H

#include "../../core/job.h"

#define EMB_FAST_DEFAULTS .circleRadius = 3, .arcLength = 9, .intensityThreshold = 10, .nonMaxSuppression = 1

/* The pixels that one word of a bitmap of corners stands for. */
enum { EMB_FAST_BLOCK = 64 };

static inline ptrdiff_t emb_fast_blocks(int32_t width) {
    return (width - 1) / EMB_FAST_BLOCK + 1;
}

VPIStatus emb_fast_check(const VPIFASTCornerDetectorParams *params, VPIBorderExtension border);
VPIStatus emb_fast_mark(const VPIParallelForConfig *parallel, const emb_frame *in,
                        const VPIFASTCornerDetectorParams *params, VPIBorderExtension border, uint64_t *corners);

#endif
