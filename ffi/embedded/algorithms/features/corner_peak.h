#ifndef EMB_CORNER_PEAK_H
#define EMB_CORNER_PEAK_H

#include "points.h"

typedef struct {
    int32_t x, y;
    VPIKeypointF32 exact;
} emb_peak;

float emb_corner_response(const emb_frame *frame, int32_t x, int32_t y);
emb_peak emb_corner_peak(const emb_frame *frame, int32_t x, int32_t y);

#endif
