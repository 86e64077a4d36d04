/* For measurements: one channel of an image of any sample type, read as doubles, and the image cut into slices. */
#ifndef EMB_CHANNEL_H
#define EMB_CHANNEL_H

#include "../../core/job.h"

enum {
    /* The pixels that are read at a time. */
    EMB_RUN = 256,
    /* Slices depend on the image alone, not on the threads, so that their results always add up the same way. */
    EMB_SLICES = 64,
    /* Sums and extremes are kept in this many lanes, as a compiler may not reorder them to vectorise. */
    EMB_LANES = 8,
};

typedef struct {
    emb_plane plane; /* whose data starts at this channel */
    VPIDataType type;
    int sample_bytes;
    int halved; /* 1 for chroma that has a sample for every 2x2 pixels */
} emb_channel;

int emb_channels_of(const emb_frame *frame, emb_channel channels[4]);
void emb_channel_read(const emb_channel *channel, ptrdiff_t x, ptrdiff_t y, int count, double *values);

static inline ptrdiff_t emb_slice_top(const emb_frame *frame, int slice) {
    return (ptrdiff_t)frame->height * slice / EMB_SLICES;
}

/* The length of the run that starts at column `x`. */
static inline int emb_run_length(const emb_frame *frame, ptrdiff_t x) {
    return (int)emb_clamp(frame->width - x, 0, EMB_RUN);
}

/* Runs `band` over the numbers of the slices of the job's input. */
static inline VPIStatus emb_for_slices(const emb_job *job, void (*band)(const void *, int32_t, int32_t, void *),
                                       const void *task) {
    int32_t cost = (int32_t)emb_clamp((ptrdiff_t)job->in.width * job->in.height / EMB_SLICES, 1, INT32_MAX);
    return emb_parallel_for(&job->parallel, (emb_loop){band, task, EMB_SLICES, cost, 0});
}

#endif
