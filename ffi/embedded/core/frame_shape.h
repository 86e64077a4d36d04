/* The frames that a payload was made for. */
#ifndef EMB_FRAME_SHAPE_H
#define EMB_FRAME_SHAPE_H

#include "job.h"

typedef struct {
    int32_t width, height;
    VPIImageFormat format;
} emb_frame_shape;

VPIStatus emb_frame_shape_check(const char *algorithm, emb_frame_shape shape, const VPIImageFormat *formats);
VPIStatus emb_frame_shape_match(emb_frame_shape shape, const emb_frame *frame, const char *role);

#endif
