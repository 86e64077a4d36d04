/* The rows under a kernel as it moves down a plane of one channel. They are copies with the border attached and room
 * for whole blocks, so that a filter's loops know nothing of edges, pitches or alignment. */
#ifndef EMB_WINDOW_H
#define EMB_WINDOW_H

#include "blocks.h"
#include "border.h"

enum { EMB_MAX_KERNEL = 11, EMB_MAX_CELLS = EMB_MAX_KERNEL * EMB_MAX_KERNEL };

/* The bytes before each row's own pixels, which keep those aligned and hold the border. */
enum { EMB_MARGIN = 64 };

typedef struct {
    /* The kernel reaches (size - 1) / 2 pixels back and size / 2 ahead, as a flipped kernel of VPI's does. */
    int width, height;
    VPIBorderExtension border;
    /* Samples become floats, or else keys: integers of their own size, XORed with `flip`. Where LIMITED leaves a pixel
     * out, its key is the highest. */
    bool floats;
    uint32_t flip;
    int spare_rows;
} emb_window_shape;

typedef struct {
    emb_window_shape shape;
    const emb_plane *plane;
    emb_sample_type type;
    /* From the kernel's top row down. Sample x of each is under the kernel's left column when it is centred on x. */
    unsigned char *rows[EMB_MAX_KERNEL];
    ptrdiff_t y, top; /* the row that it is centred on, and the one where it began */
    ptrdiff_t sample_bytes, row_size;
    unsigned char *spare;
} emb_window;

size_t emb_window_size(const emb_window_shape *shape, const emb_plane *plane);
emb_window emb_window_open(const emb_window_shape *shape, const emb_frame *frame, int plane, ptrdiff_t y,
                           void *scratch);
void emb_window_advance(emb_window *window);
void emb_sum_weighted(float *restrict out, emb_term *terms, int count, ptrdiff_t width);
void emb_window_correlate(const emb_window *window, const float *across, const float *down, float *between, float *out);
uint32_t emb_window_flip(const emb_frame *frame, bool descending);

/* A row for the filter's own use, zero at first, with a margin as the others have. */
static inline void *emb_window_spare(const emb_window *window, ptrdiff_t index) {
    return window->spare + index * window->row_size;
}

/* The samples between the start of the margin and each of `rows`. A pass down the columns is quicker from there. */
static inline ptrdiff_t emb_window_lead(const emb_window *window) {
    return EMB_MARGIN / window->sample_bytes - (window->shape.width - 1) / 2;
}

/* A job that makes each row of each output plane from a window on the input. */
typedef struct emb_window_job {
    emb_job job;
    emb_window_shape shape;
    void (*row)(const struct emb_window_job *job, const emb_window *window, void *out);
} emb_window_job;

VPIStatus emb_window_job_prepare(emb_window_job *filter, VPIStream stream, uint64_t backend, VPIImage input,
                                 VPIImage output, const VPIImageFormat *formats, VPIBorderExtension last_border);

#endif
