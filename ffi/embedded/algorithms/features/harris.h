#ifndef EMB_HARRIS_H
#define EMB_HARRIS_H

#include "points.h"

typedef struct {
    int32_t width, height;
    _Atomic ptrdiff_t count;
    emb_rank peaks[]; /* room for each pixel, and then a byte for each: is it too near a corner? */
} harris_payload;

typedef struct {
    emb_job job;
    VPIArrayBufferAOS scores;
    VPIHarrisCornerDetectorParams params;
    int margin; /* pixels whose windows would leave the image have no score */
} harris_job;

VPIStatus emb_harris_find_peaks(const harris_job *harris);

#endif
