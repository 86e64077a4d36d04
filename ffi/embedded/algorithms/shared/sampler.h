/* Reads an image at positions between its pixels. Integer coordinates fall on pixels. */
#ifndef EMB_SAMPLER_H
#define EMB_SAMPLER_H

#include "blocks.h"
#include "border.h"

/* Where a block of output pixels is read. Any value is safe, and NaN is far outside. */
typedef struct {
    float x[EMB_BLOCK], y[EMB_BLOCK];
} emb_positions;

/* A job that fills each plane of its output with samples of its input, whose pixels have at most four bytes. */
typedef struct emb_sampler_job {
    emb_job job;
    /* Gives the positions for the block from (x, y) on, which may end beyond the row. With `halved`, the pixels and
     * the positions are those of a chroma plane, whose samples lie in the middle of 2x2 pixels. */
    void (*locate)(const struct emb_sampler_job *job, ptrdiff_t x, ptrdiff_t y, bool halved, emb_positions *positions);
    VPIBorderExtension border;
    int taps; /* input pixels that a sample takes along each axis */
} emb_sampler_job;

VPIStatus emb_sampler_job_prepare(emb_sampler_job *sampler, VPIImage input, VPIImage output,
                                  const VPIImageFormat *formats, VPIInterpolationType interpolation);

#endif
