/* What the median, erosion and dilation share: each picks one of the pixels under a mask, by its rank. */
#ifndef EMB_RANK_H
#define EMB_RANK_H

#include "../../abi/vpi_filters.h"
#include "../shared/window.h"

typedef struct {
    emb_window_job filter;
    int count;
    struct {
        uint8_t column, row; /* in the window */
    } cells[EMB_MAX_CELLS];
} emb_rank_job;

VPIStatus emb_rank_submit(emb_rank_job *rank, VPIStream stream, uint64_t backend, VPIImage input, VPIImage output,
                          const VPIImageFormat *formats, const int8_t *mask, bool descending);
void emb_rank_cells(const emb_rank_job *rank, const emb_window *window, const void **cells);

/* Makes the pixels from `from` to `to` of an output row, rounded up to whole blocks. */
typedef void emb_rank_span(const void *task, const emb_window *window, void *row, ptrdiff_t from, ptrdiff_t to);

void emb_rank_write(emb_rank_span *span, const void *task, const emb_window *window, void *out, ptrdiff_t block);

static inline bool emb_rank_is_box(const emb_rank_job *rank) {
    return rank->count == rank->filter.shape.width * rank->filter.shape.height;
}

#endif
